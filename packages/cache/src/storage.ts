import { createHash } from 'node:crypto';
import type { Request } from '@shallot/http';
import { exchangeOf, oneLine, type Rule } from '@shallot/http/internal';
import { checkRedisClient, type OnOutage, RedisCalls } from '@shallot/middleware/internal';

// What `cache` and `idempotent` have in common: their options for storage, their scopes and their keys.

/** Where answers are kept, and how many. */
export interface StorageOptions {
  /**
   * Keeps answers on Redis, through a client of `ioredis` or `redis` that you connect and close. Default: in memory.
   *
   * Every key has the version of its format, as in `shallot:cache:v1:`. While Redis is down, `cache` passes requests
   * on. A write then drops nothing, so an old answer can be sent until it expires.
   */
  redis?: {
    /** Runs a script. Each package has its own arguments for it. */
    eval(...parameters: never[]): unknown;
  };
  /** How many milliseconds Redis may take before it counts as down. Default 500. */
  redisTimeout?: number;
  /** Processes that use one name share what is on Redis, so give each app its own. Default `shallot`. */
  name?: string;
  /**
   * The most memory that answers take without Redis. Past it, the least recently used go. Default 32 MiB.
   *
   * A cache takes up to 4 MiB more for its own notes.
   */
  maxBytes?: number;
  /**
   * The size of the largest body that is kept. A larger one is still sent. Default 1 MiB, or half of `maxBytes` if that
   * is less.
   */
  maxEntryBytes?: number;
}

export interface Storage {
  readonly name: string;
  readonly maxBytes: number;
  readonly maxEntryBytes: number;
  readonly redis: RedisCalls | undefined;
}

export const SAFE_METHODS = ['GET', 'HEAD', 'QUERY', 'OPTIONS', 'TRACE'];

const MiB = 1024 * 1024;
const YEAR = 365 * 86_400;

const wholeNumber = (unit: string, max: number): Rule => [
  (value) => Number.isInteger(value) && (value as number) >= 1 && (value as number) <= max,
  `a whole number of ${unit} from 1 to ${max}`,
];

export const seconds = (min: number, max = YEAR): Rule => [
  (value) => typeof value === 'number' && value >= min && value <= max,
  `a number of seconds from ${min} to ${max}`,
];

export const STORAGE_RULES: Readonly<Record<keyof StorageOptions, Rule>> = {
  redis: 'any',
  redisTimeout: wholeNumber('milliseconds', 60_000),
  name: [(name) => typeof name === 'string' && /^[a-z][\w.-]{0,63}$/i.test(name), 'one short word, such as shop'],
  maxBytes: wholeNumber('bytes', 2 ** 34),
  maxEntryBytes: wholeNumber('bytes', 256 * MiB),
};

export function storageOf(owner: string, options: StorageOptions): Storage {
  const { redis, redisTimeout = 500, name = 'shallot', maxBytes = 32 * MiB } = options;
  checkRedisClient(owner, redis);
  if (redis !== undefined && options.maxBytes !== undefined) {
    throw new TypeError(`${owner}: maxBytes limits memory only; remove it, and set maxmemory on Redis`);
  }
  const { maxEntryBytes = Math.min(MiB, maxBytes / 2) } = options;
  if (redis === undefined && maxEntryBytes > maxBytes / 2) {
    throw new TypeError(`${owner}: maxEntryBytes must be at most half of maxBytes, which is ${maxBytes}`);
  }
  return { name, maxBytes, maxEntryBytes, redis: redis && new RedisCalls(redis, redisTimeout) };
}

/** Writes the one line that an outage gets. */
export function outageLog(owner: string, consequence: string, request: Request): OnOutage {
  return (err) => {
    const message = `${owner}: Redis is down (${err.message}); ${consequence} until it is back`;
    exchangeOf(request).log(request, { err }, oneLine(message));
  };
}

/** What a `scope` function gave, as text. An object or a promise would give the same text for every caller. */
export function scopeText(owner: string, given: unknown): string | undefined {
  if (given === undefined || given === null || given === '') return undefined;
  if (typeof given === 'string' || typeof given === 'bigint' || Number.isFinite(given)) return String(given);
  if (given instanceof Promise) given.catch(() => undefined);
  const found = given instanceof Promise ? 'a promise' : `a value of type ${typeof given}`;
  throw new TypeError(`${owner}: scope returned ${found}; return the caller's id as a string or a number`);
}

/** A key of 43 characters, which gives away nothing that it was made from. */
export function digest(content: string | Uint8Array): string {
  return createHash('sha256').update(content).digest('base64url');
}
