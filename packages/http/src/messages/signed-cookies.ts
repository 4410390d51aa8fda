import { checkCalls } from '../support/calls.ts';
import { textOf } from '../support/text.ts';
import { warnOfExtra } from '../support/warn.ts';
import type { CookieOptions } from '../values/set-cookie.ts';
import { signerOf } from '../values/signer.ts';
import type { Request } from './request.ts';
import type { Response } from './response.ts';

/** Cookies that a client can read but not forge, made by {@link signedCookies}. */
export interface SignedCookies {
  /**
   * A cookie's value, or undefined if it is absent, altered, expired, moved from another name, or signed with no listed
   * key. Of several cookies with this name, it takes the first that is valid.
   */
  get(request: Request, name: string): string | undefined;
  /** A copy of the response that sets the cookie. Its `maxAge` or `expires` is signed too, and `get` enforces it. */
  set(response: Response, name: string, value: string, options?: CookieOptions): Response;
}

/**
 * Signs cookies with the first key, and accepts those signed with any of the keys. To change keys without signing
 * everyone out, put the new key first, and drop the old one once its cookies have expired.
 *
 * A key is text or bytes, and needs at least 32 random bytes. A short or repetitive one throws. The signature is
 * HMAC-SHA256, and is compared in constant time.
 *
 * @example
 * ```ts
 * const cookies = signedCookies([newKey, oldKey]);
 * const response = cookies.set(Response.redirect('/'), 'user', 'ada', { maxAge: 3600 });
 * cookies.get(request, 'user'); // 'ada' on later requests
 * ```
 */
export function signedCookies(keys: string | Uint8Array | readonly (string | Uint8Array)[]): SignedCookies;
export function signedCookies(
  keys: string | Uint8Array | readonly (string | Uint8Array)[],
  ...extra: unknown[]
): SignedCookies {
  warnOfExtra('signedCookies', extra);
  const signer = signerOf(keys, 'signedCookies');
  const cookies: SignedCookies = {
    get: (request, name) =>
      request.cookieValues(name).flatMap((cookie) => signer.openCookie(name, cookie) ?? [])[0]?.value,
    set(response, name, value, options): Response {
      const signed = { end: endOf(options), value: textOf(value, "a cookie's value") };
      return response.withCookie(name, signer.signCookie(name, signed), options);
    },
  };
  return checkCalls(cookies, {
    get: { request: 'any', name: 'string' },
    set: { response: 'any', name: 'any', value: 'any', options: 'any' },
  });
}

/** `Max-Age` outranks `Expires` (RFC 6265 section 4.1.2.2). */
function endOf({ maxAge, expires }: CookieOptions = {}): number | undefined {
  if (maxAge !== undefined) return Math.floor(Date.now() / 1000) + maxAge;
  return expires === undefined ? undefined : Math.floor(expires.getTime() / 1000);
}
