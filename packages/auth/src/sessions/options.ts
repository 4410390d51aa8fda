import type { CookieOptions } from '@shallot/http';
import { checkOptions, type Rule } from '@shallot/http/internal';
import { hasMethods, token, wholeNumber } from '../option-rules.ts';
import type { SessionStore } from '../stores/store.ts';
import { LONGEST_LIFE } from './life.ts';

/** The settings of {@link sessions}. */
export interface SessionOptions {
  /**
   * Encrypts or signs the cookie. It needs 32 random bytes or more. To replace it, give a list: the first secret makes
   * new cookies, and cookies made with any of them are accepted.
   *
   * A request gets an empty session if its cookie is forged, has expired, or was made with a secret that is not listed.
   */
  secret: string | Uint8Array | readonly (string | Uint8Array)[];
  /**
   * Keeps the data on the server. Without it, the data is encrypted and kept in the cookie.
   *
   * A cookie holds 4096 bytes after encryption, and more is a logged 500. It cannot be revoked, so a copy works after
   * `destroy` or `renew` until it expires. A slow request that changes the session can also set the old cookie again.
   *
   * With a store, a slow request cannot bring back a session that another has destroyed or renewed. Its change is
   * dropped, unless it repeats a renewal of the last minute, as a second click on "sign in" does. If the store fails,
   * the request gets a logged 503 and the browser keeps its cookie.
   */
  store?: SessionStore;
  /**
   * For how many seconds a session lasts after its last change. The server enforces this, whatever the browser does.
   * Default 86,400, which is a day.
   */
  maxAge?: number;
  /**
   * Whether a request that uses the session starts its `maxAge` again. That writes no data, and is done at most once in
   * a minute, or in a hundredth of `maxAge` if that is less. Default false.
   *
   * A session from before this was turned on rolls from its next change, or at once if the store has `touch`.
   */
  rolling?: boolean;
  /**
   * The cookie's name. Default `session`, or `__Host-session` when the cookie is secure, has the path `/` and has no
   * domain.
   *
   * The prefix keeps other subdomains from setting the cookie. Its value has one of these formats:
   *
   * - With a store, it is a signed cookie that holds `v1.<id>`.
   * - Without one, it is `v1.` and then the record that {@link SessionStore} describes, as a compact JWE with `dir` and
   *   `A256GCM`. The key is HKDF-SHA256 of the secret, with no salt and the info `shallot session v1 <cookie name>`.
   *   The cookies `<name>.alive` and `<name>.flash` have that form too, and hold a rolling session's end and the
   *   flashed fields.
   */
  cookieName?: string;
  /**
   * The cookie's attributes. It is always `HttpOnly`. By default it has `SameSite=Lax` and `Path=/`, and is `Secure`
   * over HTTPS.
   */
  cookie?: Pick<CookieOptions, 'domain' | 'path' | 'sameSite' | 'secure' | 'partitioned'>;
  /** For how many milliseconds to wait for each answer of the store before answering 503. Default 2000. */
  storeTimeout?: number;
}

const RULES: Readonly<Record<keyof SessionOptions, Rule>> = {
  secret: 'any',
  store: 'any',
  maxAge: wholeNumber('seconds', 1, LONGEST_LIFE),
  rolling: 'boolean',
  cookieName: token('a cookie name'),
  cookie: 'any',
  storeTimeout: wholeNumber('milliseconds', 1),
};

const COOKIE_RULES: Readonly<Record<string, Rule>> = {
  domain: 'string',
  path: 'string',
  sameSite: { oneOf: ['lax', 'strict', 'none'] },
  secure: 'boolean',
  partitioned: 'boolean',
};

export function checkSessionOptions(options: SessionOptions, extra: readonly unknown[] = []): void {
  checkOptions('sessions', options, RULES, { extra });
  const { cookie = {}, store } = options;
  checkOptions('sessions cookie', cookie, COOKIE_RULES);
  if (store !== undefined && !hasMethods(store, 'get', 'create', 'update', 'delete')) {
    throw new TypeError(
      'sessions: store needs the methods get, create, update and delete; ' +
        'give memoryStore(), redisStore(client) or fromConnectStore(store)',
    );
  }
}
