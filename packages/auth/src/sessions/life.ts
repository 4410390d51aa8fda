import type { CookieOptions } from '@shallot/http';
import type { Cookie } from './cookie.ts';
import type { Saved } from './record.ts';

/** In seconds. Browsers keep no cookie for longer. The limit also catches most lifetimes given in milliseconds. */
export const LONGEST_LIFE = 400 * 86_400;

/** How long sessions last, unless `renew` gives one a life of its own. */
export interface Lifetime {
  readonly maxAge: number;
  readonly rolling: boolean;
}

export function nowInSeconds(): number {
  return Math.floor(Date.now() / 1000);
}

/** A browser may stay open for months, so the server ends its session after `maxAge` all the same. */
export function secondsOf({ life }: Saved, { maxAge }: Lifetime): number {
  return typeof life === 'number' ? life : maxAge;
}

export function attributesOf({ attributes }: Cookie, { life }: Saved, maxAge: number): CookieOptions {
  return life === 'browser' ? attributes : { ...attributes, maxAge };
}

/**
 * Whether to extend a rolling session. It has to gain more than a minute, or a hundredth of its life if that is less,
 * so that the many requests of one page do not each extend it.
 */
export function isWorthExtending(saved: Saved, end: number, lifetime: Lifetime): boolean {
  const seconds = secondsOf(saved, lifetime);
  return lifetime.rolling && nowInSeconds() + seconds - end > Math.min(60, seconds / 100);
}
