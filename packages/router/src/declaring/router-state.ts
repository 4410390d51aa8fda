import { ResponseObject } from '../processor/response-object.ts';
import type { RouterOptions } from './router-options.ts';
import type { RouterState, Scope } from './scope.ts';

/** The state of a router on which nothing has been declared yet. */
export function newRouterState(
  router: object,
  scope: Scope,
  options: RouterOptions,
  middlewareOf: RouterState['middlewareOf'],
  onChange: () => void,
): RouterState {
  return {
    router,
    options: { ...options },
    placeholders: new Map(),
    aliases: new Map(),
    listeners: {},
    defaults: new ResponseObject(undefined, () => scope.declare(() => undefined)),
    instances: new Map(),
    named: new Map(),
    errorFormat: {},
    warnings: new Set(),
    isPermissive: false,
    middlewareOf,
    onChange,
  };
}
