import { type CorsOptions, cors } from '@shallot/cors';
import { Response } from '@shallot/http';
import { checkCalls } from '@shallot/http/internal';
import type { MiddlewareObject } from '@shallot/middleware';
import { copierOf } from './data.ts';
import { withValueAt } from './dotted-key.ts';
import { RESPONSE_OBJECT_CALLS } from './signatures.ts';

/** One header of a {@link ResponseObject}. */
export interface ResponseHeader {
  /** The header's name, as it was set. */
  name: string;
  /** Its values, one for each header line. */
  values: string[];
}

interface CorsSettings {
  readonly origins: readonly string[];
  readonly credentials?: boolean;
  readonly allowHeaders?: readonly string[];
  readonly maxAge?: number;
}

const BLANK = new Response();
const WITHOUT_CONTENT: readonly (number | undefined)[] = [204, 205, 304];
const NO_CORS: CorsSettings = { origins: [] };

/** The policy of the object's own CORS settings, if it has any. `permissive` stands in for missing origins. */
export let policyOf: (object: ResponseObject, permissive: boolean) => MiddlewareObject | undefined;

/** The location path that was set on this very object, and not on the router's. */
export let ownLocationOf: (object: ResponseObject) => string | undefined;

/** The status that was set on this object or on the router's, if any. */
export let chosenCodeOf: (object: ResponseObject) => number | undefined;

/** Tells a router's object that requests have begun. Its status, data and location stay as they are from then on. */
export let closeDefaults: (object: ResponseObject) => void;

/**
 * The mutable response of the Processor API. A processor has one for its request. A router has one for defaults: its
 * headers and CORS settings apply to every response, and each processor starts from its status, type, data and
 * location.
 *
 * - A response's own header wins over a default, and default headers also reach the answers to preflights. A change of
 *   them takes effect even after the first request.
 * - A processor's `addResponseData` adds to the default data, and its `setData` replaces it. Each request gets its own
 *   copy, as if written to JSON and parsed again. A stream cannot be a default.
 * - The default location applies only to a status below 400.
 * - The default status, data and location never apply to a thrown error, to a `Response` that `execute` returns, or to
 *   a handler that is not a processor.
 *
 * @example
 * ```ts
 * router.getResponseObject().setHeader('X-Api-Version', '2').corsAddOrigin('https://app.example');
 * ```
 */
export class ResponseObject {
  /** Holds the headers, so that they are checked as any response's are. */
  #head = BLANK;
  #code: number | undefined;
  #type: string | undefined;
  /** Absent until a processor has set its data, or has read its copy of the router's. */
  #data: { readonly value: unknown } | undefined;
  #copyData: (() => unknown) | undefined;
  #isClosed = false;
  #hasWarned = false;
  #locationPath: string | undefined;
  #cors: CorsSettings | undefined;
  readonly #defaults: ResponseObject | undefined;
  readonly #onChange: (() => void) | undefined;

  static {
    checkCalls(ResponseObject.prototype, RESPONSE_OBJECT_CALLS);
    ownLocationOf = (object) => object.#locationPath;
    chosenCodeOf = (object) => object.#codeInForce();
    closeDefaults = (object) => {
      object.#isClosed = true;
    };
    policyOf = (object, permissive) => {
      const settings = object.#cors;
      if (settings?.origins.length) return cors(corsOptionsOf(settings));
      return permissive ? cors({ origins: '*', maxAge: settings?.maxAge }) : undefined;
    };
  }

  /** @internal */
  constructor(defaults?: ResponseObject, onChange?: () => void) {
    this.#defaults = defaults;
    this.#onChange = onChange;
  }

  /** Sets the status. */
  setCode(code: number): this {
    if (this.#isTooLate()) return this;
    this.#code = BLANK.withStatus(code).status;
    return this;
  }

  /** The status: as set here or on the router, or else 200 with data and 204 without. */
  getCode(): number {
    return this.#codeInForce() ?? (this.getData() === undefined ? 204 : 200);
  }

  /** Sets the media type, such as `Response.TYPE_JSON`. */
  setType(type: string): this {
    this.#type = type;
    return this;
  }

  /** The media type, or the router's default. Without either, a string is sent as HTML and other data as JSON. */
  getType(): string | undefined {
    return this.#type ?? this.#defaults?.getType();
  }

  /** Sets the body: any value for JSON, or else text, bytes or a stream. */
  setData(data: unknown): this {
    if (this.#isTooLate()) return this;
    if (this.#defaults === undefined) this.#copyData = copierOf(data);
    else this.#data = { value: data };
    return this;
  }

  /** The body as it was set, or else a copy of the router's, unless the status allows no body. */
  getData(): unknown {
    const defaults = this.#defaults;
    if (defaults === undefined) return this.#copyData?.();
    if (WITHOUT_CONTENT.includes(this.#codeInForce())) return this.#data?.value;
    this.#data ??= { value: defaults.getData() };
    return this.#data.value;
  }

  /** Sets one value in the JSON body, at a key such as `data.user.name`. */
  addResponseData(key: string, value: unknown, separator = '.'): this {
    return this.setData(withValueAt(this.getData(), key.split(separator), value));
  }

  /** Sends a `Location` header of the router's prefix and this path. */
  setLocationPath(path: string): this {
    if (this.#isTooLate()) return this;
    this.#locationPath = path;
    return this;
  }

  /** The location path, or the router's default, without the prefix. */
  getLocationPath(): string | undefined {
    return this.#locationPath ?? this.#defaults?.getLocationPath();
  }

  /** Sets a header, or with `append` adds another line of it. */
  setHeader(name: string, value: string | number, append = false): this {
    return this.#setHead(append ? this.#head.withAddedHeader(name, value) : this.#head.withHeader(name, value));
  }

  /** Whether a header is set on this object. */
  isHeaderSet(name: string): boolean {
    return this.#head.hasHeader(name);
  }

  /** One header of this object. */
  getHeader(name: string): ResponseHeader | undefined {
    return this.getHeaders().find((header) => header.name.toLowerCase() === name.toLowerCase());
  }

  /** All headers of this object. */
  getHeaders(): ResponseHeader[] {
    if (this.#head === BLANK) return [];
    return Object.entries(this.#head.getHeaders()).map(([name, values]) => ({ name, values }));
  }

  /** Removes a header. */
  clearHeader(name: string): this {
    return this.#setHead(this.#head.withoutHeader(name));
  }

  /** Removes all headers. */
  clearHeaders(): this {
    return this.#setHead(BLANK);
  }

  /** Allows just this origin, or all with `*`. */
  corsSetOrigin(origin: string): this {
    return this.#setCors({ origins: [origin] });
  }

  /** Allows one more origin. A bare host stands for its HTTP and HTTPS origins. */
  corsAddOrigin(origin: string): this {
    return this.#setCors({ origins: [...this.#corsInForce().origins, origin] });
  }

  /** The allowed origins. */
  corsGetOrigins(): string[] {
    return [...this.#corsInForce().origins];
  }

  /** Lets pages send cookies and HTTP authentication. */
  corsAllowCredentials(allowed = true): this {
    return this.#setCors({ credentials: allowed });
  }

  /** Allows a request header. Until one is added, all are allowed. */
  corsAddAllowedHeader(name: string): this {
    return this.corsAddAllowedHeaders([name]);
  }

  /** Allows several request headers. */
  corsAddAllowedHeaders(names: readonly string[]): this {
    return this.#setCors({ allowHeaders: [...(this.#corsInForce().allowHeaders ?? []), ...names] });
  }

  /** Sets for how many seconds a browser may keep a preflight's answer. */
  corsSetMaxAge(seconds: number): this {
    return this.#setCors({ maxAge: seconds });
  }

  #codeInForce(): number | undefined {
    return this.#code ?? (this.#defaults === undefined ? undefined : this.#defaults.#code);
  }

  /** In PHP the router's object is the current response. Here, what one request put into it would reach all others. */
  #isTooLate(): boolean {
    if (this.#isClosed && !this.#hasWarned) {
      this.#hasWarned = true;
      process.emitWarning(
        'the status, data and location of router.getResponseObject() are shared by all requests, so changes after the ' +
          "first request are ignored. Set defaults at start-up, and use a processor's this.getResponseObject() for one request.",
        { code: 'SHALLOT_LATE_DEFAULT' },
      );
    }
    return this.#isClosed;
  }

  #corsInForce(): CorsSettings {
    return this.#cors ?? (this.#defaults === undefined ? NO_CORS : this.#defaults.#corsInForce());
  }

  #setHead(head: Response): this {
    this.#head = head;
    this.#onChange?.();
    return this;
  }

  #setCors(change: Partial<CorsSettings>): this {
    const settings = { ...this.#corsInForce(), ...change };
    // Made only so that a setting which no browser would accept throws here.
    cors(corsOptionsOf(settings));
    this.#cors = settings;
    this.#onChange?.();
    return this;
  }
}

function corsOptionsOf({ origins, ...others }: CorsSettings): CorsOptions {
  const withSchemes = (origin: string): string[] =>
    origin === 'null' || origin.includes('://') ? [origin] : [`https://${origin}`, `http://${origin}`];
  return { ...others, origins: origins.includes('*') ? '*' : origins.flatMap(withSchemes) };
}
