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
  /**
   * The match from which the new one inherits its limits, error settings and mounts. Default: the request's current
   * one.
   */
  readonly outer?: Match;
  /** The step that the request comes from, if that is inside a router. */
  readonly from?: Step;
  /** This router's earlier match of the request, which the new one replaces. */
  readonly previous?: Routing;
  /** The middleware that does not run again. */
  readonly entered: readonly Layer[];
  /**
   * The middleware that has changed the method, path or host. A decline or a call such as `run` starts the list afresh.
   */
  readonly movers?: readonly Layer[];
  /**
   * True if `run`, `rewrite` or a handler's own call of `handle` sends the request, and false if a chain passes it on.
   */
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
  /** How many routers the request is inside, counting a router again each time that it is entered. It reveals loops. */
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
