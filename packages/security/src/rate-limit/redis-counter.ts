/// <reference path="./stores.d.ts" />
import { UserApiException } from '@shallot/http';
import { exchangeOf, oneLine } from '@shallot/http/internal';
import { type OnOutage, RedisCalls } from '@shallot/middleware/internal';
import RateLimiterRedis from 'rate-limiter-flexible/lib/RateLimiterRedis.js';
import { type Count, type Counter, memoryCounter } from './counter.ts';
import type { RateLimitSettings, RedisClient } from './options.ts';
import { takePlace } from './redis-places.ts';

const RETRY_SECONDS = 1;

const CONSEQUENCES = {
  local: 'each process counts by itself',
  allow: 'requests pass uncounted',
  refuse: 'requests are refused',
};

/** Counts on Redis. During an outage one request a second tries it again, and the others do not wait for it. */
export function redisCounter(redis: RedisClient, settings: RateLimitSettings): Counter {
  const { name, limit, windowSeconds, whenRedisDown, redisTimeout } = settings;
  const calls = new RedisCalls(redis, redisTimeout);
  const keyPrefix = `shallot:rate:${name}:${limit}:${windowSeconds}`;
  const store = new RateLimiterRedis({
    storeClient: redis,
    useRedisPackage: !calls.isIoredis,
    keyPrefix,
    points: limit,
    duration: windowSeconds,
  });
  const fallback = fallbackOf(settings);

  return (key, request) => {
    const report: OnOutage = (err) => {
      const message = `rateLimit ${name}: Redis is down (${err.message}); ${CONSEQUENCES[whenRedisDown]} until it is back`;
      exchangeOf(request).log(request, { err }, oneLine(message));
    };
    // `penalty` counts as `consume` does, but does not reject at the limit, so a rejection always means a failure.
    const counting: Promise<Count> =
      settings.count === undefined
        ? calls.call(() => store.penalty(key), report)
        : takePlace(calls, `${keyPrefix}:places:${key}`, settings, report);
    return counting.catch(() => fallback(key, request));
  };
}

function fallbackOf(settings: RateLimitSettings): Counter {
  if (settings.whenRedisDown === 'local') return memoryCounter(settings);
  if (settings.whenRedisDown === 'allow') return async () => undefined;
  // The outage has already been logged once. A user exception keeps each refused request from logging it again.
  return async () => {
    const headers = { 'Retry-After': RETRY_SECONDS };
    throw new UserApiException('the rate limit cannot be checked just now; try again shortly', 503, { headers });
  };
}
