import type { Request, Response } from '@shallot/http';
import type { Handler, MiddlewareFunction, MiddlewareObject } from '@shallot/middleware';
import { type Class, isClass } from '../injection/container.ts';
import { checkFunction } from '../setup/checks.ts';
import { SetupError } from '../setup/setup-error.ts';
import { checkMethod } from '../targets/check-target.ts';
import { hasMethod, isKey, type Methods } from '../targets/kinds.ts';

/**
 * A middleware object in a router, where it may also clean up after the response.
 *
 * Given a class, the router makes one instance for all requests, so keep nothing about a request in its fields. The
 * instance comes from the container if the class is registered there.
 */
export interface RouterMiddleware extends MiddlewareObject {
  /** Runs after the response is sent, if `process` ran. The response is undefined if none was made. */
  terminate?(request: Request, response: Response | undefined): unknown;
}

/**
 * A method as a middleware or hook. Its owner is an object, a class or a container key. It works in `use`, `without`,
 * `alias` and the hooks. The router makes one instance of a class, for all of its methods and all requests.
 *
 * `use` and `without` also take lists. If the owner could be a middleware by itself, as a string or a class with
 * `process` can, they read the pair as a list of two. To name a method of such an owner, put the pair inside a list:
 * `use([['guards', 'signedIn']])`.
 */
export type MethodReference = readonly [owner: object | string | symbol, method: string];

/** What `use` takes: a middleware, its class, `[Class, 'method']`, an alias such as `'role:admin,{id}'`, or a container key. */
export type UsableMiddleware =
  MiddlewareFunction | RouterMiddleware | Class<RouterMiddleware> | MethodReference | string;

/**
 * What an alias stands for: a middleware that gets the alias's arguments after `next`.
 *
 * The arguments follow a colon, as in `use('role:editor,{id}')`. One in braces is replaced by the value of that path
 * parameter. Arguments for a middleware that takes none, such as a guard, earn a warning at start-up. To skip the
 * middleware, give the bare name to `without`.
 */
export type AliasedMiddleware =
  | MethodReference
  | ((request: Request, next: Handler, ...args: string[]) => Response | Promise<Response>)
  | Class<{
      /** Works like any middleware's `process`, and also gets the alias's arguments. */
      process(request: Request, next: Handler, ...args: string[]): Response | Promise<Response>;
    }>
  | {
      /** Works like any middleware's `process`, and also gets the alias's arguments. */
      process(request: Request, next: Handler, ...args: string[]): Response | Promise<Response>;
    };

export function isMethodReference(value: unknown): value is MethodReference {
  if (!Array.isArray(value) || value.length !== 2 || typeof value[1] !== 'string') return false;
  const [owner] = value;
  return isKey(owner) || isClass(owner) || (typeof owner === 'object' && owner !== null && !Array.isArray(owner));
}

/**
 * The middleware among the arguments of `use` or `without`, each of which may be a list. `[first, 'name']` is a list of
 * two if `first` is a middleware by itself, and otherwise a method. Inside a list it is always a method.
 */
export function flattened(given: readonly (UsableMiddleware | readonly UsableMiddleware[])[]): UsableMiddleware[] {
  const isOneMethod = (value: unknown): boolean =>
    isMethodReference(value) && typeof value[0] !== 'string' && !hasMethod(value[0], 'process');
  return given.flatMap((value) => (isOneMethod(value) ? [value] : value)) as UsableMiddleware[];
}

export function checkedHook<Hook>(hook: Hook | MethodReference): Hook | MethodReference {
  if (!isMethodReference(hook)) return checkFunction(hook, 'the hook');
  checkMethod(...hook, 'BAD_MIDDLEWARE');
  return hook;
}

export function checkedUsable<T extends UsableMiddleware | AliasedMiddleware>(value: T): T {
  if (isMethodReference(value)) {
    checkMethod(value[0], value[1], 'BAD_MIDDLEWARE');
    return value;
  }
  if (typeof value === 'string' && value.startsWith('/')) {
    throw new SetupError(
      'BAD_MIDDLEWARE',
      `"${value}" is a path; write group('${value}').use() and add routes to that, or mount('${value}', router)`,
    );
  }
  if (typeof value === 'string' || hasMethod(value, 'process')) return value;
  if (typeof value === 'function' && !isClass(value)) return value;
  const found = isClass(value)
    ? `${value.name} has no process() method`
    : `a middleware is ${value === null ? 'null' : typeof value}`;
  throw new SetupError(
    'BAD_MIDDLEWARE',
    `${found}; give a function (request, next), or an object or class with process()`,
  );
}

export function checkedAlias(name: string, middleware: AliasedMiddleware): AliasedMiddleware {
  if (typeof name !== 'string' || !/^[^:/][^:]*$/.test(name)) {
    throw new SetupError('BAD_MIDDLEWARE', `"${name}" cannot be an alias; give a name without a colon`);
  }
  if (typeof middleware !== 'string') return checkedUsable(middleware);
  throw new SetupError('BAD_MIDDLEWARE', `the alias "${name}" stands for text; give the middleware itself`);
}

/** Only an alias has arguments after `next`, so a function that wants more was written for Connect. */
export function checkedForUse(value: UsableMiddleware): UsableMiddleware {
  checkedUsable(value);
  checkCalled(value);
  const called = isMethodReference(value) ? methodOf(value) : value;
  if (typeof called !== 'function' || isClass(called) || called.length <= 2) return value;
  throw new SetupError(
    'BAD_MIDDLEWARE',
    'a middleware takes (request, next) and returns next.handle(request); ' +
      'wrap (req, res, next) in fromConnect() of shallot/extras, and give an error handler to onError()',
  );
}

/** A function whose first parameter is its options makes a middleware, and would fail on every request if used as one. */
export function checkCalled(value: unknown): void {
  if (typeof value !== 'function' || value.length > 1) return;
  if (!/^function\s+[\w$]+\s*\(\s*(?:options|milliseconds)[\d$]*\s*[=,)]/.test(String(value))) return;
  throw new SetupError(
    'BAD_MIDDLEWARE',
    `${value.name} makes a middleware, and is not one; call it, as in ${value.name}(...)`,
  );
}

function methodOf([owner, name]: MethodReference): unknown {
  return isKey(owner) ? undefined : ((isClass(owner) ? owner.prototype : owner) as Methods)[name];
}
