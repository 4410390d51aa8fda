import { CorsPolicy } from '@shallot/cors/internal';
import type { Request, Response } from '@shallot/http';
import type { Handler, MiddlewareFunction } from '@shallot/middleware';
import { terminateHook } from '../declaring/hooks.ts';
import { nameOf, type RouterState, routersOf, type Scope, type Use } from '../declaring/scope.ts';
import { checkedUsable, type RouterMiddleware, type UsableMiddleware } from '../declaring/usable.ts';
import { type Class, isClass, nameOfKey } from '../injection/container.ts';
import { policyOf } from '../processor/response-object.ts';
import { SetupError } from '../setup-error.ts';
import { checkNeedsNothing, describeTarget } from '../targets/endpoint.ts';

/** One middleware in a route's chain. */
export interface Layer {
  readonly run: MiddlewareFunction;
  /** For error messages and the route table. */
  readonly name: string;
  /** Set on a layer that runs whatever the route. It tells a request that is matched again what has run already. */
  readonly sharedAs?: unknown;
}

type Run = (request: Request, next: Handler, ...args: string[]) => Response | Promise<Response>;

/** A use with its alias, key or class looked up. */
interface Resolved {
  readonly use: Use;
  readonly middleware: Run | RouterMiddleware;
  readonly name: string;
  readonly args: readonly string[];
  readonly isShared: boolean;
}

/** The middleware of a chain of scopes, outermost first, and the CORS policy that goes in front of them all. */
export function layersOf(
  chain: readonly Scope[],
  parameters: readonly string[] | undefined,
): { layers: Layer[]; policy: CorsPolicy | undefined } {
  const isRoute = chain.at(-1)?.route !== undefined;
  const innermostRouter = chain.findLastIndex(({ router }) => router !== undefined);
  const name = nameOf(chain);
  let all: Resolved[] = [];
  for (const [depth, scope] of chain.entries()) {
    for (const unwanted of scope.excluded) all = exclude(all, unwanted);
    const implied = scope.router && policyOf(scope.router.defaults, scope.router.isPermissive);
    for (const use of [...(implied ? [{ value: implied }] : []), ...scope.uses, ...scope.afters] as Use[]) {
      if (use.except && (!isRoute || use.except.includes(name as string))) continue;
      const isShared = depth <= innermostRouter && use.except === undefined;
      all.push({ use, isShared, ...resolve(use.value, routersOf(chain.slice(0, depth + 1)).reverse()) });
    }
  }
  const isPolicy = ({ middleware }: Resolved): boolean => middleware instanceof CorsPolicy;
  // Without a route, a group lends its policy and no more.
  const layers = all.filter((item) => !isPolicy(item) && (isRoute || item.isShared));
  return {
    layers: layers.map((item) => toLayer(item, item.isShared ? undefined : parameters)),
    policy: all.findLast(isPolicy)?.middleware as CorsPolicy | undefined,
  };
}

function exclude(all: readonly Resolved[], unwanted: UsableMiddleware): Resolved[] {
  const kept = all.filter(
    ({ use, middleware, name }) =>
      use.value !== unwanted &&
      middleware !== unwanted &&
      !(typeof use.value === 'string' && name.split(':')[0] === unwanted) &&
      !(isClass(unwanted) && middleware instanceof unwanted),
  );
  if (kept.length < all.length) return kept;
  throw new SetupError(
    'BAD_MIDDLEWARE',
    `without() names ${describeTarget(unwanted)}, which nothing further out uses; pass the value or alias given to use()`,
  );
}

function resolve(
  value: UsableMiddleware,
  routers: readonly RouterState[],
): Pick<Resolved, 'middleware' | 'name' | 'args'> {
  if (typeof value !== 'string') {
    const middleware = isClass(value) ? instanceOf(value, routers) : value;
    return { middleware, name: middleware.name || describeTarget(value), args: [] };
  }
  const [, alias = '', list] = /^([^:]*)(?::(.*))?$/s.exec(value) ?? [];
  const aliased = routers.find(({ aliases }) => aliases.has(alias))?.aliases.get(alias);
  const args = list?.split(',').map((arg) => arg.trim()) ?? [];
  return {
    middleware: aliased === undefined || isClass(aliased) ? instanceOf(aliased ?? alias, routers) : aliased,
    name: value,
    args,
  };
}

/** One instance serves all routes and requests, as a middleware object does. */
function instanceOf(key: Class | string, routers: readonly RouterState[]): RouterMiddleware {
  const { instances } = routers[0] as RouterState;
  if (!instances.has(key)) {
    const container = routers.find(({ options }) => options.container)?.options.container;
    if (typeof key === 'string' && !container?.has(key)) {
      const known = routers.flatMap(({ aliases }) => [...aliases.keys()]);
      const choices = known.length > 0 ? `choose from ${known.join(', ')}, or ` : '';
      throw new SetupError(
        'BAD_MIDDLEWARE',
        `there is no middleware "${nameOfKey(key)}"; ${choices}add it with router.alias()`,
      );
    }
    if (typeof key !== 'string' && !container?.has(key)) checkNeedsNothing(key);
    instances.set(
      key,
      checkedUsable((container?.has(key) ? container.get(key) : new (key as Class)()) as UsableMiddleware),
    );
  }
  return instances.get(key) as RouterMiddleware;
}

function toLayer(
  { use, middleware, name, args, isShared }: Resolved,
  parameters: readonly string[] | undefined,
): Layer {
  const call: Run = typeof middleware === 'function' ? middleware : middleware.process.bind(middleware);
  const run = args.length === 0 ? call : withArguments(call, args, parameters);
  const sharedAs = isShared ? use : undefined;
  if (typeof middleware === 'function' || middleware.terminate === undefined) return { run, name, sharedAs };
  const terminating = terminateHook(middleware.terminate.bind(middleware));
  return { run: (request, next) => terminating(request, { handle: () => run(request, next) }), name, sharedAs };
}

/** An argument such as `{id}` is that parameter's value, or empty. It is never split again, whatever commas it holds. */
function withArguments(
  call: Run,
  args: readonly string[],
  parameters: readonly string[] | undefined,
): MiddlewareFunction {
  const names = args.map((arg) => /^\{(.+)\}$/.exec(arg)?.[1]);
  const missing = names.find((name) => name !== undefined && parameters?.includes(name) === false);
  if (missing !== undefined) {
    throw new SetupError(
      'BAD_MIDDLEWARE',
      `a middleware's argument is {${missing}}, which the route lacks; add it to the path`,
    );
  }
  return (request, next) =>
    call(
      request,
      next,
      ...names.map((name, index) => (name === undefined ? (args[index] as string) : (request.params[name] ?? ''))),
    );
}
