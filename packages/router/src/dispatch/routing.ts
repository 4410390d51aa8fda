import type { BodyLimits, Request, Response } from '@shallot/http';
import { type ErrorSettings, exchangeOf } from '@shallot/http/internal';
import type { Handler } from '@shallot/middleware';
import type { Entry } from '../table/entry.ts';
import type { Dispatcher } from './dispatcher.ts';

/** The shared layers that a request has been through, last first. */
export interface Passed {
  readonly layer: unknown;
  readonly earlier: Passed | undefined;
}

/** One match of one request. It lives on the request's exchange, so that the router holds no per-request state. */
export interface Routing {
  readonly dispatcher: Dispatcher;
  readonly entry: Entry;
  /** What was matched, so that the chain can tell when a middleware has changed it. */
  readonly method: string;
  readonly path: string;
  readonly host: string | undefined;
  passed: Passed | undefined;
  /** For a request without a route: the automatic answer, or undefined if no route has its path. */
  readonly answer: Response | Error | undefined;
  /** The match that led to this one by a rewrite, or by declining. */
  readonly previous: Routing | undefined;
  /** What follows the router when it is used as a middleware. */
  readonly next: Handler | undefined;
  /** The settings that the request arrived with. */
  readonly outerLimits: Required<BodyLimits>;
  readonly outerErrors: ErrorSettings;
}

export function routingOf(request: Request): Routing | undefined {
  return exchangeOf(request).routing as Routing | undefined;
}

/** Makes a match the current one, with its route's limits and error handlers. */
export function putInForce(exchange: ReturnType<typeof exchangeOf>, routing: Routing): void {
  const { entry, outerLimits, outerErrors } = routing;
  exchange.routing = routing;
  exchange.route = entry.route;
  exchange.limits = entry.limits === undefined ? outerLimits : { ...outerLimits, ...entry.limits };
  exchange.errors = entry.errors === undefined ? outerErrors : entry.errors(outerErrors);
}

/** Goes back to an entry's match. A middleware that calls `next` again must not meet what its first call led to. */
export function rewind(request: Request, entry: Entry): Routing | undefined {
  let routing = routingOf(request);
  while (routing !== undefined && routing.entry !== entry) routing = routing.previous;
  if (routing !== undefined) putInForce(exchangeOf(request), routing);
  return routing;
}

export function hasPassed(passed: Passed | undefined, layer: unknown): boolean {
  return passed !== undefined && (passed.layer === layer || hasPassed(passed.earlier, layer));
}
