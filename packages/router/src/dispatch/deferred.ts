import type { Request } from '@shallot/http';
import { type DeferredGuard, matchOf, stepOf, withMatch } from '@shallot/http/internal';
import type { Handler, MiddlewareFunction } from '@shallot/middleware';
import type { RouterState } from '../declaring/scope.ts';
import type { Layer } from '../table/chain-layer.ts';
import type { Chain } from '../table/entry.ts';
import { Link, lastLink } from './link.ts';

// A deferred guard has let a request pass unchecked because of the route that it seemed to be going to. When the
// request is matched again, that route may change, so each such guard has to be reviewed.

/**
 * The guards that stay deferred when `router` matches a request again. A guard from this router's earlier chain is
 * dropped unless it is among the `entered` middleware, because the new route's chain runs it again if it applies there.
 */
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

/**
 * Puts a review of each deferred guard in front of a chain. A guard may still refuse or change the request, so none of
 * the chain's middleware counts as entered until the reviews are done.
 */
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
