import { Lru } from '../lru.ts';
import { weightOf } from '../snapshot.ts';
import { type CacheEntry, type Fork, MAX_PURGES, type Store, type StoreLookup, type Terms } from './store.ts';

export class MemoryCacheStore implements Store {
  readonly #items: Lru<{ readonly item: CacheEntry | Fork; readonly terms: Terms }>;
  /** The epoch of each tag's last purge. */
  readonly #purges = new Lru<number>(MAX_PURGES, (epoch) => {
    this.#forgotten = epoch;
  });
  #epoch = 0;
  #forgotten = 0;

  constructor(maxBytes: number) {
    this.#items = new Lru(maxBytes);
  }

  get(key: string): StoreLookup {
    const kept = this.#items.get(key);
    const isGood = kept !== undefined && !this.#isVoid(kept.terms) && kept.terms.endsAt > Date.now();
    if (!isGood) this.delete(key);
    return { item: isGood ? kept.item : undefined, epoch: this.#epoch };
  }

  put(key: string, item: CacheEntry | Fork, terms: Terms): boolean {
    if (this.#isVoid(terms)) return false;
    // The key is copied, since it is joined from slices that would keep alive the texts which they were cut from.
    const own = structuredClone(key);
    const texts = [...terms.tags, ...('names' in item ? item.names : [])];
    this.#items.set(own, { item, terms }, weightOf(own, item.snapshot, texts));
    return true;
  }

  delete(key: string): void {
    this.#items.delete(key);
  }

  purge(tags: readonly string[]): void {
    this.#epoch++;
    for (const tag of tags) this.#purges.set(tag, this.#epoch);
  }

  #isVoid({ epoch, tags }: Terms): boolean {
    if (epoch === this.#epoch) return false;
    return epoch < this.#forgotten || tags.some((tag) => (this.#purges.peek(tag) ?? 0) > epoch);
  }
}
