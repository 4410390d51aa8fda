import { Http, InternalApiException, type Params, type Request, Response, UserApiException } from '@shallot/http';
import { answerError, exchangeOf, withParams } from '@shallot/http/internal';
import type { Handler } from '@shallot/middleware';
import type { RouterState, Scope } from '../declaring/scope.ts';
import type { Entry } from '../table/entry.ts';
import { emit } from '../table/router-layers.ts';
import { Table } from '../table/table.ts';
import { Urls } from '../urls/urls.ts';
import { admissionOf } from './admission.ts';
import { compose, type Rematch } from './chain.ts';
import { firstMatch, type Resolution, resolve } from './resolve.ts';
import { type Passed, putInForce, type Routing, rewind, routingOf } from './routing.ts';

type Answer = Response | Promise<Response>;

const MAX_REWRITES = 10;

/** Takes a request through a compiled table: it matches, then runs the route's chain. Exceptions pass through. */
export class Dispatcher implements Handler {
  readonly table: Table;
  readonly urls: Urls;
  readonly #admit: ((request: Request) => Request) | undefined;
  readonly #rematch: Rematch = (request, passed) => this.rewrite(request, passed);

  constructor(root: Scope) {
    const { options } = root.router as RouterState;
    this.table = new Table(root, {
      decline: (request, entry) => this.#decline(request, entry),
      miss: { handle: (request) => this.#miss(request) },
    });
    this.urls = new Urls(this.table, options);
    this.#admit = admissionOf(options);
  }

  /** `next` gets the requests whose path no route has. */
  handle(request: Request, next?: Handler): Answer {
    if (this.#admit !== undefined || this.table.usesHosts) request = this.#admitted(request);
    const { method, path } = request;
    const winner = method === 'OPTIONS' ? undefined : this.table.routes.quick(method, path);
    if (winner === undefined) return this.#run(this.#resolve(request, []), request, undefined, undefined, next);
    const entry = winner.value;
    entry.handler ??= compose(entry, entry.policy, undefined, this.#rematch);
    return entry.handler.handle(this.#enter(entry, winner.params(path), request, undefined, next));
  }

  /** The request with its route and parameters known. It runs nothing. */
  match(request: Request): Request {
    const { entry, params } = this.#resolve(this.#admit?.(request) ?? request, []);
    if (entry.route === undefined) return request;
    exchangeOf(request).route = entry.route;
    return withParams(request, params);
  }

  /** Matches a changed request afresh, or as the given route, and goes on past the layers that it has been through. */
  rewrite(request: Request, passed: Passed | undefined, resolution = this.#resolve(request, [])): Answer {
    const routing = routingOf(request);
    const previous = routing?.dispatcher === this ? routing : undefined;
    const paths = [request.path];
    for (let step = previous; step !== undefined; step = step.previous) paths.unshift(step.path);
    if (paths.length > MAX_REWRITES + 1) {
      throw new InternalApiException(`more than ${MAX_REWRITES} rewrites; is there a loop in ${paths.join(' -> ')}?`);
    }
    return this.#run(resolution, request, previous, passed, previous?.next);
  }

  #admitted(request: Request): Request {
    try {
      const admitted = this.#admit?.(request) ?? request;
      // A malformed Host header throws here, rather than in the middle of matching.
      return admitted.uri && admitted;
    } catch (error) {
      const exchange = exchangeOf(request);
      exchange.errors = this.table.root.errors?.(exchange.errors) ?? exchange.errors;
      throw error;
    }
  }

  #hostOf(request: Request): string | undefined {
    return this.table.usesHosts ? request.uri.host : undefined;
  }

  #resolve(request: Request, declined: readonly Entry[]): Resolution {
    return resolve(this.table, request, this.#hostOf(request), declined);
  }

  #run(resolution: Resolution, request: Request, previous?: Routing, passed?: Passed, next = previous?.next): Answer {
    const { entry, params, about = entry, answer } = resolution;
    const isUsual = about.policy === entry.policy && passed === undefined;
    const handler = (isUsual && entry.handler) || compose(entry, about.policy, passed, this.#rematch);
    if (isUsual) entry.handler = handler;

    for (const [key] of previous?.entry.attributes ?? []) request = request.withoutAttribute(key);
    const routed = this.#enter(entry, params, request, previous, next, answer);
    const routing = routingOf(routed) as Routing;
    routing.passed = passed;
    if (about.errors !== undefined) exchangeOf(routed).errors = about.errors(routing.outerErrors);
    return handler.handle(routed);
  }

  /** Records the match on the request, and puts the entry's settings in force. */
  #enter(
    entry: Entry,
    params: Params,
    request: Request,
    previous?: Routing,
    next?: Handler,
    answer?: Response | Error,
  ): Request {
    const exchange = exchangeOf(request);
    // A request that comes again, as in a retry, still has this router's settings from the last time.
    const last = exchange.routing as Routing | undefined;
    const isBack = last !== undefined && last.dispatcher === this;
    putInForce(exchange, {
      dispatcher: this,
      entry,
      method: request.method,
      path: request.path,
      host: this.#hostOf(request),
      passed: undefined,
      answer,
      previous,
      next,
      outerLimits: isBack ? last.outerLimits : exchange.limits,
      outerErrors: isBack ? last.outerErrors : exchange.errors,
    });
    const routed = withParams(request, params);
    return entry.attributes === undefined ? routed : entry.attributes.reduce(withAttribute, routed);
  }

  #decline(request: Request, entry: Entry): Answer {
    const routing = rewind(request, entry);
    if (routing === undefined) {
      throw new TypeError('a route declined with a request that the router never saw; pass on a with…() copy');
    }
    return this.#run(this.#resolve(request, triedBy(routing)), request, routing, routing.passed);
  }

  /** The end of the chain for a request without a route. The router's own errors travel outward as responses. */
  #miss(request: Request): Answer {
    const routing = routingOf(request) as Routing;
    const { answer, entry, host, passed, next } = routing;
    if (answer instanceof Response) return answer;
    if (answer !== undefined) return answerError(answer, request);

    const tried = triedBy(routing);
    if (!tried.includes(entry, 1)) emit(entry.routers, 'notFound', request);
    const fallback = firstMatch(this.table.fallbacks, request, host, tried);
    if (fallback) return this.#run({ entry: fallback.value, params: fallback.params }, request, routing, passed);
    if (next === undefined) return answerError(new UserApiException('not found', Http.CODE_NOT_FOUND), request);
    Object.assign(exchangeOf(request), { limits: routing.outerLimits, errors: routing.outerErrors });
    return next.handle(request);
  }
}

function withAttribute(request: Request, [key, value]: NonNullable<Entry['attributes']>[number]): Request {
  return request.withAttribute(key, value);
}

/** The entries that have had this very request, last first. */
function triedBy(routing: Routing): Entry[] {
  const tried: Entry[] = [];
  for (
    let step: Routing | undefined = routing;
    step?.path === routing.path && step.method === routing.method;
    step = step.previous
  ) {
    tried.push(step.entry);
  }
  return tried;
}
