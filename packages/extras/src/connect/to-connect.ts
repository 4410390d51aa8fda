import { AsyncResource } from 'node:async_hooks';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { type NodeListenerOptions, Request, Response, toNodeListener } from '@shallot/http';
import { checkOptions, exchangeOf, type NodeExchange } from '@shallot/http/internal';
import type { MiddlewareObject } from '@shallot/middleware';
import { redirectTo } from '../spelling.ts';
import { sizeOf } from '../stream-body.ts';
import { whenSettled } from '../when-settled.ts';
import { CONNECT_CONTEXT, type ConnectContext } from './context.ts';
import type { ConnectMiddleware } from './from-connect.ts';

const PASSED_ON_HEADER = 'Shallot-Passed-On';

/**
 * A stand-in 404 for a request that no route takes. It passes out through the router's middleware before the host gets
 * the request. So a guard can still refuse it, and headers that middleware adds still reach the host's response.
 */
const notOurs = (): Response => new Response(404, { headers: { [PASSED_ON_HEADER]: 'true' } });

/** The headers that describe the stand-in's empty body, and not the host's response. */
const OF_BODY = /^(?:content-(?:type|length|encoding)|etag)$/i;
const CUMULATIVE = /^(?:set-cookie|vary|link)$/i;

const BODY_IS_GONE =
  "the router's middleware has read the body of a request that no route takes, so the host would find it empty; " +
  "put the host's body parser in front of toConnect, or move that middleware from the router to a group";

/** Middleware that wraps `res.end`, as a session does, gives the stand-in an empty body. */
function isNotOurs(response: Response): boolean {
  return response.status === 404 && response.hasHeader(PASSED_ON_HEADER) && sizeOf(response) === 0;
}

/**
 * Redirects a path that the router and Express could read differently, since it might slip past the guards of either.
 * Only the router takes `/%61dmin` for `/admin`, and only Express cuts a path at `#`, or may take a backslash for a
 * slash.
 */
function respelling(request: Request): Response | undefined {
  const [sent = ''] = request.requestTarget.split('?', 1);
  if (!/^\/.*[%#\\]/.test(sent)) return undefined;
  const { path } = new Request('GET', sent.replace(/[#\\]/g, encodeURIComponent));
  return path.toLowerCase() === sent.toLowerCase() ? undefined : redirectTo(path, request);
}

function copyHeaders(response: Response, res: ServerResponse): void {
  for (const [name, values] of Object.entries(response.withoutHeader(PASSED_ON_HEADER).getHeaders())) {
    if (CUMULATIVE.test(name)) res.appendHeader(name, values);
    else if (!OF_BODY.test(name)) res.setHeader(name, values.length === 1 ? (values[0] as string) : values);
  }
}

/** Node sends statuses and header values that a `Response` refuses, and HTTP/2 keeps `:status` among its headers. */
function responseOfHost(res: ServerResponse): Response {
  const status = res.statusCode >= 200 && res.statusCode <= 599 ? res.statusCode : 500;
  const headers = Object.entries(res.getHeaders())
    .filter(([name]) => !name.startsWith(':'))
    .flatMap(([name, value]) => [value].flat().map((line) => [name, String(line)] as const));
  try {
    return new Response(status, { headers });
  } catch {
    // Only HTTP/1 checks what is put into a header.
    return new Response(status);
  }
}

/** Lets logs, traces and the work after a response see what the host has answered. */
function reportAnswer(exchange: NodeExchange, res: ServerResponse): void {
  const report = (): void => {
    res.off('finish', report).off('close', report);
    exchange.sending(responseOfHost(res), res);
  };
  if (res.destroyed) report();
  // It goes ahead of the exchange's own listener, which would find no response.
  else res.on('finish', report).prependListener('close', report);
}

/**
 * Makes Connect or Express middleware of a router or a pipeline. `CONNECT_CONTEXT` leads to the host's `req`.
 *
 * A request that no route takes goes on to the host, even where the router has the same path with another method. The
 * router's own middleware still runs for it, and sees an empty 404. It can refuse the request, and the headers that it
 * adds are sent with the host's response. If it reads the body, put the host's body parser in front.
 *
 * A path that the two would read differently, such as `/%61dmin` or `/%7Eada`, gets a 308 to its plain spelling, so
 * that it cannot slip past a guard on either side.
 *
 * @example
 * ```ts
 * app.use(toConnect(router));
 * ```
 */
export function toConnect(router: MiddlewareObject, options?: NodeListenerOptions): ConnectMiddleware;
export function toConnect(
  router: MiddlewareObject,
  options: NodeListenerOptions = {},
  ...extra: unknown[]
): ConnectMiddleware {
  if (typeof router?.process !== 'function') {
    throw new TypeError(
      'toConnect takes a Router or a Pipeline; for a handler that answers everything, use toNodeListener',
    );
  }
  checkOptions('toConnect', options, { limits: 'any', logger: 'any', debug: 'boolean', trustProxy: 'any' }, { extra });
  // `toNodeListener` reports a router's set-up mistakes. The call below gets only a wrapper, so this one does the check.
  if ('handle' in router) toNodeListener(router as never);
  const nextOf = new WeakMap<IncomingMessage, () => void>();

  function handle(request: Request): Response | Promise<Response> {
    const redirect = respelling(request);
    if (redirect !== undefined) return redirect;
    const exchange = exchangeOf(request) as NodeExchange;
    const { incoming: req, input } = exchange;
    const res = exchange.outgoing as ServerResponse & { locals?: ConnectContext['locals'] };
    const wasRead = req.readableDidRead;
    let next = nextOf.get(req) as () => void;
    exchange.hostHasRoutes = true;
    res.locals ??= Object.create(null);
    const context = { req, locals: res.locals } as ConnectContext;

    const answer = router.process(request.withAttribute(CONNECT_CONTEXT, context), {
      handle(): Response {
        // The host's routes run in the async context that the middleware has made, such as that of a span.
        next = AsyncResource.bind(next);
        return notOurs();
      },
    });
    return whenSettled(answer, request, (response) => {
      if (!isNotOurs(response)) return response;
      if (!wasRead && req.readableDidRead && input === req) throw new Error(BODY_IS_GONE);
      if (input !== req) input?.resume();
      if (!res.headersSent) copyHeaders(response, res);
      reportAnswer(exchange, res);
      next();
      // The adapter has nothing to send.
      return new Promise<Response>(() => undefined);
    });
  }

  const listener = toNodeListener({ handle }, options);
  return function shallot(req, res, next): void {
    nextOf.set(req, next);
    listener(req, res);
  };
}
