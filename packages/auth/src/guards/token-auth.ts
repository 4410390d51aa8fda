import type { Request } from '@shallot/http';
import { checkOptions } from '@shallot/http/internal';
import { token } from '../option-rules.ts';
import { concealing } from './conceal.ts';
import { GUARD_RULES, type Guard, type GuardOptions, guardOf, type Verified } from './guard.ts';
import { tokenScheme } from './scheme.ts';

/** The settings of {@link tokenAuth}. */
export interface TokenAuthOptions<Result> extends GuardOptions {
  /**
   * Looks up the token. Return the user that it belongs to, or a falsy value for a 401. It may be async.
   *
   * It is called only for a token of printable ASCII without spaces.
   *
   * - An empty list is a 401 too, since a query without rows gives one. So is what all objects inherit, which
   *   `keys[token]` gives for the token `constructor`.
   * - Returning an error or a response is a logged 500.
   * - Any other value is the identity, so return the row and not a query's result object.
   * - Throwing is a logged 500, unless the exception has its own status. If the error quotes a token of eight
   *   characters or more, that text is replaced with `[hidden]`.
   */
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
 * A guard for API keys and other tokens that the app looks up itself. It asks for each request, so a caller's access
 * ends as soon as you delete the key.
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
