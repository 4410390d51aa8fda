import type { webcrypto } from 'node:crypto';
import { InternalApiException } from '@shallot/http';
import { createLocalJWKSet, createRemoteJWKSet, errors, type JSONWebKeySet, type JWSHeaderParameters } from 'jose';
import { algorithmsOfCryptoKey, PUBLIC_KEY_ALGORITHMS, SUPPORTED_KEYS } from './algorithms.ts';
import type { KeySource } from './key-source.ts';
import type { Material } from './keys.ts';
import type { JwtAuthOptions } from './options.ts';

const LOOPBACK = /^(?:localhost|127\.\d+\.\d+\.\d+|\[::1\])$/;
/** The least time between two fetches, in seconds. */
const COOLDOWN = 5;
const LONG_AGO = Number.NEGATIVE_INFINITY;

type KeySet = ReturnType<typeof createLocalJWKSet>;

/** A provider's key set. jose fetches it; this decides when to, and what happens while the provider is down. */
export class RemoteKeys implements KeySource {
  readonly algorithms: readonly string[];
  readonly #remote: ReturnType<typeof createRemoteJWKSet>;
  /** The URL for messages, without its query, which may hold a key. */
  readonly #place: string;
  readonly #maxAge: number;
  readonly #grace: number;
  #keys: KeySet = createLocalJWKSet({ keys: [] });
  #fetchedAt = LONG_AGO;
  #triedAt = LONG_AGO;
  #fetching: Promise<void> | undefined;
  /** Set while the last fetch has failed. */
  #outage: Error | undefined;
  #hasWarnedOfKey = false;

  constructor(options: JwtAuthOptions<unknown, unknown>) {
    const { jwks, algorithms = PUBLIC_KEY_ALGORITHMS, jwksMaxAge = 600, jwksGrace = 3600 } = options;
    const url = checkedUrl(String(jwks), options.jwksAllowHttp === true);
    const unfit = algorithms.find((algorithm) => !PUBLIC_KEY_ALGORITHMS.includes(algorithm));
    if (unfit !== undefined) {
      throw new TypeError(`jwtAuth: ${unfit} does not fit a JWKS; choose from ${PUBLIC_KEY_ALGORITHMS.join(', ')}`);
    }
    this.algorithms = [...algorithms];
    this.#remote = createRemoteJWKSet(url);
    this.#place = url.origin + url.pathname;
    this.#maxAge = jwksMaxAge;
    this.#grace = jwksGrace;
  }

  async *candidates(header: JWSHeaderParameters): AsyncIterable<Material> {
    if (secondsSince(this.#fetchedAt) >= this.#maxAge) {
      const refreshed = this.#refresh();
      // Once the provider is known to be down, requests that the old keys can serve do not wait for it.
      if (this.#outage === undefined || this.#hasLapsed()) await refreshed;
      if (this.#hasLapsed()) throw this.#unavailable();
    }
    const tried = this.#keys;
    const known = await this.#usableIn(tried, header);
    yield* known;
    // A token that names a known key and fails it is forged. Any other may be signed with a key that is new.
    if (known.length > 0 && header.kid !== undefined) return;
    await this.#refresh();
    if (this.#outage !== undefined) throw this.#unavailable();
    if (this.#keys !== tried) yield* await this.#usableIn(this.#keys, header);
  }

  /** A weak or broken key is ignored (RFC 7517 section 5), so that it fails no token of the others. */
  async #usableIn(set: KeySet, header: JWSHeaderParameters): Promise<Material[]> {
    const found = await keysFitting(set, header).catch(() => undefined);
    const usable = found?.filter((key) => algorithmsOfCryptoKey(key).length > 0) ?? [];
    if (usable.length !== found?.length && !this.#hasWarnedOfKey) {
      this.#hasWarnedOfKey = true;
      const warning = `jwtAuth: a weak or broken key in the JWKS at ${this.#place} is ignored; ${SUPPORTED_KEYS}`;
      process.emitWarning(warning, { code: 'SHALLOT_JWKS_KEY' });
    }
    return usable;
  }

  #hasLapsed(): boolean {
    return secondsSince(this.#fetchedAt) >= this.#maxAge + this.#grace;
  }

  /** Joins the fetch that is under way, or starts one if the last is long enough ago. It never rejects. */
  #refresh(): Promise<void> | undefined {
    if (secondsSince(this.#triedAt) >= COOLDOWN) this.#fetching ??= this.#fetch();
    return this.#fetching;
  }

  async #fetch(): Promise<void> {
    try {
      await this.#remote.reload();
      this.#keys = createLocalJWKSet(this.#remote.jwks() as JSONWebKeySet);
      this.#fetchedAt = Date.now();
      this.#outage = undefined;
    } catch (error) {
      const isNews = this.#outage === undefined && !this.#hasLapsed();
      this.#outage = error as Error;
      const warning = `${this.#unavailable().message}; the last keys serve until jwksGrace is over`;
      if (isNews) process.emitWarning(warning, { code: 'SHALLOT_JWKS_DOWN' });
    }
    this.#triedAt = Date.now();
    this.#fetching = undefined;
  }

  #unavailable(): InternalApiException {
    const cause = this.#outage;
    const hint =
      cause instanceof errors.JWKSInvalid ? "; jwks is the jwks_uri in the provider's OpenID configuration" : '';
    const message = `jwtAuth: the JWKS at ${this.#place} cannot be fetched (${cause?.message}${hint})`;
    return new InternalApiException(message, 503, { cause, headers: { 'Retry-After': COOLDOWN } });
  }
}

/** A clock that is set back must not keep old keys fresh, so the distance counts either way. */
function secondsSince(moment: number): number {
  return Math.abs(Date.now() - moment) / 1000;
}

async function keysFitting(set: KeySet, header: JWSHeaderParameters): Promise<webcrypto.CryptoKey[]> {
  try {
    return [await set(header)];
  } catch (error) {
    if (error instanceof errors.JWKSNoMatchingKey) return [];
    if (!(error instanceof errors.JWKSMultipleMatchingKeys)) throw error;
    const keys: webcrypto.CryptoKey[] = [];
    for await (const key of error) keys.push(key);
    return keys;
  }
}

function checkedUrl(text: string, allowsHttp: boolean): URL {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url === undefined || !/^https?:$/.test(url.protocol) || url.username !== '' || url.password !== '') {
    throw new TypeError('jwtAuth: jwks must be an https URL, without quotes or a password; give fixed keys as key');
  }
  if (url.protocol === 'https:' || allowsHttp || LOOPBACK.test(url.hostname)) return url;
  throw new TypeError(
    'jwtAuth: jwks must be an https URL, or an http one on this machine; inside a private network, add jwksAllowHttp: true',
  );
}
