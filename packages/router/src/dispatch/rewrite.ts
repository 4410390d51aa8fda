import type { Request } from '@shallot/http';
import { exchangeOf, respond, withStep } from '@shallot/http/internal';
import type { RouterState } from '../declaring/scope.ts';
import { ANY_METHOD } from '../matching/tree.ts';
import { fillPath, namesIn } from '../pattern/fill-path.ts';
import { SetupError } from '../setup/setup-error.ts';
import type { Entry } from '../table/entry.ts';
import { type RouteReference, type UrlParams, Urls } from '../urls/urls.ts';
import { type Dispatcher, run } from './dispatcher.ts';
import type { Outcome } from './outcome.ts';
import { type Answer, routingOf } from './routing.ts';
import { rewriting, trailOf } from './ways.ts';

/** Gives a router's present table. */
export type DispatcherOf = (router: RouterState) => Dispatcher;

/** The table that a router's rewrites go through. */
interface Site {
  readonly dispatcher: Dispatcher;
  /** For a mounted router, these are the scopes around the mount, and the request as the outer router matched it. */
  readonly mount: Entry['chain'];
  readonly matched: Request;
}

export function rewriteToPath(router: RouterState, of: DispatcherOf, request: Request, path: string): Answer {
  if (!path.startsWith('/')) {
    throw new SetupError('BAD_URL', `cannot rewrite to "${path}"; give a path, or use run() for a route's name`);
  }
  const site = siteOf(router, of, request);
  return rewrite(router, site.dispatcher, withPath(request, prefixOf(site) + path));
}

export function rewriteToRoute(
  router: RouterState,
  of: DispatcherOf,
  request: Request,
  reference: RouteReference,
  values: UrlParams,
): Answer {
  const { dispatcher, mount, matched } = siteOf(router, of, request);
  const urls = new Urls(dispatcher.table, dispatcher.router.options, mount);
  const { entry, host, path, params } = urls.place(reference, values, matched);
  const { methods } = entry;
  const keepsMethod = methods.includes(request.method) || methods.includes(ANY_METHOD);
  let rewritten = withPath(request, path).withMethod(keepsMethod ? request.method : (methods[0] as string));
  if (host !== undefined) rewritten = rewritten.withUri(rewritten.uri.withHost(host));
  return rewrite(router, dispatcher, rewritten, { entry, params });
}

/** A mounted router's rewrites go through the table that the request came by, since only that has the mount's guards. */
function siteOf(router: RouterState, of: DispatcherOf, request: Request): Site {
  const stop = trailOf(request).find(({ routing }) => routing.entry.routers.includes(router));
  if (stop === undefined || stop.routing.router === router)
    return { dispatcher: of(router), mount: [], matched: request };
  const { chain } = stop.routing.entry;
  const mount = chain.slice(
    0,
    chain.findIndex((scope) => scope.router === router),
  );
  return { dispatcher: of(stop.routing.router), mount, matched: withStep(request, stop.step) };
}

/** The part of the matched path that the mount stands for. */
function prefixOf({ mount, matched }: Site): string {
  const values = new Map(Object.entries(matched.params as Record<string, string>));
  const variants = mount.at(-1)?.patternIn(mount).variants ?? [];
  const variant = variants.find(({ segments }) => namesIn(segments).every((name) => values.has(name)));
  return variant === undefined ? '' : fillPath(variant, values).replace(/\/$/, '');
}

/** The query stays, unless the new path brings its own. */
function withPath(request: Request, path: string): Request {
  const { query } = request.uri;
  return request.withUri(path.includes('?') || query === '' ? path : `${path}?${query}`);
}

function rewrite(router: RouterState, dispatcher: Dispatcher, request: Request, outcome?: Outcome): Answer {
  const routed = dispatcher.matchAgain(request, rewriting(dispatcher.router, request), outcome);
  // Inside the router, exceptions travel outward. From anywhere else, this call is the router's error boundary.
  const isInside = routingOf(request)?.router === router;
  return exchangeOf(request).called(request, isInside ? run(routed) : respond({ handle: run }, routed));
}
