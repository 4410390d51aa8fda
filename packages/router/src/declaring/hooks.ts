import { AsyncResource } from 'node:async_hooks';
import { inspect } from 'node:util';
import { type AttributeKey, Request, type Response, UserApiException } from '@shallot/http';
import { exchangeOf, isResponse, matchOf, toResponse } from '@shallot/http/internal';
import type { MiddlewareFunction } from '@shallot/middleware';
import { isOwnResponse } from '../processor/own-response.ts';
import { andThen } from '../targets/and-then.ts';
import { isShallotResponse } from '../targets/kinds.ts';

// Each hook is a middleware underneath.

/** A database gives 1 for true. A negative number is no pass, since it is how `indexOf` says no. */
const isPositive = (value: unknown): boolean => (typeof value === 'number' || typeof value === 'bigint') && value > 0;

function beforeHook(hook: (request: Request) => unknown): MiddlewareFunction {
  return (request, next) =>
    andThen(hook(request), (result) => {
      if (result === true || result === undefined || isPositive(result)) return next.handle(request);
      if (result instanceof Request) return next.handle(result);
      if (!result) throw new UserApiException('forbidden', 403);
      if (result instanceof Error || isShallotResponse(result)) return toResponse(result, request);
      // Text or data may have been meant as a refusal, which must not turn into a pass.
      const found = isResponse(result) ? "fetch's Response" : inspect(result, { depth: 0 });
      throw new TypeError(
        `a before hook returned ${found}; return true or nothing to let the request in, ` +
          "false to refuse it, or Shallot's Response",
      );
    });
}

export function afterHook(hook: (request: Request, response: Response) => unknown): MiddlewareFunction {
  return (request, next) =>
    andThen(next.handle(request), (response) =>
      andThen(hook(request, response), (result) => (isOwnResponse(result) ? toResponse(result, request) : response)),
    );
}

/** A `terminate` hook that has yet to run. It runs in the async context of the furthest layer that its request reached. */
interface Termination {
  context: AsyncResource;
  /** The depth of calls at the hook. A route that is reached by a further call, such as `router.run`, is ignored. */
  readonly calls: number | undefined;
  readonly outer: Termination | undefined;
}

const TERMINATION: AttributeKey<Termination> = { name: '', isImpersonal: true };
const thisContext = (): AsyncResource => new AsyncResource('ShallotTerminate');

export function terminateHook(hook: (request: Request, response: Response | undefined) => unknown): MiddlewareFunction {
  return (request, next) => {
    const pending = {
      context: thisContext(),
      calls: matchOf(request).routing?.calls,
      outer: request.getAttribute(TERMINATION),
    };
    exchangeOf(request).onFinish((response) => pending.context.runInAsyncScope(hook, undefined, request, response));
    return next.handle(request.withAttribute(TERMINATION, pending));
  };
}

/** Makes each kind of hook into a middleware. */
export const HOOKS = { before: beforeHook, after: afterHook, terminate: terminateHook };

/** Has a layer hand its async context to the `terminate` hooks further out. */
export function sharingContext(layer: MiddlewareFunction): MiddlewareFunction {
  return (request, next) => {
    const calls = matchOf(request).routing?.calls;
    for (let pending = request.getAttribute(TERMINATION); pending && pending.calls === calls; pending = pending.outer) {
      pending.context = thisContext();
    }
    return layer(request, next);
  };
}

export function bindingHook<T>(
  parameter: string,
  key: AttributeKey<T> | string,
  load: (value: string, request: Request) => unknown,
  allow: (entity: T, request: Request) => unknown = () => true,
): MiddlewareFunction {
  return (request, next) => {
    const { params } = request;
    if (!Object.hasOwn(params, parameter)) return next.handle(request);
    return andThen(load(params[parameter] as string, request), (entity) => {
      if (entity === undefined || entity === null) throw new UserApiException('not found', 404);
      const bound = request.withAttribute(key, entity as T);
      return andThen(allow(entity as T, bound), (verdict) => {
        if (verdict !== true) throw new UserApiException('forbidden', 403);
        return next.handle(bound);
      });
    });
  };
}
