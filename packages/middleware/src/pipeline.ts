import type { Request, Response } from '@shallot/http';
import { FallbackHandler } from './callables.ts';
import type { Handler, Middleware, MiddlewareFunction, MiddlewareObject } from './contracts.ts';
import { checkExtra } from './extra-arguments.ts';
import { sharesLayer } from './sharing.ts';

/**
 * Passes a request through middleware in the order added. The response passes back through them in reverse. It catches
 * no exceptions. A pipeline is a middleware itself, and works for any request and response types.
 *
 * It adds no promise of its own. If all middleware and the fallback are synchronous, `handle` returns the response
 * directly, and throws instead of rejecting. Use `await` to cover both cases.
 *
 * A change to the pipeline does not affect a request that is already running. Without a fallback, a request that no
 * middleware answers throws.
 *
 * @example
 * ```ts
 * const pipeline = new Pipeline(router).pipe(async (request, next) => {
 *   const response = await next.handle(request.withAttribute('start', Date.now()));
 *   return response.withHeader('X-Served-By', 'shallot');
 * });
 * await pipeline.handle(new Request('GET', '/'));
 * ```
 */
export class Pipeline<Req = Request, Res = Response> implements Handler<Req, Res>, MiddlewareObject<Req, Res> {
  #middleware: readonly Middleware<Req, Res>[] = [];
  #fallback: Handler<Req, Res> = new FallbackHandler();
  /** The composed chain in front of each handler that it has ended in. A running request keeps the chain it began. */
  #chains = new WeakMap<Handler<Req, Res>, Handler<Req, Res>>();

  constructor(fallback?: Handler<Req, Res>);
  constructor(fallback?: Handler<Req, Res>, ...extra: unknown[]) {
    checkExtra('Pipeline', extra);
    if (fallback !== undefined) this.fallback(fallback);
  }

  /** Adds a middleware, which gets the request after those added before. */
  pipe(middleware: Middleware<Req, Res>): this;
  pipe(middleware: Middleware<Req, Res>, ...extra: unknown[]): this {
    checkExtra('pipe()', extra);
    return this.through([middleware]);
  }

  /** Adds several middleware, in order. */
  through(middleware: Iterable<Middleware<Req, Res>>): this;
  through(middleware: Iterable<Middleware<Req, Res>>, ...extra: unknown[]): this {
    checkExtra('through()', extra);
    if (!(Symbol.iterator in Object(middleware)))
      throw new TypeError('through() takes a list; add one middleware with pipe()');
    return this.#use([...this.#middleware, ...Array.from(middleware, checkedMiddleware)]);
  }

  /** Sets the handler that answers when no middleware does. */
  fallback(handler: Handler<Req, Res>): this;
  fallback(handler: Handler<Req, Res>, ...extra: unknown[]): this {
    checkExtra('fallback()', extra);
    if (typeof handler?.handle !== 'function') {
      throw new TypeError('a fallback needs a handle(request) method; wrap a function in new FallbackHandler(...)');
    }
    this.#fallback = handler;
    return this;
  }

  /** Runs the middleware, ending in the fallback. */
  handle(request: Req): Res | Promise<Res> {
    return this.process(request, this.#fallback);
  }

  /** Runs the middleware, ending in `next`. */
  process(request: Req, next: Handler<Req, Res>): Res | Promise<Res> {
    let chain = this.#chains.get(next);
    if (chain === undefined) {
      const end = link(next, (passed, last) => last.handle(passed), next);
      chain = this.#middleware.reduceRight((inner, middleware) => link(inner, middleware), end);
      this.#chains.set(next, chain);
    }
    return chain.handle(request);
  }

  /** The middleware as they were given, outermost first. */
  getMiddleware(): Middleware<Req, Res>[] {
    return [...this.#middleware];
  }

  /** Removes all middleware. The fallback stays. */
  clear(): this;
  clear(...extra: unknown[]): this {
    checkExtra('clear()', extra, 0);
    return this.#use([]);
  }

  #use(middleware: readonly Middleware<Req, Res>[]): this {
    this.#middleware = middleware;
    this.#chains = new WeakMap();
    return this;
  }
}

/**
 * Shallot's own request has a method under this key that runs a layer. It keeps the failure of a `next.handle` that
 * nobody awaits from ending the process, and logs it. Any other kind of request is passed to the layer directly.
 */
const RUN_LAYER = Symbol.for('shallot.runLayer');

interface LayerRunner<Req, Res> {
  [RUN_LAYER]?(
    layer: MiddlewareFunction<Req, Res>,
    next: Handler<Req, Res>,
    link: object,
    sharer?: object,
  ): Res | Promise<Res>;
}

/** Only a router has a method under this key. */
const PREPARE = Symbol.for('shallot.prepare');

/** `target` is what the link hands each request to. */
function link<Req, Res>(
  next: Handler<Req, Res>,
  middleware: Middleware<Req, Res>,
  target: object = middleware,
): Handler<Req, Res> {
  const layer: MiddlewareFunction<Req, Res> =
    typeof middleware === 'function' ? middleware : (request) => middleware.process(request, next);
  const shares = sharesLayer(middleware);
  const self = {
    isRouter: PREPARE in target,
    handle(request: Req): Res | Promise<Res> {
      const runner = request as LayerRunner<Req, Res> | undefined;
      return runner?.[RUN_LAYER]
        ? runner[RUN_LAYER](layer, next, self, shares ? self : undefined)
        : layer(request, next);
    },
  };
  return self;
}

function checkedMiddleware<Req, Res>(middleware: Middleware<Req, Res>): Middleware<Req, Res> {
  if (typeof middleware === 'function' ? !middleware.prototype?.process : typeof middleware?.process === 'function') {
    return middleware;
  }
  throw new TypeError(
    'a middleware is a function (request, next), or an instance with a process(request, next) method',
  );
}
