import { cors } from '@shallot/cors';
import type { Request, Response } from '@shallot/http';
import type { Handler, MiddlewareObject } from '@shallot/middleware';
import type { PathParams } from '../pattern/path-params.ts';
import { asOption, checkedList } from '../setup/checks.ts';
import { SetupError } from '../setup/setup-error.ts';
import { REQUEST_ONLY } from '../targets/call-target.ts';
import { checkTarget } from '../targets/check-target.ts';
import { MOUNTED_PATH, mountedTarget } from '../targets/mounted.ts';
import type { ControllerGiven } from '../targets/needing.ts';
import type { Target } from '../targets/target.ts';
import type { Returnable, Returning, Yielding } from '../validation/returnable.ts';
import type { RouteSchema } from '../validation/schema.ts';
import { Configurable, configure, scopeOf } from './configurable.ts';
import { addController, type ControllerOptions } from './controller.ts';
import { addGroupScope } from './group-scope.ts';
import type {
  CheckedTarget,
  GroupData,
  GroupOptions,
  MethodMap,
  ParamsIn,
  PrefixNote,
  RouteData,
  RouteMethod,
  WholePath,
} from './group-types.ts';
import { type GivenBy, type Providers, usesOf, type WithValues } from './providers.ts';
import { addRedirect } from './redirect.ts';
import { addResource, namePrefixOf, type ResourceOptions } from './resource.ts';
import { claimName, Route, stateOf } from './route.ts';
import { declaredIn, setupFactsOf } from './scope.ts';
import { GROUP_CALLS } from './signatures.ts';
import { checkDeclarations } from './stray-arguments.ts';

/**
 * Routes that share a prefix and settings. A router is the outermost group.
 *
 * @typeParam Outer - The parameters of the prefixes and hosts so far.
 * @typeParam Base - The prefixes so far, or `string` where they are not known.
 * @typeParam Given - What `with` gives its routes.
 * @example
 * ```ts
 * router.group('/shops/{shop}', (shop) => {
 *   shop.use(requireOwner);
 *   shop.get('/books/{id}', ({ params }) => findBook(params.shop, params.id));
 * });
 * ```
 */
export class Group<Outer = unknown, Base extends string = string, Given = unknown> extends Configurable {
  static {
    checkDeclarations(Group.prototype, GROUP_CALLS);
  }

  /** For the compiler only. */
  declare readonly '~prefix': PrefixNote<Outer, Base>;
  /** For the compiler only. It stands before the methods, so that a missing value gets a short message. */
  declare readonly '~with': Given;

  /** Adds a route for GET, which also answers HEAD. */
  readonly get: RouteMethod<Outer, 'GET', Base, Given> = this.#verb('GET');
  /** Adds a route for POST. */
  readonly post: RouteMethod<Outer, 'POST', Base, Given> = this.#verb('POST');
  /** Adds a route for PUT. */
  readonly put: RouteMethod<Outer, 'PUT', Base, Given> = this.#verb('PUT');
  /** Adds a route for PATCH. */
  readonly patch: RouteMethod<Outer, 'PATCH', Base, Given> = this.#verb('PATCH');
  /** Adds a route for DELETE. */
  readonly delete: RouteMethod<Outer, 'DELETE', Base, Given> = this.#verb('DELETE');
  /** Adds a route for OPTIONS, in place of the automatic answer. */
  readonly options: RouteMethod<Outer, 'OPTIONS', Base, Given> = this.#verb('OPTIONS');
  /** Adds a route for HEAD, in place of the GET route. */
  readonly head: RouteMethod<Outer, 'HEAD', Base, Given> = this.#verb('HEAD');
  /** Adds a route for QUERY, which reads as GET does, and has a body. */
  readonly query: RouteMethod<Outer, 'QUERY', Base, Given> = this.#verb('QUERY');
  /** Adds a route for every method that has no route of its own on the path. */
  readonly any: RouteMethod<Outer, '*', Base, Given> = this.#verb('*');

  /** Adds a route for methods of any name. Node's HTTP/1 parser lets through only those in `http.METHODS`. */
  match<Path extends string | RegExp, Method extends string = string, Result = unknown>(
    methods: Method | readonly Method[],
    path: Path,
    target: Target<ParamsIn<Path, Outer, Base>, unknown, Result, Given>,
  ): Route<Uppercase<Method>, WholePath<Base, Path>, unknown, Result>;
  /** Adds a route for methods of any name, with schemas that validate its requests. */
  match<
    Path extends string | RegExp,
    Schemas extends RouteSchema,
    Method extends string = string,
    Input = unknown,
    Item = unknown,
    Result = Returnable<Input, Item>,
  >(
    methods: Method | readonly Method[],
    path: Path,
    schema: Schemas | Returning<Input> | Yielding<Item>,
    target: CheckedTarget<Path, Outer, Base, Given, Schemas, Input, Item, Result>,
  ): Route<Uppercase<Method>, WholePath<Base, Path>, Schemas, Result>;
  match(methods: string | readonly string[], path: string | RegExp, ...rest: unknown[]): Route {
    return this.#add(methods, path, rest);
  }

  /** Adds a route for each method in a map, on one path. Returns the group that holds these routes. */
  map<Path extends string>(path: Path, targets: MethodMap<Path, Outer, Given, Base>): Group<unknown, string, Given> {
    const group: Group<unknown, string, Given> = this.group({});
    for (const [method, target] of Object.entries(targets)) group.#add(method, path, [target]);
    return group;
  }

  /** Adds a route, with its arguments in the Processor API's order. */
  createRoute<Path extends string | RegExp>(
    path: Path,
    method: string,
    processor: Target<ParamsIn<Path, Outer, Base>, unknown, unknown, Given>,
  ): Route {
    return this.#add(method, path, [processor]);
  }

  /** Adds a route made with `new Route` or `Route.create`. */
  addRoute(route: Route): Route {
    const parent = scopeOf(this);
    if (!(route instanceof Route)) {
      throw new SetupError(
        'BAD_OPTION',
        'addRoute takes a Route; for plain data use addRoutes',
        setupFactsOf(parent.chain),
      );
    }
    const scope = scopeOf(route);
    scope.declare(() => {
      if (scope.parent)
        throw new SetupError('DUPLICATE_ROUTE', 'it was added already; make a new Route for each place');
    });
    scope.parent = parent;
    scope.declare(() => {
      scope.patternIn(scope.chain);
      claimName(scope, scope.route?.name);
      parent.children.push(scope);
    });
    return route;
  }

  /** Adds routes from plain data: a list, in which an item with `routes` is a group. */
  addRoutes(list: Iterable<RouteData | GroupData>): this {
    for (const item of checkedList(list, setupFactsOf(scopeOf(this).chain))) {
      if ('routes' in item) {
        const { routes, ...options } = item;
        this.group(options, (group) => group.addRoutes(routes));
        continue;
      }
      const route = this.#add(item.method ?? 'GET', item.path, [item.schema, item.target]);
      configure(route, item, ['method', 'path', 'target', 'name', 'schema']);
      if (item.name !== undefined) route.name(item.name);
    }
    return this;
  }

  /** Makes a group with the same prefix as this one, calls `define` with it, and gives it back. */
  group<Host extends string = ''>(
    options: GroupOptions<never, Host>,
    define?: (group: Group<PathParams<string, PathParams<Host, Outer>>, Base, Given>) => void,
  ): Group<PathParams<string, PathParams<Host, Outer>>, Base, Given>;
  /** Makes a group inside this one, calls `define` with it, and gives it back. */
  group<Prefix extends string = '', Host extends string = ''>(
    prefixOrOptions: Prefix | GroupOptions<Prefix, Host>,
    define?: (group: Group<PathParams<Prefix, PathParams<Host, Outer>>, WholePath<Base, Prefix>, Given>) => void,
  ): Group<PathParams<Prefix, PathParams<Host, Outer>>, WholePath<Base, Prefix>, Given>;
  group(prefixOrOptions: string | GroupOptions, define?: (group: never) => void): Group {
    const options: GroupOptions = typeof prefixOrOptions === 'string' ? { prefix: prefixOrOptions } : prefixOrOptions;
    const scope = addGroupScope(scopeOf(this), options, define);
    const group = new Group(scope);
    configure(group, options, ['prefix', 'name', 'cors', 'fallback']);
    const { cors: policy, fallback } = options;
    if (policy !== undefined) scope.declare(() => group.use(asOption(() => cors(policy))));
    if (fallback !== undefined) group.fallback(fallback);
    define?.(group as never);
    return group;
  }

  /**
   * Makes a group whose handlers find some values in `request.given`. The providers run in order, as its middleware.
   * One that `use` already runs further out is not run again, unless it ran for another route.
   *
   * A provider is a guard, `sessions`, or a function of the request. If a function gives `undefined` or `null`, the
   * answer is 404, and if it gives `false`, 403. A `Response` is the answer, and an `Error` is thrown. All else is the
   * value, even `0` and `''`.
   *
   * @example
   * ```ts
   * const signedIn = router.with({ user: auth });
   * signedIn.get('/me', ({ given }) => given.user.sub);
   * ```
   */
  with<Added extends Providers<ParamsIn<'', Outer, Base>, Given>>(
    providers: Added & NoInfer<WithValues<Added>>,
  ): Group<PathParams<'', Outer>, Base, GivenBy<Added, Given>> {
    const uses = declaredIn(scopeOf(this).chain, () => usesOf(providers as Providers));
    const provided = this.group({});
    scopeOf(provided).uses.push(...uses);
    // `without` looks only at outer scopes. The caller gets a group inside the one with the providers, so that a
    // `without` of a provider on it is found and refused with the right message.
    return new Group(scopeOf(provided.group({})));
  }

  /**
   * Puts another router or handler under a prefix.
   *
   * A router's routes join this one's table, even those added later. It keeps its own middleware, error handlers, event
   * listeners, aliases, placeholders and container. `run` and `rewrite` work on either router, but only the outer one's
   * `url` knows the prefix.
   *
   * Any other handler, or an Express app from `fromConnect`, gets every request under the prefix, with the prefix taken
   * off. Only `fromFetchHandler` passes on the whole URL. `trailingSlash` does not apply to such a handler.
   */
  mount(
    prefix: string,
    handler: Handler<Request, Response | globalThis.Response> | (MiddlewareObject & { readonly name: 'fromConnect' }),
  ): this {
    const group = this.group(prefix);
    const scope = scopeOf(group);
    scope.declare(() => {
      if (!(handler instanceof Configurable)) {
        stateOf(group.#add('*', MOUNTED_PATH, [mountedTarget(handler)])).invocation = REQUEST_ONLY;
        return;
      }
      const inner = scopeOf(handler);
      if (scope.isWithin(inner))
        throw new SetupError('BAD_TARGET', 'a router cannot be mounted in itself; mount another');
      scope.children.push(inner);
      inner.mountedIn.push(scope);
    });
    return this;
  }

  /** Adds named routes for a controller's `index`, `create`, `store`, `show`, `edit`, `update` and `destroy`. */
  resource<Own, Made>(
    path: string,
    controller: ControllerGiven<Own, Made, Given, string | symbol>,
    options: ResourceOptions = {},
  ): Group<unknown, string, Given> {
    const group: Group<unknown, string, Given> = this.group({ prefix: path, name: namePrefixOf(path, options.name) });
    scopeOf(group).declare(() => addResource(group, controller, options));
    return group;
  }

  /** Adds a route for each own method that starts with a verb, so `postSaveDraft` answers `POST path/save-draft`. */
  controller<Own, Made>(
    path: string,
    controller: ControllerGiven<Own, Made, Given>,
    options: ControllerOptions = {},
  ): Group<unknown, string, Given> {
    const group: Group<unknown, string, Given> = this.group({ prefix: path, name: namePrefixOf(path, options.name) });
    scopeOf(group).declare(() => addController(group, controller, options));
    return group;
  }

  /**
   * Redirects every method to a path or URL, in which `{name}` is a parameter, or to a route's name. The status may be
   * 301, 302, 303, 307 or 308. The parameters and the query are carried over, and are encoded once.
   *
   * A path is sent without the prefix of the router or group, and no parameter can make it lead to another site. A
   * named route's URL has its prefixes. If that route does not accept the values, the answer is a 404.
   */
  redirect(path: string | RegExp, destination: string, status = 302): Route {
    return addRedirect(this as Group, '*', path, destination, status);
  }

  /** Sets the handler for requests under this prefix whose path matches no route. */
  fallback(target: Target<ParamsIn<string, Outer, Base>, unknown, unknown, Given>): this {
    const scope = scopeOf(this);
    scope.declare(() => {
      checkTarget(target as Target);
      if (scope.fallback !== undefined)
        throw new SetupError('DUPLICATE_ROUTE', 'it has a fallback already; remove one');
      scope.fallback = target as Target;
    });
    return this;
  }

  /** Removes all routes, groups and mounts, and the fallback. Middleware and settings stay. */
  clear(): this {
    const scope = scopeOf(this);
    scope.declare(() => {
      for (const child of scope.children.splice(0)) child.parent = undefined;
      scope.fallback = undefined;
    });
    return this;
  }

  #verb(method: string): (path: string | RegExp, ...rest: unknown[]) => Route {
    return (path, ...rest) => this.#add(method, path, rest);
  }

  #add(method: string | readonly string[], path: string | RegExp, rest: readonly unknown[]): Route {
    // A list is no schema, so middleware among the arguments is refused, and never taken for the target.
    const schema = (rest.length > 2 ? rest : rest.at(-2)) as RouteSchema | undefined;
    const processor = rest.at(-1) as Target;
    return this.addRoute(new Route({ path, method, processor, schema }, scopeOf(this).chain));
  }
}
