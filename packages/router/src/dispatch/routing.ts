import type { Request, Response } from '@shallot/http';
import { type Match, matchOf, type Routed, type Step } from '@shallot/http/internal';
import type { Handler } from '@shallot/middleware';
import type { RouterState } from '../declaring/scope.ts';
import type { Layer } from '../table/chain-layer.ts';
import type { Entry } from '../table/entry.ts';
import type { Urls } from '../urls/urls.ts';

export type Answer = Response | Promise<Response>;

/** How a request comes to be matched. `ways.ts` has one function for each way. */
export interface Way {
  /** The match whose settings and mounts hold for the new one. Default: the request's own. */
  readonly outer?: Match;
  /** The step that the request comes from, if that is inside a router. */
  readonly from?: Step;
  /** This router's match that the new one takes the place of. */
  readonly previous?: Routing;
  /** The middleware that does not run again. */
  readonly entered: readonly Layer[];
  /** The middleware that has changed the method, path or host since the request was last sent or declined. */
  readonly movers?: readonly Layer[];
  /** Whether the request is sent by `run`, `rewrite` or a handler's own `handle`, and not passed on. */
  readonly isCall?: boolean;
  readonly isRewrite?: boolean;
  /** What gets the request if no route has its path. */
  readonly next?: Handler;
}

/** The router's part of a match. The request carries it, so the router holds no per-request state. */
export interface Routing extends Routed {
  readonly router: RouterState;
  readonly urls: Urls;
  readonly entry: Entry;
  /** What answers the request: the layers that it has yet to pass, and then the entry's endpoint. */
  readonly handler: Handler;
  /** What was matched besides the path, so that the router can tell when a middleware has changed it. */
  readonly method: string;
  readonly host: string | undefined;
  /** For a request without a route: what gives the automatic answer, or undefined if no route has its path. */
  readonly answer: Handler | undefined;
  /** How many times the request has come to a router that it has not yet left. */
  readonly depth: number;
  /** The match that the request came to this router with. */
  readonly outer: Match;
  readonly way: Way;
}

export function routingOf(request: Request): Routing | undefined {
  return matchOf(request).routing as Routing | undefined;
}

/** A handler that throws, to hand an error to a boundary. */
export function throwing(error: unknown): Handler {
  return {
    handle(): never {
      throw error;
    },
  };
}
