import { finished, type Readable } from 'node:stream';
import { toWebStream } from '../../bodies/body-init.ts';
import { StreamBody } from '../../bodies/response-body.ts';
import { answerUnsent, logError, toError } from '../../errors/answer-error.ts';
import { type RequestHandler, respond } from '../../errors/boundary.ts';
import { flattenHeaders } from '../../messages/header-list.ts';
import type { MemoryExchange } from '../../messages/memory-exchange.ts';
import { headersOf } from '../../messages/message.ts';
import { exchangeOf, Request } from '../../messages/request.ts';
import { type Response, responseBodyOf } from '../../messages/response.ts';
import { type AdapterOptions, adapterSettingsOf, prepared } from '../adapter-options.ts';
import { frame, isBodiless } from '../framing.ts';
import { plainAddress } from '../plain-address.ts';

/** What Bun, Deno and other fetch-style servers take. The second argument of Bun or Deno gives `request.ip`. */
export type FetchHandler = (request: globalThis.Request, runtime?: unknown) => Promise<globalThis.Response>;

interface Runtime {
  /** Bun. */
  requestIP?(request: globalThis.Request): { address: string } | null;
  /** Deno. */
  remoteAddr?: { hostname?: string };
}

/**
 * Makes a function from fetch's `Request` to fetch's `Response`. Whatever the handler throws becomes a response.
 *
 * @example
 * ```ts
 * export default { fetch: toFetchHandler(pipeline) };
 * ```
 */
export function toFetchHandler(handler: RequestHandler, options?: AdapterOptions): FetchHandler {
  const { limits, errors } = adapterSettingsOf(options);
  prepared(handler);
  return async (given, runtime) => {
    const { method, url, headers, body, signal } = given;
    const ip = ipOf(given, runtime as Runtime | undefined);
    const request = new Request(method, url, { headers, body, signal, ip });
    const exchange = exchangeOf(request) as MemoryExchange;
    exchange.limits = limits;
    exchange.errors = errors;
    exchange.claimed = true;
    const response = await respond(handler, request);
    try {
      return toFetchResponse(response, request, signal);
    } catch (error) {
      return toFetchResponse(answerUnsent(error, request, response), request, signal);
    }
  };
}

function ipOf(request: globalThis.Request, runtime: Runtime | undefined): string | undefined {
  return plainAddress(runtime?.requestIP?.(request)?.address ?? runtime?.remoteAddr?.hostname);
}

function toFetchResponse(response: Response, request: Request, signal: AbortSignal): globalThis.Response {
  const { status } = response;
  const body = responseBodyOf(response) ?? '';
  const isHead = request.method === 'HEAD';
  const flat = flattenHeaders(headersOf(response));
  frame(flat, status, typeof body === 'string' ? Buffer.byteLength(body) : body.length, isHead);
  const headers = new Headers();
  for (let index = 0; index < flat.length; index += 2) headers.append(flat[index] as string, flat[index + 1] as string);

  let content: string | Buffer | ReadableStream | null = null;
  if (isHead || isBodiless(status)) {
    if (body instanceof StreamBody) body.release();
  } else if (body instanceof StreamBody) {
    return new globalThis.Response(watched(body.open(), response, request, signal), { status, headers });
  } else if (body.length > 0) {
    // Given a string, fetch would invent a Content-Type.
    content = typeof body === 'string' && !headers.has('content-type') ? Buffer.from(body) : body;
  }
  const exchange = exchangeOf(request);
  // A runtime does not tell when it has sent a whole body, but it takes one before the event loop turns.
  if (exchange.awaitsFinish) setImmediate(() => exchange.finish(response));
  return new globalThis.Response(content, { status, headers });
}

/** A web stream that finishes the exchange when it ends, fails or is cancelled. */
function watched(source: Readable, response: Response, request: Request, signal: AbortSignal): ReadableStream {
  const exchange = exchangeOf(request);
  const stream = toWebStream(source);
  const release = (): void => void source.destroy();
  if (signal.aborted) release();
  else signal.addEventListener('abort', release);
  finished(source, { writable: false }, (error) => {
    signal.removeEventListener('abort', release);
    if (error?.code === 'ERR_STREAM_PREMATURE_CLOSE') exchange.abort(signal.reason);
    else if (error) logError(toError(error), request);
    void exchange.finish(response);
  });
  return stream;
}
