import { checkOptions } from '@shallot/http/internal';
import { type Issue, type ValidationResult, validatorOf } from '@shallot/middleware/internal';
import {
  decodeJwt,
  decodeProtectedHeader,
  errors,
  type JWSHeaderParameters,
  type JWTPayload,
  jwtVerify,
  SignJWT,
} from 'jose';
import { type Guard, guardOf, identityFrom } from '../guards/guard.ts';
import { Refusal, tokenScheme } from '../guards/scheme.ts';
import { listOf } from '../option-rules.ts';
import { fixedKeys, type KeySource } from './key-source.ts';
import { type Key, keysOf, keysOfSecrets } from './keys.ts';
import { checkJwtOptions, type JwtAuthOptions, type JwtClaims } from './options.ts';
import { RemoteKeys } from './remote-keys.ts';
import { isOfType } from './token-type.ts';

/** The guard that {@link jwtAuth} makes. */
export interface JwtGuard<Identity = JwtClaims, Claims = Identity> extends Guard<Identity> {
  /**
   * Makes a token with the first secret or key. It adds `iat` and `exp`, and the guard's issuer and audience.
   *
   * Anyone who holds the token can read its claims. It rejects if the claims fail the `claims` schema, or if they have
   * an `exp` and you give no `expiresIn`. If you give both, `expiresIn` replaces that `exp`.
   */
  sign(
    claims: { [Name in keyof Claims as Exclude<Name, 'exp' | 'iat' | 'iss' | 'aud'>]: Claims[Name] },
    options?: {
      /** The token's life in seconds. Default 3600. */
      expiresIn?: number;
    },
  ): Promise<string>;
  /**
   * Checks a token that came some other way than in a header, as in a WebSocket message, and gives its identity. It
   * rejects with the guard's own exception: a 401 for a bad or missing token, or a 503 while a provider is down.
   */
  verify(token: string): Promise<Identity>;
}

type GivenOptions = Omit<JwtAuthOptions<unknown, unknown>, 'audience'> & { audience?: string | readonly string[] };

const COMPACT = /^[\w-]+\.[\w-]+\.[\w-]+$/;
const EXPIRED = new Refusal('the token has expired');
const WRONG_CLAIMS = new Refusal('the token does not have the claims that are needed');
const FOREIGN = new Refusal('the token is for another audience');
const OTHER_ISSUER = new Refusal('the token is from another issuer');
const OTHER_TYPE = new Refusal('the token is of another type');
const BY_CLAIM: Readonly<Record<string, Refusal>> = {
  exp: new Refusal('the token has no expiry'),
  nbf: new Refusal('the token is not valid yet'),
  iss: OTHER_ISSUER,
  aud: FOREIGN,
};

/**
 * A guard for JSON Web Tokens. The identity is the token's claims, typed by the `claims` schema.
 *
 * A token without `exp` is always refused. A setting that would be unsafe throws at start-up.
 *
 * @example
 * ```ts
 * const auth = jwtAuth({ secret, claims: z.object({ sub: z.string() }) });
 * router.post('/login', async () => ({ token: await auth.sign({ sub: 'ada' }, { expiresIn: 3600 }) }));
 * router.get('/me', (request) => auth.of(request).sub).use(auth);
 * ```
 */
export function jwtAuth<Identity = JwtClaims, Claims = Identity>(
  options: JwtAuthOptions<Identity, Claims>,
): JwtGuard<Identity, Claims>;
export function jwtAuth<Identity = JwtClaims, Claims = Identity>(
  options: JwtAuthOptions<Identity, Claims>,
  ...extra: unknown[]
): JwtGuard<Identity, Claims> {
  checkJwtOptions(options, extra);
  const { secret, key, algorithms } = options;
  const keys =
    secret !== undefined ? keysOfSecrets(secret, algorithms) : key !== undefined ? keysOf(key, algorithms) : undefined;
  const source = keys === undefined ? new RemoteKeys(options) : fixedKeys(keys);
  const clockTolerance = options.clockTolerance ?? (secret === undefined ? 5 : 0);
  const settings = { ...options, clockTolerance, audience: options.audience || undefined };
  const scheme = tokenScheme(options, 'JWT');
  return {
    ...guardOf<Identity>('jwtAuth', options, scheme, (token) => identify(token, source, settings)),
    sign: (claims, signOptions = {}, ...extra: unknown[]) => sign(claims, signOptions, extra, keys?.[0], settings),
    async verify(token, ...extra: unknown[]): Promise<Identity> {
      checkOptions('verify', {}, {}, { extra });
      // The token usually comes from a client's message, so one that is not text is a 401 and not the program's error.
      const found =
        typeof token === 'string' ? await identify(token, source, settings) : new Refusal('the token is not text');
      return identityFrom(found, options.name ?? 'jwtAuth', scheme);
    },
  };
}

async function identify(token: string, source: KeySource, options: GivenOptions): Promise<unknown> {
  const header = tokenHeaderOf(token);
  if (header?.alg === undefined || !source.algorithms.includes(header.alg)) return undefined;
  const { issuer, audience, clockTolerance } = options as GivenOptions & { issuer?: string[]; audience?: string[] };
  // A token from another issuer is refused first, so that it neither causes a fetch of keys nor waits during an outage.
  if (options.jwks !== undefined && namesOtherIssuer(token, options)) return OTHER_ISSUER;
  for await (const key of source.candidates(header)) {
    let payload: JWTPayload;
    try {
      ({ payload } = await jwtVerify(token, key, { issuer, audience, clockTolerance, requiredClaims: ['exp'] }));
    } catch (error) {
      if (error instanceof errors.JWSSignatureVerificationFailed) continue;
      return refusalFor(error);
    }
    // RFC 7519 section 4.1.3: a token that names its audience is for nobody else.
    if (audience === undefined && payload.aud !== undefined) return FOREIGN;
    if (!isOfType(header, payload, options.type)) return OTHER_TYPE;
    const { value, issues } = await validated(payload, options);
    return issues ? WRONG_CLAIMS : value;
  }
  return undefined;
}

function tokenHeaderOf(token: string): JWSHeaderParameters | undefined {
  try {
    return COMPACT.test(token) ? decodeProtectedHeader(token) : undefined;
  } catch {
    return undefined;
  }
}

function namesOtherIssuer(token: string, { issuer }: GivenOptions): boolean {
  try {
    const { iss } = decodeJwt(token);
    return iss !== undefined && !listOf(issuer).includes(iss);
  } catch {
    return false;
  }
}

/** jose's errors hold the token's claims, so none of them is passed on. Any other error is a fault of the key's. */
function refusalFor(error: unknown): Refusal | undefined {
  if (error instanceof errors.JWTExpired) return EXPIRED;
  if (error instanceof errors.JWTClaimValidationFailed) return BY_CLAIM[error.claim];
  if (error instanceof errors.JOSEError) return undefined;
  throw error;
}

async function validated(payload: JWTPayload, { claims }: GivenOptions): Promise<ValidationResult> {
  if (claims !== undefined) return validatorOf(claims)(payload);
  const isText = payload.sub === undefined || typeof payload.sub === 'string';
  return isText ? { value: payload } : { issues: [{ message: 'must be a string', path: ['sub'] }] };
}

async function sign(
  claims: object,
  signOptions: { expiresIn?: number },
  extra: readonly unknown[],
  key: Key | undefined,
  options: GivenOptions,
): Promise<string> {
  checkOptions('sign', signOptions, { expiresIn: [Number.isSafeInteger, 'a whole number of seconds'] }, { extra });
  if (key?.signer === undefined) throw new TypeError('sign: give jwtAuth a secret, or a private key as its first key');
  if (typeof claims !== 'object' || claims === null || Array.isArray(claims) || claims instanceof Promise) {
    throw new TypeError("sign takes an object of claims, such as { sub: 'ada' }");
  }
  if ('exp' in claims && signOptions.expiresIn === undefined) {
    throw new TypeError("sign: the claim exp would be replaced; give the token's life as the option expiresIn");
  }
  const iat = Math.floor(Date.now() / 1000);
  const [iss] = listOf(options.issuer);
  const [aud] = listOf(options.audience);
  const exp = iat + (signOptions.expiresIn ?? 3600);
  // The schema is shown what it will get from the token, in which a date has become text.
  const payload: JWTPayload = JSON.parse(JSON.stringify({ iss, aud, ...claims, iat, exp }));
  const { issues } = await validated(payload, options);
  if (issues) throw new TypeError(`sign: the guard would refuse these claims (${issues.map(describe).join('; ')})`);
  const header = { alg: key.algorithms[0] as string, typ: listOf(options.type)[0] ?? 'JWT', kid: key.id };
  return new SignJWT(payload).setProtectedHeader(header).sign(key.signer);
}

function describe({ message, path = [] }: Issue): string {
  const keys = path.map((step) => String((step as { key?: unknown }).key ?? step));
  return keys.length === 0 ? message : `${keys.join('.')}: ${message}`;
}
