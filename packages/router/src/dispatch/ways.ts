import { InternalApiException, type Request } from '@shallot/http';
import { type Step, stepOf } from '@shallot/http/internal';
import type { Handler } from '@shallot/middleware';
import type { RouterState } from '../declaring/scope.ts';
import type { Layer } from '../table/chain-layer.ts';
import { type Routing, routingOf, type Way } from './routing.ts';

// A request can come to be matched in several ways. Each has a function here, which says what middleware the request
// has already passed and must not run again.

const MAX_REWRITES = 10;
const MAX_NESTING = 100;
const FIRST: Way = { entered: [] };

/** One of the matches that have led to a request, and the step from which the request left it. */
export interface Stop {
  readonly routing: Routing;
  readonly step: Step;
}

/** The matches that have led to a request, last first, whichever routers made them and whatever mounts lie between. */
export function trailOf(request: Request): Stop[] {
  const trail: Stop[] = [];
  for (let step: Step | undefined = stepOf(request); step?.match.routing !== undefined; ) {
    const routing = step.match.routing as Routing;
    trail.push({ routing, step });
    step = routing.way.from;
  }
  return trail;
}

/** The trail back to a router's last match. It is empty if that router has made none. */
export function trailTo(router: RouterState, request: Request): Stop[] {
  const trail = trailOf(request);
  return trail.slice(0, trail.findIndex(({ routing }) => routing.router === router) + 1);
}

/** Whether a router's middleware or handler holds the request. If so, giving it to `handle` counts as a call. */
export function isInRouter(request: Request): boolean {
  const { holder } = stepOf(request);
  return holder === 'route' || holder === 'router';
}

/** For a request that is given to `handle`, or with `next` to `process`. */
export function entering(router: RouterState, request: Request, next?: Handler): Way {
  if (stepOf(request).match.routing !== undefined) return enteringFromRouter(router, request, next);
  return next === undefined ? FIRST : { entered: [], next };
}

function enteringFromRouter(router: RouterState, request: Request, next: Handler | undefined): Way {
  const step = stepOf(request);
  const way: Way = { from: step, entered: [], isCall: next === undefined && isInRouter(request), next };
  const trail = trailOf(request);
  checkNesting(request);
  const index = trail.findIndex(({ routing }) => routing.router === router);
  const own = trail[index];
  if (own === undefined) return way;
  // If another router's rewrite has led back into this one, as through a mount, this one's own middleware has already
  // run.
  const isRewritten = !way.isCall && trail.slice(0, index).some(({ routing }) => routing.isRewrite);
  if (isRewritten) return { ...way, entered: routersOwn(own.step) };
  // A program that gives a request back to its own router, as for a batch, expects it to be treated as a new one. So
  // all middleware runs again, and the limits and error settings go back to those from outside the router.
  const { limits, errors } = own.routing.outer;
  const first = trail.findLast(({ routing }) => routing.router === router) as Stop;
  return { ...way, outer: { ...step.match, limits, errors }, from: first.routing.way.from };
}

/** For a request that is given to `run` or `rewrite`. */
export function rewriting(router: RouterState, request: Request): Way {
  checkNesting(request);
  const [own, inner] = trailTo(router, request).reverse();
  if (own === undefined) return { from: stepOf(request), entered: [], isCall: true, isRewrite: true };
  checkRewrites(own.routing, request);
  // A router's own middleware normally runs only once. One that has handed the request to another router runs again,
  // because the new path may belong to that other router too.
  const isHandedOver = own.step.holder === 'router' && inner?.routing.isRewrite === false;
  const entered = routersOwn(own.step).filter((layer) => !isHandedOver || layer !== own.step.entered.at(-1));
  return { ...after(own.routing, request), entered, isCall: true, isRewrite: true };
}

/** For a request whose method, path or host a middleware has just changed. That middleware is the last of `all`. */
export function moving(previous: Routing | undefined, request: Request, all: readonly Layer[]): Way {
  if (previous === undefined) return { entered: all.filter(({ owner }) => owner === 'router') };
  checkRewrites(previous, request);
  // A group's middleware runs again, since it has to check the new route. One that has changed the request is the
  // exception, because it would make its change twice.
  const movers = [...(previous.way.movers ?? []), all.at(-1) as Layer];
  const entered = all.filter((layer) => layer.owner === 'router' || movers.includes(layer));
  return { ...after(previous, request), entered, movers };
}

/** For a request that a route has declined. */
export function declining(previous: Routing, request: Request): Way {
  return { ...after(previous, request), entered: routersOwn(stepOf(request)) };
}

/**
 * For a request without a route that goes on to a fallback. The request has not changed, so no middleware runs again.
 */
export function fallingBack(previous: Routing, request: Request): Way {
  return { ...after(previous, request), entered: stepOf(request).entered as Layer[], movers: previous.way.movers };
}

function after(previous: Routing, request: Request): Omit<Way, 'entered'> {
  return { outer: previous.outer, from: stepOf(request), previous, next: previous.way.next };
}

function routersOwn({ entered }: Step): Layer[] {
  return (entered as Layer[]).filter(({ owner }) => owner === 'router');
}

function checkRewrites(last: Routing, request: Request): void {
  const paths = [request.path];
  for (let routing: Routing | undefined = last; routing !== undefined; routing = routing.way.previous) {
    const { previous, isRewrite } = routing.way;
    // Declines and fallbacks are not counted. They try each entry only once, so they cannot loop.
    const isKept = !isRewrite && previous?.path === routing.path && previous.method === routing.method;
    if (!isKept) paths.unshift(routing.path);
  }
  if (paths.length <= MAX_REWRITES + 1) return;
  throw new InternalApiException(`more than ${MAX_REWRITES} rewrites; is there a loop in ${paths.join(' -> ')}?`);
}

/** Ends the loops that no count of rewrites sees, such as a handler that gives its own request to `handle`. */
function checkNesting(request: Request): void {
  if ((routingOf(request)?.depth ?? 0) < MAX_NESTING) return;
  throw new InternalApiException(
    `more than ${MAX_NESTING} calls of routers, one inside another; is there a loop at ${request.path}?`,
  );
}
