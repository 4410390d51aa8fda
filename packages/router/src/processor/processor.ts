import { AsyncLocalStorage } from 'node:async_hooks';
import type { NestedField, Params, Request } from '@shallot/http';
import { checkCalls } from '@shallot/http/internal';
import type { ProcessorCall } from './processor-call.ts';
import type { ResponseObject } from './response-object.ts';
import { PROCESSOR_CALLS } from './signatures.ts';

/**
 * Tells a processor that serves many requests which one it is working on. It is entered only for such a processor,
 * because an active `AsyncLocalStorage` slows every promise on older versions of Node.
 */
const sharedCalls = new AsyncLocalStorage<ReadonlyMap<object, ProcessorCall>>();

/** Runs `execute` for one request. A processor made for this request holds its call; any other finds it by context. */
export let executeWith: (processor: Processor, call: ProcessorCall, isForOneRequest: boolean) => unknown;

/**
 * Handles one route in `execute`, by reading the request and setting the response through its own methods.
 *
 * To type `valid`, give the route its schemas and extend `Processor<Valid<typeof schemas>>`.
 *
 * @typeParam V - The type of `getRequest().valid`.
 * @typeParam G - The type of `getRequest().given`.
 * @example
 * ```ts
 * class ShowBook extends Processor {
 *   async execute() {
 *     this.setResponseData(await books.find(this.getPathParam('isbn')));
 *   }
 * }
 * ```
 */
export abstract class Processor<V = unknown, G = unknown> {
  /** For the compiler only. It keeps the processor off a route that is not given its values. */
  declare readonly '~given'?: (given: G) => void;
  #ownCall: ProcessorCall | undefined;

  static {
    checkCalls(Processor.prototype, PROCESSOR_CALLS);
    executeWith = (processor, call, isForOneRequest) => {
      if (!isForOneRequest)
        return sharedCalls.run(new Map(sharedCalls.getStore()).set(processor, call), () => processor.execute());
      processor.#ownCall = call;
      return processor.execute();
    };
  }

  /**
   * Does the work, and may be async. The body has been read.
   *
   * It may return a `Response`, such as a file, which is sent with the headers of the response object. Any other result
   * is ignored, and so is a response that came from `fetch`.
   */
  abstract execute(): unknown;

  /** The request, for its headers, attributes, `valid` and `given`. For uploads, await its `form()`. */
  getRequest(): Request<Params, V, G> {
    return this.#call().request as Request<Params, V, G>;
  }

  /** The request's path without the router's prefix, still percent-encoded. */
  getPath(): string {
    return this.#call().path;
  }

  /** The request's method. */
  getMethod(): string {
    return this.#call().request.method;
  }

  /** The response that is sent when `execute` ends. */
  getResponseObject(): ResponseObject {
    return this.#call().response;
  }

  /** Sets the status. It is otherwise 200 with data and 204 without. */
  setResponseCode(code: number): void {
    this.#call().response.setCode(code);
  }

  /** Sets the media type. A string is otherwise HTML, and other data JSON. */
  setResponseType(type: string): void {
    this.#call().response.setType(type);
  }

  /** Sets the body. */
  setResponseData(data: unknown): void {
    this.#call().response.setData(data);
  }

  /** All path parameters, decoded. */
  getPathParams(): Params {
    return this.#call().request.params;
  }

  /** One path parameter, decoded. */
  getPathParam(name: string): string | undefined {
    const { params } = this.#call().request;
    return Object.hasOwn(params, name) ? params[name] : undefined;
  }

  /** With `nested`, names such as `a[b]` and `a[]` build objects and lists, as in PHP's `$_GET`. */
  getQueryParams(options: { nested: boolean }): Record<string, NestedField>;
  /** All query fields. One that was sent more than once is an array. */
  getQueryParams(options?: { nested?: false }): Record<string, string | string[]>;
  getQueryParams({ nested = false }: { nested?: boolean } = {}): Record<string, NestedField> {
    return this.#call().request.query.toObject({ nested });
  }

  /** The first value of a query field. */
  getQueryParam(name: string): string | undefined {
    return this.#call().request.query.get(name);
  }

  /** With `nested`, names such as `a[b]` and `a[]` build objects and lists, as in PHP's `$_POST`. */
  getPostParams(options: { nested: boolean }): Record<string, NestedField>;
  /** All fields of a URL-encoded or multipart form. A repeated field is an array. Any other body has none. */
  getPostParams(options?: { nested?: false }): Record<string, string | string[]>;
  getPostParams({ nested = false }: { nested?: boolean } = {}): Record<string, NestedField> {
    return this.#call().body.form()?.toObject({ nested }) ?? {};
  }

  /** The first value of a form field. */
  getPostParam(name: string): string | undefined {
    return this.#call().body.form()?.get(name);
  }

  /**
   * The body parsed as JSON, or undefined when the request has neither a body nor a JSON content type.
   * Bad JSON throws a 400. `T` is not checked.
   */
  getJSONPostData<T = unknown>(): T | undefined {
    return this.#call().body.json() as T | undefined;
  }

  #call(): ProcessorCall {
    const call = this.#ownCall ?? sharedCalls.getStore()?.get(this);
    if (call !== undefined) return call;
    throw new Error(`${this.constructor.name} has no request here; use its request and response within execute()`);
  }
}
