const SWEEP_MILLISECONDS = 1000;

/** One client's window. It stands in the queue of its tier. */
interface WindowCount {
  readonly key: string;
  readonly endsAt: number;
  count: number;
  older: WindowCount | undefined;
  newer: WindowCount | undefined;
}

/** What a caller may know of an entry. */
type Window = Readonly<Pick<WindowCount, 'key' | 'count' | 'endsAt'>>;

/** Clients with about the same count, in the order in which they reached it. */
interface Tier {
  size: number;
  oldest: WindowCount | undefined;
  newest: WindowCount | undefined;
}

/**
 * Counts in fixed windows, for a bounded number of clients. A newcomer always gets a place, which the oldest client of
 * the most crowded tier gives up. A flood therefore displaces only clients who have sent about as much as each of its keys.
 */
export class MemoryStore {
  /** When a client was last forgotten before the end of its window. */
  lastForgotAt: number | undefined;
  readonly #limit: number;
  readonly #windowMilliseconds: number;
  readonly #capacity: number;
  /** In the order in which their windows end. */
  readonly #entries = new Map<string, WindowCount>();
  /** For counts of 1, of 2 or 3, of 4 to 7 and so on, and last for clients who have been refused. */
  readonly #tiers: Tier[];
  #sweepAt = 0;

  constructor(limit: number, windowMilliseconds: number, capacity: number) {
    this.#limit = limit;
    this.#windowMilliseconds = windowMilliseconds;
    this.#capacity = capacity;
    const length = Math.floor(Math.log2(limit)) + 2;
    this.#tiers = Array.from({ length }, () => ({ size: 0, oldest: undefined, newest: undefined }));
  }

  /** Counts one request, and gives the client's window. */
  count(key: string, now: number): Window {
    if (now >= this.#sweepAt) this.#sweep(now);
    const entry = this.#entries.get(key);
    if (entry === undefined || entry.endsAt <= now) {
      if (entry !== undefined) this.#forget(entry);
      // An address that was cut from a header would keep all of that header in memory. A copy does not.
      return this.#begin(structuredClone(key), now);
    }
    this.#recount(entry, entry.count + 1);
    return entry;
  }

  /** Takes one request out of a window. The client's next window, if it has begun, gains nothing. */
  giveBack(window: Window): void {
    const entry = this.#entries.get(window.key);
    if (entry !== window) return;
    if (entry.count === 1) this.#forget(entry);
    else this.#recount(entry, entry.count - 1);
  }

  #recount(entry: WindowCount, count: number): void {
    const [from, to] = [this.#tierOf(entry.count), this.#tierOf(count)];
    entry.count = count;
    if (from === to) return;
    leave(from, entry);
    join(to, entry);
  }

  #begin(key: string, now: number): WindowCount {
    if (this.#entries.size >= this.#capacity) {
      const oldest = this.#tiers.reduce((most, tier) => (tier.size > most.size ? tier : most)).oldest as WindowCount;
      if (oldest.endsAt > now) this.lastForgotAt = now;
      this.#forget(oldest);
    }
    const entry: WindowCount = {
      key,
      endsAt: now + this.#windowMilliseconds,
      count: 1,
      older: undefined,
      newer: undefined,
    };
    this.#entries.set(key, entry);
    join(this.#tierOf(1), entry);
    return entry;
  }

  #sweep(now: number): void {
    this.#sweepAt = now + SWEEP_MILLISECONDS;
    for (const entry of this.#entries.values()) {
      if (entry.endsAt > now) return;
      this.#forget(entry);
    }
  }

  #forget(entry: WindowCount): void {
    this.#entries.delete(entry.key);
    leave(this.#tierOf(entry.count), entry);
  }

  #tierOf(count: number): Tier {
    return this.#tiers.at(count > this.#limit ? -1 : Math.floor(Math.log2(count))) as Tier;
  }
}

function join(tier: Tier, entry: WindowCount): void {
  entry.older = tier.newest;
  entry.newer = undefined;
  if (tier.newest === undefined) tier.oldest = entry;
  else tier.newest.newer = entry;
  tier.newest = entry;
  tier.size++;
}

function leave(tier: Tier, { older, newer }: WindowCount): void {
  if (older === undefined) tier.oldest = newer;
  else older.newer = newer;
  if (newer === undefined) tier.newest = older;
  else newer.older = older;
  tier.size--;
}
