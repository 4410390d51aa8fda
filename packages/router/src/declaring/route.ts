import type { IncomingMessage } from 'node:http';
import type { MatchedRoute, NodeListener, Request, Response } from '@shallot/http';
import { checkOptions, isToken, type TypeNote } from '@shallot/http/internal';
import { checkedPath, joinPaths } from '../pattern/pattern.ts';
import { checkKeys } from '../setup/checks.ts';
import { SetupError, withSubject } from '../setup/setup-error.ts';
import { checkTarget } from '../targets/check-target.ts';
import { hasMethod } from '../targets/kinds.ts';
import type { Target } from '../targets/target.ts';
import { checkedSchema, type RouteSchema } from '../validation/schema.ts';
import { Configurable, scopeOf } from './configurable.ts';
import {
  hostOf,
  merged,
  pathOf,
  type RouteState,
  revision,
  routeNameOf,
  Scope,
  setupFactsOf,
  shownPathOf,
  subjectOf,
} from './scope.ts';
import { ROUTE_CALLS, ROUTE_MAKER } from './signatures.ts';
import { checkDeclarations } from './stray-arguments.ts';
import type { UsableMiddleware } from './usable.ts';

/** What a route is made of. */
export interface RouteInit {
  /** A pattern such as `/books/{isbn}`, or a RegExp for the whole path. */
  path: string | RegExp;
  /** One method or several, in any case. `*` is any. */
  method: string | readonly string[];
  /** The handler that answers it. */
  processor: Target;
  /** What it validates and documents. */
  schema?: RouteSchema;
}

/** What a route needs of its router, so that calls can chain. */
interface RouteOwner {
  createRoute(path: string | RegExp, method: string, processor: Target): Route;
  resolve(what?: string, method?: string): NodeListener | Promise<Response>;
}

/**
 * One route. Its methods configure it, and can be chained. Its properties include what its groups add. The type
 * arguments are its declaration, which `shallot/client` reads. They never prevent assigning one route to another's
 * type.
 *
 * @example
 * ```ts
 * router.get('/books/{id}', showBook).name('books.show').where('id', 'int');
 * ```
 */
export class Route<Method extends string = string, Path extends string = string, Schemas = unknown, Result = unknown>
  extends Configurable
  implements MatchedRoute
{
  /** The `path` key of the constructor's argument. */
  static readonly PATH = 'path';
  /** Its `method` key. */
  static readonly METHOD = 'method';
  /** Its `processor` key. */
  static readonly PROCESSOR = 'processor';

  static {
    checkDeclarations(Route, { create: ROUTE_MAKER });
    checkDeclarations(Route.prototype, ROUTE_CALLS);
  }

  /** For the compiler only. Labels on the tuple would make it slower to read. */
  declare readonly '~types': TypeNote<[Method, Path, Schemas, Result]>;

  /** Set on the view of a route from a router that mounts the route's own. */
  readonly #mountedChain: readonly Scope[] | undefined;
  #path: { readonly text: string; readonly revision: number } | undefined;
  #middleware: { readonly list: readonly UsableMiddleware[]; readonly revision: number } | undefined;

  /** Makes a route for `addRoute`. */
  constructor(init: RouteInit);
  /** @internal */
  constructor(init: RouteInit | undefined, under: readonly Scope[]);
  constructor(init: RouteInit | undefined, ...extra: unknown[]) {
    const under = Array.isArray(extra[0]) && extra[0][0] instanceof Scope ? (extra[0] as Scope[]) : undefined;
    if (under === undefined) checkOptions('new Route', {}, {}, { extra });
    const isView = init === undefined && under !== undefined;
    super(isView ? (under.at(-1) as Scope) : new Scope());
    if (isView) this.#mountedChain = under;
    else define(this, init as RouteInit, under ?? []);
  }

  /** Makes a route for `addRoute`. */
  static create(path: string | RegExp, method: string, processor: Target): Route {
    return new Route({ path, method, processor });
  }

  /** The whole pattern, prefixes included. */
  get path(): string {
    // Kept, since an access log asks for it on every request.
    if (this.#path?.revision !== revision) this.#path = { text: shownPathOf(this.#chain()), revision };
    return this.#path.text;
  }

  /** The methods in upper case, or `['*']` for any. */
  get methods(): readonly string[] {
    return stateOf(this).methods;
  }

  /** The route's name, with the name prefixes of its groups, such as `admin.users`. */
  get fullName(): string | undefined {
    return routeNameOf(this.#chain());
  }

  /** The host that the route or its nearest group asks for. */
  get hostPattern(): string | undefined {
    return hostOf(this.#chain());
  }

  /** The attributes of the route and its groups, by name. */
  get attributes(): Readonly<Record<string, unknown>> {
    const attributes = [...merged(this.#chain(), (scope) => scope.attributes)];
    return Object.fromEntries(attributes.map(([key, value]) => [typeof key === 'string' ? key : key.name, value]));
  }

  /**
   * The middleware of the router, the groups and the route, as given to `use`, outermost first. Hooks are left out, and
   * so is any middleware that `without` names.
   */
  get middleware(): readonly UsableMiddleware[] {
    if (this.#middleware?.revision !== revision) {
      const chain = this.#chain();
      const own = (): UsableMiddleware[] =>
        scopeOf(this).uses.flatMap(({ hook, value }) => (hook ? [] : [value as UsableMiddleware]));
      this.#middleware = { list: Object.freeze(chain[0]?.router?.middlewareOf(chain) ?? own()), revision };
    }
    return this.#middleware.list;
  }

  /** The handler that answers the route, as it was given. */
  get target(): Target {
    return stateOf(this).target;
  }

  /** What the route validates and documents. */
  get schema(): RouteSchema | undefined {
    return stateOf(this).schema;
  }

  /** Names the route, for `url`, `redirect` and `run`. A name that is taken throws. */
  name(name: string): this {
    const scope = scopeOf(this);
    scope.declare(() => {
      if (typeof name !== 'string' || name === '')
        throw new SetupError('BAD_OPTION', 'its name is empty; give some text');
      claimName(scope, name);
      stateOf(this).name = name;
    });
    return this;
  }

  /** The router's `createRoute`, so that calls chain. */
  createRoute(path: string | RegExp, method: string, processor: Target): Route {
    const route = this.#router().createRoute(path, method, processor);
    const skipped = this.#chain()
      .slice(1, -1)
      .findLast(({ uses, bindings }) => uses.length + bindings.length > 0);
    if (skipped === undefined) return route;
    process.emitWarning(
      `${subjectOf(scopeOf(route).chain)}: a route's createRoute() adds it to the router, so the middleware of ` +
        `${subjectOf(skipped.chain)} does not run for it; call createRoute() on the group`,
      { code: 'SHALLOT_UNGUARDED_ROUTES' },
    );
    return route;
  }

  /** The router's `resolve`, so that calls chain. */
  resolve(): NodeListener;
  resolve(path: string, method?: string): Promise<Response>;
  resolve(request: Request | IncomingMessage): Promise<Response>;
  resolve(what?: string | Request | IncomingMessage, method?: string): NodeListener | Promise<Response> {
    return this.#router().resolve(what as string, method);
  }

  #chain(): readonly Scope[] {
    return this.#mountedChain ?? scopeOf(this).chain;
  }

  #router(): RouteOwner {
    const router = this.#chain()[0]?.router?.router;
    if (router !== undefined) return router as RouteOwner;
    throw new SetupError(
      'BAD_OPTION',
      'it has no router yet; pass it to router.addRoute() first',
      setupFactsOf(this.#chain()),
    );
  }
}

/** What was declared on a route. */
export function stateOf(route: Route): RouteState {
  return scopeOf(route).route as RouteState;
}

function define(route: Route, init: RouteInit, under: readonly Scope[]): void {
  const { path, method, processor: target, schema } = init ?? {};
  const methods = [method].flat().map((name) => (typeof name === 'string' ? name.toUpperCase() : name));
  const subject = (): string =>
    `route "${methods.join('|').replace('*', 'ANY')} ${joinPaths(pathOf(under), String(path))}"`;
  withSubject(
    () => ({ subject: subject() }),
    () => {
      checkKeys(init ?? {}, ['path', 'method', 'processor', 'schema'], 'key');
      if (methods.length === 0 || !methods.every((name) => isToken(name) && !name.includes('|'))) {
        throw new SetupError('BAD_METHOD', `its method is not valid; give a name such as 'GET', or a list of names`);
      }
      if (methods.includes('ANY') || methods.includes('ALL')) {
        throw new SetupError('BAD_METHOD', "that would be a method of this very name; write '*' for every method");
      }
      const regExp = path instanceof RegExp ? path : undefined;
      const scope = scopeOf(route);
      scope.path = regExp ? '' : checkedPath(path as string);
      scope.patternIn([...under, scope]);
      if (hasMethod(schema, 'process')) {
        throw new SetupError(
          'BAD_SCHEMA',
          'a middleware stands where its schemas go; write get(path, handler).use(auth), or with({ user: auth }).get(path, handler)',
        );
      }
      checkTarget(target);
      const checked = schema === undefined ? undefined : checkedSchema(schema);
      scope.route = { route, methods: Object.freeze([...new Set(methods)]), regExp, target, schema: checked };
    },
  );
}

/** Takes a name for a route in its router. A route that has no router yet claims it when it is added. */
export function claimName(scope: Scope, name: string | undefined): void {
  const { chain } = scope;
  const named = chain[0]?.router?.named;
  const fullName = routeNameOf(chain, name);
  if (named === undefined || fullName === undefined) return;
  const holder = named.get(fullName);
  // A holder that was renamed or cleared away has given its name up.
  if (
    holder !== undefined &&
    holder !== scope &&
    holder.chain[0] === chain[0] &&
    routeNameOf(holder.chain) === fullName
  ) {
    throw nameTaken(fullName, holder.chain);
  }
  named.set(fullName, scope);
}

export function nameTaken(name: string, holder: readonly Scope[]): SetupError {
  return new SetupError('DUPLICATE_NAME', `the name "${name}" is taken by ${subjectOf(holder)}; choose another`, {
    word: name,
    rival: setupFactsOf(holder),
  });
}
