import type { Request, Response } from '@shallot/http';
import { checkOptions, type Rule } from '@shallot/http/internal';
import { checkRedisClient } from '@shallot/middleware/internal';
import { EXEMPT, type Exemptions, exemptionTest } from '../exemptions.ts';
import { MAX_DELAY, wholeNumber } from '../option-rules.ts';

/** A client from `ioredis` or `redis`. Shallot depends on neither package, so you make, connect and close it. */
export interface RedisClient {
  /** Runs a script. Each package has its own arguments for it. */
  eval(...parameters: never[]): unknown;
}

/** The settings of {@link rateLimit}. */
export interface RateLimitOptions {
  /** How many requests one client may make in a window. */
  limit: number;
  /** The length of the window, which starts at a client's first request. At most 24 days. */
  windowSeconds: number;
  /**
   * Returns what identifies a client, such as an account's id. Without it, or if it returns undefined, the IP address
   * is used.
   *
   * Return an identity that you have verified, since a client can make up a new header for each request. Keys are
   * stored as hashes.
   */
  key?: (request: Request) => string | number | undefined | Promise<string | number | undefined>;
  /**
   * Says which requests use up the limit, such as failed sign-ins. It gets error responses too. A request holds its
   * place while it is in flight, and gives it back only if this returns `false`. Default: every request counts.
   */
  count?: (response: Response, request: Request) => boolean | Promise<boolean>;
  /** How many leading bits of an IPv6 address make one client. Default 64. */
  ipv6Prefix?: number;
  /** Requests that are not counted, such as `['/health']`. */
  exempt?: Exemptions;
  /**
   * Whether responses carry `RateLimit` and `RateLimit-Policy`. Default true.
   *
   * Each limiter adds an item to both, as in draft-ietf-httpapi-ratelimit-headers-11. In `"api";q=600;w=60`, `q` is the
   * limit and `w` the window. In `"api";r=0;t=42`, `r` is the requests that remain and `t` the seconds until the window
   * ends. Pages on other origins can read them only if `exposeHeaders` of `cors` lists them.
   *
   * A 429 has `Retry-After` in any case.
   */
  headers?: boolean;
  /** Names the policy in headers and on Redis, where it is required. Default: like `100-per-60s`. */
  name?: string;
  /**
   * How many clients are counted in memory at once. Past it, a new client replaces an older one. Default 100,000.
   *
   * Up to this number every count is exact, and at the default a full limiter holds under 25 MB. Beyond it, the limiter
   * logs one line per window.
   *
   * It forgets clients so that a flood of made-up keys pushes out mostly its own entries. Clients are grouped by their
   * count: 1, 2 to 3, 4 to 7, and so on, with refused clients in a group of their own. The client that has been in the
   * largest group longest goes. So to clear a refused client's count, an attacker must first get a large share of this
   * many other keys refused.
   */
  maxClients?: number;
  /**
   * Keeps the counts on Redis, where limiters with the same name, limit and window share them. Default: in memory.
   *
   * If several services use one Redis, put the service's name in `name`. Keys start with `shallot:rate:`, and expire
   * when their window ends. Give the client an `error` listener.
   */
  redis?: RedisClient;
  /**
   * What to do while Redis is down. Default `'local'`.
   *
   * - `'local'` has each process count by itself from zero, so three machines allow up to three times the limit.
   * - `'allow'` lets requests pass uncounted, without rate-limit headers.
   * - `'refuse'` answers 503 with `Retry-After: 1`.
   *
   * Redis is down when a command fails or times out, and while the client is not ready, as before its first connection.
   * Such a client is sent nothing, so no commands pile up in its queue. Each limiter logs one line for an outage. It
   * tries again with one request a second, and the first success ends the outage.
   */
  whenRedisDown?: 'local' | 'allow' | 'refuse';
  /** How many milliseconds Redis may take before it counts as down. Default 500. */
  redisTimeout?: number;
}

export interface RateLimitSettings extends Required<Omit<RateLimitOptions, 'key' | 'count' | 'redis' | 'exempt'>> {
  readonly key: RateLimitOptions['key'];
  readonly count: RateLimitOptions['count'];
  readonly redis: RedisClient | undefined;
  readonly isExempt: (request: Request) => boolean;
}

const RULES: Record<keyof RateLimitOptions, Rule> = {
  // The largest integer of a structured field, RFC 9651 section 3.3.1.
  limit: wholeNumber(999_999_999_999_999),
  windowSeconds: wholeNumber(Math.floor(MAX_DELAY / 1000)),
  key: 'function',
  count: 'function',
  ipv6Prefix: wholeNumber(128),
  exempt: EXEMPT,
  headers: 'boolean',
  name: [(name) => typeof name === 'string' && /^[\w.-]+$/.test(name), 'letters, digits, ".", "_" and "-"'],
  // A `Map` holds 2 ** 24 entries, deleted ones included.
  maxClients: wholeNumber(8_000_000),
  // Checked below, where the message does not quote the value: a Redis URL may hold a password.
  redis: 'any',
  whenRedisDown: [(choice) => ['local', 'allow', 'refuse'].includes(choice as string), `'local', 'allow' or 'refuse'`],
  redisTimeout: wholeNumber(MAX_DELAY),
};

export function rateLimitSettingsOf(options: RateLimitOptions, extra: readonly unknown[] = []): RateLimitSettings {
  checkOptions('rateLimit', options, RULES, { required: ['limit', 'windowSeconds'], extra });
  const { limit, windowSeconds, key, count, ipv6Prefix = 64, headers = true, maxClients = 100_000 } = options;
  const { name = `${limit}-per-${windowSeconds}s`, redis, whenRedisDown = 'local', redisTimeout = 500 } = options;
  checkRedisClient('rateLimit', redis);
  // No made-up name could be both the same on every machine and different for every limiter.
  if (redis !== undefined && options.name === undefined) {
    throw new TypeError(`rateLimit: on Redis a limiter needs a name of its own, such as name: 'shop-login'`);
  }
  const isExempt = exemptionTest('rateLimit', options.exempt);
  return {
    limit,
    windowSeconds,
    key,
    count,
    ipv6Prefix,
    isExempt,
    headers,
    name,
    maxClients,
    redis,
    whenRedisDown,
    redisTimeout,
  };
}
