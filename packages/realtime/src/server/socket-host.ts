import type { Activity } from '@shallot/http/internal';

/** A WebSocket, as far as a shutdown is concerned. */
interface Guest {
  goAway(): void;
  terminate(): void;
}

/** The WebSockets of one server, each from its `open` hook until its `close` hook has ended. */
export class Host {
  readonly #guests = new Set<Guest>();
  readonly #activity: Activity;
  readonly #waiting: (() => void)[] = [];
  #isClosing = false;

  /** Through the activity, a shutdown closes the sockets and waits for them. */
  constructor(activity: Activity) {
    this.#activity = activity;
    activity.endAtShutdown(() => void this.close());
  }

  add(guest: Guest): void {
    this.#guests.add(guest);
    this.#activity.unfinished++;
    if (this.#isClosing) guest.goAway();
  }

  remove(guest: Guest): void {
    this.#guests.delete(guest);
    this.#activity.unfinished--;
    if (this.#guests.size === 0) for (const resolve of this.#waiting.splice(0)) resolve();
  }

  /** Closes every socket, and any that opens later, with 1001. Resolves when none is left. */
  async close(): Promise<void> {
    this.#isClosing = true;
    for (const guest of this.#guests) guest.goAway();
    if (this.#guests.size > 0) await new Promise<void>((resolve) => this.#waiting.push(resolve));
  }

  terminate(): void {
    for (const guest of this.#guests) guest.terminate();
  }
}
