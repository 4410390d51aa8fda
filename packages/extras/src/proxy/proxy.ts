import { type Request, Response, UserApiException } from '@shallot/http';
import { attachToServe } from '@shallot/http/handshakes';
import { bodyOf, checkOptions } from '@shallot/http/internal';
import { SOCKET_ORIGINS, socketOriginCheck, socketOriginRefusal } from '@shallot/middleware/internal';
import { forwardsLeft, upstreamHeaders } from './headers.ts';
import { Relay } from './relay.ts';
import { Upstream } from './upstream.ts';
import { upstreamTarget } from './upstream-target.ts';
import { asksForWebSocket, type Handover, handoverOf } from './websockets.ts';

/** Where {@link proxy} sends requests, and how long it waits. */
export interface ProxyOptions {
  /**
   * The upstream's origin, with a base path if it has one, such as `http://127.0.0.1:4000/v1`.
   *
   * The upstream's URL is this, then `request.path`, then the query. So a mount's prefix is left out, and a rewritten
   * path is sent as rewritten. The client's own percent-escapes are kept, since a signature may cover them.
   *
   * A path gets a 400 if it would reach the upstream with two leading slashes, or if it has a `.` or `..` segment in
   * any spelling that some server resolves. That includes `%2e%2e`, `..%2f`, `..\`, `..;` and escapes of escapes.
   *
   * A full URL below this one in `Location`, `Content-Location` or `Refresh` becomes the public one. A bare path is
   * left as it is. So is the URL of a public site that is proxied by a single route and not a mount, since that route
   * might not match the new path.
   */
  to: string | URL;
  /**
   * How many milliseconds to wait for the upstream's headers, and for each piece of its body. Default 60,000. It can
   * take effect up to a second late. Connecting has 10 seconds at most. A quiet WebSocket is not closed.
   *
   * A request that your program makes itself, as with `router.run(name)`, has no client. Its upstream request is
   * aborted if nothing begins to read the response's body within this time.
   */
  timeout?: number;
  /** Sends the host that the client asked for as `Host`, and not the upstream's own. Default false. */
  preserveHost?: boolean;
  /** The other sites whose pages may open a WebSocket, written as for `cors`. Default: none. Other sites get a 403. */
  origins?: '*' | ((origin: string, request: Request) => boolean | Promise<boolean>) | readonly (string | RegExp)[];
}

function isUpstream(to: unknown): boolean {
  if (!(to instanceof URL || (typeof to === 'string' && URL.canParse(to)))) return false;
  const { protocol, username, password, search, hash } = new URL(to);
  // The checker's own message would print the password.
  if (username || password) throw new TypeError('proxy: to cannot hold a password; set Authorization in a middleware');
  return /^https?:$/.test(protocol) && search === '' && hash === '';
}

/** The answer to an OPTIONS or TRACE that may go no further (RFC 9110 section 7.6.2). */
function answerAsLast({ method }: Request): Response {
  // An echo would show the client the headers that middleware has added for the upstream.
  if (method === 'TRACE') throw new UserApiException('TRACE is not answered here', 501);
  return new Response(204);
}

/**
 * A handler that streams each request to an upstream server, and its response back. It passes WebSockets on too. It
 * answers 502 if the upstream fails, and 504 if it is too slow. The request's path is added to the base path of `to`.
 * The comment on its `handle` method says what happens to each header and to the body.
 *
 * It keeps a pool of HTTP/1.1 connections with `undici`, which is loaded at the first request. An upstream may close an
 * idle connection just as a request is sent. If none of the answer has come, the request is repeated once. That is done
 * only for GET, HEAD, OPTIONS, TRACE, QUERY, PUT and DELETE, and only if any body has a known length within
 * `limits.body`.
 *
 * A WebSocket's subprotocol and close code arrive unchanged, and a slow reader holds the sender back. A shutdown closes
 * both ends with 1001. On Bun, messages are not compressed, and may have 16 MiB at most.
 *
 * @example
 * ```ts
 * router.mount('/billing', proxy({ to: 'http://127.0.0.1:4000/v1' })); // /billing/invoices goes to /v1/invoices
 * ```
 */
export function proxy(options: ProxyOptions): {
  /**
   * Sends the request to the upstream, and gives its response as soon as the headers are there. The client's headers
   * are passed on, with these exceptions:
   *
   * - `X-Forwarded-For`, `-Host` and `-Proto` are set from `request.ip` and `request.uri`. `Via` gains `1.1 shallot`,
   *   or the like.
   * - `Forwarded`, any other `X-Forwarded-*`, `X-Real-IP`, `X-Original-URL`, `X-Rewrite-URL` and `Proxy` are dropped if
   *   they came from the client.
   * - `Connection`, the headers that it names, and other hop-by-hop headers are dropped, from the response as well. A
   *   client cannot remove a header that a middleware has set by naming it there.
   * - `Expect` is dropped, since Shallot sends the `100 Continue` itself.
   * - `Max-Forwards` is counted down on OPTIONS and TRACE. At 0, OPTIONS gets a 204 and TRACE a 501.
   * - A dropped header is also dropped when it is spelt with underscores, since some servers read `_` as `-`.
   *
   * The body is streamed as it arrives, with its `Content-Length` and `Content-Encoding`. Past `limits.upload` the
   * answer is a 413, which is not logged. A body within `limits.body` is still sent if a middleware has read it, but
   * then decompressed and without `Content-Encoding`. `withBody` changes what is sent, and `withParsedBody` does not.
   *
   * Early hints (103) are passed back, but other 1xx responses and trailers are not. If a middleware sends another
   * response in place of this one, the request to the upstream is aborted.
   */
  handle(request: Request): Promise<Response>;
};
export function proxy(options: ProxyOptions, ...extra: unknown[]): { handle(request: Request): Promise<Response> } {
  checkOptions(
    'proxy',
    options,
    {
      to: [isUpstream, 'an http or https URL without a query or fragment'],
      timeout: [(time) => Number.isSafeInteger(time) && Number(time) > 0, 'a whole number of milliseconds, 1 or more'],
      preserveHost: 'boolean',
      origins: SOCKET_ORIGINS,
    },
    { required: ['to'], extra },
  );
  if (globalThis.navigator?.userAgent === 'Cloudflare-Workers') {
    throw new TypeError(
      'proxy cannot work on Cloudflare Workers, which lack what its HTTP client needs; return the result of fetch',
    );
  }
  const { timeout = 60_000, preserveHost = false } = options;
  const site = { to: new URL(options.to), preserveHost };
  const { origin, pathname, hostname } = site.to;
  let loading: Promise<Upstream> | undefined;
  let upstream: Upstream | undefined;
  let hasWarned = false;
  const isAllowed = socketOriginCheck('proxy', options.origins);
  // A server must know before a handshake arrives.
  attachToServe();

  function warn(reason: string): void {
    if (hasWarned) return;
    hasWarned = true;
    const message = `proxy: a WebSocket handshake went to ${origin} as a plain GET: ${reason}`;
    process.emitWarning(message, { code: 'SHALLOT_NO_WEBSOCKETS' });
  }

  async function admit(request: Request): Promise<Handover | undefined> {
    const handover = handoverOf(request, warn);
    if (handover && !(await isAllowed(request))) throw new UserApiException(socketOriginRefusal(request), 403);
    return handover;
  }

  return {
    async handle(request): Promise<Response> {
      const { method } = request;
      if (method === 'CONNECT') throw new UserApiException('a tunnel cannot be opened here', 501);
      if (forwardsLeft(request) === 0) return answerAsLast(request);
      const path = upstreamTarget(request, pathname);
      const handover = asksForWebSocket(request) ? await admit(request) : undefined;
      loading ??= Upstream.load(origin, timeout);
      upstream ??= await loading;
      const body = await bodyOf(request).outbound();
      request.signal.throwIfAborted();
      const offering = handover?.isBridged ? request.withoutHeader('sec-websocket-extensions') : request;
      const headers = upstreamHeaders(offering, body, preserveHost);
      return new Relay(request, upstream, site, { method, path, headers, servername: hostname }).send(body, handover);
    },
  };
}
