import type { Request, Response } from '@shallot/http';
import type { Handler } from '@shallot/middleware';
import { type RouterState, routersOf, type Scope, type Use } from '../declaring/scope.ts';
import {
  checkedUsable,
  isMethodReference,
  type MethodReference,
  type RouterMiddleware,
  type UsableMiddleware,
} from '../declaring/usable.ts';
import { type Class, type ContainerLike, isClass, nameOfKey } from '../injection/container.ts';
import { SetupError } from '../setup/setup-error.ts';
import { checkNeedsNothing } from '../targets/check-target.ts';
import { describeTarget, hasMethod, isKey, type Methods } from '../targets/kinds.ts';

/** A middleware function, which gets an alias's arguments after `next`. */
export type MiddlewareCall = (request: Request, next: Handler, ...args: string[]) => Response | Promise<Response>;

/** What an alias, a container key, a class or `[Class, 'method']` stands for. */
export interface ResolvedMiddleware {
  /** For a hook, this is the hook's own function. */
  readonly middleware: MiddlewareCall | RouterMiddleware;
  readonly name: string;
  readonly args: readonly string[];
  /** Whether it is given arguments that it cannot read. */
  readonly ignoresArguments?: boolean;
  /** Set if the middleware is a method, whether that was given directly or through an alias. */
  readonly method?: MethodReference;
}

/** Finds what was given to the last scope of a chain. The innermost router's aliases and container are asked first. */
export function lookUp(value: Use['value'], chain: readonly Scope[]): ResolvedMiddleware {
  const routers = routersOf(chain).reverse();
  if (typeof value !== 'string') return { ...lookUpValue(value, routers), args: [] };
  const [, alias = '', list] = /^([^:]*)(?::(.*))?$/s.exec(value) ?? [];
  const aliased = routers.find(({ aliases }) => aliases.has(alias))?.aliases.get(alias);
  if (aliased === undefined && !containerOf(routers)?.has(alias)) throw unknownMiddleware(alias, chain);
  const args = list?.split(',').map((arg) => arg.trim()) ?? [];
  const found = lookUpValue(aliased ?? alias, routers);
  return {
    ...found,
    name: value,
    args,
    ignoresArguments: Boolean(list) && takesNoArguments(functionOf(found, routers)),
  };
}

/** The function that will be called. A method is looked up anew, since a bound function hides its source. */
function functionOf(
  { middleware, method }: Omit<ResolvedMiddleware, 'args'>,
  routers: readonly RouterState[],
): unknown {
  if (method) return instanceFor(method[0], routers)[method[1]];
  return typeof middleware === 'function' ? middleware : middleware.process;
}

/** A function's `length` leaves out rest and default parameters, so its source has to rule those out. */
function takesNoArguments(call: unknown): boolean {
  if (typeof call !== 'function' || call.length > 2) return false;
  const source = Function.prototype.toString.call(call);
  return /^[^(]*\([^(=./]*\)/.test(source) && !/\barguments\b|\[native code\]/.test(source);
}

function lookUpValue(value: Use['value'], routers: readonly RouterState[]): Omit<ResolvedMiddleware, 'args'> {
  if (isMethodReference(value)) {
    return { middleware: methodMiddleware(value, routers), name: describeTarget(value), method: value };
  }
  const made = isKey(value) || isClass(value) ? checkedUsable(instanceOf(value, routers) as UsableMiddleware) : value;
  const middleware = made as ResolvedMiddleware['middleware'];
  return { middleware, name: middleware.name || describeTarget(value) };
}

function methodMiddleware([owner, name]: MethodReference, routers: readonly RouterState[]): MiddlewareCall {
  if (isKey(owner) && !containerOf(routers)?.has(owner)) {
    throw new SetupError(
      'BAD_MIDDLEWARE',
      `the container has no "${nameOfKey(owner)}" for the method "${name}"; register it and pass new Router({ container })`,
      { word: nameOfKey(owner) },
    );
  }
  const object = instanceFor(owner, routers);
  const method = object[name];
  if (typeof method === 'function') return method.bind(object) as MiddlewareCall;
  throw new SetupError(
    'BAD_MIDDLEWARE',
    `what the container gave for "${nameOfKey(owner)}" has no method "${name}"; register an object that has it`,
    { word: name },
  );
}

function instanceFor(owner: MethodReference[0], routers: readonly RouterState[]): Methods {
  return Object(isKey(owner) || isClass(owner) ? instanceOf(owner, routers) : owner);
}

/** One instance serves all routes and requests, as a middleware object does. */
function instanceOf(key: Class | string | symbol, routers: readonly RouterState[]): unknown {
  const { instances } = routers[0] as RouterState;
  if (!instances.has(key)) {
    const container = containerOf(routers);
    if (!container?.has(key)) checkNeedsNothing(key as Class);
    instances.set(key, container?.has(key) ? container.get(key) : new (key as Class)());
  }
  return instances.get(key);
}

function containerOf(routers: readonly RouterState[]): ContainerLike | undefined {
  return routers.find(({ options }) => options.container)?.options.container;
}

function unknownMiddleware(name: string, chain: readonly Scope[]): SetupError {
  const known = routersOf(chain)
    .reverse()
    .flatMap(({ aliases }) => [...aliases.keys()]);
  const choices = known.length > 0 ? `choose from ${known.join(', ')}, or ` : '';
  const owner = chain.at(-1)?.uses.find(({ value }) => hasMethod(value, 'process') && hasMethod(value, name))?.value;
  const orMethod = owner ? `, or write [[${describeTarget(owner)}, '${name}']] for that method` : '';
  return new SetupError(
    'BAD_MIDDLEWARE',
    `there is no middleware "${name}"; ${choices}add it with router.alias()${orMethod}`,
    { unknown: 'middleware', word: name, choices: known },
  );
}
