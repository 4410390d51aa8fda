import type { Params, Request, Response } from '@shallot/http';
import type { AnyProcessor, HandlerClass, Needing } from './needing.ts';

/**
 * A route's function. It may return a `Response`, a fetch `Response`, `html` markup, a string (plain text), bytes, a
 * stream, nothing (204) or any other value (JSON), or a promise of one.
 */
export type Action<P extends Params = Params, V = unknown, Result = unknown, Given = unknown> = (
  request: Request<P, V, Given>,
) => Result;

/**
 * A route's handler, in any of its forms. The usual one is a function. It can also be a fixed response, a processor, an
 * object with `handle`, or a middleware object, which declines by calling `next`. A class, `[Class, [arguments]]` or a
 * container key may stand for such an object. In `[controller, 'method']`, the controller is a class, an object or a
 * container key.
 */
export type Target<P extends Params = Params, V = unknown, Result = unknown, Given = unknown> =
  | Action<P, V, Result, Given>
  | Response
  | (AnyProcessor & Needing<Given>)
  | {
      /** Answers, with anything that a function may return. */
      handle(request: Request<P, V, Given>): Result;
    }
  | {
      /** Answers, or declines by calling `next`. */
      process(
        request: Request<P, V, Given>,
        next: {
          /** Tries the next matching route. */
          handle(request: Request): Response | Promise<Response>;
        },
      ): NoInfer<Result>;
    }
  | HandlerClass<Given>
  | string
  | symbol
  | readonly [HandlerClass<Given>, readonly unknown[]]
  | readonly [controller: object | string | symbol, method: string];

/**
 * Calls a route's function, handler or controller method, which comes bound to its object.
 *
 * `values` has the route's parameters in the order of its host and path. An absent one is `undefined`, so every
 * argument keeps its place. It is empty for the routes of `controller`, `redirect` and `mount`, whose arguments are
 * fixed.
 *
 * @example
 * ```ts
 * new Router({ runner: (action, request, values = []) => action(...values, request) });
 * ```
 */
export type ActionRunner = (
  action: (...args: unknown[]) => unknown,
  request: Request,
  values?: readonly (string | undefined)[],
) => unknown;
