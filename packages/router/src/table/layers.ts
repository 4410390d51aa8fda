import { CorsPolicy } from '@shallot/cors/internal';
import type { Request, Response } from '@shallot/http';
import { type MiddlewareFunction, Pipeline } from '@shallot/middleware';
import { sharesLayer } from '@shallot/middleware/internal';
import { Configurable } from '../declaring/configurable.ts';
import { HOOKS, terminateHook } from '../declaring/hooks.ts';
import { type Coverage, routeNameOf, type Scope, type Use } from '../declaring/scope.ts';
import { isMethodReference, type UsableMiddleware } from '../declaring/usable.ts';
import { isClass } from '../injection/container.ts';
import { policyOf } from '../processor/response-object.ts';
import { SetupError } from '../setup/setup-error.ts';
import { describeTarget } from '../targets/kinds.ts';
import type { Layer } from './chain-layer.ts';
import { lookUp, type MiddlewareCall, type ResolvedMiddleware } from './look-up.ts';
import { waiverOf } from './waivers.ts';

/** A middleware or hook in its place in a chain. */
interface Placed extends ResolvedMiddleware {
  readonly use: Use;
  readonly coverage: Coverage | undefined;
  readonly owner: Layer['owner'];
  /** Set if a `without` names it. It is the index at which the middleware of the scope with that `without` begins. */
  waivedAt?: number;
  /** The name of the value that a `with` takes from it. */
  provides?: string;
}

/** The middleware and hooks of a chain of scopes, outermost first. */
function placedIn(chain: readonly Scope[]): Placed[] {
  const isRoute = chain.at(-1)?.route !== undefined;
  const innermostRouter = chain.findLastIndex(({ router }) => router !== undefined);
  const name = routeNameOf(chain);
  const all: Placed[] = [];
  for (const [depth, scope] of chain.entries()) {
    for (const unwanted of scope.excluded) waive(all, unwanted);
    const implied = scope.router && policyOf(scope.router.defaults, scope.router.isPermissive);
    for (const use of [...(implied ? [{ value: implied }] : []), ...scope.uses, ...scope.afters] as Use[]) {
      if (use.except && (!isRoute || use.except.includes(name as string))) continue;
      const coverage = use.coverageOf?.(chain);
      if (use.coverageOf && !coverage) continue;
      const runsForAnyRoute = depth <= innermostRouter && use.except === undefined;
      const owner = runsForAnyRoute ? (scope.router ? 'router' : 'group') : undefined;
      const { provides } = use;
      const furtherOut = provides && !use.giver && all.find((item) => alwaysRuns(item, use.value));
      if (furtherOut) furtherOut.provides = provides;
      else all.push({ use, coverage, owner, provides, ...lookUp(use.value, chain.slice(0, depth + 1)) });
    }
  }
  return all;
}

function alwaysRuns({ middleware, args, waivedAt, coverage }: Placed, provider: unknown): boolean {
  return middleware === provider && args.length === 0 && waivedAt === undefined && coverage?.isWhole !== false;
}

/** What was given to `use` along a chain of scopes, outermost first, except what a `without` names. */
export function middlewareOf(chain: readonly Scope[]): UsableMiddleware[] {
  const given = new Set(chain.flatMap(({ uses }) => uses));
  return placedIn(chain)
    .filter(({ use, waivedAt }) => given.has(use) && !use.hook && !use.giver && waivedAt === undefined)
    .map(({ use }) => use.value as UsableMiddleware);
}

/** The layers of a chain of scopes, outermost first, and the CORS policy that goes in front of them all. */
export function layersOf(
  chain: readonly Scope[],
  parameters: readonly string[] | undefined,
): { layers: Layer[]; policy: CorsPolicy | undefined } {
  const isRoute = chain.at(-1)?.route !== undefined;
  const all = placedIn(chain);
  const inForce = all.filter(({ waivedAt, coverage }) => waivedAt === undefined && coverage?.isWhole !== false);
  const withPolicy = inForce.filter(({ middleware }) => policiesIn(middleware).length > 0);
  // The innermost CORS policy wins, and normally runs only at the front of the chain. A policy inside a pipeline cannot
  // be removed and still runs in its own place, so the winner then has to run in its own place too, behind that one.
  const outranking = withPolicy.some(({ middleware }) => middleware instanceof Pipeline) && withPolicy.at(-1);
  // Without a route, a group's CORS policy applies, but not its middleware.
  const runs = (item: Placed): boolean =>
    item.middleware instanceof CorsPolicy ? item === outranking : isRoute || item.owner !== undefined;
  const layerOf = (item: Placed): Layer => {
    const layer = toLayer(item, item.owner || item.waivedAt || item.coverage ? undefined : parameters);
    const { middleware, coverage, ignoresArguments } = item;
    return {
      ...layer,
      middleware,
      ignoresArguments,
      ...(coverage && { run: coverage.wrap(layer.run), isPartial: !coverage.isWhole, isShared: false }),
    };
  };
  const mayAnswer = (item: Placed): boolean =>
    runs(item) &&
    item.waivedAt === undefined &&
    item.use.hook === undefined &&
    !(item.middleware instanceof CorsPolicy);
  // A group with a literal prefix says exactly which paths its `without` opens. One with parameters may match paths
  // that its author never meant to open, so the waived guard must still check the requests that have no route there.
  const isGroupWithParameters = !isRoute && (chain.at(-1) as Scope).patternIn(chain).parameters.length > 0;

  const slots = all.map((item) => (runs(item) && item.waivedAt === undefined ? [layerOf(item)] : []));
  for (const [index, item] of all.entries()) {
    if (item.waivedAt === undefined || !runs(item)) continue;
    const last = all.slice(0, item.waivedAt).findLastIndex(mayAnswer);
    // A route can simply drop a waived guard, unless a middleware between the two might answer in the route's place.
    const needsStandIn = isRoute ? last >= index : isGroupWithParameters;
    if (!needsStandIn) continue;
    const [standIn, arrival] = waiverOf(layerOf(item));
    slots[index]?.unshift(standIn);
    slots[Math.max(last, index)]?.push(arrival);
  }
  return { layers: slots.flat(), policy: policiesIn(withPolicy.at(-1)?.middleware).at(-1) };
}

/** A preflight reaches no route's middleware, so a policy inside a pipeline has to be found beforehand too. */
function policiesIn(middleware: unknown): CorsPolicy[] {
  if (middleware instanceof Pipeline) return middleware.getMiddleware().flatMap(policiesIn);
  return middleware instanceof CorsPolicy ? [middleware] : [];
}

function isNamed({ use, middleware, name, method }: Placed, unwanted: UsableMiddleware): boolean {
  if (isMethodReference(unwanted)) return method?.[0] === unwanted[0] && method[1] === unwanted[1];
  return (
    use.value === unwanted ||
    middleware === unwanted ||
    (typeof use.value === 'string' && name.split(':')[0] === unwanted) ||
    (isClass(unwanted) && middleware instanceof unwanted)
  );
}

function waive(all: readonly Placed[], unwanted: UsableMiddleware): void {
  const named = all.filter(
    (item) => item.waivedAt === undefined && item.use.hook === undefined && isNamed(item, unwanted),
  );
  const provides = named.find((item) => item.provides !== undefined)?.provides;
  if (provides !== undefined) {
    throw new SetupError(
      'BAD_MIDDLEWARE',
      `without() names the provider of given.${provides}, which handlers rely on; add the route outside that with()`,
      { word: describeTarget(unwanted) },
    );
  }
  for (const item of named) item.waivedAt = all.length;
  if (named.length > 0) return;
  const name = (typeof unwanted === 'object' && 'name' in unwanted && unwanted.name) || describeTarget(unwanted);
  throw new SetupError(
    'BAD_MIDDLEWARE',
    `without() names ${name}, which nothing further out uses; pass the value or alias given to use()`,
    { word: describeTarget(unwanted) },
  );
}

function toLayer({ use, middleware, name, args, owner }: Placed, parameters: readonly string[] | undefined): Layer {
  if (use.giver) return { run: use.giver, name: `given.${use.provides}`, key: use.giver, owner };
  const call: MiddlewareCall = typeof middleware === 'function' ? middleware : middleware.process.bind(middleware);
  if (use.hook) return { run: HOOKS[use.hook](call as () => unknown), name, terminates: use.hook === 'terminate' };
  const run = args.length === 0 ? call : withArguments(call, args, parameters);
  // A router that is used as a middleware has a `terminate` method too, but that one adds a hook and must not be
  // called.
  if (typeof middleware === 'function' || middleware.terminate === undefined || middleware instanceof Configurable) {
    return { run, name, key: use, owner, isShared: sharesLayer(middleware) };
  }
  const terminate = middleware.terminate.bind(middleware);
  // Both methods get the same request, so that a middleware can key what it keeps by it.
  const both: MiddlewareFunction = (request, next) => {
    let given = request;
    const handle = (passed: Request): Response | Promise<Response> => {
      given = passed;
      return run(passed, next);
    };
    return terminateHook((_, response) => terminate(given, response))(request, { handle });
  };
  return { run: both, name, key: use, owner, terminates: true };
}

/** An argument such as `{id}` is that parameter's value, or empty. It is never split again, whatever commas it holds. */
function withArguments(
  call: MiddlewareCall,
  args: readonly string[],
  parameters: readonly string[] | undefined,
): MiddlewareFunction {
  const names = args.map((arg) => /^\{(.+)\}$/.exec(arg)?.[1]);
  const missing = names.find((name) => name !== undefined && parameters?.includes(name) === false);
  if (missing !== undefined) {
    throw new SetupError(
      'BAD_MIDDLEWARE',
      `a middleware's argument is {${missing}}, which the route lacks; add it to the path`,
      { word: missing },
    );
  }
  return (request, next) =>
    call(
      request,
      next,
      ...names.map((name, index) => (name === undefined ? (args[index] as string) : (request.params[name] ?? ''))),
    );
}
