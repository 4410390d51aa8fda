import type { Request, Response } from '@shallot/http';
import type { Snapshot } from '../snapshot.ts';
import type { Life } from './freshness.ts';

/** A stored answer. */
export interface CacheEntry extends Life {
  readonly snapshot: Snapshot;
  /** The indexes, in a request's list of deferred guards, of those that the route has waived with `without`. */
  readonly waived: readonly number[];
  /** The response of the last hit, which serves again until its `Age` changes. */
  hit?: { readonly age: number; readonly response: Response };
}

/**
 * Is stored in place of an answer when the answers for a key depend on more of the request, such as a header in `Vary`.
 * Each answer is then stored under a key that includes the request's values for these names.
 */
export interface Fork {
  readonly names: readonly string[];
  readonly snapshot?: undefined;
}

export interface StoreLookup {
  readonly item: CacheEntry | Fork | undefined;
  /** Rises with every purge. */
  readonly epoch: number;
}

/**
 * How long a stored item is valid. `epoch` is the store's epoch when the item's request began, and the item is void
 * once one of its tags is purged at a later epoch.
 */
export interface Terms {
  readonly epoch: number;
  readonly tags: readonly string[];
  /** In milliseconds since 1970. */
  readonly endsAt: number;
}

/** How many purged tags a store remembers. Whatever is older than the purges that it has forgotten is void. */
export const MAX_PURGES = 10_000;

/** Keeps a cache's answers. The methods take a request only so that an outage can be reported to its logger. */
export interface Store {
  get(key: string, request: Request): StoreLookup | Promise<StoreLookup>;
  /** False if the item is void already. */
  put(key: string, item: CacheEntry | Fork, terms: Terms, request: Request): boolean | Promise<boolean>;
  delete(key: string, request: Request): unknown;
  purge(tags: readonly string[], request?: Request): unknown;
}
