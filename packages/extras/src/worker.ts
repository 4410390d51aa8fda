import { type AdapterOptions, type AttributeKey, type Request, type Response, toFetchHandler } from '@shallot/http';
import { checkOptions, exchangeOf, type FetchExchange } from '@shallot/http/internal';
import type { Handler } from '@shallot/middleware';

/** The `ctx` of a Cloudflare Worker. */
export interface WorkerContext {
  /** Keeps the Worker alive until the promise settles. */
  waitUntil(promise: Promise<unknown>): void;
  /** Sends the request on to the origin server if the Worker throws. */
  passThroughOnException(): void;
}

/** The `fetch` method of a Cloudflare Worker. */
export type WorkerHandler = (
  request: globalThis.Request,
  env: unknown,
  context: WorkerContext,
) => Promise<globalThis.Response>;

/** The attribute in which {@link toWorkerHandler} puts the Worker's `ctx`. */
export const WORKER_CONTEXT: AttributeKey<WorkerContext> = Object.freeze({ name: 'workerContext', isImpersonal: true });

const WORKER_ENV: AttributeKey<unknown> = { name: 'workerEnv', isImpersonal: true };

/**
 * The attribute in which {@link toWorkerHandler} puts the Worker's `env`, typed as your bindings. `Env` is not checked.
 *
 * @example
 * ```ts
 * const ENV = workerEnv<{ GREETING: string }>();
 * router.get('/', (request) => request.requireAttribute(ENV).GREETING);
 * ```
 */
export function workerEnv<Env = Record<string, unknown>>(): AttributeKey<Env>;
export function workerEnv<Env = Record<string, unknown>>(...extra: unknown[]): AttributeKey<Env> {
  checkOptions('workerEnv', {}, {}, { extra });
  return WORKER_ENV as AttributeKey<Env>;
}

/**
 * Makes the `fetch` method of a Cloudflare Worker. It is `toFetchHandler`, with `env` and `ctx` as attributes.
 * `toFetchHandler` and `router.fetch` work in a Worker too, but do not set the two attributes.
 *
 * - `request.ip` comes from the header `CF-Connecting-IP`. If you run workerd yourself, that header is ignored, and
 *   `request.ip` is the connection's address.
 * - Streams and events are sent as they are made. When a client leaves one, its source has 25 seconds to reach its
 *   `finally` block.
 * - Before the response has begun, workerd notices that a client has left only if the connection is reset.
 *
 * @example
 * ```ts
 * export default { fetch: toWorkerHandler(router) };
 * ```
 */
export function toWorkerHandler(handler: Handler<Request, Response>, options?: AdapterOptions): WorkerHandler;
export function toWorkerHandler(
  handler: Handler<Request, Response>,
  options: AdapterOptions = {},
  ...extra: unknown[]
): WorkerHandler {
  checkOptions('toWorkerHandler', {}, {}, { extra });
  // This reports mistakes in the routes and the options at start-up.
  toFetchHandler(handler, options);
  const { limits, logger, debug, trustProxy } = options;
  function handle(request: Request): Response | Promise<Response> {
    const { runtime, context } = exchangeOf(request) as FetchExchange;
    return handler.handle(
      request.withAttribute(WORKER_ENV, runtime).withAttribute(WORKER_CONTEXT, context as WorkerContext),
    );
  }
  return toFetchHandler({ handle }, { limits, logger, debug, trustProxy });
}
