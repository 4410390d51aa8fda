import type { RequestHandler } from '../../answering/boundary.ts';
import { isResponse, toResponse } from '../../answering/to-response.ts';
import { toWebStream } from '../../bodies/body-init.ts';
import { bodyOf, type Request } from '../../messages/request.ts';
import { matchOf } from '../../messages/request-match.ts';
import type { Response } from '../../messages/response.ts';
import { warnOfExtra } from '../../support/warn.ts';
import { UserApiException } from '../../values/exceptions.ts';

/** The methods that fetch's `Request` refuses. */
const FORBIDDEN_METHODS = ['CONNECT', 'TRACE', 'TRACK'];
const DOT_SEGMENT = /\/(?:\.|%2e){1,2}(?:\/|$)/i;

/**
 * Turns a function that takes fetch's `Request` and returns fetch's `Response` into a handler. Mount it, or give it to
 * a route. The function always gets the whole URL, including a mount's prefix. It gets the body as a stream, already
 * decompressed.
 *
 * The stream fails if Shallot refuses the body, as when it passes the `upload` limit. A library would report that as some
 * other error, so the client gets the refusal instead. The function's own answer stands if it has the refusal's status or
 * one below 400, or is a `UserApiException`.
 *
 * Some requests never reach it. CONNECT, TRACE and TRACK get a 501. A path with a `.` or `..` segment gets a 400,
 * because the fetch API would resolve it to a path that no guard has checked.
 *
 * @example
 * ```ts
 * router.mount('/api/auth', fromFetchHandler(auth.handler));
 * ```
 */
export function fromFetchHandler(
  handler: (request: globalThis.Request) => globalThis.Response | Promise<globalThis.Response>,
): RequestHandler;
export function fromFetchHandler(
  handler: (request: globalThis.Request) => globalThis.Response | Promise<globalThis.Response>,
  ...extra: unknown[]
): RequestHandler {
  warnOfExtra('fromFetchHandler', extra);
  if (typeof handler !== 'function') {
    throw new TypeError(`fromFetchHandler takes a function such as app.fetch, not ${typeof handler}`);
  }
  return {
    async handle(request): Promise<Response> {
      const reading: Reading = {};
      let answer: globalThis.Response;
      try {
        answer = await handler(toFetchRequest(request, reading));
      } catch (error) {
        throw error instanceof UserApiException ? error : (reading.refusal ?? error);
      }
      if (!isResponse(answer)) {
        throw new TypeError(`the function given to fromFetchHandler returned ${typeof answer} instead of a Response`);
      }
      const { refusal } = reading;
      if (refusal === undefined || answer.status < 400 || answer.status === refusal.status) {
        return toResponse(answer, request);
      }
      if (answer.body instanceof ReadableStream) answer.body.cancel().catch(() => {});
      throw refusal;
    },
  };
}

/** What happened while the function read the request's body. */
interface Reading {
  refusal?: UserApiException;
}

async function* chunksOf(request: Request, reading: Reading): AsyncGenerator<Buffer> {
  try {
    yield* bodyOf(request).chunks();
  } catch (error) {
    if (error instanceof UserApiException) reading.refusal = error;
    throw error;
  }
}

function toFetchRequest(request: Request, reading: Reading): globalThis.Request {
  const { method, signal } = request;
  if (FORBIDDEN_METHODS.includes(method)) throw new UserApiException(`the method ${method} is not supported here`, 501);
  const hasBody = method !== 'GET' && method !== 'HEAD' && !bodyOf(request).isAbsent;
  const headers = new Headers();
  for (const [name, values] of Object.entries(request.getHeaders())) {
    for (const value of /^cookie$/i.test(name) ? [request.getHeaderLine(name)] : values) headers.append(name, value);
  }
  // The stream gives the body decompressed.
  if (headers.has('content-encoding')) for (const name of ['content-encoding', 'content-length']) headers.delete(name);
  const body = hasBody ? toWebStream(chunksOf(request, reading)) : undefined;
  return new globalThis.Request(urlOf(request), { method, headers, body, signal, duplex: 'half' });
}

function urlOf(request: Request): string {
  const { uri } = request;
  const path = matchOf(request).wholePathOf(uri.path);
  // A URL would resolve these, and the function would get a path that no guard has seen.
  if (DOT_SEGMENT.test(path)) throw new UserApiException('the path holds a "." or ".." segment');
  const url = String(
    uri
      .withScheme(uri.scheme || 'http')
      .withHost(uri.host || 'localhost')
      .withUserInfo('')
      .withPath(path),
  );
  if (URL.canParse(url)) return url;
  throw new UserApiException(`${JSON.stringify(uri.host)} is not a valid host`);
}
