import { AsyncLocalStorage } from 'node:async_hooks';
import type { Request, Response } from '@shallot/http';
import { checkOptions, exchangeOf } from '@shallot/http/internal';
import type { MiddlewareObject } from '@shallot/middleware';

// It costs nothing until something is run in it.
const storage = new AsyncLocalStorage<Request>();

/**
 * Lets later middleware, handlers and all that they call get the request from {@link currentRequest}.
 *
 * @example
 * ```ts
 * router.use(requestContext());
 * ```
 */
export function requestContext(): MiddlewareObject;
export function requestContext(...extra: unknown[]): MiddlewareObject {
  checkOptions('requestContext', {}, {}, { extra });
  return {
    name: 'requestContext',
    process(request, next): Response | Promise<Response> {
      // From here on, each layer runs with the copy that it gets.
      exchangeOf(request).observe().storage = storage;
      return storage.run(request, () => next.handle(request));
    },
  };
}

/**
 * The request that is being handled, for any code that a handler calls or awaits. In a middleware, it is the copy which
 * that middleware got. It is undefined outside a request, and before {@link requestContext} has run.
 *
 * Requests that run at the same time each see their own, and so do calls of `router.run` that overlap. A timer or a
 * connection pool that is first created during a request keeps seeing that request.
 *
 * @example
 * ```ts
 * const logger = pino({ mixin: () => ({ requestId: currentRequest()?.getAttribute(REQUEST_ID) }) });
 * ```
 */
export function currentRequest(): Request | undefined {
  return storage.getStore();
}
