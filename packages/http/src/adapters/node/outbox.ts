import type { ServerResponse } from 'node:http';

// Taken now, so that a test which fakes timers later does not leave responses waiting.
const { setImmediate } = globalThis;

/** Larger groups are a little faster, but keep so much alive that V8 grows its heap. */
const GROUP_SIZE = 4;
/** The oldest waiting response is sent once it is this many milliseconds old and another one is ready. */
const MAX_WAIT = 1;

/**
 * Sends the responses of one turn of the event loop in small groups. A busy server that alternates between a handler
 * and the kernel's network code keeps evicting each from the CPU's caches, which costs about a tenth of its throughput.
 * The first response of a turn never waits, so a server with time to spare answers as early as it can.
 */
export class Outbox {
  #waiting: [outgoing: ServerResponse, body: string | Buffer][] = [];
  #waitingSince = 0;
  #isMidTurn = false;

  /** Ends a response whose headers are set, now or within this turn. */
  end(outgoing: ServerResponse, body: string | Buffer): void {
    if (!this.#isMidTurn) {
      this.#isMidTurn = true;
      setImmediate(this.#endTurn);
      outgoing.end(body, 'latin1');
    } else if (this.#waiting.push([outgoing, body]) === 1) {
      this.#waitingSince = performance.now();
    } else if (this.#waiting.length === GROUP_SIZE || performance.now() - this.#waitingSince >= MAX_WAIT) {
      this.flush();
    }
  }

  /** Sends what is waiting. Call it before anything closes a connection. */
  readonly flush = (): void => {
    const waiting = this.#waiting;
    this.#waiting = [];
    for (const [outgoing, body] of waiting) outgoing.end(body, 'latin1');
  };

  readonly #endTurn = (): void => {
    this.#isMidTurn = false;
    this.flush();
  };
}
