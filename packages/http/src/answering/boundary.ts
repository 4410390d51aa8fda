import { FileBody } from '../bodies/file-body.ts';
import { ERROR_RULES, type ErrorBoundaryOptions, errorSettingsOf } from '../messages/error-settings.ts';
import { adoptedResponse } from '../messages/foreign-response.ts';
import { notAResponse } from '../messages/layer.ts';
import { exchangeOf, type Request, stepOf } from '../messages/request.ts';
import { matchOf, withMatch } from '../messages/request-match.ts';
import { Response, responseBodyOf } from '../messages/response.ts';
import { checkOptions } from '../support/options.ts';
import { isThenable } from '../support/thenable.ts';
import { warnOfExtra } from '../support/warn.ts';
import { answerError } from './answer-error.ts';
import { negotiate } from './negotiate.ts';
import { type ResponseMapper, SharedLayer } from './shared-layer.ts';

export type { ResponseMapper };

/** Anything that answers a request, such as a router or a pipeline. */
export interface RequestHandler {
  /** Answers the request. */
  handle(request: Request): Response | Promise<Response>;
}

const unchanged: ResponseMapper = (response) => response;

/**
 * The error boundary: runs a handler, and gives `map` a response whatever the handler throws or returns.
 * A synchronous handler gets a synchronous answer, and an asynchronous one costs at most one promise.
 */
export function respond(handler: RequestHandler, request: Request, map = unchanged): Response | Promise<Response> {
  const exchange = exchangeOf(request);
  if (exchange.needsTracking) return respondTracked(handler, request, map);
  let outcome: unknown;
  try {
    outcome = exchange.watch?.storage === undefined ? handler.handle(request) : handleInStorage(handler, request);
  } catch (error) {
    outcome = answerError(error, request);
  }
  const { pending } = exchange;
  const mayJoin = pending !== undefined && pending.openTo === handler && pending.promise === outcome;
  return mayJoin ? (pending as SharedLayer).join(request, map) : settle(outcome, request, map);
}

// These rare cases are kept out of `respond`, because V8 allocates for a function's closures even on calls that make
// none.

function respondTracked(handler: RequestHandler, request: Request, map: ResponseMapper): Response | Promise<Response> {
  return exchangeOf(request).track(() => respond(handler, request, map));
}

function handleInStorage(handler: RequestHandler, request: Request): unknown {
  return exchangeOf(request).watch?.storage?.run(request, () => handler.handle(request));
}

function settle(outcome: unknown, request: Request, map: ResponseMapper): Response | Promise<Response> {
  if (!(outcome instanceof Response)) return settleLater(outcome, request, map);
  const { answers } = exchangeOf(request);
  answers.note(outcome, stepOf(request));
  if (responseBodyOf(outcome) instanceof FileBody) return settleLater(negotiate(outcome, request), request, map);
  return map(answers.owedVary === undefined ? outcome : outcome.withVary(...answers.owedVary), request);
}

function settleLater(outcome: unknown, request: Request, map: ResponseMapper): Response | Promise<Response> {
  if (!isThenable(outcome)) return settleOther(outcome, request, map);
  return new SharedLayer(outcome, request, map, exchangeOf(request), settle).promise;
}

function settleOther(outcome: unknown, request: Request, map: ResponseMapper): Response | Promise<Response> {
  return respond({ handle: () => asResponse(outcome) }, request, map);
}

export function asResponse(value: unknown, author?: string): Response {
  const response = adoptedResponse(value);
  if (response === undefined) throw notAResponse(value, author);
  return response;
}

/**
 * Middleware that catches what later middleware and the handler throw, and turns it into a response. Earlier middleware
 * therefore always gets a response. Its options apply to everything after it.
 *
 * Like every boundary, it uses the settings and `onError` handlers of the route where the exception was thrown, even if
 * it stands much further out. Those handlers run in the async context of the throw, so they see the same
 * `AsyncLocalStorage` values.
 *
 * A router's automatic 404 and 405 do not travel as exceptions. They go to the error handlers first, and middleware
 * gets them as responses.
 *
 * @example
 * ```ts
 * router.use(addTimingHeader, errorBoundary());
 * ```
 */
export function errorBoundary(options?: ErrorBoundaryOptions): {
  /** Passes the request on, and never throws or rejects. */
  process(request: Request, next: RequestHandler): Response | Promise<Response>;
};
export function errorBoundary(
  options?: ErrorBoundaryOptions,
  ...extra: unknown[]
): { process(request: Request, next: RequestHandler): Response | Promise<Response> } {
  warnOfExtra('errorBoundary', extra);
  if (options === undefined) return { process: (request, next) => respond(next, request) };
  checkOptions('errorBoundary', options, ERROR_RULES, { warns: true });
  errorSettingsOf(options);
  return {
    process(request, next): Response | Promise<Response> {
      return respond(next, withMatch(request, { errors: errorSettingsOf(options, matchOf(request).errors) }));
    },
  };
}
