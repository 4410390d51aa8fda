import type { Readable } from 'node:stream';
import { HostedBody } from '../../bodies/body-owner.ts';
import { UserApiException } from '../../values/exceptions.ts';
import { TOO_SLOW } from './refusals.ts';

/** A body that must have arrived by a deadline. Bun itself limits only how long a connection is silent. */
export class TimedBody extends HostedBody {
  readonly #source: HostedBody;
  /** Undefined until the event loop has turned. Most bodies have come by then, and need no timer. */
  #deadline: number | undefined;
  /** Fails the read that is under way. */
  #fail: ((error: Error) => void) | undefined;
  #timer: NodeJS.Timeout | undefined;

  constructor(source: HostedBody, deadline: number | undefined) {
    super();
    this.#source = source;
    this.#deadline = deadline;
  }

  get isBeingRead(): boolean {
    return this.#fail !== undefined;
  }

  setDeadline(deadline: number): void {
    this.#deadline = deadline;
    this.#startTimer();
  }

  whole(limit: number): Promise<Buffer> {
    return new Promise((resolve, reject) => {
      this.#begin(reject);
      this.#source.whole(limit).then(
        (bytes) => {
          this.#end();
          resolve(bytes);
        },
        (error) => {
          this.#end();
          reject(error);
        },
      );
    });
  }

  stream(): Readable {
    const stream = this.#source.stream();
    this.#begin((error) => stream.destroy(error));
    return stream.once('close', () => this.#end());
  }

  #begin(fail: (error: Error) => void): void {
    this.#fail = fail;
    this.#startTimer();
  }

  #end(): void {
    this.#fail = undefined;
    if (this.#timer !== undefined) clearTimeout(this.#timer);
  }

  #startTimer(): void {
    if (this.#fail === undefined || this.#deadline === undefined) return;
    const refuse = (): void => this.#fail?.(new UserApiException(TOO_SLOW, 408, { headers: { Connection: 'close' } }));
    // A handler may ask late for a body that came in time, so it always gets a moment to read it.
    this.#timer = setTimeout(refuse, Math.max(this.#deadline - performance.now(), 100)).unref();
  }
}

/** The body of a GET or the like, which Bun does not pass on. It must not pass for an empty one. */
export class DroppedBody extends HostedBody {
  readonly #method: string;

  constructor(method: string) {
    super();
    this.#method = method;
  }

  async whole(): Promise<Buffer> {
    return this.stream();
  }

  stream(): never {
    throw new TypeError(`Bun drops the body of a ${this.#method} request; have the client send a POST or a QUERY`);
  }
}
