import { type Request, UserApiException } from '@shallot/http';
import { checkOptions, isResponse } from '@shallot/http/internal';
import { isClass } from '../injection/container.ts';
import { decodeSegment, segmentsOfRest } from '../matching/path.ts';
import { checkKeys, checkSettings } from '../setup/checks.ts';
import { SetupError } from '../setup/setup-error.ts';
import type { Invocation } from '../targets/call-target.ts';
import { hasMethod } from '../targets/kinds.ts';
import type { RouteSchema } from '../validation/schema.ts';
import type { RouteList } from './group-types.ts';
import { addAction } from './resource.ts';
import { stateOf } from './route.ts';
import { RECORD } from './signatures.ts';

/**
 * How a controller's methods are routed.
 *
 * A method becomes a route if its name starts with `get`, `post`, `put`, `patch`, `delete`, `options`, `head` or `any`,
 * followed by a capital letter. No request can reach any other method, or an inherited one.
 *
 * The path segments after the action's name are passed to the method as strings, after the request. In the route, the
 * required arguments are the parameters `arg1`, `arg2` and so on. The parameter `args` holds the remaining segments.
 */
export interface ControllerOptions {
  /** The routes are named `name.method`. Default: the path's literal segments, joined by dots. */
  name?: string;
  /** Replaces a method's part of its route's name. `{ getInfo: 'about' }` names the route `name.about`. */
  names?: Readonly<Record<string, string>>;
  /**
   * Gives an index action every path that no other action takes, with the segments as its arguments. So
   * `getIndex(request, id = '')` answers `/animals/7`. It also gets a mistyped action, an action without its required
   * segments, and one that was requested with the wrong HTTP method.
   *
   * Default false: an index action without required arguments answers only the controller's own path. One with a
   * required argument takes segments as any other action does.
   */
  catchAll?: boolean;
  /**
   * The name of a method that runs before each action. It gets the request, and returns `true` to allow it or a
   * `Response` to answer it. Anything else is a 403.
   */
  guard?: string;
  /** What each method validates and documents. */
  schemas?: Readonly<Record<string, RouteSchema>>;
}

const ACTION = /^(get|post|put|patch|delete|options|head|any)([A-Z]\w*)$/;

export function kebabCase(name: string): string {
  return name.replace(/(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])|_/g, '-').toLowerCase();
}

/** Adds a route for each method of the controller's own that starts with a verb. Nothing else can be reached. */
export function addController(group: RouteList, controller: object, options: ControllerOptions): void {
  checkSettings(options, { name: 'any', names: 'any', catchAll: 'boolean', guard: 'any', schemas: 'any' });
  const { name: prefix, names, schemas } = options;
  checkOptions(
    'controller',
    { name: prefix, names, schemas },
    { name: 'string', names: RECORD, schemas: RECORD },
    { warns: true },
  );
  const actions = actionsOf(controller).filter(([name]) => name !== options.guard);
  if (actions.length === 0) {
    throw new SetupError(
      'BAD_TARGET',
      'the controller has no actions; give a class or object with methods such as getIndex',
    );
  }
  checkKeys(
    { ...options.schemas, ...options.names },
    actions.map(([name]) => name),
    'action',
  );
  const guard = controllerGuardOf(controller, options.guard);

  for (const [name, parameterCount] of actions) {
    const [, verb, action] = ACTION.exec(name) as unknown as [string, string, string];
    const required = Array.from({ length: Math.max(parameterCount - 1, 0) }, (_, index) => `arg${index + 1}`);
    const isIndex = action === 'Index';
    // An index that took further segments unasked would answer every mistyped action.
    const rest = isIndex && required.length === 0 && !options.catchAll ? '' : '[/{args*}]';
    const path = `${isIndex ? '' : `/${kebabCase(action)}`}${required.map((parameter) => `/{${parameter}}`).join('')}${rest}`;
    const method = verb === 'any' ? '*' : verb;
    const route = addAction(group, method, path, [controller, name], options.schemas?.[name]);
    route.name(options.names?.[name] ?? name);
    const argumentsOf = ({ params, path: sent }: Request): unknown[] => [
      ...required.map((parameter) => params[parameter]),
      ...segmentsOfRest(sent, params.args).filter(Boolean).map(decodeSegment),
    ];
    stateOf(route).invocation = { guard, argumentsOf };
    stateOf(route).isIndex = isIndex;
  }
}

function actionsOf(controller: object): [name: string, parameterCount: number][] {
  const prototype = isClass(controller) ? controller.prototype : Object.getPrototypeOf(controller ?? {});
  const holder = prototype === Object.prototype || prototype === null ? controller : prototype;
  return Object.entries(Object.getOwnPropertyDescriptors(holder ?? {})).flatMap(
    ([name, { value }]): [string, number][] =>
      ACTION.test(name) && typeof value === 'function' ? [[name, value.length]] : [],
  );
}

function controllerGuardOf(controller: object, name: string | undefined): Invocation['guard'] {
  if (name === undefined) return undefined;
  if (!hasMethod(controller, name))
    throw new SetupError('BAD_TARGET', `the controller has no guard "${name}"; add that method`);
  return async (instance, request) => {
    const verdict = await (instance as Record<string, (request: Request) => unknown>)[name]?.(request);
    if (isResponse(verdict)) return verdict;
    if (verdict !== true) throw new UserApiException('forbidden', 403);
    return undefined;
  };
}
