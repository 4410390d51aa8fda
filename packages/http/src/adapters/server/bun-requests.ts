import type { Activity } from '../node/activity.ts';

/** A request that has things to do only if it is still unanswered when the event loop turns. */
interface Lingering {
  linger(now: number): void;
}

/**
 * What the requests of one server on Bun share. Most are answered before the event loop turns, and nobody asks who sent
 * them. Such a request needs neither a timer nor its client's address, which costs Bun a call to the system.
 */
export class BunRequests {
  readonly activity: Activity;
  readonly requestTimeout: number;
  readonly keepAliveSeconds: number;
  /** Whether any request may be closed by the read that brings it, before the event loop turns. */
  readonly mayCloseAtOnce: boolean;
  /** Set once the program has read any request's address. From then on, every request takes its address as it arrives. */
  readsAddresses = false;
  readonly #answeredRoutes = new WeakSet<object>();
  #waiting: Lingering[] = [];
  #immediate: NodeJS.Immediate | undefined;

  constructor(activity: Activity, requestTimeout: number, keepAliveSeconds: number, mayCloseAtOnce: boolean) {
    this.activity = activity;
    this.requestTimeout = requestTimeout;
    this.keepAliveSeconds = keepAliveSeconds;
    this.mayCloseAtOnce = mayCloseAtOnce;
  }

  /** Whether a route answers for the first time. Its address is then kept, to learn whether the route reads it later. */
  isFirstOf(route: object): boolean {
    if (this.#answeredRoutes.has(route)) return false;
    this.#answeredRoutes.add(route);
    return true;
  }

  /** Calls `linger` when the event loop turns. All requests of one turn share the call. */
  wait(request: Lingering): void {
    this.#waiting.push(request);
    this.#immediate ??= setImmediate(this.#turn);
  }

  /** Lets go of a request that was answered at once. Holding those for a turn costs Bun's collector a tenth of its speed. */
  forget(request: Lingering): void {
    if (this.#waiting.at(-1) === request) this.#waiting.pop();
  }

  readonly #turn = (): void => {
    this.#immediate = undefined;
    const waiting = this.#waiting;
    this.#waiting = [];
    const now = performance.now();
    for (const request of waiting) request.linger(now);
  };
}
