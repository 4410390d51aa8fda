import type { Request, Response } from '@shallot/http';
import { exchangeOf, matchOf, withMatch } from '@shallot/http/internal';

// A guard that a route has taken off with `without` judges every answer that did not reach that route. A stored answer
// does not reach it, so it has to carry the waiver along.

/** The places, among a request's deferred guards, of those that were waived on the way to this response. */
export function waivedFor(request: Request, response: Response): number[] {
  const behind = exchangeOf(request).matchBehind(request, response);
  return matchOf(request).deferred.flatMap((guard, index) =>
    guard.isNotFound === false && !behind.deferred.includes(guard) ? index : [],
  );
}

/** Takes the step that the request would have taken on reaching its route, where `without` ends these guards. */
export function dropDeferred(request: Request, places: readonly number[]): void {
  withMatch(request, { deferred: matchOf(request).deferred.filter((_, index) => !places.includes(index)) });
}
