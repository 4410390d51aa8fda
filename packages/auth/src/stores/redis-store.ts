import { checkOptions } from '@shallot/http/internal';
import { hasMethods } from '../option-rules.ts';
import { checkedStore, type SessionStore } from './store.ts';

interface SessionRedis {
  get(key: string): Promise<unknown>;
  set(key: string, value: string, ...options: unknown[]): Promise<unknown>;
  del(key: string): Promise<unknown>;
  expire(key: string, seconds: number): Promise<unknown>;
  eval(script: string, ...rest: unknown[]): Promise<unknown>;
  /** Only `ioredis` has these two. */
  readonly defineCommand?: unknown;
  readonly status?: string;
  /** Only `redis` has these two. */
  readonly isOpen?: boolean;
  readonly isReady?: boolean;
}

/** Runs a command on a key only if the key holds the expected text. */
const IF_EQUAL = `if redis.call('GET', KEYS[1]) ~= ARGV[1] then return 0 end
redis.call(ARGV[2], KEYS[1], unpack(ARGV, 3))
return 1`;

/**
 * Keeps sessions on Redis, through a client of `ioredis` or `redis`. The app connects and closes the client.
 *
 * Give the client an `error` listener. Without one, a client of `redis` ends the process when its connection drops.
 *
 * @example
 * ```ts
 * router.use(sessions({ secret, store: redisStore(new Redis(url)) }));
 * ```
 */
export function redisStore(
  client: Record<'get' | 'set' | 'del', (...args: never[]) => unknown>,
  options?: {
    /** A session's record is kept under the key `<prefix><id>`. Default `shallot:session:`. */
    prefix?: string;
  },
): SessionStore;
export function redisStore(
  client: Record<'get' | 'set' | 'del', (...args: never[]) => unknown>,
  options: { prefix?: string } = {},
  ...extra: unknown[]
): SessionStore {
  if (!hasMethods(client, 'get', 'set', 'del')) {
    throw new TypeError('redisStore takes a client of ioredis or redis; if it is a promise, await it');
  }
  checkOptions('redisStore', options, { prefix: 'string' }, { extra });
  const { prefix = 'shallot:session:' } = options;
  const redis = client as unknown as SessionRedis;

  /** A client without a connection would queue the command, and run it long after the request had its 503. */
  function connected(): SessionRedis {
    if (redis.isReady === false || redis.status === 'reconnecting') throw new Error('Redis is not connected');
    return redis;
  }

  function set(id: string, record: string, seconds: number, condition: 'NX' | 'XX'): Promise<unknown> {
    // `redis` renamed these options in its version 5, and each version ignores the names that it does not know.
    const named = { expiration: { type: 'EX', value: seconds }, condition, EX: seconds, [condition]: true };
    const rest = redis.defineCommand === undefined ? [named] : ['EX', seconds, condition];
    return connected().set(prefix + id, record, ...rest);
  }

  let runsScripts = hasMethods(redis, 'eval') && (redis.defineCommand !== undefined || redis.isOpen !== undefined);

  /** Whether the command ran, or undefined if there is nothing to compare or no way to do so. */
  async function ifEqual(id: string, expected: unknown, ...command: string[]): Promise<boolean | undefined> {
    if (typeof expected !== 'string' || !runsScripts) return undefined;
    const [key, values] = [prefix + id, [expected, ...command]];
    const rest = redis.defineCommand === undefined ? [{ keys: [key], arguments: values }] : [1, key, ...values];
    try {
      return Number(await connected().eval(IF_EQUAL, ...rest)) === 1;
    } catch (error) {
      // Some servers forbid scripts, and sessions must work there too. A server that is out of memory also says "not
      // allowed", but that is an outage, so the pattern leaves it out.
      const isForbidden = /NOPERM|unknown command|(?<!OOM command )not allowed|not supported|unsupported/i;
      if (!isForbidden.test(String(error))) throw error;
      runsScripts = false;
      return undefined;
    }
  }

  const touch = async (id: string, seconds: number): Promise<boolean> =>
    Number(await connected().expire(prefix + id, seconds)) === 1;

  return checkedStore({
    get: async (id) => (await connected().get(prefix + id))?.toString(),
    async create(id, record, seconds): Promise<void> {
      await set(id, record, seconds, 'NX');
    },
    update: async (id, record, seconds, expected) =>
      (await ifEqual(id, expected, 'SET', record, 'EX', String(seconds))) ??
      (await set(id, record, seconds, 'XX')) !== null,
    ...(hasMethods(redis, 'expire') && { touch }),
    delete: async (id, expected) =>
      (await ifEqual(id, expected, 'DEL')) ?? Number(await connected().del(prefix + id)) > 0,
  });
}
