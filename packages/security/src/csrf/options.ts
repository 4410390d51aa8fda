import { type CookieOptions, type Request, Response } from '@shallot/http';
import { isToken, type Signer, signerOf } from '@shallot/http/internal';
import { type Exemptions, exemptionTest } from '../exemptions.ts';
import { OptionCheck } from '../option-check.ts';

/** The settings of {@link csrf}. */
export interface CsrfOptions {
  /** Signs tokens; 32 random bytes or more. In a list, the first signs and all verify, so a secret can be replaced. */
  secret: string | Uint8Array | readonly (string | Uint8Array)[];
  /** Requests that are not checked, such as `['/api/*']`. */
  exempt?: Exemptions;
  /** Other origins whose pages may send requests, such as `https://admin.example`. They still need a token. */
  trustedOrigins?: readonly string[];
  /** Gives the request's session id, if it has one. A token is then good for that session only. */
  session?: (request: Request) => string | undefined;
  /** The form field that carries the token. Default `_csrf`. */
  field?: string;
  /** The header that carries the token. Default `X-CSRF-Token`. */
  header?: string;
  /** The cookie's name. Default `csrf`, or `__Host-csrf` when the cookie is secure and for the whole of one host. */
  cookieName?: string;
  /** The cookie's attributes. By default it is `HttpOnly`, `SameSite=Lax`, and `Secure` over HTTPS. */
  cookie?: Pick<CookieOptions, 'domain' | 'path' | 'maxAge' | 'sameSite' | 'secure' | 'partitioned'>;
}

export interface CsrfSettings extends Pick<CsrfOptions, 'session' | 'cookieName'> {
  readonly signer: Signer;
  readonly isExempt: (request: Request) => boolean;
  readonly trustedOrigins: ReadonlySet<string>;
  readonly field: string;
  readonly header: string;
  readonly cookie: CookieOptions;
}

const NAMES = ['secret', 'exempt', 'trustedOrigins', 'session', 'field', 'header', 'cookieName', 'cookie'];
const COOKIE_NAMES = ['domain', 'path', 'maxAge', 'sameSite', 'secure', 'partitioned'];

export function csrfSettingsOf(options: CsrfOptions): CsrfSettings {
  const check = new OptionCheck('csrf', options, NAMES);
  const { trustedOrigins = [], session, field = '_csrf', header = 'X-CSRF-Token', cookieName, cookie = {} } = options;
  check.expect(Array.isArray(trustedOrigins), 'trustedOrigins', `a list such as ['https://a.example']`, trustedOrigins);
  check.optional('session', session, 'function');
  check.expect(typeof field === 'string' && field !== '', 'field', 'a field name', field);
  check.expect(isToken(header), 'header', 'a header name', header);
  check.expect(cookieName === undefined || isToken(cookieName), 'cookieName', 'a cookie name', cookieName);
  checkCookie(cookie);
  return {
    signer: signerOf(options.secret, 'csrf secret'),
    isExempt: exemptionTest(options.exempt, check),
    trustedOrigins: new Set(trustedOrigins.map((origin) => checkedOrigin(origin, check))),
    session,
    field,
    header,
    cookieName,
    cookie: { ...cookie },
  };
}

function checkCookie(cookie: CookieOptions): void {
  const check = new OptionCheck('csrf cookie', cookie, COOKIE_NAMES);
  try {
    new Response().withCookie('csrf', '', cookie);
  } catch (error) {
    check.fail((error as Error).message);
  }
}

function checkedOrigin(origin: string, check: OptionCheck): string {
  const isOrigin = /^[a-z][a-z0-9+.-]*:\/\/[^/?#*@]+$/i.test(origin) && URL.canParse(origin);
  check.expect(isOrigin, 'each trusted origin', 'a scheme and one host, with no path or trailing slash', origin);
  const { protocol, host } = new URL(origin);
  return `${protocol}//${host}`;
}
