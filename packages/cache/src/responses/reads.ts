import type { Request } from '@shallot/http';
import { matchOf, withMatch } from '@shallot/http/internal';

// A hit skips all the code behind the cache, guards included, and few guards send a `Vary`. So the cache notes what that
// code reads of a request, and gives its answer only to requests in which it would have read the same.

type Inputs = ReturnType<Request['getInputs']>;
type Attributes = Inputs['attributes'];
type Attribute = NonNullable<Attributes>;

/**
 * Each read is recorded by name. A header has its own name, an attribute has its name after an `@`, and the three names
 * below stand for all headers at once, the client's address and the request target.
 */
const ALL_HEADERS = ':headers';
const READ_PROPERTIES = [':ip', ':requestTarget'];

/** The cache answers these itself, or passes the request on, so the code behind it never sees one. */
export const CONDITIONS = ['if-none-match', 'if-modified-since'];
export const PASSED_ON = ['range', 'if-match', 'if-unmodified-since', 'upgrade'];
const UNSEEN = [...CONDITIONS, ...PASSED_ON];

export const attributeNameOf = (key: Attribute['key']): string => (typeof key === 'string' ? key : key.name);
const isPrimitive = (value: unknown): boolean => Object(value) !== value && typeof value !== 'symbol';

/** What has been read of one request. */
export class Reads {
  /** The copy to pass on, which reports here. */
  readonly request: Request;
  /** What was read that can be compared between requests. */
  readonly names = new Set<string>();
  /** Describes something that was read and cannot be compared, such as the identity that a guard in front has found. */
  personal: string | undefined;
  hasCsrfToken = false;
  hasRequestId = false;
  readonly #given: Request;

  constructor(request: Request) {
    this.#given = request;
    const { headers, attributes } = request.getInputs();
    const watched = request.withInputs(this.#watchHeaders(headers), this.#watchProperties(this.#watch(attributes)));
    this.request = this.#watchGiven(watched);
    // The cache cannot watch reads of `request.valid` or of a program's own properties, so it assumes that they are
    // read.
    if (matchOf(request).valid !== undefined) this.personal = 'request.valid';
    for (const key of Reflect.ownKeys(request)) this.personal = `request.${String(key)}`;
  }

  #watchHeaders(headers: Inputs['headers']): Inputs['headers'] {
    const { names } = this;
    return {
      key: '',
      name: '',
      value: undefined,
      find: (key) => {
        if (!UNSEEN.includes(key)) names.add(key);
        const values = this.#given.getHeader(key);
        return values.length > 1 ? values : values[0];
      },
      get rest() {
        names.add(ALL_HEADERS);
        return headers;
      },
    };
  }

  #watch(attributes: Attributes): Attributes {
    const all: Attribute[] = [];
    for (let each = attributes; each !== undefined; each = each.rest) all.push(each);
    return all.reduceRight<Attributes>((rest, each) => reporting(each.key, rest, () => this.#read(each)), undefined);
  }

  /** A request looks these up as attributes when its `ip` or `requestTarget` is read. */
  #watchProperties(attributes: Attributes): Attributes {
    const read = (name: string) => (): undefined => {
      this.names.add(name);
      // Repeating the look-up on the original request reports the read to any cache further out as well.
      this.#given.getAttribute(name);
    };
    return READ_PROPERTIES.reduce((rest, name) => reporting(name, rest, read(name)), attributes);
  }

  #watchGiven(request: Request): Request {
    const { given } = matchOf(request);
    if (given === undefined) return request;
    const read = (): object => {
      this.personal = 'request.given';
      return given.values;
    };
    const { giver, outer } = given;
    const watched = {
      giver,
      outer,
      get values() {
        return read();
      },
    };
    return withMatch(request, { given: watched });
  }

  #read({ key, value }: Attribute): unknown {
    const name = attributeNameOf(key);
    const ofRoute = matchOf(this.#given).route?.attributes;
    const isConstant = value !== undefined && ofRoute?.[name] === value;
    if (isConstant || READ_PROPERTIES.includes(name) || (typeof key !== 'string' && key.isImpersonal)) return value;
    if (name === 'requestId') this.hasRequestId = true;
    else if (name === 'csrf') this.hasCsrfToken = true;
    else if (name !== '' && isPrimitive(value) && attributesNamed(this.#given, name).at(0) === value)
      this.names.add(`@${name}`);
    else this.personal = name === '' ? "a guard's identity or a session" : `the attribute "${name}"`;
    return value;
  }
}

function reporting(key: Attribute['key'], rest: Attributes, read: () => unknown): Attribute {
  return {
    key,
    rest,
    get value() {
      return read();
    },
  };
}

/** The values under a name, newest first. Two keys may have one name. */
function attributesNamed(request: Request, name: string): unknown[] {
  const values: unknown[] = [];
  for (let each = request.getInputs().attributes; each !== undefined; each = each.rest) {
    if (attributeNameOf(each.key) === name) values.push(each.value);
  }
  return values;
}

/** What some code would find in a request under each of these names, as one text. */
export function valuesOf(request: Request, names: readonly string[]): string {
  return JSON.stringify(names.map((name) => [name, readOf(request, name)]));
}

function readOf(request: Request, name: string): unknown {
  if (name === ':ip') return request.ip;
  if (name === ':requestTarget') return request.requestTarget;
  if (name === ALL_HEADERS) {
    const isCompared = ([key]: [string, unknown]): boolean =>
      !/^x-request-id$/i.test(key) && !UNSEEN.includes(key.toLowerCase());
    // Such code may be a Connect middleware, which finds the address on the socket.
    return [request.ip, Object.entries(request.getHeaders()).filter(isCompared)];
  }
  if (!name.startsWith('@')) return request.hasHeader(name) && request.getHeaderLine(name);
  return attributesNamed(request, name.slice(1)).map((value) => [typeof value, isPrimitive(value) && String(value)]);
}
