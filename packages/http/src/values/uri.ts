import { unescape as percentDecode } from 'node:querystring';
import { checkCalls, type ObjectRule } from '../support/calls.ts';
import { textOf } from '../support/text.ts';
import { warnOfExtra } from '../support/warn.ts';
import { encodePath, encodeQuery, encodeUserInfo } from './percent-encoding.ts';

/** Query fields to write. An array repeats the field; `undefined` and `null` leave it out. */
export type QueryInit = Readonly<
  Record<string, string | number | boolean | readonly (string | number | boolean)[] | null | undefined>
>;

export const QUERY_FIELDS: ObjectRule = { values: 'any' };

interface UriParts {
  scheme: string;
  userInfo: string;
  host: string;
  port: number | undefined;
  path: string;
  query: string;
  fragment: string;
}

const NO_PARTS: UriParts = { scheme: '', userInfo: '', host: '', port: undefined, path: '', query: '', fragment: '' };

// The split of RFC 3986 appendix B. WHATWG's URL will not do: it refuses relative references and rewrites paths.
const REFERENCE = /^(?:([^:/?#]+):)?(?:\/\/([^/?#]*))?([^?#]*)(?:\?([^#]*))?(?:#(.*))?$/s;
const HOST_AND_PORT = /^(\[[^\]]*\]|[^:]*)(?::(\d*))?$/;
const HOST = /^(?:\[[0-9a-f:.]+\]|[\p{L}\p{M}\p{N}\-._~!$&'()*+,;=%]*)$/iu;
const DEFAULT_PORTS = new Map([
  ['http', 80],
  ['https', 443],
]);

function checkedScheme(scheme: string): string {
  if (!/^(?:[a-z][a-z0-9+.-]*)?$/i.test(scheme)) throw new TypeError(`${JSON.stringify(scheme)} is not a URI scheme`);
  return scheme.toLowerCase();
}

function checkedHost(host: string): string {
  if (!HOST.test(host)) throw new TypeError(`${JSON.stringify(host)} is not a host`);
  return host.toLowerCase();
}

function checkedPort(port: number | undefined): number | undefined {
  if (port === undefined || (Number.isInteger(port) && port >= 0 && port <= 65535)) return port;
  throw new TypeError(`${port} is not a port from 0 to 65535`);
}

function parseReference(reference: string): UriParts {
  const [, scheme = '', authority = '', path = '', query = '', fragment = ''] = REFERENCE.exec(reference) ?? [];
  const at = authority.lastIndexOf('@');
  const [, host = authority, port] = HOST_AND_PORT.exec(authority.slice(at + 1)) ?? [];
  return {
    scheme: checkedScheme(scheme),
    userInfo: authority.slice(0, Math.max(at, 0)).split(':').map(encodeUserInfo).join(':'),
    host: checkedHost(host),
    port: checkedPort(port ? Number(port) : undefined),
    path: encodePath(path),
    query: encodeQuery(query),
    fragment: encodeQuery(fragment),
  };
}

/**
 * An immutable URI reference with PSR-7's semantics. Its parts are percent-encoded, exactly once. You may give a part
 * encoded or not.
 *
 * It may be relative, and keeps `.` and `..` segments as they were written. A malformed scheme, host or port throws a
 * `TypeError`.
 *
 * @example
 * ```ts
 * new Uri('https://example.com/books?page=1').withQueryParams({ page: 2 }).toString();
 * ```
 */
export class Uri {
  #parts: UriParts;

  static {
    checkCalls(Uri.prototype, {
      withScheme: { scheme: 'any' },
      withUserInfo: { user: 'string', password: 'any' },
      withHost: { host: 'any' },
      withPort: { port: 'any' },
      withPath: { path: 'any' },
      withQuery: { query: 'any' },
      withQueryParams: { fields: QUERY_FIELDS },
      withFragment: { fragment: 'any' },
    });
  }

  constructor(reference?: string);
  constructor(reference = '', ...extra: unknown[]) {
    if (extra.length > 0) warnOfExtra('new Uri', extra);
    // Each copy begins as an empty URI.
    this.#parts = reference === '' ? NO_PARTS : parseReference(textOf(reference, 'a URI'));
  }

  /** The scheme, in lower case and without the colon. */
  get scheme(): string {
    return this.#parts.scheme;
  }

  /** `user` or `user:password`. */
  get userInfo(): string {
    return this.#parts.userInfo;
  }

  /** The host, in lower case and without the port. */
  get host(): string {
    return this.#parts.host;
  }

  /** The port, or undefined if there is none or it is the scheme's default. */
  get port(): number | undefined {
    const { port, scheme } = this.#parts;
    return port === DEFAULT_PORTS.get(scheme) ? undefined : port;
  }

  /** `[userInfo@]host[:port]`. */
  get authority(): string {
    const { userInfo, host, port } = this;
    return host && `${userInfo && `${userInfo}@`}${host}${port === undefined ? '' : `:${port}`}`;
  }

  /** The path, percent-encoded. */
  get path(): string {
    return this.#parts.path;
  }

  /** The query string, without the `?`. */
  get query(): string {
    return this.#parts.query;
  }

  /** The fragment, without the `#`. */
  get fragment(): string {
    return this.#parts.fragment;
  }

  /** A copy with another scheme, or with none for `''`. */
  withScheme(scheme: string): Uri {
    return this.#with('scheme', checkedScheme(scheme));
  }

  /** A copy with other credentials, or with none for `''`. */
  withUserInfo(user: string, password?: string): Uri {
    const name = encodeUserInfo(user ?? '');
    return this.#with('userInfo', name && password ? `${name}:${encodeUserInfo(password)}` : name);
  }

  /** A copy with another host, or with none for `''`. */
  withHost(host: string): Uri {
    return this.#with('host', checkedHost(host));
  }

  /** A copy with another port, or with none. */
  withPort(port: number | undefined): Uri {
    return this.#with('port', checkedPort(port ?? undefined));
  }

  /** A copy with another path, given encoded or not. */
  withPath(path: string): Uri {
    return this.#with('path', encodePath(path));
  }

  /** A copy with the whole query string replaced. */
  withQuery(query: string): Uri {
    return this.#with('query', encodeQuery(query));
  }

  /** A copy with the given fields set or removed, and the others kept as they are. */
  withQueryParams(fields: QueryInit): Uri {
    const nameOf = (pair: string): string => percentDecode((pair.split('=', 1)[0] as string).replaceAll('+', ' '));
    const kept = this.query.split('&').filter((pair) => pair !== '' && !Object.hasOwn(fields, nameOf(pair)));
    const added = new URLSearchParams();
    for (const [name, values] of Object.entries(fields)) {
      for (const value of [values ?? []].flat()) added.append(name, textOf(value, `the query field "${name}"`));
    }
    return this.#with('query', [...kept, String(added)].filter(Boolean).join('&'));
  }

  /** A copy with another fragment, or with none for `''`. */
  withFragment(fragment: string): Uri {
    return this.#with('fragment', encodeQuery(fragment));
  }

  /** The reference as text. */
  toString(): string {
    const { scheme, authority, query, fragment } = this;
    let { path } = this;
    if (authority && path && !path.startsWith('/')) path = `/${path}`;
    // Without an authority, two leading slashes would be read back as a host.
    if (!authority) path = path.replace(/^\/{2,}/, '/');
    // A colon in the first segment would be read back as the end of a scheme (RFC 3986 section 4.2).
    if (!scheme && !authority && /^[^/:]*:/.test(path)) path = `./${path}`;
    const slashes = authority || (scheme === 'file' && path.startsWith('/')) ? '//' : '';
    return `${scheme && `${scheme}:`}${slashes}${authority}${path}${query && `?${query}`}${fragment && `#${fragment}`}`;
  }

  /** The reference as text, so that a `Uri` can stand in JSON. */
  toJSON(): string {
    return this.toString();
  }

  #with<Name extends keyof UriParts>(name: Name, value: UriParts[Name]): Uri {
    if (this.#parts[name] === value) return this;
    const copy = new Uri();
    copy.#parts = { ...this.#parts };
    copy.#parts[name] = value;
    return copy;
  }
}
