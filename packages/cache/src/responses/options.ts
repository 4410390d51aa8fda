import type { Request, Response } from '@shallot/http';
import { checkOptions } from '@shallot/http/internal';
import { STORAGE_RULES, type Storage, type StorageOptions, seconds, storageOf } from '../storage.ts';

/** The settings of {@link cache}. */
export interface CacheOptions extends StorageOptions {
  /**
   * How many seconds an answer is fresh, unless its own `Cache-Control` or `Expires` says otherwise. It sets no header,
   * so browsers keep asking, and a purge reaches them. Default 0: only answers that state their own life are stored.
   */
  maxAge?: number;
  /** For how many more seconds a stale answer is sent while a new one is made in the background. Default 0. */
  staleWhileRevalidate?: number;
  /** The names under which `purge` finds an answer. An answer may have 100. */
  tags?: (request: Request, response: Response) => readonly string[];
  /**
   * Names the callers who may share answers, such as one user or one team. Where it gives `undefined`, a request with
   * credentials or cookies gets and stores only `public` answers.
   *
   * Within a scope, requests must still agree in the answer's `Vary`, and in the headers and address that the code
   * behind the cache has read. So a guard behind the cache lets no stranger in. Code that reads all headers, such as
   * `proxy`, a `headers` schema or a Connect middleware, is cached separately for each client.
   */
  scope?: (request: Request) => string | number | undefined;
}

export interface CacheSettings extends Storage, Pick<CacheOptions, 'tags' | 'scope'> {
  readonly maxAge: number;
  readonly staleWhileRevalidate: number;
}

const RULES = {
  maxAge: seconds(0),
  staleWhileRevalidate: seconds(0),
  tags: 'function',
  scope: 'function',
  ...STORAGE_RULES,
} as const;

export function cacheSettingsOf(options: CacheOptions, extra: readonly unknown[]): CacheSettings {
  checkOptions('cache', options, RULES, { extra });
  const { maxAge = 0, staleWhileRevalidate = 0, tags, scope } = options;
  return { ...storageOf('cache', options), maxAge, staleWhileRevalidate, tags, scope };
}
