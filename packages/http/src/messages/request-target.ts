import { domainToASCII } from 'node:url';
import { ESCAPED_UTF8 } from '../bodies/charset.ts';
import type { Limits } from '../bodies/limits.ts';
import { parseUrlEncoded } from '../bodies/urlencoded.ts';
import { textOf } from '../support/text.ts';
import { UserApiException } from '../values/exceptions.ts';
import { Fields } from '../values/fields.ts';
import { encodeQuery, escapeRawBytes, normalizePath } from '../values/percent-encoding.ts';
import { Uri } from '../values/uri.ts';

/** Knows the scheme and authority that the client asked for. */
interface OriginSource {
  origin(): string;
}

const PERCENT = 0x25;
const QUESTION_MARK = 0x3f;

type QueryPairs = readonly (readonly [string, string])[];

/** Where a request goes. Only the path is cut out at once; the rest is parsed on first use, for all copies. */
export class RequestTarget {
  /** The path and query as they were given. */
  readonly line: string;
  readonly path: string;
  readonly search: string;
  /** The scheme and authority, when the target names them itself. */
  readonly origin: string | undefined;
  #uri: Uri | undefined;
  /** Set by `withQueryParams`, in place of the fields in `search`. */
  ownPairs: QueryPairs | undefined;
  #query: Fields | undefined;
  #queryLimits: Limits | undefined;

  constructor(line: string, origin?: string, uri?: Uri) {
    // One loop finds the query and any escape or raw byte, at less cost than a search and a pattern.
    let end = 0;
    let isPlain = true;
    for (; end < line.length; end++) {
      const code = line.charCodeAt(end);
      if (code === QUESTION_MARK) break;
      if (code === PERCENT || (code >= 0x80 && code <= 0xff)) isPlain = false;
    }
    this.line = line;
    const path = end === line.length ? line : line.slice(0, end);
    this.path = isPlain ? path : normalizePath(path);
    this.search = end === line.length ? '' : line.slice(end + 1);
    this.origin = origin;
    this.#uri = uri;
  }

  uri(source: OriginSource): Uri {
    if (this.#uri === undefined) {
      const origin = originUriOf(this.origin ?? source.origin());
      const uri = origin.withPath(this.path);
      this.#uri = this.search === '' ? uri : uri.withQuery(escapeRawBytes(this.search));
    }
    return this.#uri;
  }

  query(limits: Limits): Fields {
    if (this.#query === undefined || this.#queryLimits !== limits) {
      this.#query = new Fields(
        this.ownPairs ?? parseUrlEncoded(this.search, ESCAPED_UTF8, limits.fields, 'query'),
        limits,
      );
      this.#queryLimits = limits;
    }
    return this.#query;
  }

  withFields(fields: object): RequestTarget {
    const copy = new RequestTarget(this.line, this.origin, this.#uri);
    copy.ownPairs = Object.entries(fields).flatMap(([name, values]) => queryPairsOf(name, values));
    return copy;
  }

  /** The target for another URI. Without a host it keeps this one's, and with the same query it keeps its fields. */
  movedTo(reference: string | URL | Uri): RequestTarget {
    const moved = targetOf(reference, this.origin);
    if (this.ownPairs === undefined) return moved;
    if (encodeQuery(escapeRawBytes(this.search)) === encodeQuery(moved.search)) moved.ownPairs = this.ownPairs;
    return moved;
  }
}

/** A nested value gets bracket names, so that `toObject({ nested: true })` reads it back. */
function queryPairsOf(name: string, value: unknown): QueryPairs {
  if (value === undefined || value === null) return [];
  // A date or a promise has no fields, and would be left out without a word.
  const isWhole =
    typeof value !== 'object' || value instanceof Date || value instanceof URL || value instanceof Promise;
  if (isWhole) return [[name, textOf(value, `the query field "${name}"`)]];
  const isFlatList = Array.isArray(value) && value.every((item) => typeof item !== 'object' || item === null);
  return Object.entries(value).flatMap(([key, inner]) =>
    queryPairsOf(isFlatList && !name.endsWith(']') ? name : `${name}[${key}]`, inner),
  );
}

// Nearly every request names the same origin as the one before it.
let lastOrigin: { readonly text: string; readonly uri: Uri } | undefined;

function originUriOf(origin: string): Uri {
  if (lastOrigin?.text === origin) return lastOrigin.uri;
  try {
    if (/^(?:[^:/]+:\/\/[^/?#@]*)?$/.test(origin)) {
      lastOrigin = { text: origin, uri: new Uri(origin) };
      return lastOrigin.uri;
    }
  } catch {
    // Reported below, as the client's mistake.
  }
  throw new UserApiException(`${JSON.stringify(origin.slice(origin.indexOf('//') + 2))} is not a valid host`);
}

/** The target of a request line, in any form of RFC 9112 section 3.2. */
export function targetOfLine(line: string): RequestTarget {
  if (line.charCodeAt(0) === 47) return new RequestTarget(line);
  const [origin] = /^[a-z][a-z0-9+.-]*:\/\/[^/?]*/i.exec(line) ?? [];
  if (origin === undefined) return new RequestTarget(line);
  const rest = line.slice(origin.length);
  return new RequestTarget(rest.startsWith('/') ? rest : `/${rest}`, origin);
}

/** The target that a program gives. Text that starts with a slash is always a path, never a host. */
export function targetOf(reference: string | URL | Uri, origin?: string): RequestTarget {
  if (typeof reference === 'string' && reference.startsWith('/')) return new RequestTarget(lineOf(reference), origin);
  const uri = reference instanceof Uri ? reference : new Uri(textOf(reference, 'a URI'));
  const own = uri.host ? `${uri.scheme || 'http'}://${hostLineOf(uri)}` : origin;
  const line =
    uri.host && uri !== reference
      ? lineOf(String(reference).replace(/^[^/]*\/\/[^/?#]*/, ''))
      : `${uri.path}${uri.query && '?'}${uri.query}`;
  const normalized = uri.withPath(normalizePath(uri.path));
  return new RequestTarget(line.startsWith('/') || uri.path === '*' ? line : `/${line}`, own, normalized);
}

/** Escapes stay as written, bad ones included, so that the request is the one that a socket would bring. */
function lineOf(pathAndQuery: string): string {
  return (pathAndQuery.split('#', 1)[0] as string).toWellFormed().replace(/[^\x21-\x7e]+/g, encodeURIComponent);
}

/** What the `Host` header says for a URI. */
export function hostLineOf({ host, port }: Uri): string {
  const ascii = /^[!-~]*$/.test(host) ? host : domainToASCII(host) || encodeURI(host);
  return port === undefined ? ascii : `${ascii}:${port}`;
}
