import { isUtf8 } from 'node:buffer';
import type { Request } from '@shallot/http';
import { checkOptions } from '@shallot/http/internal';
import { concealing } from './conceal.ts';
import { GUARD_RULES, type Guard, type GuardOptions, guardOf, type Verified } from './guard.ts';
import { basicScheme } from './scheme.ts';

/** The settings of {@link basicAuth}. */
export interface BasicAuthOptions<Result> extends GuardOptions {
  /**
   * Checks the name and password. Return the user, or a falsy value for a 401. It may be async.
   *
   * Credentials are decoded as UTF-8, or as Latin-1 if that fails. The password may contain colons.
   *
   * Results and errors are treated as for {@link TokenAuthOptions.verify}. So an error that quotes a password of eight
   * characters or more has it replaced with `[hidden]`.
   */
  verify: (name: string, password: string, request: Request) => Result;
}

/**
 * A guard for HTTP's Basic scheme, for which a browser shows its own sign-in dialog. It suits an internal page for a
 * few colleagues. There is no signing out, so a caller's access ends only when you change the password.
 *
 * @example
 * ```ts
 * const staff = basicAuth({ realm: 'Staff', verify: (name, given) => safeEqual(given, password) && { name } });
 * router.group('/admin').use(staff);
 * ```
 */
export function basicAuth<Result>(options: BasicAuthOptions<Result>): Guard<Verified<Result>>;
export function basicAuth<Result>(options: BasicAuthOptions<Result>, ...extra: unknown[]): Guard<Verified<Result>> {
  checkOptions('basicAuth', options, { verify: 'function', ...GUARD_RULES }, { required: ['verify'], extra });
  const { verify, realm } = options;
  return guardOf('basicAuth', options, basicScheme(realm), (encoded, request) => {
    // A name has no colon, and neither part has a control character (RFC 7617 section 2).
    const [, name, password = ''] = /^([^:\p{Cc}]*):(\P{Cc}*)$/u.exec(decoded(encoded) ?? '') ?? [];
    if (name === undefined) return false;
    // Some APIs take their key as the name, with a password that is empty or one letter.
    return concealing([encoded, password.length > 1 ? password : name], () => verify(name, password, request));
  });
}

function decoded(encoded: string): string | undefined {
  const bytes = Buffer.from(encoded, 'base64');
  // Node skips whatever is not base64, so the text is good only if its bytes encode to it again.
  const again = bytes.toString('base64');
  if (encoded !== again && encoded !== again.replaceAll('=', '')) return undefined;
  // Older clients send Latin-1 (RFC 7617 appendix B.2).
  return bytes.toString(isUtf8(bytes) ? 'utf8' : 'latin1');
}
