import type { Request, Response } from '@shallot/http';
import { exchangeOf, matchOf, withMatch } from '@shallot/http/internal';

// A guard that a route has waived with `without` still checks every answer that did not come from that route. A stored
// answer never reaches the route, so it has to remember which guards the route waived.

/** The indexes, in a request's list of deferred guards, of those that were waived on the way to this response. */
export function waivedFor(request: Request, response: Response): number[] {
  const behind = exchangeOf(request).matchBehind(request, response);
  return matchOf(request).deferred.flatMap((guard, index) =>
    guard.isNotFound === false && !behind.deferred.includes(guard) ? index : [],
  );
}

/**
 * Drops deferred guards as if the request had reached the route that waives them. The copy is not needed, because
 * `withMatch` also records the new match on the request's step, where the guards look for it.
 */
export function dropDeferred(request: Request, places: readonly number[]): void {
  withMatch(request, { deferred: matchOf(request).deferred.filter((_, index) => !places.includes(index)) });
}
