import { NotAResponseError } from '../messages/failures.ts';
import { Request } from '../messages/request.ts';
import { Response } from '../messages/response.ts';
import { checkOptions } from '../support/options.ts';
import { isThenable } from '../support/thenable.ts';
import { kindOf, warnOfExtra, warnOfMisuse } from '../support/warn.ts';
import { asResponse, type RequestHandler, respond } from './boundary.ts';
import type { ResponseMapper } from './shared-layer.ts';
import { isResponse } from './to-response.ts';

/** The halves of a middleware that {@link around} makes. It needs at least one of them. */
export interface AroundOptions {
  /** Its name in a route table and in messages. Default `around`. */
  name?: string;
  /**
   * Runs on the way in, and returns the request to pass on. It may instead return a `Response` or throw. Then nothing
   * further in runs, and neither does `response`. Any other result is a logged 500.
   */
  request?: (request: Request) => Request | Response | Promise<Request | Response>;
  /**
   * Runs on the way out, and returns the response to pass on. It gets error responses too, so with it the middleware is
   * an error boundary. Its second argument is the request that was passed on, whose attributes can carry values from one
   * half to the other.
   */
  response?: (response: Response, request: Request) => Response | Promise<Response>;
}

/** `sharesLayer` in `@shallot/middleware` says what this key promises. */
const SHARES_LAYER = Symbol.for('shallot.sharesLayer');

type Process = (request: Request, next: RequestHandler) => Response | Promise<Response>;

/**
 * Makes a middleware that acts only before and after the rest of the chain. It stays synchronous unless the handler or
 * one of its halves is asynchronous. Neighbours of this kind wait for a response with one promise, and so in one async
 * context. Their order, their errors and `without` work as for any middleware.
 *
 * @example
 * ```ts
 * const STARTED = attributeKey<number>('started');
 * router.use(
 *   around({
 *     request: (request) => request.withAttribute(STARTED, Date.now()),
 *     response: (response, request) => response.withHeader('X-Took', Date.now() - request.getAttribute(STARTED, 0)),
 *   }),
 * );
 * ```
 */
export function around(options: AroundOptions): {
  /** Its name in a route table. */
  readonly name: string;
  /** Runs the two halves, with `next` between them. */
  process(request: Request, next: RequestHandler): Response | Promise<Response>;
};
export function around(options: AroundOptions, ...extra: unknown[]): { readonly name: string; process: Process } {
  checkOptions('around', options, { name: 'string', request: 'function', response: 'function' }, { extra });
  if ((options.request ?? options.response) === undefined) {
    throw new TypeError('around: give it a request function, a response function or both');
  }
  if (options.request !== undefined && options.request.length > 1) {
    warnOfMisuse('around: request gets no next; return the request, or give a (request, next) function to use()');
  }
  const { name = 'around' } = options;
  return middlewareOf(options, name, `the middleware "${name}"`);
}

/**
 * Middleware that sees every response on its way out, error responses included, and may replace it. It is
 * {@link around} with only its second half.
 *
 * @example
 * ```ts
 * router.use(mapResponse((response) => response.withHeader('X-Api-Version', '2')));
 * ```
 */
export function mapResponse(map: (response: Response, request: Request) => Response | Promise<Response>): {
  /** Its name in a route table. That is your function's name, if it has one. */
  readonly name: string;
  /** Passes the request on, and gives what the function makes of the response. */
  process(request: Request, next: RequestHandler): Response | Promise<Response>;
};
export function mapResponse(map: ResponseMapper, ...extra: unknown[]): { readonly name: string; process: Process } {
  warnOfExtra('mapResponse', extra);
  if (typeof map !== 'function') throw new TypeError(`mapResponse takes a function, not ${typeof map}`);
  return middlewareOf({ response: map }, map.name || 'mapResponse', "mapResponse's function");
}

/** `author` is what a message about a wrong result calls the middleware. */
function middlewareOf(
  { request: inward, response: outward }: AroundOptions,
  name: string,
  author: string,
): { readonly name: string; process: Process } {
  const checked = (mapped: unknown): Response | Promise<Response> => {
    if (mapped instanceof Response) return mapped;
    if (mapped instanceof Request) {
      throw new NotAResponseError(`${author} returned a request; its arguments are (response, request), in that order`);
    }
    return isThenable(mapped) ? Promise.resolve(mapped).then(checked) : asResponse(mapped, author);
  };
  const map: ResponseMapper | undefined = outward && ((response, request) => checked(outward(response, request)));

  function passOn(passed: unknown, next: RequestHandler): Response | Promise<Response> {
    if (passed instanceof Request) return map === undefined ? next.handle(passed) : respond(next, passed, map);
    if (isThenable(passed)) return passOnLater(passed, next);
    if (isResponse(passed)) return asResponse(passed, author);
    // A guard that returns false or nothing may have meant a refusal, which must not turn into a pass.
    throw new TypeError(`${author} returned ${kindOf(passed)} for a request; return the request, or a Response`);
  }

  function passOnLater(passed: PromiseLike<unknown>, next: RequestHandler): Promise<Response> {
    return Promise.resolve(passed).then((settled) => passOn(settled, next));
  }

  const process: Process = (request, next) => passOn(inward === undefined ? request : inward(request), next);
  return Object.assign({ name, process }, { [SHARES_LAYER]: process });
}
