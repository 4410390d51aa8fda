import { type AttributeKey, around, type Request, type Response } from '@shallot/http';
import { checkOptions, exchangeOf, matchOf, oneLine } from '@shallot/http/internal';
import type { MiddlewareObject } from '@shallot/middleware';
import { queryTextOf } from './query-text.ts';
import { requestIdOf, watchingIds } from './request-id.ts';

/** What {@link accessLog} records about a request. Control characters in its text are escaped. */
export type AccessLogEntry = {
  /** The request's method. */
  method: string;
  /** The path, still percent-encoded. */
  path: string;
  /** The query string, if the `query` option is on and there is one. */
  query?: string;
  /** The pattern of the matched route, such as `/books/{isbn}`. */
  route?: string;
  /** The response's status. */
  status: number;
  /** Milliseconds from reaching the middleware until the response was sent or the client left. */
  duration: number;
  /** The client's address. */
  ip?: string;
  /** The id from {@link requestId}, whether that middleware comes before or after this one. */
  requestId?: string;
  /** Present if the request's signal aborted, as it does when the client leaves early. */
  aborted?: true;
};

/** Where the access log goes. A pino logger fits. */
export interface AccessLogger {
  /** Gets each entry, both as an object and as one line of text. */
  info(entry: AccessLogEntry, message: string): void;
}

/** What {@link accessLog} writes, and where. */
export interface AccessLogOptions {
  /** Where entries go. By default, the time and the message are written to standard output. */
  logger?: AccessLogger;
  /** Also logs query strings, which often hold tokens and personal data. Default false. */
  query?: boolean;
  /** Return true to leave out a request, such as a health check. */
  skip?: (request: Request, response: Response) => boolean;
}

const STARTED: AttributeKey<number> = { name: '', isImpersonal: true };

const standardOutput: AccessLogger = {
  info: (_entry, message) => console.log(`${new Date().toISOString()} ${message}`),
};

/** The same as `request.signal.aborted`, which would make an AbortController for each request. */
function isAborted(request: Request): boolean {
  return matchOf(request).signal?.().aborted ?? exchangeOf(request).isAborted;
}

function logEntryOf(request: Request, response: Response, elapsed: number, withQuery: boolean): AccessLogEntry {
  const { method, path, route, ip } = request;
  const query = withQuery && queryTextOf(request);
  const id = requestIdOf(request, response);
  // Filled field by field, in the order in which a logger prints them. Spreading the optional ones is much slower.
  const entry = { method, path: oneLine(path) } as AccessLogEntry;
  if (query) entry.query = oneLine(query);
  if (route) entry.route = oneLine(route.path);
  entry.status = response.status;
  entry.duration = Math.round(elapsed * 100) / 100;
  if (ip) entry.ip = oneLine(ip);
  if (id) entry.requestId = oneLine(id);
  if (isAborted(request)) entry.aborted = true;
  return entry;
}

function logMessageOf({ method, path, query, route, status, duration, requestId, aborted }: AccessLogEntry): string {
  let message = `${method} ${query === undefined ? path : `${path}?${query}`} ${status} ${duration}ms`;
  if (route) message += ` route=${route}`;
  if (requestId) message += ` id=${requestId}`;
  return aborted ? `${message} aborted` : message;
}

/**
 * Logs one entry per request, errors included, once its response is sent: the matched pattern, the status, the time
 * taken and the request id.
 *
 * An entry is also written if the client leaves first. Its `method`, `path` and `ip` are those of the request as this
 * middleware received it. Control characters are escaped, so a request cannot forge a line.
 *
 * `logger` and `skip` run in the request's async context, so they can read an `AsyncLocalStorage` that earlier
 * middleware has set.
 *
 * @example
 * ```ts
 * router.use(accessLog({ logger: pino(), skip: (request) => request.path === '/health' }));
 * ```
 */
export function accessLog(options?: AccessLogOptions): MiddlewareObject;
export function accessLog(options: AccessLogOptions = {}, ...extra: unknown[]): MiddlewareObject {
  checkOptions(
    'accessLog',
    options,
    {
      logger: [
        (logger) => typeof (logger as AccessLogger | null)?.info === 'function',
        'an object with an info method',
      ],
      query: 'boolean',
      skip: 'function',
    },
    { extra },
  );
  const { logger = standardOutput, query = false, skip } = options;

  function write(request: Request, response: Response): void {
    try {
      if (skip?.(request, response)) return;
      const entry = logEntryOf(request, response, performance.now() - request.getAttribute(STARTED, 0), query);
      logger.info(entry, logMessageOf(entry));
    } catch (error) {
      exchangeOf(request).logError(request, error);
    }
  }

  return around({
    name: 'accessLog',
    request: (request) => watchingIds(request).withAttribute(STARTED, performance.now()),
    response(response, request): Response {
      // Nothing more will be sent for a request that has no server or that was given up.
      if (!exchangeOf(request).isServed || isAborted(request)) write(request, response);
      else request.afterResponse((sent) => write(request, sent ?? response));
      return response;
    },
  });
}
