/// <reference path="./stores.d.ts" />
import type { Request } from '@shallot/http';
import RateLimiterMemory from 'rate-limiter-flexible/lib/RateLimiterMemory.js';
import type { RateLimitSettings } from './options.ts';

/** Where a client stands in its window, this request included. */
export interface Count {
  readonly consumedPoints: number;
  readonly msBeforeNext: number;
}

/** Counts one request. It gives undefined when the request is to pass uncounted. */
export type Counter = (key: string, request: Request) => Promise<Count | undefined>;

export function memoryCounter({ limit, windowSeconds }: RateLimitSettings): Counter {
  const store = new RateLimiterMemory({ points: limit, duration: windowSeconds, keyPrefix: '' });
  // `penalty` counts as `consume` does, but does not reject at the limit, so a rejection always means a failure.
  return (key) => store.penalty(key);
}
