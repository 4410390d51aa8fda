import type { CorsPolicy } from '@shallot/cors/internal';
import type { AttributeKey, Request, Response } from '@shallot/http';
import type { Holder, Settings } from '@shallot/http/internal';
import type { Handler, MiddlewareFunction } from '@shallot/middleware';
import { sharingContext } from '../declaring/hooks.ts';
import { Route } from '../declaring/route.ts';
import { declaredIn, merged, type RouterState, routersOf, type Scope } from '../declaring/scope.ts';
import type { Pairs } from '../matching/shape.ts';
import { ANY_METHOD, type Matchable } from '../matching/tree.ts';
import { type EndpointContext, endpointOf } from '../targets/endpoint.ts';
import { withCheckedFailures } from '../validation/define-exception.ts';
import { senderOf } from '../validation/returns.ts';
import { validation } from '../validation/validate.ts';
import { streamerOf } from '../validation/yields.ts';
import { type Layer, OWN_LAYER } from './chain-layer.ts';
import { type Check, checksOf } from './checks.ts';
import { layersOf } from './layers.ts';
import { checkParameter, type Paths, pathsOf } from './paths.ts';
import { edgeLayersOf, targetLayersOf } from './router-layers.ts';
import { settingsChangeOf } from './settings.ts';

/** How a chain goes on where no target answers. The dispatcher provides these. */
export interface Exits {
  /** Tries the next matching route. */
  decline(request: Request, entry: Entry): Response | Promise<Response>;
  /** Answers a request that has no route. */
  readonly miss: Handler;
}

/**
 * A compiled route, with all that it inherits from its groups and routers. An entry without a `route` stands for a
 * group or a router, and serves the requests under its prefix that match no route.
 */
export interface Entry extends Matchable, Paths {
  readonly chain: readonly Scope[];
  readonly routers: readonly RouterState[];
  readonly route: Route | undefined;
  readonly conditions: readonly ((request: Request) => boolean)[];
  /**
   * Tells a route with `when` conditions from others on its path. It is the same in every process, for shared caches.
   */
  readonly conditionKey: string | undefined;
  readonly attributes: readonly (readonly [string | AttributeKey<unknown>, unknown])[] | undefined;
  /** Gives its limits and error settings, if they differ from those that a request arrives with. */
  readonly settings: ((outer: Settings) => Settings) | undefined;
  /** The chain is `edgeLayers`, `policy`, `layers` and `endpoint`. */
  readonly edgeLayers: readonly Layer[];
  readonly policy: CorsPolicy | undefined;
  readonly layers: readonly Layer[];
  readonly endpoint: Handler;
  /** For `idempotent`: the guards among the layers. */
  readonly checks: readonly Check[];
  /** These three fields hold the composed `Chain`. They are filled in when the first request needs them. */
  handler: Handler | undefined;
  holder: Holder;
  entered: readonly Layer[];
}

/** Where in a chain a request is. */
export interface Place {
  readonly holder: Holder;
  readonly entered: readonly Layer[];
}

/** An entry's layers, joined into one handler, and the place at which a request enters it. */
export interface Chain extends Place {
  readonly handler: Handler;
}

export function entryOf(chain: readonly Scope[], exits: Exits, isPrefix: boolean): Entry {
  return declaredIn(chain, () => compile(chain, exits, isPrefix));
}

function compile(chain: readonly Scope[], exits: Exits, isPrefix: boolean): Entry {
  const scope = chain.at(-1) as Scope;
  const state = scope.route;
  const routers = routersOf(chain);
  const { pattern, shapes, host, parameters } = pathsOf(chain, isPrefix);
  const defaults: Pairs = [...merged(chain, (each) => each.defaults)];
  const known = state === undefined || state.regExp ? undefined : [...parameters, ...defaults.map(([name]) => name)];
  const conditions = chain.flatMap((each) => each.conditions);
  const attributes = [...merged(chain, (each) => each.attributes)];
  const { layers, policy } = layersOf(chain, known);
  if (state) layers.push(...innerLayersOf(chain, known), ...targetLayersOf(routers));
  const methods = state?.methods ?? [ANY_METHOD];
  const decline: Handler = { handle: (request) => exits.decline(request, entry) };
  const entry: Entry = {
    // What every request reads comes first, so that it shares a line of the CPU cache.
    handler: undefined,
    holder: 'route',
    entered: [],
    policy,
    route: state && (routers.length > 1 ? new Route(undefined, chain) : (state.route as Route)),
    settings: settingsChangeOf(chain),
    attributes: attributes.length > 0 ? attributes : undefined,
    chain,
    routers,
    methods,
    pattern,
    shapes,
    host,
    parameters,
    defaults,
    conditions,
    conditionKey: conditions.length > 0 ? `${positionsOf(chain)} ${conditions}` : undefined,
    isConditional: conditions.length > 0,
    edgeLayers: edgeLayersOf(routers),
    layers: withContextShared(layers),
    checks: checksOf(chain, layers, methods),
    endpoint: state
      ? withCheckedFailures(endpointOf(state.target, contextOf(chain, parameters, decline)), state.schema)
      : exits.miss,
  };
  return entry;
}

function positionsOf(chain: readonly Scope[]): number[] {
  return chain.map((scope, depth) => chain[depth - 1]?.children.indexOf(scope) ?? 0);
}

/**
 * Wraps the layers behind a `terminate` hook, so that the hook can read what they put into the async context. A chain
 * without such a hook is left as it is, and pays nothing.
 */
function withContextShared(layers: Layer[]): Layer[] {
  const first = layers.findIndex(({ terminates }) => terminates);
  if (first === -1) return layers;
  const atTarget: Layer = { run: (request, next) => next.handle(request), name: OWN_LAYER };
  return [...layers, atTarget].map((layer, index) =>
    index > first ? { ...layer, run: sharingContext(layer.run) } : layer,
  );
}

/** Validation and bindings follow all middleware, so that a request which is not allowed in learns nothing. */
function innerLayersOf(chain: readonly Scope[], parameters: readonly string[] | undefined): Layer[] {
  const { route, bindings: own } = chain.at(-1) as Scope;
  if (parameters) for (const { parameter } of own) checkParameter('bind', parameter, parameters);
  const validate = route?.schema && validation(route.schema);
  const bindings = chain
    .flatMap((scope) => scope.bindings)
    .filter(({ parameter }) => parameters?.includes(parameter) ?? true);
  return [
    ...(validate ? [{ run: validate, name: 'validate' }] : []),
    ...bindings.map(({ parameter, value }) => ({ run: value as MiddlewareFunction, name: `bind:${parameter}` })),
  ];
}

function contextOf(chain: readonly Scope[], parameters: readonly string[], decline: Handler): EndpointContext {
  const routers = routersOf(chain);
  const { regExp, invocation, schema } = chain.at(-1)?.route ?? {};
  const send = schema?.yields ? streamerOf(schema.yields, schema.status) : schema && senderOf(schema);
  const toRouter = chain.slice(0, chain.findLastIndex(({ router }) => router !== undefined) + 1);
  return {
    container: routers.findLast(({ options }) => options.container)?.options.container,
    runner: routers.findLast(({ options }) => options.runner)?.options.runner,
    defaults: (routers.at(-1) as RouterState).defaults,
    prefixLength: toRouter.at(-1)?.patternIn(toRouter).variants[0]?.segments.length ?? 0,
    parameters: regExp ? [...parameters, ...groupNamesOf(regExp)] : parameters,
    invocation,
    send,
    stream: schema?.yields && send,
    declaresAnswer: send !== undefined,
    decline,
  };
}

/** The parameters that a RegExp gives: its named groups, or else the numbers of its groups. */
function groupNamesOf({ source, flags }: RegExp): string[] {
  // The empty alternative always matches, and a match lists every group.
  const found = new RegExp(`${source}|`, flags).exec('') as RegExpExecArray;
  return found.groups ? Object.keys(found.groups) : Object.keys([...found]).slice(1);
}
