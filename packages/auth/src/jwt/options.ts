import { checkOptions, type Rule } from '@shallot/http/internal';
import { GUARD_RULES, type GuardOptions } from '../guards/guard.ts';
import { hasMethods, listOf, token, wholeNumber } from '../option-rules.ts';
import type { JwtKey } from './keys.ts';

/** The type of a token's claims when there is no `claims` schema (RFC 7519 section 4.1). */
export interface JwtClaims {
  /** Whom the token is about. */
  readonly sub?: string;
  /** When it expires, in Unix seconds. */
  readonly exp: number;
  /** Any other claim. */
  readonly [claim: string]: unknown;
}

/** The settings of {@link jwtAuth}. Give one of `secret`, `key` and `jwks`. */
export interface JwtAuthOptions<Identity = JwtClaims, Claims = Identity> extends GuardOptions {
  /**
   * A secret of 32 random bytes or more. To replace one, give a list: the first signs, and all of them verify. Remove
   * the old one after its last token has expired.
   */
  secret?: string | Uint8Array | readonly (string | Uint8Array)[];
  /** A public key verifies tokens, and a private key also signs them. In a list, the first signs and all verify. */
  key?: JwtKey | readonly JwtKey[];
  /**
   * The URL of a provider's key set. It needs `issuer` and `audience`.
   *
   * The URL must use HTTPS, unless it is a loopback address or `jwksAllowHttp` is set.
   *
   * The keys are fetched when the first token arrives, and again when a token names an unknown key. Fetches are at
   * least five seconds apart, so a new key can stay unknown for that long. A fetch may take five seconds, and follows
   * no redirect. A weak or broken key in the set is ignored, with one `SHALLOT_JWKS_KEY` process warning.
   */
  jwks?: string | URL;
  /**
   * The `iss` that a token must have, or a list of those that are allowed. `sign` uses the first. Default: any.
   *
   * For Google's ID tokens, give `['https://accounts.google.com', 'accounts.google.com']`. For Entra, give the issuer
   * of your tenant, and not that of `common`.
   */
  issuer?: string | readonly string[];
  /**
   * A value that a token's `aud` must hold. Without this, a token that has an `aud` is refused. `false` says that the
   * provider's tokens have none. `claims` must then check whichever claim names your app, such as `client_id` or `azp`.
   *
   * With a list, `aud` must hold one of its values, and `sign` uses the first.
   */
  audience?: string | readonly string[] | false;
  /**
   * The `typ` header that a token must have, such as `at+jwt`. Case and the prefix `application/` do not matter, and
   * `sign` uses the first of a list. By default any type passes, except those that a standard defines for another
   * purpose than access, such as `logout+jwt`.
   */
  type?: string | readonly string[];
  /**
   * The algorithms to accept, in place of the usual one for each key. They must fit the keys.
   *
   * The key decides the algorithm, so a token cannot choose another in its header.
   *
   * - A secret uses HS256. It also fits HS384 if it has 48 bytes or more, and HS512 if it has 64 or more.
   * - An RSA key needs 2048 bits or more, and uses RS256. It also fits RS384, RS512, PS256, PS384 and PS512.
   * - P-256, P-384 and P-521 keys use ES256, ES384 and ES512, in that order.
   * - An Ed25519 key uses EdDSA, which is also accepted under the name Ed25519.
   * - A `CryptoKey`, or a JWK with `alg`, fits only the algorithm that it was made for.
   */
  algorithms?: readonly string[];
  /**
   * A Standard Schema, such as Zod's, that the claims must pass. Its output is the identity.
   *
   * A token that fails it gets a 401. Some providers need these checks, so that only your app's access tokens pass:
   *
   * - Clerk: `azp: z.literal(yourOrigin)` and `sid: z.string()`
   * - Cognito: `client_id: z.literal(yourClientId)` and `token_use: z.literal('access')`
   * - Keycloak: `typ: z.literal('Bearer')`
   */
  claims?: {
    /** The part that the standard defines. */
    readonly '~standard': {
      /** Gives `{ value }` or `{ issues }`, or a promise of either. */
      readonly validate: (value: unknown) => unknown;
      /** For the compiler only. */
      readonly types?:
        | {
            /** What `sign` takes. */
            readonly input: Claims;
            /** What `of` gives. */
            readonly output: Identity;
          }
        | undefined;
    };
  };
  /** The word in front of the token in `Authorization`. Default `Bearer`. */
  scheme?: string;
  /**
   * By how many seconds the signer's clock may differ from this one, when `exp` and `nbf` are checked. Default 0 with
   * `secret`, and otherwise 5.
   */
  clockTolerance?: number;
  /**
   * For how many seconds fetched keys are used before they are fetched again, so a withdrawn key can work for this
   * long. It is at least 5. Default 600.
   */
  jwksMaxAge?: number;
  /**
   * For how many seconds past `jwksMaxAge` the old keys are still used while the provider is down. Default 3600.
   *
   * An outage emits one `SHALLOT_JWKS_DOWN` process warning. While it lasts, a token with an unknown key gets a logged
   * 503 with `Retry-After`. Once this time has passed, every token does. A 401 would make clients discard good tokens.
   */
  jwksGrace?: number;
  /**
   * Lets `jwks` be a plain-HTTP URL on another machine. Whoever can alter that traffic can sign in as anyone, so use it
   * only inside a private network. Default false.
   */
  jwksAllowHttp?: boolean;
}

function isNames(value: unknown): boolean {
  return listOf(value).length > 0 && listOf(value).every((each) => typeof each === 'string' && each !== '');
}

const NAMES_RULE: Rule = [isNames, 'text, or a list of texts'];

const RULES: Readonly<Record<keyof JwtAuthOptions, Rule>> = {
  // These three are checked where they are read, by messages that do not show them.
  secret: 'any',
  key: 'any',
  jwks: 'any',
  issuer: NAMES_RULE,
  audience: [(value) => value === false || isNames(value), 'text, a list of texts, or false'],
  type: NAMES_RULE,
  algorithms: [(value) => Array.isArray(value) && value.length > 0, "a list such as ['RS256']"],
  claims: [
    (value) => hasMethods((value as JwtAuthOptions['claims'])?.['~standard'], 'validate'),
    'a Standard Schema, such as z.object({ sub: z.string() })',
  ],
  scheme: token('one word, such as Bearer'),
  clockTolerance: wholeNumber('seconds', 0, 3600),
  // Keys are fetched at most once in five seconds, so they cannot be younger.
  jwksMaxAge: wholeNumber('seconds', 5),
  jwksGrace: wholeNumber('seconds', 0),
  jwksAllowHttp: 'boolean',
  ...GUARD_RULES,
};

export function checkJwtOptions(options: JwtAuthOptions<unknown, unknown>, extra: readonly unknown[] = []): void {
  checkOptions('jwtAuth', options, RULES, { extra });
  const sources = (['secret', 'key', 'jwks'] as const).filter((name) => options[name] !== undefined);
  if (sources.length !== 1) {
    const found = sources.length === 0 ? 'all three are undefined' : `not ${sources.join(' and ')}`;
    throw new TypeError(`jwtAuth: give one of secret, key and jwks; ${found}`);
  }
  if (options.jwks !== undefined && (options.issuer === undefined || options.audience === undefined)) {
    throw new TypeError(
      'jwtAuth: jwks needs both issuer and audience, since a provider signs tokens for other apps with the same keys; ' +
        'if its tokens have no aud, give audience: false',
    );
  }
  if (options.audience === false && options.claims === undefined) {
    throw new TypeError(
      "jwtAuth: audience: false needs claims that tell your app's tokens from others', " +
        "such as z.object({ sub: z.string(), client_id: z.literal('your-client') })",
    );
  }
  if (options.jwksAllowHttp === true && options.jwks === undefined) {
    throw new TypeError('jwtAuth: jwksAllowHttp has no effect without jwks; remove it');
  }
}
