import { createHash, subtle } from 'node:crypto';
import type { Request, Response } from '@shallot/http';
import { applyPreconditions, checkOptions, responseBodyOf } from '@shallot/http/internal';
import type { MiddlewareObject } from '@shallot/middleware';
import { discard, isStreamBody } from './stream-body.ts';
import { whenSettled } from './when-settled.ts';

/** What kind of tag {@link etag} makes. */
export interface EtagOptions {
  /** Marks the tags as weak, with `W/`. Default false. */
  weak?: boolean;
}

// Above this, hashing moves to the thread pool; below it, the trip would cost more than the work.
const LARGE_BODY = 256 * 1024;

function conditional(request: Request, response: Response): Response {
  try {
    return applyPreconditions(request, response);
  } catch (error) {
    discard(response);
    throw error;
  }
}

/**
 * Adds an `ETag`, made from the SHA-256 of the body, to each 200 response to a GET or HEAD. It answers 304 if
 * `If-None-Match` or `If-Modified-Since` shows that the client's copy is current, and 412 if `If-Match` or
 * `If-Unmodified-Since` fails.
 *
 * It never reads a stream to make a tag. But it keeps an `ETag` or `Last-Modified` that the handler sets, and checks
 * the conditions against those for any kind of body.
 *
 * @example
 * ```ts
 * router.use(compress(), etag());
 * ```
 */
export function etag(options?: EtagOptions): MiddlewareObject;
export function etag(options: EtagOptions = {}, ...extra: unknown[]): MiddlewareObject {
  checkOptions('etag', options, { weak: 'boolean' }, { extra });
  const mark = options.weak ? 'W/' : '';

  function tagged(response: Response, request: Request): Response | Promise<Response> {
    if (response.status !== 200) return response;
    const body = responseBodyOf(response) ?? '';
    // A route for HEAD alone has no body to tell GET's tag by.
    const isUnknown = isStreamBody(body) || (body.length === 0 && request.method === 'HEAD');
    if (isUnknown || response.hasHeader('etag')) return conditional(request, response);
    const withTag = (digest: Buffer): Response =>
      conditional(request, response.withHeader('ETag', `${mark}"${digest.toString('base64url', 0, 18)}"`));
    if (body.length < LARGE_BODY) return withTag(createHash('sha256').update(body).digest());
    const bytes = typeof body === 'string' ? Buffer.from(body) : (body as Buffer<ArrayBuffer>);
    return subtle.digest('SHA-256', bytes).then((digest) => withTag(Buffer.from(digest)));
  }

  return {
    name: 'etag',
    process(request, next): Response | Promise<Response> {
      if (request.method !== 'GET' && request.method !== 'HEAD') return next.handle(request);
      return whenSettled(next.handle(request), request, (response) => tagged(response, request));
    },
  };
}
