import { around, type Request, type Response } from '@shallot/http';
import { checkOptions, exchangeOf, matchOf, type Rule, withMatch } from '@shallot/http/internal';
import type { MiddlewareObject } from '@shallot/middleware';
import { httpsOriginOf } from './own-origin.ts';

/** The value of each header, or `false` to leave it out. */
export interface SecureHeadersOptions {
  /**
   * `Content-Security-Policy`. Default `default-src 'self'; base-uri 'none'; frame-ancestors 'none'`.
   *
   * The default blocks inline scripts and styles. A 304 does not get this header, since it would replace the policy of
   * the page in the browser's cache.
   */
  contentSecurityPolicy?: string | false;
  /** `X-Content-Type-Options`. Default `nosniff`. */
  contentTypeOptions?: string | false;
  /** `Cross-Origin-Embedder-Policy`. Off by default. */
  crossOriginEmbedderPolicy?: string | false;
  /** `Cross-Origin-Opener-Policy`. Default `same-origin`. Sign-in pop-ups need `same-origin-allow-popups`. */
  crossOriginOpenerPolicy?: string | false;
  /** `Cross-Origin-Resource-Policy`. Default `same-origin`, which stops embedding but not reading through CORS. */
  crossOriginResourcePolicy?: string | false;
  /** `X-Frame-Options`. Default `DENY`. To allow framing, also change `frame-ancestors` in `contentSecurityPolicy`. */
  frameOptions?: string | false;
  /** `Permissions-Policy`. Off by default. */
  permissionsPolicy?: string | false;
  /** `Referrer-Policy`. Default `strict-origin-when-cross-origin`. */
  referrerPolicy?: string | false;
  /**
   * `Strict-Transport-Security`. It is sent only over HTTPS, and never for localhost or an IP address. Default
   * `max-age=31536000`.
   */
  strictTransportSecurity?: string | false;
}

const CSP = 'content-security-policy';
const HSTS = 'strict-transport-security';

const HEADER_BY_OPTION: Record<keyof SecureHeadersOptions, [name: string, byDefault?: string]> = {
  contentSecurityPolicy: [CSP, "default-src 'self'; base-uri 'none'; frame-ancestors 'none'"],
  contentTypeOptions: ['x-content-type-options', 'nosniff'],
  crossOriginEmbedderPolicy: ['cross-origin-embedder-policy'],
  crossOriginOpenerPolicy: ['cross-origin-opener-policy', 'same-origin'],
  crossOriginResourcePolicy: ['cross-origin-resource-policy', 'same-origin'],
  frameOptions: ['x-frame-options', 'DENY'],
  permissionsPolicy: ['permissions-policy'],
  // With `no-referrer`, a page's own forms would send `Origin: null`, which a CSRF check has to refuse.
  referrerPolicy: ['referrer-policy', 'strict-origin-when-cross-origin'],
  strictTransportSecurity: [HSTS, 'max-age=31536000'],
};

// RFC 6797 sections 7.2 and 8.1.1 rule out plain HTTP and addresses. On localhost it would bind every other port too.
const NO_HSTS = /^https:\/\/(?:\[|(?:[\d.]+|(?:[^:]*\.)?localhost\.?)(?::|$))/i;

const LINE: Rule = [
  (value) => value === false || value === null || isLine(value),
  `the header's value as one line of ASCII, or false`,
];

const RULES: Record<string, Rule> = {
  ...Object.fromEntries(Object.keys(HEADER_BY_OPTION).map((option) => [option, LINE])),
  strictTransportSecurity: [
    (value) => value === false || value === null || (isLine(value) && /max-age="?\d/i.test(value)),
    'one line like max-age=31536000, or false',
  ],
};

/** The headers that a policy leaves out on purpose, which one further out must not put back. */
class Omissions extends Set<string> {}

/**
 * Adds security headers to every response, errors included. A header that the response already has is kept.
 *
 * Of two on one request, the one nearer the handler wins. Its `false` affects only the response that passed it. If your
 * code discards that response and sends another, as after `router.run` or a retry, the other gets the header.
 *
 * @example
 * ```ts
 * router.use(secureHeaders({ crossOriginResourcePolicy: 'cross-origin', frameOptions: false }));
 * ```
 */
export function secureHeaders(options?: SecureHeadersOptions): MiddlewareObject;
export function secureHeaders(options: SecureHeadersOptions = {}, ...extra: unknown[]): MiddlewareObject {
  checkOptions('secureHeaders', options, RULES, { extra });
  const headers: [name: string, value: string][] = [];
  const off = new Omissions();
  for (const [option, [name, byDefault]] of Object.entries(HEADER_BY_OPTION)) {
    const value = options[option as keyof SecureHeadersOptions] ?? byDefault;
    if (value === false) off.add(name);
    else if (value !== undefined) headers.push([name, value.trim()]);
  }
  const withoutHsts = headers.filter(([name]) => name !== HSTS);

  function decorate(response: Response, request: Request): Response {
    const origin = httpsOriginOf(request);
    let wanted = origin === undefined || NO_HSTS.test(origin) ? withoutHsts : headers;
    // A 304's headers replace the cached ones (RFC 9111 section 3.2), and the page may have had a policy of its own.
    if (response.status === 304) wanted = wanted.filter(([name]) => name !== CSP);
    const outer = matchOf(request).notes;
    let { notes } = exchangeOf(request).matchBehind(request, response);
    for (; notes !== undefined && notes !== outer; notes = notes.rest) {
      const { note } = notes;
      if (note instanceof Omissions) wanted = wanted.filter(([name]) => !note.has(name));
    }
    return response.withMissingHeaders(wanted);
  }

  const noteOmissions = (request: Request): Request =>
    withMatch(request, { notes: { note: off, rest: matchOf(request).notes } });
  return around({ name: 'secureHeaders', request: off.size > 0 ? noteOmissions : undefined, response: decorate });
}

function isLine(value: unknown): value is string {
  return typeof value === 'string' && /^[\x20-\x7e]+$/.test(value);
}
