import type { Request, Response } from '@shallot/http';

/**
 * Answers a request, as PSR-15's request handler does.
 *
 * @example
 * ```ts
 * const hello: Handler = { handle: () => Response.text('hello') };
 * ```
 */
export interface Handler<Req = Request, Res = Response> {
  /** Answers the request. */
  handle(request: Req): Res | Promise<Res>;
}

/**
 * Middleware as a function: it answers the request itself, or asks `next`. It may ask more than once, and each call
 * runs everything further in again.
 *
 * It may also leave `next.handle` running, and return a response of its own. An internal error that comes after that
 * response is logged. One that comes before it counts as caught by this middleware, and is not logged.
 *
 * @example
 * ```ts
 * const noStore: MiddlewareFunction = async (request, next) =>
 *   (await next.handle(request)).withHeader('Cache-Control', 'no-store');
 * ```
 */
export type MiddlewareFunction<Req = Request, Res = Response> = (
  request: Req,
  next: Handler<Req, Res>,
) => Res | Promise<Res>;

/** Middleware as an object, as in PSR-15. */
export interface MiddlewareObject<Req = Request, Res = Response> {
  /** What a router calls it in its route table and in error messages. Default: the name of its class. */
  readonly name?: string;
  /** Answers the request itself, or asks `next`. */
  process(request: Req, next: Handler<Req, Res>): Res | Promise<Res>;
}

/** A middleware that finds a value out, as a guard does. A router's `with` runs it, and gives that value to handlers. */
export interface ProvidingMiddleware<Value> extends MiddlewareObject {
  /**
   * The value, for a request that this middleware has passed on. `with` needs it. It is optional only so that a list or
   * variable which began with `auth.require(…)` can hold other middleware too.
   */
  of?(request: Request): Value;
}

/** A middleware, as an object or as a function. */
export type Middleware<Req = Request, Res = Response> = MiddlewareObject<Req, Res> | MiddlewareFunction<Req, Res>;
