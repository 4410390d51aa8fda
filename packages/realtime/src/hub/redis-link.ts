import { type HubRedis, type LineListeners, lineFrom, type RedisLine } from './redis-clients.ts';

/** A Redis that is frozen, or a network that drops packets, closes no connection. Only a question shows it. */
const PING_INTERVAL = 5000;

/** How a command ended. An error is the refusal by Redis's access rules, after which the connection is still good. */
export type CommandOutcome = 'done' | 'lost' | Error;

/** The hub's two connections, from their start to the first fault. A connection that subscribes cannot publish. */
export class RedisLink {
  /** Resolves once both are connected or have failed. */
  readonly started: Promise<void>;
  readonly #speaker: RedisLine;
  readonly #listener: RedisLine;
  readonly #onLoss: (cause: unknown) => void;
  readonly #watchdog: NodeJS.Timeout;
  /** The last change that was asked for on each channel, while it is under way. */
  readonly #changes = new Map<string, Promise<CommandOutcome>>();
  /** How to resolve each promise that waits for Redis, since a client may leave its own unsettled when it is dropped. */
  readonly #waiting = new Set<(outcome: CommandOutcome) => void>();
  #isAnswering = false;
  #isDropped = false;

  constructor(client: HubRedis, { onMessage, onLoss }: LineListeners) {
    const listeners = { onMessage, onLoss: (cause: unknown) => this.#lose(cause) };
    this.#onLoss = onLoss;
    this.#speaker = lineFrom(client, listeners);
    this.#listener = lineFrom(client, listeners);
    this.started = this.#askBoth((line) => line.connect());
    this.#watchdog = setInterval(() => this.#check(), PING_INTERVAL).unref();
  }

  publish(channel: string, bytes: Buffer): Promise<CommandOutcome> {
    return this.started.then(() => this.#attempt(() => outcomeOf(this.#speaker.publish(channel, bytes))));
  }

  /** One change at a time, because the `redis` package loses a subscription that overtakes the end of the last one. */
  change(channel: string, command: 'subscribe' | 'unsubscribe'): Promise<CommandOutcome> {
    const earlier: Promise<unknown> = this.#changes.get(channel) ?? this.started;
    const change = earlier.then(async () => {
      const outcome = await this.#attempt(() => outcomeOf(this.#listener[command](channel)));
      if (this.#changes.get(channel) === change) this.#changes.delete(channel);
      return outcome;
    });
    this.#changes.set(channel, change);
    return change;
  }

  /** Resolves once Redis has all that was published, or has failed. */
  flush(): Promise<CommandOutcome> {
    return this.started.then(() => this.#attempt(() => outcomeOf(this.#speaker.ping())));
  }

  drop(): void {
    this.#isDropped = true;
    clearInterval(this.#watchdog);
    this.#speaker.drop();
    this.#listener.drop();
    for (const resolve of this.#waiting) resolve('lost');
    this.#waiting.clear();
  }

  #check(): void {
    if (this.#isAnswering) void this.#askBoth((line) => outcomeOf(line.ping()));
    else this.#lose(new Error(`no answer within ${PING_INTERVAL} ms`));
  }

  async #askBoth(ask: (line: RedisLine) => Promise<unknown>): Promise<void> {
    this.#isAnswering = false;
    await this.#attempt(() => Promise.all([ask(this.#speaker), ask(this.#listener)]).then(() => 'done'));
    this.#isAnswering = true;
  }

  /** Never rejects: a command that fails ends the link. */
  #attempt(command: () => Promise<CommandOutcome>): Promise<CommandOutcome> {
    return new Promise((resolve) => {
      if (this.#isDropped) return resolve('lost');
      this.#waiting.add(resolve);
      new Promise<CommandOutcome>((settle) => settle(command())).then(
        (outcome) => this.#waiting.delete(resolve) && resolve(outcome),
        (cause) => this.#lose(cause),
      );
    });
  }

  #lose(cause: unknown): void {
    if (this.#isDropped) return;
    this.drop();
    this.#onLoss(cause);
  }
}

function outcomeOf(reply: Promise<unknown>): Promise<CommandOutcome> {
  return reply.then(
    () => 'done',
    (error) => (error instanceof Error && error.message.startsWith('NOPERM') ? error : Promise.reject(error)),
  );
}
