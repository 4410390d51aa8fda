import { checkOptions } from '@shallot/http/internal';
import { checkKeys } from '../setup/checks.ts';
import { SetupError } from '../setup/setup-error.ts';
import { hasMethod } from '../targets/kinds.ts';
import type { Target } from '../targets/target.ts';
import type { RouteSchema } from '../validation/schema.ts';
import type { RouteList } from './group-types.ts';
import { type Route, stateOf } from './route.ts';
import { RECORD } from './signatures.ts';

/** The seven actions of a REST resource. */
export type ResourceAction = 'index' | 'create' | 'store' | 'show' | 'edit' | 'update' | 'destroy';

/** How a resource is routed. */
export interface ResourceOptions {
  /** The routes are named `name.action`. Default: the path's literal segments, joined by dots. */
  name?: string;
  /** Replaces an action's part of its route's name. `{ show: 'one' }` names the route `name.one`. */
  names?: Partial<Record<ResourceAction, string>>;
  /** The name of an item's parameter. Default `id`. */
  parameter?: string;
  /**
   * The actions to add routes for. Default: those that the controller has a method for. It is required if the
   * controller is a container key.
   */
  only?: readonly ResourceAction[];
  /** What each action validates and documents. */
  schemas?: Partial<Record<ResourceAction, RouteSchema>>;
}

/** The name prefix for routes made from a controller: `/shops/{shop}/books` gives `shops.books.`. */
export function namePrefixOf(path: string, name?: string): string {
  const stem =
    name ??
    path
      .split('/')
      .filter((segment) => /^[^:{}[\]]+$/.test(segment))
      .join('.');
  return stem && `${stem}.`;
}

/** Adds the route of one action, which may have a schema. */
export function addAction(
  group: RouteList,
  methods: string | readonly string[],
  path: string,
  target: Target,
  schema: RouteSchema | undefined,
): Route {
  return schema === undefined ? group.match(methods, path, target) : group.match(methods, path, schema, target);
}

const RULES = {
  name: 'string',
  names: RECORD,
  parameter: 'string',
  only: [Array.isArray, "a list such as ['index']"],
  schemas: RECORD,
} as const;

export function addResource(group: RouteList, controller: object | string | symbol, options: ResourceOptions): void {
  checkKeys(options, Object.keys(RULES));
  checkOptions('resource', options, RULES, { warns: true });
  const item = `/{${options.parameter ?? 'id'}}`;
  const actions: Record<ResourceAction, [methods: string[], path: string]> = {
    index: [['GET'], '/'],
    create: [['GET'], '/create'],
    store: [['POST'], '/'],
    show: [['GET'], item],
    edit: [['GET'], `${item}/edit`],
    update: [['PUT', 'PATCH'], item],
    destroy: [['DELETE'], item],
  };
  const all = Object.keys(actions) as ResourceAction[];
  const { only = all.filter((action) => hasMethod(controller, action)), names = {}, schemas = {} } = options;
  checkKeys({ ...Object.fromEntries(only.map((action) => [action, true])), ...names, ...schemas }, all, 'action');
  if (only.length === 0) {
    throw new SetupError(
      'BAD_TARGET',
      `no action is known; add methods from ${all.join(', ')}, or list them in "only"`,
    );
  }
  for (const name of only) {
    const [method, path] = actions[name];
    const route = addAction(group, method, path, [controller, name], schemas[name]);
    stateOf(route.name(names[name] ?? name)).isIndex = name === 'index';
  }
}
