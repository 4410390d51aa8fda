import type { Request } from '@shallot/http';
import { type Exemptions, exemptionTest } from '../exemptions.ts';
import { MAX_DELAY, OptionCheck } from '../option-check.ts';

/** A client from the `ioredis` or the `redis` package. You make it, connect it and close it. */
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
  /** Tells clients apart, for example by account. Without it, or when it gives undefined, the address does. */
  key?: (request: Request) => string | number | undefined | Promise<string | number | undefined>;
  /** How many leading bits of an IPv6 address make one client. Default 64. */
  ipv6Prefix?: number;
  /** Requests that are not counted, such as `['/health']`. */
  exempt?: Exemptions;
  /** Whether responses carry `RateLimit` and `RateLimit-Policy`. Default true. */
  headers?: boolean;
  /** Names the policy in headers and on Redis, where it is required. Default: like `100-per-60s`. */
  name?: string;
  /** Counts on Redis, together with every limiter of the same name, limit and window. Default: in memory. */
  redis?: RedisClient;
  /** While Redis is down: count in this process (the default), allow every request, or refuse each with 503. */
  whenRedisDown?: 'local' | 'allow' | 'refuse';
  /** How many milliseconds Redis may take before it counts as down. Default 500. */
  redisTimeout?: number;
}

export interface RateLimitSettings extends Required<Omit<RateLimitOptions, 'key' | 'redis' | 'exempt'>> {
  readonly key: RateLimitOptions['key'];
  readonly redis: RedisClient | undefined;
  readonly isExempt: (request: Request) => boolean;
}

const NAMES = 'limit windowSeconds key ipv6Prefix exempt headers name redis whenRedisDown redisTimeout'.split(' ');
// The largest integer of a structured field, RFC 9651 section 3.3.1.
const MAX_LIMIT = 999_999_999_999_999;

export function rateLimitSettingsOf(options: RateLimitOptions): RateLimitSettings {
  const check = new OptionCheck('rateLimit', options, NAMES);
  const { limit, windowSeconds, key, ipv6Prefix = 64, headers = true } = options;
  const { name = `${limit}-per-${windowSeconds}s`, redis, whenRedisDown = 'local', redisTimeout = 500 } = options;
  check.wholeNumber('limit', limit, 1, MAX_LIMIT);
  // A count in memory ends by a timer.
  check.wholeNumber('windowSeconds', windowSeconds, 1, Math.floor(MAX_DELAY / 1000));
  check.wholeNumber('ipv6Prefix', ipv6Prefix, 1, 128);
  check.wholeNumber('redisTimeout', redisTimeout, 1, MAX_DELAY);
  check.optional('key', key, 'function');
  check.optional('headers', headers, 'boolean');
  check.expect(typeof name === 'string' && /^[\w.-]+$/.test(name), 'name', 'letters, digits, ".", "_" and "-"', name);
  const isChoice = ['local', 'allow', 'refuse'].includes(whenRedisDown);
  check.expect(isChoice, 'whenRedisDown', `'local', 'allow' or 'refuse'`, whenRedisDown);
  if (redis !== undefined) {
    // The value is not quoted, because a Redis URL may hold a password.
    if (typeof redis?.eval !== 'function') check.fail('redis must be a client made with the ioredis or redis package');
    // No made-up name could be both the same on every machine and different for every limiter.
    if (options.name === undefined)
      check.fail(`on Redis a limiter needs a name of its own, such as name: 'shop-login'`);
  }
  const isExempt = exemptionTest(options.exempt, check);
  return { limit, windowSeconds, key, ipv6Prefix, isExempt, headers, name, redis, whenRedisDown, redisTimeout };
}
