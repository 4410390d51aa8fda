import type { Request } from '@shallot/http';
import type { RedisCalls } from '@shallot/middleware/internal';
import { decodeRecord, encodeRecord } from '../snapshot.ts';
import { digest, outageLog } from '../storage.ts';
import { type CacheEntry, type Fork, MAX_PURGES, type Store, type StoreLookup, type Terms } from './store.ts';

/** Raise it when the scripts or the stored fields change, so that old and new processes never read each other's data. */
const VERSION = 1;

// KEYS[1] is a sorted set of purged tags, scored by epoch. Its member "!" has the epoch up to which purges are forgotten.
// A new set begins at the present time, so if Redis evicts the old one, all older items are void and none comes back.
const PRELUDE = `
local forgotten = tonumber(redis.call('ZSCORE', KEYS[1], '!'))
if not forgotten then
  local time = redis.call('TIME')
  forgotten = time[1] * 1000000 + time[2]
  redis.call('ZADD', KEYS[1], forgotten, '!')
  redis.call('EXPIRE', KEYS[1], 86400)
end
local latest = tonumber(redis.call('ZREVRANGE', KEYS[1], 0, 0, 'WITHSCORES')[2])
local function isVoid(epoch, tags)
  if epoch < forgotten then return true end
  for tag in string.gmatch(tags, '%S+') do
    if (tonumber(redis.call('ZSCORE', KEYS[1], tag)) or 0) > epoch then return true end
  end
  return false
end`;

const GET = `${PRELUDE}
local kept = redis.call('HMGET', KEYS[2], 'epoch', 'tags', 'item')
local epoch = string.format('%.0f', latest)
if not kept[1] or isVoid(tonumber(kept[1]), kept[2]) then return { epoch } end
return { epoch, kept[3] }`;

const PUT = `${PRELUDE}
if isVoid(tonumber(ARGV[1]), ARGV[2]) then return 0 end
redis.call('HSET', KEYS[2], 'epoch', ARGV[1], 'tags', ARGV[2], 'item', ARGV[3])
redis.call('PEXPIRE', KEYS[2], ARGV[4])
if redis.call('PTTL', KEYS[1]) < tonumber(ARGV[4]) then redis.call('PEXPIRE', KEYS[1], ARGV[4]) end
return 1`;

const PURGE = `${PRELUDE}
for _, tag in ipairs(ARGV) do redis.call('ZADD', KEYS[1], latest + 1, tag) end
local excess = redis.call('ZCARD', KEYS[1]) - 1 - ${MAX_PURGES}
if excess > 0 then
  local last = redis.call('ZRANGE', KEYS[1], excess, excess, 'WITHSCORES')[2]
  redis.call('ZREMRANGEBYSCORE', KEYS[1], '-inf', last)
  redis.call('ZADD', KEYS[1], last, '!')
  if redis.call('PTTL', KEYS[1]) < 0 then redis.call('EXPIRE', KEYS[1], 86400) end
end`;

const DELETE = `redis.call('DEL', KEYS[2])`;

export class RedisStore implements Store {
  readonly #redis: RedisCalls;
  readonly #prefix: string;

  constructor(redis: RedisCalls, name: string) {
    this.#redis = redis;
    // The braces keep a script's two keys on one node of a cluster.
    this.#prefix = `shallot:cache:v${VERSION}:{${name}}:`;
  }

  async get(key: string, request: Request): Promise<StoreLookup> {
    const [epoch, text] = (await this.#run(GET, key, [], request)) as unknown[];
    return { item: text === undefined ? undefined : decodeRecord<CacheEntry | Fork>(text), epoch: Number(epoch) };
  }

  async put(key: string, item: CacheEntry | Fork, { epoch, tags, endsAt }: Terms, request: Request): Promise<boolean> {
    const milliseconds = Math.max(1, Math.ceil(endsAt - Date.now()));
    return Number(await this.#run(PUT, key, [epoch, tags.join(' '), encodeRecord(item), milliseconds], request)) === 1;
  }

  delete(key: string, request: Request): Promise<unknown> {
    return this.#run(DELETE, key, [], request);
  }

  purge(tags: readonly string[], request?: Request): Promise<unknown> {
    return this.#run(PURGE, undefined, [...tags], request);
  }

  #run(script: string, key: string | undefined, args: (string | number)[], request?: Request): Promise<unknown> {
    const keys = ['purges', ...(key === undefined ? [] : [digest(key)])].map((each) => this.#prefix + each);
    return this.#redis.eval(script, keys, args, request && outageLog('cache', 'requests pass uncached', request));
  }
}
