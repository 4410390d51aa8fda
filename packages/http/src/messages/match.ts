import { type BodyLimits, DEFAULT_LIMITS, type Limits, limitsOver } from '../bodies/limits.ts';
import type { RouteSchema } from '../values/route-schema.ts';
import {
  DEFAULT_ERROR_SETTINGS,
  type ErrorBoundaryOptions,
  type ErrorSettings,
  errorSettingsOf,
} from './error-settings.ts';

/** Path parameters by name, where the pattern is not known to the compiler. */
export type Params = Readonly<Record<string, string | undefined>>;

/** What a request can tell about the route that it matched. */
export interface MatchedRoute {
  /** The whole pattern, prefixes included, such as `/books/{isbn}`. */
  readonly path: string;
  /** The route's methods, or `['*']` for any. */
  readonly methods: readonly string[];
  /** The route's name, with the name prefixes of its groups, such as `admin.users`. */
  readonly fullName: string | undefined;
  /** The attributes of the route and its groups. */
  readonly attributes: Readonly<Record<string, unknown>>;
  /**
   * The middleware of the router, the groups and the route, as given to `use`. Those removed by `without` are left out.
   */
  readonly middleware?: readonly unknown[];
  /** What the route validates and documents. */
  readonly schema?: RouteSchema | undefined;
}

/** What a server, a router or a route can set for the requests that it gets. */
export interface Settings {
  readonly limits: Limits;
  readonly errors: ErrorSettings;
}

/** What every package may know of the router that made a match. The router keeps more in the same object. */
export interface Routed {
  /** Stands for the router, whatever table it has at present. */
  readonly router: object;
  /** Stands for the route, or for the group in which a request has missed. */
  readonly entry: { readonly conditionKey: string | undefined };
  /** The path that was matched. */
  readonly path: string;
  /** How many calls of `run`, `rewrite` or `handle` from inside a router enclose the match. */
  readonly calls: number;
  /** Whether `run` or `rewrite` made the match. */
  readonly isRewrite: boolean;
}

/**
 * A guard that let a request pass unchecked because of where it seemed to be going, as for `without` or an exemption.
 * Every router that matches the request from then on reviews it, and runs it in front of the new route if it is due.
 *
 * @typeParam Request - A request holds these, so its type is left open.
 */
export interface DeferredGuard<Request = never> {
  /** The request as it came to the guard. */
  readonly place: object;
  /**
   * Reviews the guard for a request that has been matched again. It gives `due` if the guard must run now, `over` if it
   * is no longer needed, and otherwise the guard to keep deferred.
   */
  review(routed: Request): 'due' | 'over' | DeferredGuard<Request>;
  /** Only a guard that `without` has deferred has this. It is true once the route has answered 404. */
  readonly isNotFound?: boolean;
  /** The guard itself, as a middleware. */
  readonly guard: (routed: Request, next: never) => unknown;
}

/** What a middleware has said about the responses behind it, for middleware further out. The newest comes first. */
export interface Notes {
  readonly note: unknown;
  readonly rest: Notes | undefined;
}

/** What is given to a route that is in no group made by `with`. The name is there for the compiler's messages. */
// biome-ignore lint/complexity/noBannedTypes: only this type vanishes from an intersection with the values that are given
export type NothingGiven = {};

export const NOTHING_GIVEN: NothingGiven = Object.freeze({});

/** The values of `request.given`, the layer that added the last of them, and what was given before that. */
export interface Given {
  readonly values: object;
  readonly giver: unknown;
  readonly outer: Given | undefined;
}

/** Everything that is in force for one copy of a request. It never changes: a router gives its own copy a new one. */
export interface Match extends Settings {
  readonly route: MatchedRoute | undefined;
  readonly params: Params;
  /** What the route's schemas made of the request, once they have passed it. */
  readonly valid: unknown;
  readonly given: Given | undefined;
  /** Gives the signal, where this copy has one that can abort before the client leaves. */
  readonly signal: (() => AbortSignal) | undefined;
  /** Puts back the prefix that mounts have taken off a path. */
  readonly wholePathOf: (path: string) => string;
  /** The match of the nearest route that mounts a handler. */
  readonly mount: Match | undefined;
  readonly deferred: readonly DeferredGuard[];
  readonly notes: Notes | undefined;
  readonly routing: Routed | undefined;
}

/** The match of a request that no server or router has seen. */
export const NO_MATCH: Match = {
  route: undefined,
  params: Object.freeze({}),
  limits: DEFAULT_LIMITS,
  errors: DEFAULT_ERROR_SETTINGS,
  valid: undefined,
  given: undefined,
  signal: undefined,
  wholePathOf: (path) => path,
  mount: undefined,
  deferred: [],
  notes: undefined,
  routing: undefined,
};

/** The settings of `base`, changed by the options that are given. Throws for a bad limit or logger. */
export function settingsOf(
  options: ErrorBoundaryOptions & { limits?: BodyLimits },
  base: Settings = NO_MATCH,
): Settings {
  return { limits: limitsOver(base.limits, options.limits ?? {}), errors: errorSettingsOf(options, base.errors) };
}

/** The pattern of a match's route. Behind a mounted pipeline, it begins with the pattern of the mount's prefix. */
export function patternOf({ route, mount }: Match): string | undefined {
  if (route === undefined || mount === undefined) return route?.path;
  const ofMount = patternOf(mount) as string;
  return route === mount.route ? ofMount : ofMount.replace(/\[\/\{\w+\*\}\]$/, '') + route.path;
}

/** The match behind a mount, which turned the path `outer` into `inner` by taking a prefix off. */
export function withMount(match: Match, outer: string, inner: string): Match {
  // The prefix alone, as in `/site`, also becomes `/`.
  const prefix = outer.endsWith(inner) ? outer.slice(0, -inner.length) : inner === '/' ? outer : undefined;
  const wholePathOf = (path: string): string => match.wholePathOf(path === inner ? outer : prefix + path);
  return { ...match, mount: match.route && match, ...(prefix !== undefined && { wholePathOf }) };
}
