import { parseCookie } from 'cookie';
import { type BodyInit, sourceOf, toWebStream } from '../bodies/body-init.ts';
import { type BodyReader, PARSED, readerOf } from '../bodies/body-reader.ts';
import type { Form } from '../bodies/form.ts';
import type { FormPart } from '../bodies/multipart/part.ts';
import { RequestBody } from '../bodies/request-body.ts';
import { checkCalls } from '../support/calls.ts';
import { awaitableLater } from '../support/thenable.ts';
import { preferredType } from '../values/accept.ts';
import {
  type AttributeKey,
  type AttributeList,
  findAttribute,
  listAttributes,
  noteRead,
} from '../values/attributes.ts';
import { cookieValuesIn } from '../values/cookie-values.ts';
import type { Fields } from '../values/fields.ts';
import { checkedHeaderValues, type HeaderList, NO_HEADERS } from '../values/header-list.ts';
import type { NestedField } from '../values/nested-fields.ts';
import type { QueryInit, Uri } from '../values/uri.ts';
import { onceInThisContext } from './after-response.ts';
import type { Exchange } from './exchange.ts';
import { RUN_LAYER, runLayer } from './layer.ts';
import { type MatchedRoute, NOTHING_GIVEN, type NothingGiven, type Params } from './match.ts';
import type { RequestInit } from './memory-exchange.ts';
import { HEADERS, Message } from './message.ts';
import type { LayerLabel } from './pending-answer.ts';
import * as parts from './request-parts.ts';
import { type RequestTarget, targetOf } from './request-target.ts';
import type { Response } from './response.ts';
import { REQUEST_CALLS } from './signatures.ts';
import { STEP, type Step } from './step.ts';

export let exchangeOf: (request: Request) => Exchange;
export let bodyOf: (request: Request) => BodyReader;
export let stepOf: (request: Request) => Step;
/** A copy at another step, and so with that step's match. */
export let withStep: <R extends Request>(request: R, step: Step) => R;

/**
 * An immutable request. Its copies share only the connection: the body, the client's leaving, and work after the
 * response. Each has its own route, parameters, limits, error handlers and CORS decision, so calls that run at the same
 * time with copies of one request cannot disturb each other. A property that you set on a request is carried to the
 * copies that are made from it afterwards.
 *
 * @typeParam P - The path parameters, which a route infers from its pattern.
 * @typeParam V - The results of a route's validation.
 * @typeParam G - The values that a route is given by `with`.
 * @example
 * ```ts
 * const request = new Request('POST', '/books?draft', { body: '{"title":"Emma"}' });
 * await request.withAttribute('user', 'ada').json(); // { title: 'Emma' }
 * ```
 */
export class Request<P extends Params = Params, V = unknown, G = unknown> extends Message {
  readonly #headers: HeaderList;
  readonly #exchange: Exchange;
  #method: string;
  #target: RequestTarget;
  #step: Step;
  #attributes: AttributeList | undefined;
  /** Set by `withBody` only; otherwise the body is the exchange's. */
  #ownBody: RequestBody | undefined;

  static {
    checkCalls(Request.prototype, REQUEST_CALLS);
    exchangeOf = (request) => (request instanceof Request ? request.#exchange : parts.notARequest(request));
    stepOf = (request) => (request instanceof Request ? request.#step : parts.notARequest(request));
    withStep = (request, step) => {
      const copy = request.copy(request.#headers);
      copy.#step = step;
      return copy;
    };
    bodyOf = (request) => readerOf(request, request.#ownBody ?? request.#exchange.body, request.#step.match.limits);
    parts.noticeReadsOfBody(Request.prototype, exchangeOf);
    parts.allowOwn(Request.prototype, 'given');
  }

  /** Makes a request in memory. A `uri` that starts with a slash is always a path, even `//example.com`. */
  constructor(method: string, uri: string | URL | Uri, init?: RequestInit);
  /** @internal */
  constructor(method: string, target: RequestTarget, exchange: Exchange, headers: HeaderList);
  constructor(method: string, uri: unknown, init?: RequestInit | Exchange, headers?: HeaderList) {
    if (headers === undefined) {
      method = parts.checkedMethod(method);
      [uri, init, headers] = parts.partsOf(uri as string, init as RequestInit | undefined);
    }
    super();
    this.#headers = headers;
    this.#exchange = init as Exchange;
    this.#method = method;
    this.#target = uri as RequestTarget;
    this.#step = this.#exchange.firstStep;
  }

  /** @internal */
  get [HEADERS](): HeaderList {
    return this.#headers;
  }

  /** @internal */
  get [STEP](): Step {
    return this.#step;
  }

  /** @internal */
  protected copy(headers: HeaderList): this {
    const copy = new Request(this.#method, this.#target, this.#exchange, headers);
    copy.#step = this.#step;
    copy.#attributes = this.#attributes;
    copy.#ownBody = this.#ownBody;
    parts.carryProperties(this, copy);
    return copy as this;
  }

  /** The method, in upper case. */
  get method(): string {
    return this.#method;
  }

  /** The version of HTTP that the client speaks: `1.0`, `1.1` or `2`. It is `1.1` if there is no socket. */
  get protocolVersion(): string {
    return this.#exchange.protocolVersion();
  }

  /** The path and query exactly as the client sent them, for signatures and proxies. No rewrite or mount changes it. */
  get requestTarget(): string {
    noteRead(this.#attributes, ':requestTarget');
    return this.#exchange.requestTarget();
  }

  /** The path without the query. It is percent-encoded, except that letters, digits and `-._~` never are. */
  get path(): string {
    return this.#target.path;
  }

  /** The whole URI, with the scheme and host that the client asked for. A malformed `Host` makes it throw a 400. */
  get uri(): Uri {
    return this.#target.uri(this.#exchange);
  }

  /** The decoded parameters of the matched route's path and host. */
  get params(): P {
    // Frozen when handed out, so that a request whose parameters nobody reads pays nothing.
    return Object.freeze(this.#step.match.params) as P;
  }

  /** The decoded query fields. */
  get query(): Fields {
    return this.#target.query(this.#step.match.limits);
  }

  /** The decoded cookies, in a new object. Of two with the same name, the first counts. */
  get cookies(): Readonly<Record<string, string | undefined>> {
    return parseCookie(this.getHeaderLine('cookie'));
  }

  /** A cookie's different values, up to ten. A browser sends one for each path and domain, the longest path first. */
  cookieValues(name: string): string[] {
    return cookieValuesIn(this.getHeaderLine('cookie'), name);
  }

  /**
   * The client's address. Behind a proxy, see the adapter's option `trustProxy`. It is undefined if the host does not
   * know it, as for a connection that was reset at once, so a guard must refuse such a request.
   *
   * Under `serve` on Bun, it is kept past the response for `afterResponse`, streams and WebSockets. Other work that
   * outlives its response, such as a timer, can miss it if no request's address was read before. That gives a warning, and
   * the server then keeps every address.
   */
  get ip(): string | undefined {
    noteRead(this.#attributes, ':ip');
    return this.#exchange.ip();
  }

  /** Aborts when the client leaves before the response is complete, or when a `timeout` middleware expires. */
  get signal(): AbortSignal {
    return this.#step.match.signal?.() ?? this.#exchange.signal;
  }

  /**
   * The matched route. Once `next` has returned, middleware outside a route's groups sees the last route that matched,
   * which is how an access log learns it. A route's own middleware and handler always see their own route.
   */
  get route(): MatchedRoute | undefined {
    return this.#step.route;
  }

  /** The validated parameters, query, headers and body, as the route's schemas output them, in a frozen object. */
  get valid(): V {
    return this.#step.match.valid as V;
  }

  /** The values of the route's own providers, which a router's `with` declares. */
  get given(): G & NothingGiven {
    return (this.#step.match.given?.values ?? NOTHING_GIVEN) as G & NothingGiven;
  }

  /** The token of an `Authorization: Bearer` header. */
  get bearerToken(): string | undefined {
    return /^Bearer +(\S+)$/i.exec(this.getHeaderLine('authorization'))?.[1];
  }

  /** Of the given media types, the one that the client likes best, or undefined if it accepts none. */
  accepts<Type extends string>(...types: Type[]): Type | undefined {
    return preferredType(this.getHeaderLine('accept'), types) as Type | undefined;
  }

  /** A copy of the body's bytes, decompressed. */
  bytes(): Promise<Uint8Array> {
    return bodyOf(this).bytes();
  }

  /** The body as text, in the charset of its byte-order mark or `Content-Type`, or else UTF-8. */
  text(): Promise<string> {
    return bodyOf(this).text();
  }

  /**
   * The body parsed as JSON, whatever type it declares. Each call gives a new value. `T` is not checked. The charset is
   * found as for `text`, so UTF-16 works too. Malformed JSON is a 400 that gives the position, line and column.
   */
  json<T = unknown>(): Promise<T> {
    return bodyOf(this).json() as Promise<T>;
  }

  /** The body as it arrives, up to `limits.upload`. Within `limits.body` it can still be read again. */
  stream(): ReadableStream<Uint8Array> {
    return toWebStream(bodyOf(this).chunks());
  }

  /** The fields and files of a URL-encoded or multipart body. */
  form(): Promise<Form> {
    return bodyOf(this).form();
  }

  /**
   * The fields and files of a multipart body as they arrive, with nothing stored on disk.
   *
   * @example
   * ```ts
   * for await (const part of request.parts()) {
   *   if (part.filename !== undefined) await bucket.put(crypto.randomUUID(), part.stream());
   * }
   * ```
   */
  parts(): AsyncIterable<FormPart> {
    return bodyOf(this).parts();
  }

  /** The query, the fields of a JSON or form body, and the path parameters in one object. Later ones override. */
  input(): Promise<Record<string, unknown>> {
    const fields = bodyOf(this).fields();
    return awaitableLater(fields.then((ofBody) => ({ ...this.query.toObject(), ...ofBody, ...this.params })));
  }

  /**
   * Runs a callback once the response is sent or the client has left, in the async context of this call. Callbacks run
   * one after another, and a failure is logged.
   *
   * If the client left before there was a response, the callback gets `undefined`, and the handler may still be
   * running. For a request made in memory, the response counts as sent when it leaves the outermost router or pipeline.
   */
  afterResponse(callback: (response: Response | undefined) => unknown): void {
    this.#exchange.afterResponse(onceInThisContext(callback, this.#exchange, this));
  }

  /**
   * Sends `103 Early Hints` at once, so that a browser can load what the page needs while it is being made. Each link
   * is a value of the `Link` header, such as `</app.css>; rel=preload; as=style`. It is sent as it is, and must begin
   * with `<` and a URL.
   *
   * Hints are sent over HTTP/1.1 and HTTP/2. The call does nothing over HTTP/1.0, for a pipelined request that waits
   * behind another, once the response has begun, under `toFetchHandler`, or under `Bun.serve`.
   */
  sendEarlyHints(links: string | readonly string[]): void {
    this.#exchange.sendEarlyHints(checkedHeaderValues('Link', links));
  }

  /** An attribute's value, or the fallback when it is not set. */
  getAttribute<T>(key: AttributeKey<T>): T | undefined;
  getAttribute<T>(key: AttributeKey<T>, fallback: T): T;
  getAttribute(key: string, fallback?: unknown): unknown;
  getAttribute(key: string | AttributeKey<unknown>, fallback?: unknown): unknown {
    return findAttribute(this.#attributes, key, fallback);
  }

  /** An attribute that must be there. If it is not, this throws, and the answer is a logged 500 that names the key. */
  requireAttribute<T>(key: AttributeKey<T>): Exclude<T, undefined>;
  requireAttribute(key: string): unknown;
  requireAttribute(key: string | AttributeKey<unknown>): unknown {
    return parts.requiredAttribute(this.#attributes, key);
  }

  /** All attributes by name, in a new object. */
  getAttributes(): Record<string, unknown> {
    return listAttributes(this.#attributes);
  }

  /** A copy that carries a value to later middleware and the handler. */
  withAttribute<T>(key: AttributeKey<T> | string, value: NoInfer<T>): this {
    const copy = this.copy(this.#headers);
    copy.#attributes = { key, value, rest: this.#attributes };
    return copy;
  }

  /** A copy without the attribute. */
  withoutAttribute(key: string | AttributeKey<unknown>): this {
    return findAttribute(this.#attributes, key) === undefined ? this : this.withAttribute(key, undefined);
  }

  /** A copy with another method. */
  withMethod(method: string): this {
    const checked = parts.checkedMethod(method);
    if (checked === this.#method) return this;
    const copy = this.copy(this.#headers);
    copy.#method = checked;
    return copy;
  }

  /**
   * A copy with another URI. Text that starts with a slash replaces only the path and query.
   * A URI with a host also sets the `Host` header, unless `preserveHost` is true and there is one.
   */
  withUri(uri: string | URL | Uri, preserveHost = false): this {
    const keepsHost = preserveHost && this.getHeaderLine('host') !== '';
    const copy = this.copy(keepsHost ? this.#headers : parts.withHost(this.#headers, targetOf(uri), this.#exchange));
    copy.#target = this.#target.movedTo(uri);
    return copy;
  }

  /** A copy whose `query` has just these fields. As in PSR-7, its URI stays as it is. */
  withQueryParams(fields: QueryInit | Readonly<Record<string, NestedField>>): this {
    const copy = this.copy(this.#headers);
    copy.#target = this.#target.withFields(fields);
    return copy;
  }

  /** A copy whose `json()`, `input()`, validation and processors get this value in place of the body's. */
  withParsedBody(value: unknown): this {
    return this.withAttribute(PARSED, { value });
  }

  /** A copy with another body, and without the old body's `Content-Length` and `Content-Encoding`. */
  withBody(body: BodyInit): this {
    const copy = this.copy(parts.headersForNewBody(body, this.#headers));
    copy.#ownBody = new RequestBody(this.#exchange, sourceOf(body), NO_HEADERS);
    return copy.withoutAttribute(PARSED);
  }

  /** @internal What middleware may have changed. A cache wraps these, to learn what the code behind it reads. */
  getInputs(): { headers: HeaderList; attributes: AttributeList | undefined; fields: unknown } {
    return { headers: this.#headers, attributes: this.#attributes, fields: this.#target.ownPairs };
  }

  /** @internal The scheme and authority of `uri`, unchecked and without the cost of parsing. */
  getOrigin(): string {
    return this.#target.origin ?? this.#exchange.origin();
  }

  /** @internal */
  withInputs(headers: HeaderList, attributes: AttributeList | undefined): this {
    const copy = this.copy(headers);
    copy.#attributes = attributes;
    return copy;
  }

  /** @internal */
  [RUN_LAYER]<Next>(
    layer: (request: this, next: Next) => unknown,
    next: Next,
    label?: LayerLabel,
    sharer?: object,
  ): unknown {
    const step = typeof label === 'object' ? this.#step.enter(label) : this.#step;
    return runLayer(layer, step === this.#step ? this : withStep(this, step), next, label, this.#exchange, sharer);
  }
}
