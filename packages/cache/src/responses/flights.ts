import { Lru } from '../lru.ts';

/** After this time a run counts as stuck, and those who wait for it run the handler themselves. */
const PATIENCE = 30_000;

/** One run of the handler, which other requests may wait for. */
export class Flight {
  readonly #startedAt = performance.now();
  readonly #landed: Promise<void>;
  readonly #aborter = new AbortController();
  readonly #ofLeader: AbortSignal;
  #land!: () => void;
  #waiting = 0;

  constructor(ofLeader: AbortSignal) {
    this.#ofLeader = ofLeader;
    this.#landed = new Promise((resolve) => {
      this.#land = resolve;
    });
    ofLeader.addEventListener('abort', () => this.#abortIfUnwanted(), { once: true });
    this.#abortIfUnwanted();
  }

  /** The handler's signal. It follows the first caller's, except while others wait for the answer. */
  get signal(): AbortSignal {
    return this.#aborter.signal;
  }

  get isWorthWaitingFor(): boolean {
    return !this.signal.aborted && performance.now() - this.#startedAt < PATIENCE;
  }

  wait(): Promise<void> {
    this.#waiting++;
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, this.#startedAt + PATIENCE - performance.now() + 1);
      this.#landed.then(resolve).finally(() => clearTimeout(timer));
    });
  }

  land(): void {
    this.#waiting = 0;
    this.#land();
    // Nobody waits any more, and a stream is never shared. So if the first caller has left, the handler's stream can
    // stop.
    this.#abortIfUnwanted();
  }

  #abortIfUnwanted(): void {
    if (this.#ofLeader.aborted && this.#waiting === 0) this.#aborter.abort(this.#ofLeader.reason);
  }
}

/** The runs of one cache in this process, by key. */
export class Flights {
  readonly #running = new Map<string, Flight>();
  /** The keys whose last answer could not be stored. Waiting for the next one would only cost time. */
  readonly #unshared = new Lru<true>(1000);

  isRunning(key: string): boolean {
    return this.#running.get(key)?.isWorthWaitingFor === true;
  }

  /** The run that a request should wait for, if there is one. */
  find(key: string): Flight | undefined {
    return this.isRunning(key) && this.#unshared.peek(key) === undefined ? this.#running.get(key) : undefined;
  }

  start(key: string, signal: AbortSignal): Flight {
    const flight = new Flight(signal);
    this.#running.set(key, flight);
    return flight;
  }

  end(key: string, flight: Flight, isShared: boolean): void {
    if (this.#running.get(key) === flight) this.#running.delete(key);
    if (isShared) this.#unshared.delete(key);
    else if (!flight.signal.aborted) this.#unshared.set(key, true);
    flight.land();
  }
}
