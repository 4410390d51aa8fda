import type { Request, Response } from '@shallot/http';
import { checkOptions, responseBodyOf } from '@shallot/http/internal';
import type { MiddlewareObject } from '@shallot/middleware';
import { compressible } from 'compressible';
import Negotiator from 'negotiator';
import { isStreamBody, sizeOf } from '../stream-body.ts';
import { whenSettled } from '../when-settled.ts';
import { CODINGS } from './codings.ts';
import { CompressedStream } from './compressed-stream.ts';

/** What {@link compress} compresses, and how. */
export interface CompressOptions {
  /** The smallest body to compress, in bytes. A stream of unknown length always counts as larger. Default 1024. */
  threshold?: number;
  /**
   * The encodings to offer. The client's `q` values choose among them, and this order breaks a tie. Default
   * `['br', 'gzip']`.
   */
  encodings?: readonly ('br' | 'gzip')[];
}

type CodingName = keyof typeof CODINGS;

/** The published types of `negotiator` lack its `preferred` option. */
interface EncodingNegotiator {
  encoding(available: readonly string[], options: { preferred: readonly string[] }): string | undefined;
}

// A digest is of the bytes as they are, so it pins them as an encoding does (RFC 9530).
const PINNING_HEADERS = ['content-encoding', 'content-digest', 'repr-digest'];

// Common for streams, and missing from the table of compressible types.
const JSON_LINES = /^application\/(?:x-ndjson|jsonl|json-seq)\b/i;

function isCodingList(value: unknown): boolean {
  return Array.isArray(value) && value.length > 0 && value.every((name) => Object.hasOwn(CODINGS, name));
}

/** Whether some client could get this content compressed. */
function isCandidate(response: Response): boolean {
  if (PINNING_HEADERS.some((name) => response.hasHeader(name))) return false;
  if (/(?:^|,)\s*no-transform\s*(?:,|$)/i.test(response.getHeaderLine('cache-control'))) return false;
  const type = response.getHeaderLine('content-type');
  if (type === '') return response.status === 304;
  // Proxies hold back compressed events, and bytes of unknown type are often compressed already.
  if (/^(?:text\/event-stream|application\/octet-stream)\b/i.test(type)) return false;
  return compressible(type) || JSON_LINES.test(type);
}

/** A strong tag promises the same bytes, which two codings do not have (RFC 9110 section 8.8.1). */
function withWeakTag(response: Response): Response {
  const tag = response.getHeaderLine('etag');
  return tag.startsWith('"') ? response.withHeader('ETag', `W/${tag}`) : response;
}

function encoded(response: Response, name: CodingName): Response | Promise<Response> {
  const body = responseBodyOf(response) ?? '';
  // Ranges count the bytes of the plain content.
  const labelled = withWeakTag(response).withHeader('Content-Encoding', name).withoutHeader('accept-ranges');
  if (isStreamBody(body)) return labelled.withBody(new CompressedStream(body, CODINGS[name]));
  const isSmaller = (bytes: Buffer): boolean => bytes.length < Buffer.byteLength(body);
  return CODINGS[name].whole(body).then((bytes) => (isSmaller(bytes) ? labelled.withBody(bytes) : response));
}

/**
 * Compresses text-like responses: `text/*`, JSON, JSON lines, XML, SVG, JavaScript, WebAssembly and others. The work
 * runs in Node's thread pool, at Brotli quality 4 or gzip level 6.
 *
 * - A text-like response gets `Vary: Accept-Encoding`, whether or not it is compressed.
 * - A compressed response's `ETag` becomes weak, and its `Accept-Ranges` is removed. A HEAD gets the headers of a GET.
 * - Ranges, event streams and `application/octet-stream` are never compressed. Nor is a response that has
 *   `Content-Encoding`, a digest header or `Cache-Control: no-transform`.
 * - A stream is flushed whenever its source pauses. The source is read only as fast as the client takes the data, and
 *   is released when the client leaves.
 *
 * @example
 * ```ts
 * router.use(compress({ threshold: 512 }));
 * ```
 */
export function compress(options?: CompressOptions): MiddlewareObject;
export function compress(options: CompressOptions = {}, ...extra: unknown[]): MiddlewareObject {
  checkOptions(
    'compress',
    options,
    {
      threshold: [(value) => Number.isSafeInteger(value) && (value as number) >= 0, 'a number of bytes, such as 1024'],
      encodings: [isCodingList, "a list of 'br', 'gzip' or both"],
    },
    { extra },
  );
  const threshold = Math.max(options.threshold ?? 1024, 1);
  const preferred = [...(options.encodings ?? ['br', 'gzip']), 'identity'];

  function codingFor(request: Request): CodingName | undefined {
    const headers = { 'accept-encoding': request.getHeaderLine('accept-encoding') };
    const name = (new Negotiator({ headers }) as EncodingNegotiator).encoding(preferred, { preferred });
    return name === 'identity' ? undefined : (name as CodingName | undefined);
  }

  function compressed(plain: Response, request: Request): Response | Promise<Response> {
    const { status } = plain;
    if (status === 204 || status === 205 || !isCandidate(plain)) return plain;
    // A 206 and a 304 carry the Vary of the 200 that they stand for (RFC 9110 sections 15.3.7 and 15.4.5).
    const response = plain.withVary('Accept-Encoding');
    if (status === 304) {
      // A cache looks for the copy to refresh by its tag, so the tag goes back in the form that it came.
      const holdsWeak = request.getHeaderLine('if-none-match').includes(`W/${response.getHeaderLine('etag')}`);
      return holdsWeak ? withWeakTag(response) : response;
    }
    if (status === 206 || response.hasHeader('content-range') || (sizeOf(response) ?? threshold) < threshold)
      return response;
    const name = codingFor(request);
    return name === undefined ? response : encoded(response, name);
  }

  return {
    name: 'compress',
    process: (request, next) => whenSettled(next.handle(request), request, (response) => compressed(response, request)),
  };
}
