import { Http, type Params, type Request, UserApiException } from '@shallot/http';
import { exchangeOf, type Match, respond, stepOf, withStep } from '@shallot/http/internal';
import type { RouterState, Scope } from '../declaring/scope.ts';
import type { Layer } from '../table/chain-layer.ts';
import type { Chain, Entry } from '../table/entry.ts';
import { emit } from '../table/router-layers.ts';
import { Table } from '../table/table.ts';
import { Urls } from '../urls/urls.ts';
import { admissionOf } from './before-matching.ts';
import { compose } from './compose.ts';
import { behindReviews, stillDeferred } from './deferred.ts';
import { lastLink, type Rematch } from './link.ts';
import { decide, firstMatch, type Outcome } from './outcome.ts';
import { type Answer, type Routing, routingOf, throwing, type Way } from './routing.ts';
import { declining, fallingBack, moving, trailTo } from './ways.ts';

/** Matches requests against a compiled table, and gives each a copy that carries its match. */
export class Dispatcher {
  readonly router: RouterState;
  readonly table: Table;
  readonly urls: Urls;
  readonly #admit: ((request: Request) => Request) | undefined;
  readonly #rematch: Rematch = (request, entered) =>
    run(this.matchAgain(request, moving(trailTo(this.router, request).at(-1)?.routing, request, entered)));

  constructor(root: Scope) {
    this.router = root.router as RouterState;
    this.table = new Table(root, {
      decline: (request, entry) => this.#decline(request, entry),
      miss: { handle: (request) => this.#miss(request) },
    });
    this.urls = new Urls(this.table, this.router.options);
    this.#admit = admissionOf(this.router.options);
  }

  /**
   * Matches a request that enters the router, and gives a copy with the match. Throws for a malformed or forbidden
   * host.
   */
  match(request: Request, way: Way): Request {
    const { shortcut, entries } = this.table;
    if (this.#admit !== undefined) request = this.#admit(request);
    const { method, path } = request;
    const found = method === 'OPTIONS' ? undefined : shortcut?.find(method, path, entries);
    return found === undefined ? this.matchAgain(request, way) : this.#routed(request, found.route, found.params, way);
  }

  /** A copy that tells its route and parameters, for steps of a pipeline that come before the router. */
  preview(request: Request): Request {
    const { entry, params } = this.#decide(this.#admit?.(request) ?? request);
    // Without a route here, the request stays as it is, since another router's `matcher()` may have found one for it.
    if (entry.route === undefined) return request;
    const step = stepOf(request);
    return withStep(request, step.next({ ...step.match, route: entry.route, params }, 'preview'));
  }

  /**
   * Gives a copy that is matched by the full search, or that goes to the route in `outcome` if the caller has chosen
   * one.
   */
  matchAgain(request: Request, way: Way, outcome = this.#decide(request)): Request {
    // The old route's attributes are removed, or middleware would take them for those of the new route.
    const left = way.previous === undefined ? [] : trailTo(this.router, request);
    for (const [key] of left.flatMap(({ routing }) => routing.entry.attributes ?? [])) {
      request = request.withoutAttribute(key);
    }
    if (outcome.path !== undefined) request = request.withUri(request.uri.withPath(outcome.path), true);
    return this.#routed(request, outcome.entry, outcome.params, way, outcome);
  }

  #hostOf(request: Request): string | undefined {
    return this.table.usesHosts ? request.uri.host : undefined;
  }

  #decide(request: Request, declined: readonly Entry[] = []): Outcome {
    return decide(this.table, request, this.#hostOf(request), declined);
  }

  #routed(request: Request, entry: Entry, params: Params, way: Way, outcome?: Outcome): Request {
    const step = stepOf(request);
    const current = step.match;
    const around = current.routing as Routing | undefined;
    const outer = way.outer ?? current;
    const { limits, errors } = entry.settings?.(outer) ?? outer;
    const related = outcome?.related ?? entry;
    let chain = this.#chainOf(entry, related, way.entered);
    let { deferred } = current;
    if (deferred.length > 0) deferred = stillDeferred(deferred, this.router, way.entered);
    if (deferred.length > 0) chain = behindReviews(deferred, chain, way.entered);
    const routing: Routing = {
      router: this.router,
      urls: this.urls,
      entry,
      handler: chain.handler,
      method: request.method,
      path: request.path,
      host: this.#hostOf(request),
      answer: outcome?.answer,
      calls: around === undefined ? 0 : around.calls + (way.isCall ? 1 : 0),
      depth: (around?.depth ?? 0) + (way.previous ? 0 : 1),
      isRewrite: way.isRewrite === true,
      outer,
      way,
    };
    const match: Match = {
      route: entry.route,
      params,
      limits,
      errors: related === entry ? errors : (related.settings?.(outer).errors ?? errors),
      valid: current.valid,
      given: current.given && stillGiven(current.given, entry, way.entered),
      signal: current.signal,
      wholePathOf: outer.wholePathOf,
      mount: outer.mount,
      deferred,
      notes: current.notes,
      routing,
    };
    const { holder, entered } = chain;
    const routed = withStep(
      request,
      way.isCall ? step.aside(match, holder, entered) : step.next(match, holder, entered),
    );
    return entry.attributes === undefined ? routed : entry.attributes.reduce(withAttribute, routed);
  }

  /**
   * Nearly all requests use an entry's whole chain with its own CORS policy, so that chain is composed only once. It is
   * kept in the entry's own fields, which saves each request from loading a second object from memory.
   */
  #chainOf(entry: Entry, { policy }: Entry, entered: readonly Layer[]): Chain {
    if (policy !== entry.policy || entered.length > 0) return compose(entry, policy, entered, this.#rematch);
    if (entry.handler === undefined) Object.assign(entry, compose(entry, policy, entered, this.#rematch));
    return entry as Chain;
  }

  #decline(request: Request, entry: Entry): Answer {
    const routing = routingOf(request);
    if (routing?.entry !== entry) {
      throw new TypeError('a route declined with a request that the router never saw; pass on a with…() copy');
    }
    return run(this.matchAgain(request, declining(routing, request), this.#decide(request, triedBy(routing))));
  }

  /** The end of the chain for a request without a route. The router's own errors travel outward as responses. */
  #miss(request: Request): Answer {
    const routing = routingOf(request) as Routing;
    const { answer, entry, host, way } = routing;
    if (answer !== undefined) {
      // Inside an app such as Express, that app may have a route for the method that this router lacks.
      const hostMayAnswer = 'listsMethods' in answer && exchangeOf(request).hostHasRoutes;
      return hostMayAnswer && way.next !== undefined ? way.next.handle(request) : respond(answer, request);
    }

    const tried = triedBy(routing);
    if (!tried.includes(entry, 1)) emit(entry.routers, 'notFound', request);
    const fallback = firstMatch(this.table.fallbacks, request, host, tried);
    if (fallback) {
      const outcome = { entry: fallback.value, params: fallback.params };
      return run(this.matchAgain(request, fallingBack(routing, request), outcome));
    }
    if (way.next !== undefined) return way.next.handle(request);
    return respond(throwing(new UserApiException('not found', Http.CODE_NOT_FOUND)), request);
  }
}

/** Answers a matched request from inside the router, where exceptions travel outward. */
export function run(routed: Request): Answer {
  return lastLink((routingOf(routed) as Routing).handler).handle(routed);
}

/**
 * The values of `request.given` that survive a new match. The new route's providers run and give their own values, so a
 * value is kept only if the new route has the same provider and will not run it again. That happens when a request has
 * passed the provider and then goes on to the fallback of a mounted router.
 */
function stillGiven(given: Match['given'], entry: Entry, entered: readonly Layer[]): Match['given'] {
  if (given === undefined) return undefined;
  const isGiver = ({ key }: Layer): boolean => key === given.giver;
  return entered.some(isGiver) && entry.layers.some(isGiver) ? given : stillGiven(given.outer, entry, entered);
}

function withAttribute(request: Request, [key, value]: NonNullable<Entry['attributes']>[number]): Request {
  return request.withAttribute(key, value);
}

/** The entries that have already been tried for this method and path, the latest first. */
function triedBy(routing: Routing): Entry[] {
  const tried: Entry[] = [];
  let each: Routing | undefined = routing;
  for (; each?.path === routing.path && each.method === routing.method; each = each.way.previous)
    tried.push(each.entry);
  return tried;
}
