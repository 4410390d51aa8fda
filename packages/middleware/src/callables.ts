import type { Request, Response } from '@shallot/http';
import type { Handler, MiddlewareFunction, MiddlewareObject } from './contracts.ts';
import { checkExtra } from './extra-arguments.ts';

function checkedFunction<F>(value: F, owner: string): F {
  if (typeof value !== 'function') throw new TypeError(`${owner} takes a function, not ${typeof value}`);
  return value;
}

/**
 * Wraps a middleware function in an object.
 *
 * @example
 * ```ts
 * new CallableMiddleware((request, next) => next.handle(request));
 * ```
 */
export class CallableMiddleware<Req = Request, Res = Response> implements MiddlewareObject<Req, Res> {
  readonly #process: MiddlewareFunction<Req, Res>;

  constructor(process: MiddlewareFunction<Req, Res>);
  constructor(process: MiddlewareFunction<Req, Res>, ...extra: unknown[]) {
    checkExtra('CallableMiddleware', extra);
    this.#process = checkedFunction(process, 'CallableMiddleware');
  }

  /** Calls the function. */
  process(request: Req, next: Handler<Req, Res>): Res | Promise<Res> {
    return this.#process(request, next);
  }
}

/**
 * Wraps a function in a handler.
 *
 * @example
 * ```ts
 * await middleware.process(request, new NextHandler(() => new Response(200)));
 * ```
 */
export class NextHandler<Req = Request, Res = Response> implements Handler<Req, Res> {
  readonly #handle: (request: Req) => Res | Promise<Res>;

  constructor(handle: (request: Req) => Res | Promise<Res>);
  constructor(handle: (request: Req) => Res | Promise<Res>, ...extra: unknown[]) {
    checkExtra(new.target.name, extra);
    this.#handle = checkedFunction(handle, new.target.name);
  }

  /** Calls the function. */
  handle(request: Req): Res | Promise<Res> {
    return this.#handle(request);
  }
}

function throwUnanswered(): never {
  throw new Error('no middleware answered the request, and the pipeline has no fallback; give it one with fallback()');
}

/**
 * The end of a pipeline. It throws unless it is given a function.
 *
 * @example
 * ```ts
 * new Pipeline(new FallbackHandler(() => new Response(404)));
 * ```
 */
export class FallbackHandler<Req = Request, Res = Response> extends NextHandler<Req, Res> {
  constructor(handle?: (request: Req) => Res | Promise<Res>);
  constructor(handle: (request: Req) => Res | Promise<Res> = throwUnanswered, ...extra: unknown[]) {
    super(handle);
    checkExtra('FallbackHandler', extra);
  }
}
