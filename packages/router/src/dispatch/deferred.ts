import type { Request } from '@shallot/http';
import { type DeferredGuard, matchOf, stepOf, withMatch } from '@shallot/http/internal';
import type { Handler, MiddlewareFunction } from '@shallot/middleware';
import type { RouterState } from '../declaring/scope.ts';
import type { Layer } from '../table/chain-layer.ts';
import type { Chain } from '../table/entry.ts';
import { Link, lastLink } from './link.ts';

// What becomes of deferred guards when a request is matched again.

/** Leaves out the guards that this router has placed and now places anew, as the new route's own chain has it. */
export function stillDeferred(
  all: readonly DeferredGuard[],
  router: RouterState,
  entered: readonly Layer[],
): DeferredGuard[] {
  return all.filter(({ place }) => {
    const step = stepOf(place as Request);
    if (step.match.routing?.router !== router) return true;
    return step.holder === 'router' ? entered.includes(step.entered.at(-1) as Layer) : step.holder !== 'route';
  });
}

/** A chain with the review of each guard in front. Until those are done, none of its middleware counts as entered. */
export function behindReviews(deferred: readonly DeferredGuard[], chain: Chain, entered: readonly Layer[]): Chain {
  const handler = deferred.reduceRight<Handler>(
    (next, guard) => new Link({ run: reviewOf(guard as DeferredGuard<Request>) }, next),
    lastLink(chain.handler, chain),
  );
  return { handler, holder: 'route', entered };
}

function reviewOf(deferred: DeferredGuard<Request>): MiddlewareFunction {
  return (request, next) => {
    const verdict = deferred.review(request);
    if (verdict === deferred) return next.handle(request);
    const others = matchOf(request).deferred.filter((each) => each !== deferred);
    const passed = withMatch(request, { deferred: typeof verdict === 'string' ? others : [...others, verdict] });
    return verdict === 'due' ? (deferred.guard as MiddlewareFunction)(passed, next) : next.handle(passed);
  };
}
