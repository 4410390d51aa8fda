import { type AttributeKey, Request, Response, UserApiException } from '@shallot/http';
import { exchangeOf, isThenable, notAResponse } from '@shallot/http/internal';
import type { MiddlewareFunction } from '@shallot/middleware';

// Each hook is a middleware underneath.

/** Continues with a value at once, or once it has settled, so that synchronous code stays synchronous. */
function andThen<T, R>(value: T | PromiseLike<T>, step: (value: T) => R | Promise<R>): R | Promise<R> {
  return isThenable(value) ? Promise.resolve(value as PromiseLike<T>).then(step) : step(value);
}

export function beforeHook(hook: (request: Request) => unknown): MiddlewareFunction {
  return (request, next) =>
    andThen(hook(request), (result) => {
      if (result instanceof Response) return result;
      if (result instanceof Request) return next.handle(result);
      if (result === false || result === null) throw new UserApiException('forbidden', 403);
      if (result instanceof Error) throw result;
      // Text or data was most likely meant as a refusal, which must not turn into a pass.
      if (typeof result === 'string' || typeof result === 'object') throw notAResponse(result, 'a before hook');
      return next.handle(request);
    });
}

export function afterHook(hook: (request: Request, response: Response) => unknown): MiddlewareFunction {
  return (request, next) =>
    andThen(next.handle(request), (response) =>
      andThen(hook(request, response), (result) => (result instanceof Response ? result : response)),
    );
}

export function terminateHook(hook: (request: Request, response: Response | undefined) => unknown): MiddlewareFunction {
  return (request, next) => {
    exchangeOf(request).onFinish((response) => hook(request, response));
    return next.handle(request);
  };
}

export function bindingHook<T>(
  parameter: string,
  key: AttributeKey<T> | string,
  load: (value: string, request: Request) => unknown,
): MiddlewareFunction {
  return (request, next) => {
    const { params } = request;
    if (!Object.hasOwn(params, parameter)) return next.handle(request);
    return andThen(load(params[parameter] as string, request), (entity) => {
      if (entity === undefined || entity === null) throw new UserApiException('not found', 404);
      return next.handle(request.withAttribute(key, entity as T));
    });
  };
}
