import type { Request, Response } from '@shallot/http';
import { type DeferredGuard, exchangeOf, matchOf, withMatch } from '@shallot/http/internal';
import type { Handler, MiddlewareFunction } from '@shallot/middleware';

// A guard may let a request pass because of where it seems to be going. Something further in can still send it elsewhere,
// so the guard is only deferred: every router that matches the request from then on reviews it.

type Answer = Response | Promise<Response>;
type RequestTest = (request: Request) => boolean;
type Deferred = DeferredGuard<Request>;

/** Passes on an exempt request. If it comes to a route that is not exempt, `guard` runs in front of that route. */
export function passAsExempt(
  request: Request,
  next: Handler,
  isExempt: RequestTest,
  guard: MiddlewareFunction,
): Answer {
  return passOnDeferred(request, next, exemption(request, isExempt, guard));
}

/**
 * Passes on a request whose method is safe. If a middleware then gives it an unsafe method, `guard` runs in front of
 * the new route, unless that route is exempt.
 */
export function passAsSafe(
  request: Request,
  next: Handler,
  isSafe: RequestTest,
  isExempt: RequestTest,
  guard: MiddlewareFunction,
): Answer {
  const unsafe = exemption(request, isExempt, guard);
  const safeAt = (last: Request): Deferred => ({
    ...unsafe,
    review(routed): ReturnType<Deferred['review']> {
      if (isSafe(routed)) return safeAt(routed);
      // With a call such as `router.run`, the program chooses the route, and the client has no say.
      const isChosenByProgram = matchOf(routed).routing?.isRewrite || callsOf(routed) > callsOf(last);
      return isChosenByProgram ? 'over' : unsafe.review(routed);
    },
  });
  return passOnDeferred(request, next, safeAt(request));
}

function passOnDeferred(request: Request, next: Handler, guard: Deferred): Answer {
  return next.handle(withMatch(request, { deferred: [...matchOf(request).deferred, guard] }));
}

/**
 * Defers a guard for as long as the request's route is exempt. `place` is the request as the guard first got it, and
 * `exempted` is the latest copy whose route was found exempt.
 */
function exemption(place: Request, isExempt: RequestTest, guard: MiddlewareFunction, exempted = place): Deferred {
  const asSeen = (routed: Request): Request => withPathFrom(routed, matchOf(place).wholePathOf(''));
  return {
    place,
    review(routed): ReturnType<Deferred['review']> {
      const shown = asSeen(routed);
      if (isExempt(shown)) return exemption(place, isExempt, guard, routed);
      // An exempt route that hands the request to another router, as a mount does, exempts that router's routes too.
      const inheritsExemption = isHandedOver(exempted, routed) && isExempt(withRouteOf(exempted, shown));
      return inheritsExemption ? exemption(place, isExempt, guard, exempted) : 'due';
    },
    guard: (routed, next: Handler) => guard(asSeen(routed), { handle: () => next.handle(routed) }),
  };
}

function callsOf(request: Request): number {
  return matchOf(request).routing?.calls ?? 0;
}

/** Whether `router.run` made this request itself, because it was given none. */
export function isMadeByRun(request: Request): boolean {
  return !exchangeOf(request).isServed && matchOf(request).routing?.isRewrite === true && callsOf(request) === 0;
}

/**
 * The request with the path that a guard would see. Mounts in front of that guard have removed `prefix` from the path.
 */
function withPathFrom(request: Request, prefix: string): Request {
  const whole = matchOf(request).wholePathOf(request.path);
  const path = `${whole}/`.startsWith(`${prefix}/`) ? whole.slice(prefix.length) || '/' : whole;
  return path === request.path ? request : request.withUri(request.uri.withPath(path), true);
}

/** Whether a route answers through another router: it is a mount, or its handler has passed the request on as it was. */
function isHandedOver(from: Request, to: Request): boolean {
  const [outer, inner] = [matchOf(from), matchOf(to)];
  if (outer.route === undefined || outer.routing === undefined || outer.routing.router === inner.routing?.router)
    return false;
  return outer.wholePathOf !== inner.wholePathOf || (from.method === to.method && from.path === to.path);
}

function withRouteOf(source: Request, request: Request): Request {
  const { route, params } = matchOf(source);
  return withMatch(request, { route, params }, true);
}
