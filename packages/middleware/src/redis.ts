// How Shallot's packages send commands through a client of `ioredis` or `redis`, and what they do while it is down.

const RETRY_MILLISECONDS = 1000;

interface RedisClient {
  eval(script: string, ...rest: unknown[]): Promise<unknown>;
  connect(): Promise<unknown>;
  /** Only `ioredis` has these two. */
  readonly status?: string;
  readonly defineCommand?: unknown;
  /** Only `redis` has this. */
  readonly isReady?: boolean;
}

/** Told of the failure that begins an outage, and of no later one. */
export type OnOutage = (error: Error) => void;

/** The message does not quote the value, because a Redis URL may hold a password. */
export function checkRedisClient(owner: string, given: unknown): void {
  if (given === undefined || typeof (given as Partial<RedisClient> | null)?.eval === 'function') return;
  throw new TypeError(`${owner}: redis must be a client made with the ioredis or redis package`);
}

/** Gives each command a time limit. During an outage one command a second tries again, and the others fail at once. */
export class RedisCalls {
  readonly #client: RedisClient;
  readonly #timeout: number;
  /** Set during an outage only. */
  #outage: { retryAt: number; readonly error: Error } | undefined;
  #connecting: Promise<unknown> | undefined;

  constructor(client: object, timeout: number) {
    this.#client = client as RedisClient;
    this.#timeout = timeout;
  }

  get isIoredis(): boolean {
    return this.#client.defineCommand !== undefined;
  }

  /** Runs a Lua script. */
  eval(script: string, keys: string[], args: (string | number)[], onOutage?: OnOutage): Promise<unknown> {
    const texts = args.map(String);
    const rest = this.isIoredis ? [keys.length, ...keys, ...texts] : [{ keys, arguments: texts }];
    return this.call(() => this.#client.eval(script, ...rest), onOutage);
  }

  /** Runs a function that sends commands. */
  async call<Result>(send: () => Promise<Result>, onOutage?: OnOutage): Promise<Result> {
    const outage = this.#outage;
    if (outage !== undefined) {
      if (performance.now() < outage.retryAt) throw outage.error;
      outage.retryAt = performance.now() + RETRY_MILLISECONDS;
    }
    try {
      if (!this.#isReady()) await this.#connect();
      const result = await inTime(send(), this.#timeout);
      // An answer to a command from before the outage does not end it.
      if (outage !== undefined) this.#outage = undefined;
      return result;
    } catch (thrown) {
      const error = thrown instanceof Error ? thrown : new Error(String(thrown));
      if (outage === undefined && this.#outage === undefined) {
        this.#outage = { retryAt: performance.now() + RETRY_MILLISECONDS, error };
        onOutage?.(error);
      }
      throw error;
    }
  }

  #isReady(): boolean {
    const { status = 'ready', isReady = true } = this.#client;
    return status === 'ready' && isReady;
  }

  /** A client without a connection would queue commands, and run them long after their requests were answered. */
  async #connect(): Promise<void> {
    // With `lazyConnect`, ioredis waits for its first command.
    if (this.#client.status === 'wait') this.#connecting = inTime(this.#client.connect(), this.#timeout);
    await this.#connecting?.finally(() => {
      this.#connecting = undefined;
    });
    if (!this.#isReady()) throw new Error('Redis connection is not ready');
  }
}

function inTime<T>(work: Promise<T>, milliseconds: number): Promise<T> {
  return new Promise((resolve, reject) => {
    // Timers run before sockets are read, so after a busy spell an answer that has arrived gets one turn to win.
    const giveUp = (): unknown => setImmediate(reject, new Error(`no answer within ${milliseconds} ms`));
    const timer = setTimeout(giveUp, milliseconds);
    work.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}
