import type { AttributeKey, BodyLimits, MatchedRoute, Request, Response } from '@shallot/http';
import type { MiddlewareFunction } from '@shallot/middleware';
import type { Constraint } from '../pattern/constraints.ts';
import { joinPaths, type Pattern, parsePattern } from '../pattern/pattern.ts';
import type { ResponseObject } from '../processor/response-object.ts';
import { type SetupFacts, withSubject } from '../setup/setup-error.ts';
import type { Invocation } from '../targets/call-target.ts';
import type { Target } from '../targets/target.ts';
import type { RouteSchema } from '../validation/schema.ts';
import type { RouterOptions } from './router-options.ts';
import type { AliasedMiddleware, UsableMiddleware } from './usable.ts';

/**
 * Answers an error, or leaves it to the next error handler.
 *
 * - Return nothing to ask the next one. After the last, the default response is sent.
 * - Return a `Response` to send it. The exception's headers are added, such as the `Allow` of a 405.
 * - Return anything else that a route may return, to send it with the error's status.
 * - Throw to give the next one a new error.
 *
 * An internal error is not logged if it is answered with a status below 500. To watch errors without answering them,
 * listen for the router's `error` event.
 */
export type ErrorHandler = (error: Error, request: Request) => unknown;

/** The events of a router, and what their listeners get. */
export interface RouterEvents {
  /** A request has arrived. Its CORS policy and middleware have not run yet. */
  start: [request: Request];
  /** The request has passed the middleware, and its route's handler is about to run. */
  before: [request: Request];
  /** The route's handler has answered. */
  after: [request: Request, response: Response];
  /** A response, which may be an error, is leaving the router. */
  end: [request: Request, response: Response];
  /** No route has the path. Any fallback has not run yet. */
  notFound: [request: Request];
  /** An error is about to be answered. This includes the automatic 404 and 405. */
  error: [request: Request, error: Error];
}

/** One call of `use`, or of a hook built on it. */
export interface Use {
  /** The middleware, or the hook's function or method, as it was given. */
  readonly value: UsableMiddleware | ((...args: never[]) => unknown);
  /** Present on a hook, which runs for matched routes only: the names of those that it skips. */
  readonly except?: readonly string[];
  readonly hook?: 'before' | 'after' | 'terminate';
  /** Present on what `with` adds: the name of the value. */
  readonly provides?: string;
  /**
   * Runs in place of `value`, and adds to `request.given`. A provider that is a middleware makes two uses: the
   * middleware itself, and behind it one with a `giver` that reads its value.
   */
  readonly giver?: MiddlewareFunction;
  /** Present if it covers only some paths. It gives undefined for a route that has none of them. */
  readonly coverageOf?: (chain: readonly Scope[]) => Coverage | undefined;
}

/** How a middleware for some paths applies to one route. */
export interface Coverage {
  /** Whether it covers every path of the route. Only then does a CORS policy count, since a route has just one. */
  readonly isWhole: boolean;
  /** Has the middleware run for the covered paths alone. It supplies the parameters that the middleware sees. */
  wrap(run: MiddlewareFunction): MiddlewareFunction;
}

/** How a router writes its errors. The keys are dotted paths in the JSON body. */
export interface ErrorFormat {
  messageKey?: string;
  codeKey?: string;
  internalMessage?: string;
}

/** What only a router's scope has. */
export interface RouterState {
  /** The `Router`. It is built on scopes, so they do not name its class. */
  readonly router: object;
  readonly options: RouterOptions;
  readonly placeholders: Map<string, RegExp>;
  readonly aliases: Map<string, AliasedMiddleware>;
  readonly listeners: { [Event in keyof RouterEvents]?: ((...args: RouterEvents[Event]) => unknown)[] };
  readonly defaults: ResponseObject;
  /** The middleware objects made from classes and keys, which outlive each compiled table. */
  readonly instances: Map<unknown, unknown>;
  /** The routes by name, so that a repeated name throws where it is given. */
  readonly named: Map<string, Scope>;
  readonly errorFormat: ErrorFormat;
  /** The warnings that it has given, so that a new table does not repeat them. */
  readonly warnings: Set<string>;
  isPermissive: boolean;
  onChange(): void;
  /** The middleware of a route's chain of scopes. Finding it needs the aliases and the container. */
  middlewareOf(chain: readonly Scope[]): UsableMiddleware[];
}

/** What only a route's scope has. */
export interface RouteState {
  /** The `Route`. */
  readonly route: MatchedRoute;
  readonly methods: readonly string[];
  readonly regExp: RegExp | undefined;
  readonly target: Target;
  readonly schema: RouteSchema | undefined;
  name?: string;
  invocation?: Invocation;
  /** Whether it is the index of a resource or controller, whose name then stands for it in `url`. */
  isIndex?: boolean;
  /** The name of the route that this one redirects to. */
  redirectsTo?: string;
  /** The status of a route that `redirect` made. */
  redirectStatus?: number;
}

/** Grows with every declaration anywhere, so that a cache of derived facts can tell that it may be stale. */
export let revision = 0;

/** What was declared on one router, group or route. A route's settings are those of its chain of scopes. */
export class Scope {
  parent: Scope | undefined;
  /** A prefix, or a route's own path. */
  path = '';
  namePrefix = '';
  host: string | undefined;
  limits: BodyLimits | undefined;
  readonly constraints = new Map<string, Constraint>();
  readonly defaults = new Map<string, string>();
  readonly attributes = new Map<string | AttributeKey<unknown>, unknown>();
  readonly conditions: ((request: Request) => boolean)[] = [];
  readonly uses: Use[] = [];
  readonly afters: Use[] = [];
  readonly bindings: (Use & { readonly parameter: string; readonly isGuard: boolean })[] = [];
  readonly excluded: UsableMiddleware[] = [];
  readonly errorHandlers: ErrorHandler[] = [];
  /** Routes, groups and mounted routers. A mounted router keeps no parent, since it may have several. */
  children: Scope[] = [];
  readonly mountedIn: Scope[] = [];
  fallback: Target | undefined;
  router: RouterState | undefined;
  route: RouteState | undefined;
  #parsed: { readonly path: string; readonly pattern: Pattern } | undefined;

  /** The scopes from the owning router down to this one. */
  get chain(): Scope[] {
    return [...(this.parent?.chain ?? []), this];
  }

  /** Makes a declaration. Its mistakes quote this scope, and every table that holds it is compiled anew. */
  declare(step: () => void): void {
    withSubject(() => setupFactsOf(this.chain), step);
    this.#changed();
  }

  /** The parsed pattern of this scope's whole path under a chain. */
  patternIn(chain: readonly Scope[]): Pattern {
    const path = pathOf(chain);
    if (this.#parsed?.path !== path) this.#parsed = { path, pattern: parsePattern(path) };
    return this.#parsed.pattern;
  }

  isWithin(scope: Scope): boolean {
    return scope === this || [this.parent, ...this.mountedIn].some((outer) => outer?.isWithin(scope));
  }

  #changed(): void {
    revision++;
    this.router?.onChange();
    if (this.parent) this.parent.#changed();
    for (const outer of this.mountedIn) outer.#changed();
  }
}

export function pathOf(chain: readonly Scope[]): string {
  return chain.reduce((path, scope) => joinPaths(path, scope.path), '');
}

export function hostOf(chain: readonly Scope[]): string | undefined {
  return chain.findLast((scope) => scope.host !== undefined)?.host;
}

export function routeNameOf(chain: readonly Scope[], name = chain.at(-1)?.route?.name): string | undefined {
  return name === undefined ? undefined : chain.reduce((prefix, scope) => prefix + scope.namePrefix, '') + name;
}

/** The entries of one map of each scope, the inner ones winning. */
export function merged<Key, Value>(chain: readonly Scope[], pick: (scope: Scope) => Map<Key, Value>): Map<Key, Value> {
  const all = new Map<Key, Value>();
  for (const scope of chain) for (const [key, value] of pick(scope)) all.set(key, value);
  return all;
}

export function routersOf(chain: readonly Scope[]): RouterState[] {
  return chain.flatMap(({ router }) => router ?? []);
}

/** A whole path as people read it, a RegExp included. */
export function shownPathOf(chain: readonly Scope[]): string {
  return `${pathOf(chain)}${chain.at(-1)?.route?.regExp ?? ''}` || '/';
}

/** How an error message quotes a route, group or router. */
export function subjectOf(chain: readonly Scope[]): string {
  const { route, router } = chain.at(-1) as Scope;
  if (route) return `route "${route.methods.join('|').replace('*', 'ANY')} ${shownPathOf(chain)}"`;
  return router && pathOf(chain) === '' ? 'router' : `${router ? 'router' : 'group'} "${shownPathOf(chain)}"`;
}

/** What a set-up mistake says about the last scope of a chain. */
export function setupFactsOf(chain: readonly Scope[]): SetupFacts {
  return { subject: subjectOf(chain), route: chain.at(-1)?.route?.route };
}

/** Runs a step of set-up, and has its mistakes quote the last scope of a chain. */
export function declaredIn<T>(chain: readonly Scope[], step: () => T): T {
  return withSubject(() => setupFactsOf(chain), step);
}
