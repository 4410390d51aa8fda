import { type Request, type Response, UserApiException } from '@shallot/http';
import { isThenable, respond } from '@shallot/http/internal';
import type { Handler, MiddlewareObject } from '@shallot/middleware';
import { SHARES_LAYER } from '@shallot/middleware/internal';
import { passAsExempt } from '../recheck.ts';
import { addressKey, chosenKey } from './client-key.ts';
import { type Counting, memoryCounter } from './counter.ts';
import { type RateLimitOptions, rateLimitSettingsOf } from './options.ts';
import { redisCounter } from './redis-counter.ts';

/**
 * Limits how many requests each client makes in a window, and answers the rest with 429 and `Retry-After`. It is an
 * error boundary, so errors carry its headers too.
 *
 * @example
 * ```ts
 * router.use(rateLimit({ limit: 100, windowSeconds: 60 }));
 * router.post('/login', signIn).use(rateLimit({ limit: 5, windowSeconds: 300, name: 'login', redis }));
 * ```
 */
export function rateLimit(options: RateLimitOptions): MiddlewareObject;
export function rateLimit(options: RateLimitOptions, ...extra: unknown[]): MiddlewareObject {
  const settings = rateLimitSettingsOf(options, extra);
  const { name, limit, windowSeconds, key, ipv6Prefix, headers, redis, isExempt, count: isCounted } = settings;
  const counter = redis === undefined ? memoryCounter(settings) : redisCounter(redis, settings);
  // draft-ietf-httpapi-ratelimit-headers-11. Both fields are lists, so each limiter adds an item of its own.
  const policy = `"${name}";q=${limit};w=${windowSeconds}`;

  function decorate(response: Response, remaining: number, seconds: number): Response {
    if (!headers) return response;
    const state = `"${name}";r=${remaining};t=${seconds}`;
    return response.withAddedHeader('RateLimit-Policy', policy).withAddedHeader('RateLimit', state);
  }

  function countOf(request: Request, chosen: unknown): Counting {
    if (isThenable(chosen)) return Promise.resolve(chosen).then((settled) => countOf(request, settled));
    const isByAddress = chosen === undefined || chosen === null;
    return counter(isByAddress ? addressKey(request.ip, ipv6Prefix) : chosenKey(chosen), request);
  }

  function limited(request: Request, next: Handler, count: Counting): Response | Promise<Response> {
    if (isThenable(count)) return count.then((settled) => limited(request, next, settled));
    if (count === undefined) return respond(next, request);
    const remaining = limit - count.consumedPoints;
    const seconds = Math.max(1, Math.ceil(count.msBeforeNext / 1000));
    if (remaining < 0) return respond(refusal(seconds), request, (response) => decorate(response, 0, seconds));
    if (isCounted === undefined) return respond(next, request, (response) => decorate(response, remaining, seconds));
    return respond(next, request, async (response) => {
      // Anything but a clear no keeps the place, so that a mistake in the function cannot lift the limit.
      if ((await isCounted(response, request)) !== false) return decorate(response, remaining, seconds);
      await count.giveBack?.();
      return decorate(response, remaining + 1, seconds);
    });
  }

  function process(request: Request, next: Handler): Response | Promise<Response> {
    if (!isExempt(request)) return limited(request, next, countOf(request, key?.(request)));
    // An exempt request may be sent on to several routes that are not exempt, and still counts only once. With the
    // option `count`, each of those answers is judged by itself, so each is counted separately.
    let counting: Counting;
    return passAsExempt(request, next, isExempt, (routed, onward) => {
      if (counting === undefined || isCounted !== undefined) counting = countOf(routed, key?.(routed));
      return limited(routed, onward, counting);
    });
  }

  return Object.assign({ name: 'rateLimit', process }, { [SHARES_LAYER]: process });
}

function refusal(seconds: number): Handler {
  return {
    handle(): never {
      const headers = { 'Retry-After': seconds };
      throw new UserApiException(`too many requests; try again in ${seconds} s`, 429, { headers });
    },
  };
}
