import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Readable } from 'node:stream';
import { type Request, Response } from '@shallot/http';
import { checkOptions, exchangeOf, isThenable, respond } from '@shallot/http/internal';
import type { Handler, MiddlewareObject } from '@shallot/middleware';
import { discard } from '../stream-body.ts';
import { asError, exceptionOf } from './connect-error.ts';
import { CONNECT_CONTEXT, type ConnectContext, connectContextOf } from './context.ts';
import { withoutHelpers } from './express-request.ts';
import { watchForFiles } from './file-answers.ts';
import { abortNodeRequest, createSocket, showRequest } from './node-request.ts';
import { NodeResponse } from './node-response.ts';
import { inTurn } from './turns.ts';

/**
 * Middleware in the style of Connect and Express. Under {@link fromConnect}, its actions have these effects:
 *
 * - Headers that it sets before `next()` go on the response, even an error response. If later code sets the same
 *   header, the later value wins. For `Set-Cookie` and `Vary`, both are sent.
 * - Later middleware and the handler see its changes to `req.method`, `req.url` and `req.headers`.
 * - It reads the body decompressed, up to `limits.upload`. A body within `limits.body` can be read again afterwards.
 * - What it writes to `res` is the response, which is streamed with backpressure.
 * - The handler's response passes through its wrappers of `res.writeHead`, `res.write` and `res.end`.
 * - A listener for `finish` sees the status, headers and size that the client got, even if an earlier `timeout`
 *   answered.
 * - Its listeners on `res` run in its own async context. Later handlers run in the context in which it called `next`.
 *
 * An error that it throws, rejects with or passes to `next` is thrown like any other. If the error's `status` or
 * `statusCode` is 400 to 599, it becomes an `ApiException` with that status, the error's `headers` and the headers set
 * so far. The client sees the message only if `expose` is true. An exception in a callback of the middleware's own is
 * uncaught, as under Express.
 */
export type ConnectMiddleware<Req = IncomingMessage, Res = ServerResponse> = (
  req: Req,
  res: Res,
  next: (error?: unknown) => void,
) => unknown;

/** The name of the function that `express.static` and `serve-static` give. */
const FILE_SERVER = 'serveStatic';

/** What a middleware answers with by itself. Apps and routers have `handle`, and a listener takes no `next`. */
function servedBy(middleware: ConnectMiddleware): 'files' | 'routes' | undefined {
  if (middleware.name === FILE_SERVER) return 'files';
  return 'handle' in middleware || middleware.length === 2 ? 'routes' : undefined;
}

/** Calls the middleware, and settles with the first of: its answer, its failure, the answer from further in. */
function runConnect(
  middleware: ConnectMiddleware,
  request: Request,
  next: Handler,
  context: ConnectContext,
  output: NodeResponse,
  endTurn: () => void,
): Promise<Response> {
  return new Promise((resolve, reject) => {
    const { res } = output;
    const changedRequest = showRequest(context.req, request);
    const substituteForFile = watchForFiles(request, res, middleware.name === FILE_SERVER);
    let state: 'running' | 'passed' | 'settled' = 'running';

    const settle = (answer: () => Response | Promise<Response>): void => {
      state = 'settled';
      endTurn();
      try {
        resolve(answer());
      } catch (error) {
        reject(error);
      }
    };
    const fail = (error: unknown): void => {
      if (state !== 'settled') {
        // A file server's 412 or 416 reveals that the file exists. If the path is not the file's own, such an error is
        // replaced just as the file would be.
        const substitute = state === 'running' ? substituteForFile() : undefined;
        const outcome = substitute ?? exceptionOf(error, output.headers);
        settle(() => (outcome instanceof Response ? outcome : Promise.reject(outcome)));
      } else if (output.isStreaming) {
        res.destroy(asError(error));
      } else {
        exchangeOf(request).logError(request, asError(error));
      }
    };
    const passOn = async (): Promise<void> => {
      state = 'passed';
      const changed = changedRequest().withAttribute(CONNECT_CONTEXT, context);
      endTurn();
      const inner = await respond(next, changed);
      if (state !== 'passed') return discard(inner);
      state = 'settled';
      const relayed = output.relay(inner);
      relayed.catch(() => discard(inner));
      resolve(relayed);
    };

    const answerWith = (body: Buffer | Readable): Response => {
      const substitute = substituteForFile();
      if (substitute === undefined) return output.toResponse(body);
      if (!Buffer.isBuffer(body)) body.destroy();
      if (substitute instanceof Response) return substitute;
      throw substitute;
    };

    output.onBody = (body) => state === 'settled' || settle(() => answerWith(body));
    output.onDestroy = (error) => state === 'settled' || fail(error);
    try {
      const result = middleware(context.req, res, (error) => {
        // Express's two words for leaving a route or a router are not errors.
        if (error && error !== 'route' && error !== 'router') fail(error);
        // Called from here, the handlers further in inherit the middleware's AsyncLocalStorage.
        else if (state === 'running') passOn().catch(fail);
      });
      if (isThenable(result)) result.then(undefined, fail);
    } catch (error) {
      fail(error);
    }

    if (state === 'running') {
      const { signal } = request;
      const giveUp = (): unknown => state === 'running' && settle(() => Promise.reject(signal.reason));
      if (signal.aborted) giveUp();
      else signal.addEventListener('abort', giveUp, { once: true });
    }
  });
}

/**
 * Runs Connect or Express middleware, or a whole Express app. What a mounted app does not answer goes on to the
 * router's other routes and its fallback. {@link ConnectMiddleware} lists what the middleware can do.
 *
 * It gets a real `IncomingMessage` and `ServerResponse` that are attached to no connection. So it works the same over a
 * socket, in memory and behind `fetch`, and earlier middleware sees what it sends as an ordinary response. When the
 * client leaves, both close with their sockets, so `express.static` closes its file and `morgan` writes its line.
 *
 * **Express's helpers**
 *
 * - `req` has `get`, `header`, `accepts`, `is`, `path`, `query` (without nested names), `ip`, `protocol`, `secure`,
 *   `hostname` and `xhr`.
 * - `res` has `status`, `sendStatus`, `send`, `json`, `redirect`, `location`, `set`, `header`, `get`, `append`, `type`,
 *   `contentType`, `vary`, `cookie`, `clearCookie` and `locals`. `send` makes no `ETag`, a redirect has no body, and a
 *   cookie is `SameSite=Lax` by default. A helper that fails gives a logged 500, even from a callback.
 * - `render`, `sendFile`, `download`, `attachment`, `format`, `jsonp` and `links` give a logged 500. For those, and for
 *   `req.app`, write `fromConnect(express().use(middleware))`.
 *
 * **Files and guards**
 *
 * `express.static` resolves a path, so it would serve `/x/../admin/f` past a guard on `/admin`. A file is therefore
 * sent only under the one spelling that {@link staticFiles} uses, and another spelling gets a 308. A path with `.`,
 * `..`, an empty segment, a backslash, a bad escape or an encoded slash gets a 404, unless an Express route took that
 * slash as part of a parameter.
 *
 * An answer counts as a file if `express.static` was given here directly, if a file's stream is piped into it, or if it
 * has a file server's kind of `ETag`. Three gaps remain, and guarding the whole app or mount closes them all:
 *
 * - Express's routes and mounts ignore case, as does `express.static` on a file system that ignores it. To guard a
 *   path, compare `request.path.toLowerCase()`.
 * - Some code resolves paths in its own way, such as a proxy, a route that builds a file's name from a parameter, or a
 *   server that reads files into memory.
 * - Inside an app, `express.static` with `etag: false` answers a HEAD or a conditional request for `/x/../admin/f`,
 *   which reveals the file's size and date.
 *
 * A `before` hook never guards files, so one that is added ahead of `fromConnect(express.static(…))` gets the warning
 * `SHALLOT_UNGUARDED_FILES`.
 *
 * @example
 * ```ts
 * router.use(fromConnect(helmet()));
 * router.mount('/legacy', fromConnect(app));
 * ```
 */
export function fromConnect<Req extends IncomingMessage = IncomingMessage, Res extends ServerResponse = ServerResponse>(
  middleware: ConnectMiddleware<Req, Res>,
): MiddlewareObject & { readonly name: 'fromConnect' };
export function fromConnect(middleware: ConnectMiddleware, ...extra: unknown[]): MiddlewareObject {
  if (typeof extra[0] === 'function') {
    throw new TypeError('fromConnect would ignore its second middleware; write [first, second].map(fromConnect)');
  }
  checkOptions('fromConnect', {}, {}, { extra });
  if (typeof middleware !== 'function') {
    throw new TypeError(`fromConnect takes a function (req, res, next), not ${typeof middleware}`);
  }
  if (middleware.length > 3) {
    throw new TypeError('fromConnect cannot run an error handler (err, req, res, next); use router.onError instead');
  }
  const isExpressApp = 'handle' in middleware && 'set' in middleware;

  function process(request: Request, next: Handler): Promise<Response> {
    const context = connectContextOf(request);
    const output = new NodeResponse(context.req, createSocket(request), context.locals);
    const answer = inTurn(context.req, (endTurn) => {
      if (isExpressApp) withoutHelpers(context.req);
      return runConnect(middleware, request, next, context, output, endTurn);
    });
    const exchange = exchangeOf(request);
    const close = (sent?: Response): void => {
      if (exchange.isAborted) abortNodeRequest(context.req);
      output.close(sent, exchange.isAborted);
    };
    if (!exchange.isServed) return answer.finally(() => output.afterBody(close));
    request.afterResponse(close);
    return answer;
  }

  // The router reads `serves`, to warn of a `before` hook that does not guard it, and to know what it may mount.
  const adapter = { name: 'fromConnect', process, serves: servedBy(middleware) };
  return adapter;
}
