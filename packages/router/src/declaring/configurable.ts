import type { AttributeKey, BodyLimits, Request, Response } from '@shallot/http';
import { checkOptions, settingsOf } from '@shallot/http/internal';
import { type Constraint, checkedConstraint } from '../pattern/constraints.ts';
import { parseHost } from '../pattern/host.ts';
import { asOption, checkFunction, checkKeys, checkSettings } from '../setup/checks.ts';
import { SetupError } from '../setup/setup-error.ts';
import { bindingHook } from './hooks.ts';
import type { BindOptions, HookOptions, RouteSettings } from './route-settings.ts';
import type { ErrorHandler, Scope } from './scope.ts';
import { CONFIGURABLE_CALLS, RECORD } from './signatures.ts';
import { checkDeclarations } from './stray-arguments.ts';
import {
  checkedForUse,
  checkedHook,
  checkedUsable,
  flattened,
  type MethodReference,
  type UsableMiddleware,
} from './usable.ts';

/** A function that gives a result at once or later. */
type Giving<Result> = (request: Request) => Result | PromiseLike<Result>;

/** A hook that always gives a verdict, or one that speaks only to refuse. Neither can pass a request by accident. */
type BeforeHook =
  | Giving<boolean | number | bigint | '' | null | Request | Response | Error>
  // biome-ignore lint/suspicious/noConfusingVoidType: a function without a result returns void, not undefined
  | Giving<void | false | null | Response | Error>;

export let scopeOf: (configurable: Configurable) => Scope;

/**
 * The methods that a route, a group and a router all have. A setting on a group or router applies to all of its routes,
 * whether they were added before or after it.
 *
 * The hooks `before`, `after` and `terminate` run only when a route has matched. Those of one router, group or route
 * run in the order in which they were added.
 */
export abstract class Configurable {
  readonly #scope: Scope;

  static {
    scopeOf = (configurable) => configurable.#scope;
    checkDeclarations(Configurable.prototype, CONFIGURABLE_CALLS);
  }

  /** @internal */
  constructor(scope: Scope) {
    this.#scope = scope;
  }

  /**
   * Adds middleware. The router's middleware runs first, then that of the groups, and then the route's. The router's
   * also runs for requests that no route matches. If that changes the method, path or host, the request is matched
   * again.
   *
   * Each argument is a middleware or a list of them. A class, `[Class, 'method']`, an alias or a container key may
   * stand for a middleware.
   */
  use(...middleware: (UsableMiddleware | readonly UsableMiddleware[])[]): this {
    return this.#declare(({ uses }) =>
      uses.push(...flattened(middleware).map((value) => ({ value: checkedForUse(value) }))),
    );
  }

  /**
   * Skips middleware that an outer group or the router added. Give the value that `use` got, its alias or its class. If
   * nothing further out uses it, that is a set-up mistake.
   *
   * The exemption covers only the route's own answer. The skipped middleware runs after all in these cases:
   *
   * - A later middleware answers with a 2xx or 304 in the route's place, or replaces the route's 404 with one. The
   *   skipped middleware then decides whether that is sent. The same holds for a 412 or 416, which would reveal that a
   *   file exists.
   * - A second router, used as a later middleware, has a route for the request. The skipped middleware runs first.
   */
  without(...middleware: (UsableMiddleware | readonly UsableMiddleware[])[]): this {
    return this.#declare(({ excluded }) => excluded.push(...flattened(middleware).map(checkedUsable)));
  }

  /**
   * Runs a hook on the way in, in its place among the `use` calls. To check access, prefer `with`.
   *
   * - `true`, a positive number or nothing lets the request in. A `Request` goes on in place of the old one.
   * - A `Response` is the answer, and an `Error` is thrown.
   * - Any falsy value but `undefined`, such as `false`, `null`, `0` or `''`, is a 403.
   * - Anything else is a logged 500.
   */
  before(hook: BeforeHook | MethodReference, options?: HookOptions): this;
  /**
   * Runs a hook whose result may be either a value or `undefined`.
   *
   * @deprecated `undefined` lets the request in, so a stranger who lacks the value would pass. Check access with
   * `with`, which refuses `undefined`, or return a boolean.
   */
  before(hook: ((request: Request) => unknown) | MethodReference, options?: HookOptions): this;
  before(hook: ((request: Request) => unknown) | MethodReference, options?: HookOptions): this {
    return this.#declare(({ uses }) => uses.push({ hook: 'before', value: checkedHook(hook), ...exceptOf(options) }));
  }

  /**
   * Runs a hook on the way out, before the middleware of the same router, group or route gets the response. An
   * exception skips it.
   *
   * A `Response` that it returns replaces the answer, unless that came from `fetch()`. So
   * `after(() => fetch(auditUrl))` is safe.
   */
  after(hook: ((request: Request, response: Response) => unknown) | MethodReference, options?: HookOptions): this {
    // The innermost layer is the first on the way out.
    return this.#declare(({ afters }) =>
      afters.unshift({ hook: 'after', value: checkedHook(hook), ...exceptOf(options) }),
    );
  }

  /**
   * Runs a hook after the response is sent, or the client has left. The response is undefined if none was made. The
   * hook's result is ignored, and its failure is logged.
   *
   * It runs in the async context of the innermost middleware or handler that the request reached.
   */
  terminate(
    hook: ((request: Request, response: Response | undefined) => unknown) | MethodReference,
    options?: HookOptions,
  ): this {
    return this.#declare(({ uses }) =>
      uses.push({ hook: 'terminate', value: checkedHook(hook), ...exceptOf(options) }),
    );
  }

  /**
   * Loads the entity that a parameter names, and puts it in an attribute. This happens after all middleware and
   * validation. If `load` finds nothing, the answer is 404. If `allow` returns anything but `true`, it is 403. Prefer
   * `with`, which the compiler checks.
   *
   * @example
   * ```ts
   * router.get('/books/{isbn}', (request) => request.requireAttribute(BOOK)).bind('isbn', BOOK, findBook, {
   *   allow: (book, request) => book.owner === request.requireAttribute(USER).id,
   * });
   * ```
   */
  bind<T>(
    parameter: string,
    key: AttributeKey<T> | string,
    load: (value: string, request: Request) => T | null | undefined | Promise<T | null | undefined>,
    options: BindOptions<T> = {},
  ): this {
    return this.#declare(({ bindings }) => {
      // An `allow` that is there but undefined, as after a bad import, must not pass for none.
      checkSettings(options, { allow: 'function' }, Object.keys(options ?? {}));
      const { allow } = options;
      const value = bindingHook(parameter, key, checkFunction(load, 'the loader'), allow);
      bindings.push({ parameter, value, isGuard: allow !== undefined });
    });
  }

  /**
   * Constrains a parameter. The name `*` stands for every one-segment path parameter that has no other constraint.
   *
   * If a parameter has several constraints, the route's `where` wins. The pattern comes next, and a group's `where`
   * last.
   */
  where(name: string, constraint: Constraint): this;
  /** Constrains several parameters. */
  where(constraints: Readonly<Record<string, Constraint>>): this;
  where(names: string | Readonly<Record<string, Constraint>>, constraint?: Constraint): this {
    // Several constraints take no second argument, but `forEach` passes an index.
    if (typeof names !== 'string' && typeof constraint !== 'number')
      checkOptions('where', {}, {}, { extra: [constraint] });
    const given = typeof names === 'string' ? [[names, constraint as Constraint] as const] : Object.entries(names);
    return this.#declare(({ constraints }) => {
      for (const [name, value] of given) constraints.set(name, checkedConstraint(value));
    });
  }

  /** Gives values to parameters that a path or a call of `url` leaves out. */
  defaults(values: Readonly<Record<string, string | number>>): this {
    return this.#declare(({ defaults }) => {
      for (const [name, value] of Object.entries(values)) {
        if (value === undefined || value === null) {
          throw new SetupError('BAD_OPTION', `the default of "${name}" is ${value}; give text or a number`);
        }
        defaults.set(name, String(value));
      }
    });
  }

  /**
   * Matches only this host, such as `{tenant}.example.com`, in any case and on any port.
   *
   * A `{parameter}` or a `*` stands for one label, which is the text between two dots. Parameters get their values in
   * lower case.
   */
  host(pattern: string): this {
    return this.#declare((scope) => {
      parseHost(pattern);
      scope.host = pattern;
    });
  }

  /**
   * Sets a request attribute before any middleware runs. It is also in `route.attributes`. If a route and its groups
   * set the same attribute, the innermost value wins.
   */
  attribute<T>(key: AttributeKey<T> | string, value: NoInfer<T>): this {
    return this.#declare(({ attributes }) => attributes.set(key, value));
  }

  /** Matches only requests that pass a synchronous test. Others go on to the next matching route, or get a 404. */
  when(predicate: (request: Request) => boolean): this {
    return this.#declare(({ conditions }) => conditions.push(checkFunction(predicate, 'the predicate')));
  }

  /** Raises or lowers the server's limits on what a request may send. */
  limits(limits: BodyLimits): this {
    return this.#declare((scope) => {
      asOption(() => settingsOf({ limits }));
      const given = Object.entries(limits).filter(([, value]) => value !== undefined);
      scope.limits = { ...scope.limits, ...Object.fromEntries(given) };
    });
  }

  /**
   * Adds an error handler. The route's handlers are asked first, then those of its groups from the innermost, and then
   * the router's. A mounted router's come before those of the router around it. Several in one place are asked in the
   * order in which they were added.
   *
   * They get what is thrown by a route's handler, validation, `before` and `after` hooks, and middleware. That includes
   * the security middleware's refusals, which are `UserApiException`s, and the 502 and 504 of `proxy`, which are
   * `InternalApiException`s. The automatic 404 and 405 go first to the group whose prefix covers the path.
   *
   * They never get an exception from a middleware outside the router, even after the router has answered. Nor do they
   * get the failure of a streamed body, even before its first byte, unless it is a typed stream.
   */
  onError(handler: ErrorHandler): this {
    return this.#declare(({ errorHandlers }) => errorHandlers.push(checkFunction(handler, 'the error handler')));
  }

  #declare(step: (scope: Scope) => unknown): this {
    this.#scope.declare(() => step(this.#scope));
    return this;
  }
}

function exceptOf(options: HookOptions = {}): { except: readonly string[] } {
  checkKeys(options, ['except']);
  return { except: [options.except ?? []].flat() };
}

/** Applies settings given as data. `otherKeys` are those that the caller handles. */
export function configure(target: Configurable, settings: RouteSettings, otherKeys: readonly string[]): void {
  const known = [
    ...otherKeys,
    'middleware',
    'without',
    'host',
    'where',
    'defaults',
    'attributes',
    'when',
    'limits',
    'onError',
  ];
  scopeOf(target).declare(() => checkKeys(settings, known));
  const { middleware = [], without = [], where = {}, defaults = {}, attributes = {}, host, when, limits } = settings;
  target.use(middleware).without(without).where(where).defaults(defaults);
  const { name } = settings as { name?: unknown };
  checkOptions('', { name, attributes }, { name: 'string', attributes: RECORD }, { warns: true });
  for (const [key, value] of Object.entries(attributes)) target.attribute(key, value);
  if (host !== undefined) target.host(host);
  if (when !== undefined) target.when(when);
  if (limits !== undefined) target.limits(limits);
  if (settings.onError !== undefined) target.onError(settings.onError);
}
