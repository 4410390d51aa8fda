import { type CookieOptions, type Request, Response } from '@shallot/http';
import { checkOptions, isToken, type Rule, type Signer, signerOf } from '@shallot/http/internal';
import { EXEMPT, type Exemptions, exemptionTest } from '../exemptions.ts';
import { checkValue } from '../option-rules.ts';

/** The settings of {@link csrf}. */
export interface CsrfOptions {
  /**
   * Signs tokens. It needs 32 random bytes or more, and must be the same on every machine.
   *
   * In a list, the first signs and all verify. To replace a secret, deploy `[old, next]` everywhere, and then `[next,
   * old]`. Remove `old` once the pages that users still have open no longer matter.
   */
  secret: string | Uint8Array | readonly (string | Uint8Array)[];
  /** Requests that are not checked, such as `['/api/*']`. */
  exempt?: Exemptions;
  /**
   * Other origins whose pages may send requests, such as `https://admin.example`. They still need a token.
   *
   * Write each origin exactly. For one on another site, also set `cookie: { sameSite: 'none' }`, or the browser will
   * not send the cookie.
   */
  trustedOrigins?: readonly string[];
  /**
   * Gives the request's session id, if it has one. A token is then valid for that session only. With `sessions`, a
   * token from before the session began lasts until `renew` or `destroy`.
   *
   * This protects even a browser in which an attacker has planted the CSRF cookie. Call `renew` or `destroy` before you
   * put a token in the page.
   */
  session?: (request: Request) => string | undefined;
  /** The form field that carries the token. Default `_csrf`. */
  field?: string;
  /** The header that carries the token. Default `X-CSRF-Token`. */
  header?: string;
  /**
   * The cookie's name. Default `csrf`, or `__Host-csrf` when the cookie is secure, has the path `/` and has no domain.
   */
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

const RULES: Record<keyof CsrfOptions, Rule> = {
  secret: 'any',
  exempt: EXEMPT,
  trustedOrigins: [Array.isArray, `a list such as ['https://a.example']`],
  session: 'function',
  field: [(field) => typeof field === 'string' && field !== '', 'a field name'],
  header: [isToken, 'a header name'],
  cookieName: [isToken, 'a cookie name'],
  cookie: 'any',
};

// Setting a cookie checks the values.
const COOKIE_RULES: Record<keyof NonNullable<CsrfOptions['cookie']>, Rule> = {
  domain: 'any',
  path: 'any',
  maxAge: 'any',
  sameSite: 'any',
  secure: 'any',
  partitioned: 'any',
};

const ORIGIN_RULE: Rule = [
  (origin) => /^[a-z][a-z0-9+.-]*:\/\/[^/?#*@]+$/i.test(String(origin)) && URL.canParse(String(origin)),
  'a scheme and one host, with no path or trailing slash',
];

export function csrfSettingsOf(options: CsrfOptions, extra: readonly unknown[] = []): CsrfSettings {
  checkOptions('csrf', options, RULES, { extra });
  const { trustedOrigins = [], session, field = '_csrf', header = 'X-CSRF-Token', cookieName, cookie = {} } = options;
  checkCookie(cookie);
  return {
    signer: signerOf(options.secret, 'csrf secret'),
    isExempt: exemptionTest('csrf', options.exempt),
    trustedOrigins: new Set(trustedOrigins.map(checkedOrigin)),
    session,
    field,
    header,
    cookieName,
    cookie: { ...cookie },
  };
}

function checkCookie(cookie: CookieOptions): void {
  checkOptions('csrf cookie', cookie, COOKIE_RULES);
  try {
    new Response().withCookie('csrf', '', cookie);
  } catch (error) {
    throw new TypeError(`csrf cookie: ${(error as Error).message}`);
  }
}

function checkedOrigin(origin: string): string {
  checkValue('csrf', 'each trusted origin', origin, ORIGIN_RULE);
  const { protocol, host } = new URL(origin);
  return `${protocol}//${host}`;
}
