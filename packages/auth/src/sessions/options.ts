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
   */
  secret: string | Uint8Array | readonly (string | Uint8Array)[];
  /** Keeps the data on the server. Without it, the data is encrypted and kept in the cookie. */
  store?: SessionStore;
  /** For how many seconds a session lasts after its last change. Default 86,400, which is a day. */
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
   */
  cookieName?: string;
  /** The cookie's attributes. It is always `HttpOnly`, and by default `SameSite=Lax`, and `Secure` over HTTPS. */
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
