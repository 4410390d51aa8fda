import type { Match } from './match.ts';
import { type Request, stepOf, withStep } from './request.ts';

// All that code outside the router needs of a request's steps.

/** What is in force for this copy of a request. */
export function matchOf(request: Request): Match {
  return stepOf(request).match;
}

/**
 * A copy of the request with part of its match changed. Middleware further out takes the request to have gone on with
 * this copy, so set `isAside` for a copy that is only inspected or that runs in the background.
 */
export function withMatch<R extends Request>(request: R, changes: Partial<Match>, isAside = false): R {
  const step = stepOf(request);
  const match = Object.assign({ ...step.match }, changes);
  return withStep(request, isAside ? step.aside(match) : step.next(match));
}
