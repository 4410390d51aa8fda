import type { Request } from '@shallot/http';
import { checkOptions } from '@shallot/http/internal';
import { token } from '../option-rules.ts';
import { concealing } from './conceal.ts';
import { GUARD_RULES, type Guard, type GuardOptions, guardOf, type Verified } from './guard.ts';
import { tokenScheme } from './scheme.ts';

/** The settings of {@link tokenAuth}. */
export interface TokenAuthOptions<Result> extends GuardOptions {
  /** Looks up the token. Return the user that it belongs to, or a falsy value for a 401. It may be async. */
  verify: (token: string, request: Request) => Result;
  /** The header that carries the token. Default `Authorization`. */
  header?: string;
  /** The word in front of the token. Default `Bearer` in `Authorization`, and none in any other header. */
  scheme?: string;
}

const RULES = {
  verify: 'function',
  header: token('a header name'),
  scheme: token('one word, such as Bearer'),
  ...GUARD_RULES,
} as const;

/**
 * A guard for API keys and other tokens that the app looks up itself.
 *
 * @example
 * ```ts
 * const auth = tokenAuth({ header: 'X-API-Key', verify: (key) => accounts.withKey(key) });
 * router.get('/usage', (request) => auth.of(request).usage).use(auth);
 * ```
 */
export function tokenAuth<Result>(options: TokenAuthOptions<Result>): Guard<Verified<Result>>;
export function tokenAuth<Result>(options: TokenAuthOptions<Result>, ...extra: unknown[]): Guard<Verified<Result>> {
  checkOptions('tokenAuth', options, RULES, { required: ['verify'], extra });
  const { verify } = options;
  // A header that was sent twice has a space in it, so `verify` never has to choose between two tokens.
  const identify = (sent: string, request: Request): unknown =>
    /^[!-~]+$/.test(sent) && concealing([sent], () => verify(sent, request));
  return guardOf('tokenAuth', options, tokenScheme(options), identify);
}
