import { answerUnsent } from '../../answering/answer-error.ts';
import type { RequestHandler, ResponseMapper } from '../../answering/boundary.ts';
import type { Match } from '../../messages/match.ts';
import { exchangeOf, Request } from '../../messages/request.ts';
import { RequestTarget, targetOfLine } from '../../messages/request-target.ts';
import { Response } from '../../messages/response.ts';
import { warnOfMisuse } from '../../support/warn.ts';
import {
  ADAPTER_RULES,
  type AdapterOptions,
  checkAdapterOptions,
  type Responder,
  refuseBadHost,
  refuseTwoHosts,
  responderOf,
  serverMatchOf,
} from '../adapter-options.ts';
import { type ProxyTrust, proxyTrustOf } from '../proxy-trust.ts';
import { answerTraced, requestChannel } from '../request-channel.ts';
import { FetchExchange, type FetchParts, type Runtime } from './fetch-exchange.ts';
import { FetchHeaders } from './fetch-headers.ts';
import { toFetchResponse } from './fetch-response.ts';

/**
 * What Bun, Deno, Cloudflare Workers and other fetch-style servers take. The second argument of Bun or Deno gives
 * `request.ip`. If the third has a `waitUntil`, as a Worker's `ctx` does, it is given the work after the response.
 *
 * If you wrap the handler, pass the second argument on. `trustProxy` needs it too, and so does a quiet event stream on
 * Bun.
 *
 * On Bun and Deno, streams are sent as they are made, large uploads go to temporary files, and `request.signal` aborts
 * when the client leaves. `terminate` and `afterResponse` run once the host has the body, also under `serve` on Bun.
 * Under `serve` on Node or Deno, they run after the last byte.
 */
export type FetchHandler = (
  request: globalThis.Request,
  runtime?: unknown,
  context?: unknown,
) => Promise<globalThis.Response>;

const NOT_A_REQUEST = "a fetch handler takes the global Request, such as new Request('http://localhost/books')";
const NOT_IN_A_HOST = /[,/\\?#]/;
const LOCAL_HOST = /^(?:localhost|127\.0\.0\.1|0\.0\.0\.0|\[::1?\])(?::\d+)?$/;

interface HostContext {
  waitUntil?(work: Promise<unknown>): void;
}

/**
 * Turns a handler into a function that takes fetch's `Request` and returns fetch's `Response`. Whatever the handler
 * throws becomes a response.
 *
 * - If your own code reads a request's body before it calls this function, read it from `request.clone()`.
 * - Await the body before you return a response. After that, a host may drop what is unread, and a read then fails.
 *   Under `@hono/node-server` it gives an empty body instead.
 * - Deno and workerd build the URL from the `Host` header. A `Host` with `/`, `\`, `?` or `#` could change the path
 *   there, so it gets a 400.
 * - Deno aborts `request.signal` even after a response has been sent whole, and prints a notice about that.
 *
 * @example
 * ```ts
 * export default { fetch: toFetchHandler(pipeline) };
 * ```
 */
export function toFetchHandler(handler: RequestHandler, options?: AdapterOptions): FetchHandler;
export function toFetchHandler(
  handler: RequestHandler,
  options: AdapterOptions = {},
  ...extra: unknown[]
): FetchHandler {
  checkAdapterOptions('toFetchHandler', options, ADAPTER_RULES, extra);
  const settings = { match: serverMatchOf(options), trustsProxy: lenientTrustOf(options.trustProxy) };
  const answer = responderOf(handler);
  // An `async` function would cost every request a suspended call, although most answers are there at once.
  return (given, runtime, context) => {
    try {
      const request = fromFetchRequest(given, runtime as Runtime | undefined, settings, hostedExchange);
      const exchange = exchangeOf(request) as FetchExchange;
      exchange.context = context;
      (context as HostContext | undefined)?.waitUntil?.(exchange.finished());
      const outcome = answerFetch(answer, request);
      if (!(outcome instanceof Response)) return outcome.then((response) => sendFetch(response, request));
      return Promise.resolve(sendFetch(outcome, request));
    } catch (error) {
      return Promise.reject(given?.headers === undefined ? new TypeError(NOT_A_REQUEST) : error);
    }
  };
}

function hostedExchange(given: globalThis.Request, runtime: Runtime | undefined, parts: FetchParts): FetchExchange {
  return new FetchExchange(given, runtime, parts).keepConnection();
}

/** A program that gave these adapters a wrong `trustProxy` has always started, so it is only warned. It trusts nobody. */
function lenientTrustOf(proxies: readonly string[] | undefined): ProxyTrust | undefined {
  try {
    return proxyTrustOf(proxies);
  } catch (error) {
    warnOfMisuse((error as Error).message);
    return undefined;
  }
}

export function answerFetch(answer: Responder, request: Request, send?: ResponseMapper): Response | Promise<Response> {
  const { given, host } = exchangeOf(request) as FetchExchange;
  const responder = host !== null && NOT_IN_A_HOST.test(host) ? (refusalOf(host, given.url) ?? answer) : answer;
  return requestChannel.hasSubscribers ? answerTraced(responder, request, send) : responder(request, send);
}

/** What answers a request whose `Host` header makes its URL doubtful. */
function refusalOf(host: string, url: string): typeof refuseTwoHosts | undefined {
  // Fetch joins the lines of a header with a comma and a space, which no host holds.
  if (host.includes(', ')) return refuseTwoHosts;
  // Deno and workerd join this header and the path into the URL, so the header could choose the route.
  return /[/\\?#]/.test(host) && url.includes(`://${host}`) ? refuseBadHost : undefined;
}

export function sendFetch(response: Response, request: Request): globalThis.Response {
  exchangeOf(request).isAnswered = true;
  try {
    return toFetchResponse(response, request);
  } catch (error) {
    return toFetchResponse(answerUnsent(error, request, response), request);
  }
}

/** The URL and headers are taken unchecked, as from a socket, so that a bad one is the handler's 400 and no rejection. */
export function fromFetchRequest(
  given: globalThis.Request,
  runtime: Runtime | undefined,
  { match, trustsProxy }: { match: Match; trustsProxy?: ProxyTrust },
  exchangeFor: (given: globalThis.Request, runtime: Runtime | undefined, parts: FetchParts) => FetchExchange,
): Request {
  const host = given.headers.get('host');
  let target = targetOfUrl(given.url);
  if (host && !namesHost(target.origin, host)) target = withHostOfClient(target, host, given);
  const headers = new FetchHeaders(given.headers, host !== null ? undefined : target.origin?.replace(/^.*\//, ''));
  const exchange = exchangeFor(given, runtime, { headers, host, line: target.line, match });
  if (trustsProxy) target = new RequestTarget(target.line, exchange.believe(trustsProxy, target.origin));
  return new Request(given.method.toUpperCase(), target, exchange, headers);
}

function namesHost(origin: string | undefined, host: string): boolean {
  return origin === undefined || (origin.endsWith(host) && origin[origin.length - host.length - 1] === '/');
}

/** Next.js puts the address that it listens on into the URL. Any other URL was chosen on purpose, and outranks `Host`. */
function withHostOfClient(target: RequestTarget, host: string, given: globalThis.Request): RequestTarget {
  const [scheme, own = ''] = (target.origin as string).split('://');
  return LOCAL_HOST.test(own) || 'nextUrl' in given ? new RequestTarget(target.line, `${scheme}://${host}`) : target;
}

function targetOfUrl(whole: string): RequestTarget {
  const fragment = whole.indexOf('#');
  const url = fragment === -1 ? whole : whole.slice(0, fragment);
  const host = url.startsWith('http://') ? 7 : url.startsWith('https://') ? 8 : -1;
  const path = host === -1 ? -1 : url.indexOf('/', host);
  if (path === -1) return targetOfLine(url);
  const origin = url.slice(0, path);
  // Deno passes a URL on as the client wrote it, so its first slash may be part of the query.
  return origin.includes('?') ? targetOfLine(url) : new RequestTarget(url.slice(path), origin);
}
