import { parseSetCookie, stringifySetCookie } from 'cookie';
import type { ObjectRule } from '../support/calls.ts';
import { textOf } from '../support/text.ts';

/** The attributes of a cookie. */
export interface CookieOptions {
  /** Its life in seconds. Without this or `expires`, it ends with the browser session. */
  maxAge?: number;
  /** The moment that it ends. */
  expires?: Date;
  /** Shares it with subdomains of this domain. By default only this host gets it. */
  domain?: string;
  /** Sends it only for this path and those below it. Default `/`. */
  path?: string;
  /** Hides it from scripts. Default true. */
  httpOnly?: boolean;
  /**
   * Sends it over HTTPS only. Default false, or true where browsers require it: with `sameSite: 'none'`, with
   * `partitioned`, and for a name that starts with `__Host-` or `__Secure-`.
   */
  secure?: boolean;
  /** Whether it is sent with requests that other sites start. Default `lax`. */
  sameSite?: 'lax' | 'strict' | 'none';
  /** Keeps one copy per top-level site. Default false. */
  partitioned?: boolean;
}

export const COOKIE_OPTIONS: ObjectRule = {
  fields: {
    maxAge: [(value) => typeof value === 'number', 'a number of seconds'],
    expires: [(value) => value instanceof Date, 'a Date'],
    // As in `domain: isLive && 'example.com'`.
    domain: [(value) => typeof value === 'string' || value === null || value === false, 'a string'],
    path: 'string',
    httpOnly: 'boolean',
    secure: 'boolean',
    sameSite: [(value) => /^(?:lax|strict|none)$/i.test(value as string), "'lax', 'strict' or 'none'"],
    partitioned: 'boolean',
    // The types do not offer these two, but the cookie package has always taken them.
    priority: 'string',
    encode: 'function',
  },
};

// What browsers keep of a name and value together.
const MAX_SIZE = 4096;

/** Whether browsers silently drop this cookie unless it is Secure. */
export function needsSecure(name: string, { sameSite, partitioned }: CookieOptions): boolean {
  return sameSite === 'none' || partitioned || /^__(?:Host|Secure)-/i.test(name);
}

export function setCookieLine(name: string, value: string, options: CookieOptions = {}): string {
  const { path = '/', httpOnly = true, sameSite = 'lax', secure = needsSecure(name, options) } = options;
  const line = stringifySetCookie({
    ...options,
    name: textOf(name, "a cookie's name"),
    // Released versions sent a cookie without a value as an empty one.
    value: value === undefined || value === null ? '' : textOf(value, "a cookie's value"),
    path: path && textOf(path, "a cookie's path"),
    httpOnly,
    sameSite,
    secure,
  });
  if (line.length > MAX_SIZE && (line.split(';', 1)[0] as string).length - 1 > MAX_SIZE) {
    throw new RangeError(
      `browsers drop the cookie ${name}, which is over ${MAX_SIZE} bytes; keep the data on the server`,
    );
  }
  return line;
}

/** What tells one cookie from another: its name, domain and path (RFC 6265 section 5.3), and its partition. */
export function identityOfCookie(line: string): string {
  const { name, domain = '', path, partitioned = false } = parseSetCookie(line);
  return JSON.stringify([name, domain.replace(/^\./, '').toLowerCase(), path, partitioned]);
}
