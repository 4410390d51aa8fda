import type { Request, Response } from '@shallot/http';
import type { Snapshot } from '../snapshot.ts';
import type { Life } from './freshness.ts';

/** A stored answer. */
export interface CacheEntry extends Life {
  readonly snapshot: Snapshot;
  /** The places, among a request's deferred guards, of those that the route has waived. */
  readonly waived: readonly number[];
  /** The response of the last hit, which serves again until its `Age` changes. */
  hit?: { readonly age: number; readonly response: Response };
}

/** Stands under a key whose answers depend on more of the request. Each is under a key made from these names. */
export interface Fork {
  readonly names: readonly string[];
  readonly snapshot?: undefined;
}

export interface StoreLookup {
  readonly item: CacheEntry | Fork | undefined;
  /** Rises with every purge. */
  readonly epoch: number;
}

/** An item is void once one of its tags is purged at a later epoch than that at which its request began. */
export interface Terms {
  readonly epoch: number;
  readonly tags: readonly string[];
  /** In milliseconds since 1970. */
  readonly endsAt: number;
}

/** How many purged tags a store remembers. Whatever is older than the purges that it has forgotten is void. */
export const MAX_PURGES = 10_000;

/** The request is the one whose logger hears of an outage. */
export interface Store {
  get(key: string, request: Request): StoreLookup | Promise<StoreLookup>;
  /** False if the item is void already. */
  put(key: string, item: CacheEntry | Fork, terms: Terms, request: Request): boolean | Promise<boolean>;
  delete(key: string, request: Request): unknown;
  purge(tags: readonly string[], request?: Request): unknown;
}
