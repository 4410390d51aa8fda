import type { Request } from '@shallot/http';
import { exchangeOf } from '@shallot/http/internal';
import { MemoryStore } from './memory-store.ts';
import type { RateLimitSettings } from './options.ts';

/** Where a client stands in its window, this request included. */
export interface Count {
  readonly consumedPoints: number;
  readonly msBeforeNext: number;
  /** Takes this request out of the window that it was counted in. Only a limiter with `count` has it. It never fails. */
  readonly giveBack?: () => void | Promise<void>;
}

/** A count, or undefined when the request is to pass uncounted. Counting in memory takes no promise. */
export type Counting = Count | undefined | Promise<Count | undefined>;

/** Counts one request. */
export type Counter = (key: string, request: Request) => Counting;

export function memoryCounter(settings: RateLimitSettings): Counter {
  const { name, limit, windowSeconds, maxClients } = settings;
  const store = new MemoryStore(limit, windowSeconds * 1000, maxClients);
  let quietUntil = 0;
  return (key, request) => {
    const now = Date.now();
    const window = store.count(key, now);
    if (store.lastForgotAt === now && now >= quietUntil) {
      quietUntil = now + windowSeconds * 1000;
      const message = `rateLimit ${name}: more than ${maxClients} clients in one window, so some counts are forgotten; raise maxClients or count on Redis`;
      exchangeOf(request).log(request, { err: new RangeError(message) }, message);
    }
    const count = { consumedPoints: window.count, msBeforeNext: window.endsAt - now };
    if (settings.count === undefined) return count;
    const giveBack = (): void => store.giveBack(window);
    if (window.count <= limit) return { ...count, giveBack };
    // A refused request is not counted, or a burst of requests that `count` would have forgiven could lock the client
    // out.
    giveBack();
    return count;
  };
}
