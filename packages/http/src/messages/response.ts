import { type BodyInit, type ByteStream, headersFor, toWebStream } from '../bodies/body-init.ts';
import { decodeBody } from '../bodies/charset.ts';
import { type EventStreamOptions, eventStream, type ServerSentEvent } from '../bodies/event-stream.ts';
import { FileBody, type FileOptions } from '../bodies/file-body.ts';
import { contentOf, type ResponseBody, StreamBody } from '../bodies/response-body.ts';
import { checkCalls } from '../support/calls.ts';
import { nodeHttp } from '../support/node-modules.ts';
import { textOf } from '../support/text.ts';
import type { TypeNote } from '../support/type-note.ts';
import { isBodiless } from '../values/framing.ts';
import {
  type HeaderInit,
  type HeaderList,
  headerListOf,
  NO_HEADERS,
  removeHeader,
  setHeader,
} from '../values/header-list.ts';
import type { Html } from '../values/html.ts';
import { jsonTextOf } from '../values/json-text.ts';
import { encodeUrl } from '../values/percent-encoding.ts';
import { type CookieOptions, identityOfCookie, setCookieLine } from '../values/set-cookie.ts';
import type { Uri } from '../values/uri.ts';
import { withVaryNames } from '../values/vary.ts';
import { HEADERS, Message } from './message.ts';
import {
  BINARY_HEADERS,
  checkedStatus,
  EVENT_HEADERS,
  HTML_HEADERS,
  JSON_HEADERS,
  TEXT_HEADERS,
} from './response-parts.ts';
import { type ResponseSource, SOURCE } from './response-source.ts';
import type { AnyValue, Retyping } from './response-typing.ts';
import { checkResponseInit, RESPONSE_CALLS, RESPONSE_MAKERS } from './signatures.ts';

/** The parts of a response besides its status. */
export interface ResponseInit {
  /** The response's headers. */
  headers?: HeaderInit;
  /** The response's body. */
  body?: BodyInit;
}

/** A `Response` whose body and status the compiler knows, for `returns` and the typed client. */
export type TypedResponse<Body, Status extends number = 200> = Retyping<Response> &
  Response & {
    /** For the compiler only. */
    readonly '~types'?: TypeNote<[body: Body, status: `${Status}`]>;
  };

export let responseBodyOf: (response: Response) => ResponseBody;
/** The reason phrase, if the program chose one. */
export let ownReasonOf: (response: Response) => string | undefined;
export let withError: (response: Response, error: Error | undefined) => Response;
/** What a response has in common with the copies that are made of it from now on. */
export let originOf: (response: Response) => object;
/** A copy that has no origin in common with the response. */
export let withOwnOrigin: (response: Response) => Response;

/**
 * An immutable response.
 *
 * @example
 * ```ts
 * Response.json({ id: 7 }, 201).withHeader('Location', '/books/7');
 * new Response(202, { headers: { 'Content-Type': 'text/csv' }, body: 'a,b\n' });
 * ```
 */
export class Response extends Message {
  /** The JSON media type. */
  static readonly TYPE_JSON = 'application/json';
  /** The HTML media type. */
  static readonly TYPE_HTML = 'text/html';
  /** The key of the name in a header of the Processor API's response object. */
  static readonly HEADER_NAME = 'name';
  /** The key of its values. */
  static readonly HEADER_VALUES = 'values';

  readonly #headers: HeaderList;
  readonly #status: number;
  readonly #body: ResponseBody;
  #hasOwnStatus: boolean;
  #value: unknown;
  #error: Error | undefined;
  #reasonPhrase: string | undefined;
  #origin: object | undefined;

  static {
    checkCalls(Response, RESPONSE_MAKERS);
    checkCalls(Response.prototype, RESPONSE_CALLS);
    responseBodyOf = (response) => response.#body;
    ownReasonOf = (response) => response.#reasonPhrase;
    withError = (response, error) => {
      const copy = response.copy(response.#headers);
      copy.#error = error;
      return copy;
    };
    originOf = (response) => (response.#origin ??= {});
    withOwnOrigin = (response) => {
      const copy = response.copy(response.#headers);
      copy.#origin = {};
      return copy;
    };
  }

  constructor(status?: number, init?: ResponseInit);
  /** @internal */
  constructor(status: number | undefined, body: ResponseBody, headers: HeaderList);
  constructor(status?: number, init?: ResponseInit | ResponseBody, headers?: HeaderList) {
    if (headers === undefined) {
      checkResponseInit(init);
      const parts = init as ResponseInit | undefined;
      headers = headersFor(parts?.body, parts?.headers === undefined ? NO_HEADERS : headerListOf(parts.headers));
      init = contentOf(parts?.body);
    }
    super();
    this.#headers = headers;
    this.#hasOwnStatus = status !== undefined;
    this.#status = status === undefined ? 200 : checkedStatus(status);
    this.#body = init as ResponseBody;
  }

  /**
   * A value as JSON. Throws where JSON would lose content, at any depth: for a `Map`, a `Set`, a promise, an `Error`,
   * an iterator, `Headers`, or an object with only private fields. A value with a `toJSON` method is accepted. As usual
   * in JSON, a property that is `undefined` or a function is left out, and `NaN` becomes `null`.
   */
  static json<Body extends AnyValue, Status extends number = 200>(
    value: Body,
    status?: Status,
  ): TypedResponse<Body, NoInfer<Status>> {
    const response = new Response(status, jsonTextOf(value), JSON_HEADERS);
    response.#value = value;
    return response;
  }

  /** Plain text. */
  static text<Status extends number = 200>(text: string, status?: Status): TypedResponse<string, NoInfer<Status>> {
    const sent = status !== undefined && isBodiless(status) ? (text ?? '') : text;
    return new Response(status, textOf(sent, "a response's text"), TEXT_HEADERS);
  }

  /** A page. A string is sent as it is, so build it with the `html` tag when it holds users' text. */
  static html<Status extends number = 200>(
    markup: Html | string,
    status?: Status,
  ): TypedResponse<string, NoInfer<Status>> {
    return new Response(status, textOf(markup, "a response's markup"), HTML_HEADERS);
  }

  /** A redirect. The URL may be given encoded or not; it is sent encoded once. */
  static redirect(url: string | URL | Uri, status = 302): Response {
    if (status < 300 || status > 399) throw new RangeError(`a redirect's status must be 3xx, not ${status}`);
    const location = encodeUrl(textOf(url, "a redirect's URL"));
    return new Response(status, undefined, setHeader(NO_HEADERS, 'Location', location));
  }

  /** A stream, read as fast as the client takes it. {@link ByteStream} tells how it is released and how it fails. */
  static stream(source: ByteStream, status?: number): Response {
    return new Response(status, contentOf(source), headersFor(source, BINARY_HEADERS));
  }

  /**
   * A file, with its type, `ETag`, conditional requests and ranges. It is looked up when the response reaches the router
   * or an error boundary, and a missing one is a 404. Give a `root` if a client chooses any part of the path.
   * {@link FileOptions} lists its headers and statuses.
   *
   * @example
   * ```ts
   * Response.file('reports/2026.pdf', { download: 'Annual report.pdf' });
   * ```
   */
  static file(path: string | URL, options: FileOptions = {}): Response {
    const headers = options.type === undefined ? NO_HEADERS : setHeader(NO_HEADERS, 'Content-Type', options.type);
    return new Response(200, new FileBody(path, options), headers);
  }

  /**
   * Server-sent events. The source is released when the client leaves or the server shuts down.
   * A generator stops only at a `yield`, so give `request.signal` to whatever it waits for.
   *
   * @example
   * ```ts
   * async function* clock(signal: AbortSignal) {
   *   for await (const _ of setInterval(1000, undefined, { signal })) yield { event: 'tick', data: new Date() };
   * }
   * Response.events(clock(request.signal));
   * ```
   */
  static events(
    source: AsyncIterable<string | ServerSentEvent>,
    options?: EventStreamOptions,
  ): TypedResponse<ByteStream> {
    return new Response(200, contentOf(eventStream(source, options)), EVENT_HEADERS);
  }

  /** @internal */
  get [HEADERS](): HeaderList {
    return this.#headers;
  }

  /** @internal */
  protected copy(headers: HeaderList, status = this.#status, body = this.#body): this {
    const copy = new Response(status, body, headers);
    copy.#hasOwnStatus = this.#hasOwnStatus;
    if (body === this.#body) copy.#value = this.#value;
    copy.#error = this.#error;
    copy.#reasonPhrase = this.#reasonPhrase;
    copy.#origin = this.#origin;
    return copy as this;
  }

  /** @internal */
  [SOURCE](): ResponseSource {
    return { value: this.#value, hasOwnStatus: this.#hasOwnStatus };
  }

  /** The status code. */
  get status(): number {
    return this.#status;
  }

  /** The text after the status code: the one given to `withStatus`, or else the standard one, or else empty. */
  get reasonPhrase(): string {
    return this.#reasonPhrase ?? nodeHttp.STATUS_CODES[this.#status] ?? '';
  }

  /** The exception that an error boundary turned into this response. */
  get error(): Error | undefined {
    return this.#error;
  }

  /** The body's bytes. A stream is read whole and kept, so the response can still be sent. */
  async bytes(): Promise<Uint8Array> {
    const body = this.#body ?? '';
    if (typeof body === 'string') return new TextEncoder().encode(body);
    return new Uint8Array(body instanceof StreamBody ? await body.buffer() : body);
  }

  /** The body as text. */
  async text(): Promise<string> {
    if (typeof this.#body === 'string') return this.#body;
    return decodeBody(Buffer.from((await this.bytes()).buffer), this.getHeaderLine('content-type'));
  }

  /** The body parsed as JSON. `T` is not checked. */
  async json<T = unknown>(): Promise<T> {
    return JSON.parse(await this.text());
  }

  /** The body as a stream. A body that is itself a stream can be taken this way only once. */
  stream(): ReadableStream<Uint8Array> {
    const body = this.#body;
    return toWebStream(body instanceof StreamBody ? body.open() : body === undefined ? [] : [body]);
  }

  /** A copy with another status. Only HTTP/1 sends a reason phrase. */
  withStatus(status: number, reasonPhrase = ''): this {
    if (!/^[\t\x20-\x7e\x80-\xff]*$/.test(reasonPhrase)) {
      throw new TypeError('a reason phrase cannot hold a line break, a control character or text outside Latin-1');
    }
    const phrase = textOf(reasonPhrase ?? '', 'a reason phrase') || undefined;
    if (status === this.#status && phrase === this.#reasonPhrase && this.#hasOwnStatus) return this;
    const copy = this.copy(this.#headers, checkedStatus(status));
    copy.#hasOwnStatus = true;
    copy.#reasonPhrase = phrase;
    return copy;
  }

  /** A copy whose `Vary` header also lists these header names, without repeats. */
  withVary(...names: string[]): this {
    const headers = withVaryNames(this.#headers, names);
    return headers === this.#headers ? this : this.copy(headers);
  }

  /** A copy with another body, and without the old body's `Content-Length`. */
  withBody(body: BodyInit): this {
    const headers = headersFor(body, removeHeader(this.#headers, 'content-length'));
    return this.copy(headers, this.#status, contentOf(body) ?? '');
  }

  /**
   * A copy that sets a cookie: by default `HttpOnly`, `SameSite=Lax` and for the whole site. Throws above 4,096 bytes.
   */
  withCookie(name: string, value: string, options?: CookieOptions): this {
    return this.withAddedHeader('Set-Cookie', setCookieLine(name, value, options));
  }

  /** A copy that tells the client to delete a cookie. Give the `path` and `domain` that it was set with. */
  withoutCookie(name: string, options?: CookieOptions): this {
    const deletion = setCookieLine(name, '', { ...options, maxAge: 0, expires: new Date(0) });
    const identity = identityOfCookie(deletion);
    const others = this.getHeader('set-cookie').filter((line) => identityOfCookie(line) !== identity);
    return this.withHeader('Set-Cookie', [...others, deletion]);
  }
}
