import { type Request, Response } from '@shallot/http';
import { bodyOf } from '@shallot/http/internal';
import type { Handler, MiddlewareObject } from '@shallot/middleware';
import { afterOverdueWork } from '../overdue.ts';
import { digest, SAFE_METHODS } from '../storage.ts';
import { pathTag, visitOf } from './cache-visit.ts';
import { MemoryCacheStore } from './memory-store.ts';
import { type CacheOptions, cacheSettingsOf } from './options.ts';
import { CacheReader } from './reader.ts';
import { PASSED_ON } from './reads.ts';
import { RedisStore } from './redis-store.ts';
import type { Store } from './store.ts';
import { cacheTagsOf } from './tags.ts';

/** The middleware that {@link cache} makes. */
export interface Cache extends MiddlewareObject {
  /**
   * Drops every answer that has one of these tags, in all processes that share the Redis. An answer that is still being
   * made is not stored. It rejects while Redis is down.
   *
   * The last 10,000 purges of tags and paths are remembered, and answers that are older than all of those are dropped.
   */
  purge(tag: string, ...more: string[]): Promise<void>;
}

/** A router runs the middleware under this key for its other routes on a path, so that the cache hears of their writes. */
const ON_WRITE = Symbol.for('shallot.onWrite');

/**
 * A shared cache of the answers to GET, HEAD and QUERY, by RFC 9111. Requests that miss together in one process run the
 * handler once. A successful write drops the answers for its path and its `Location`, whatever their query.
 *
 * An answer goes only to requests that agree with the first in every header, attribute and address which the code
 * behind the cache has read. If that code reads an identity, a session or `given`, the cache needs a `scope`.
 *
 * It never stores a stream, an error, or an answer with a cookie, a CSP nonce or a CSRF token. It passes on requests
 * with `Range`, `If-Match` or `If-Unmodified-Since`, and a GET with a body. A client cannot force a miss with
 * `no-cache`.
 *
 * A client that names a stored answer's validator gets a 304. A request waits up to 30 s for another's miss, and then
 * runs the handler itself. A key above 256 characters is hashed. `Cache-Status` says what happened, as in
 * `shallot; hit; ttl=48` or `shallot; fwd=uri-miss; detail=cookie`.
 *
 * @example
 * ```ts
 * const books = cache({ maxAge: 60, staleWhileRevalidate: 300, tags: () => ['books'] });
 * router.get('/books', listBooks).use(books);
 * await books.purge('books');
 * ```
 */
export function cache(options?: CacheOptions): Cache;
export function cache(options: CacheOptions = {}, ...extra: unknown[]): Cache {
  const settings = cacheSettingsOf(options, extra);
  const { redis, name, maxBytes } = settings;
  const store: Store = redis === undefined ? new MemoryCacheStore(maxBytes) : new RedisStore(redis, name);
  const reader = new CacheReader(store, settings);

  /** Passes on a write, and drops the stored answers that it has made out of date (RFC 9111 section 4.4). */
  async function write(request: Request, next: Handler): Promise<Response> {
    // The write has happened, so the client must get its answer. The store has logged the outage.
    const drop = (paths: string[]): Promise<unknown> => {
      const tags = [pathTag(request), ...paths.map((path) => pathTag(request, path))];
      return Promise.resolve(store.purge(tags, request)).catch(() => undefined);
    };
    try {
      const response = await next.handle(request);
      if (response instanceof Response && response.status < 400) await drop(pathsNamedBy(response, request));
      return response;
    } finally {
      afterOverdueWork(request, async (status) => status < 400 && drop([]));
    }
  }

  const onWrite = (request: Request, next: Handler): Response | Promise<Response> =>
    SAFE_METHODS.includes(request.method) ? next.handle(request) : write(request, next);

  async function query(request: Request, next: Handler): Promise<Response> {
    const content = `${request.getHeaderLine('content-type')} ${digest(await request.bytes())}`;
    return reader.answer(visitOf(request, next, settings, content));
  }

  const middleware = {
    name: 'cache',
    [ON_WRITE]: onWrite,
    process(request: Request, next: Handler): Response | Promise<Response> {
      const { method } = request;
      if (method !== 'GET' && method !== 'HEAD' && method !== 'QUERY') return onWrite(request, next);
      for (const header of PASSED_ON) if (request.hasHeader(header)) return reader.pass(request, next, 'fwd=bypass');
      if (method === 'QUERY') return query(request, next);
      // The body of a GET is not part of its key.
      if (!bodyOf(request).isAbsent) return reader.pass(request, next, 'fwd=bypass');
      return reader.answer(visitOf(request, next, settings));
    },
    async purge(...tags: unknown[]): Promise<void> {
      await store.purge(cacheTagsOf(tags.length === 0 ? undefined : tags, 'purge takes from 1'));
    },
  };
  return middleware;
}

/** The paths on the request's own host that a response says it has changed. */
function pathsNamedBy(response: Response, { uri }: Request): string[] {
  const base = `http://${uri.authority || 'localhost'}${uri.path}`;
  return [...response.getHeader('location'), ...response.getHeader('content-location')]
    .filter((reference) => URL.canParse(reference, base))
    .map((reference) => new URL(reference, base))
    .filter(({ host }) => host === new URL(base).host)
    .map(({ pathname }) => pathname);
}
