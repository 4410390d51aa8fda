import type { Request, Response } from '@shallot/http';
import { exchangeOf, isThenable, respond } from '@shallot/http/internal';
import { afterHook } from '../declaring/hooks.ts';
import type { RouterEvents, RouterState } from '../declaring/scope.ts';
import { type Layer, OWN_LAYER } from './chain-layer.ts';

// What a router's own settings add to a chain. Each adds nothing while it is unused.

/** Tells the listeners of an event. They only watch: a failure is logged, and changes no response. */
export function emit<Event extends keyof RouterEvents>(
  routers: readonly RouterState[],
  event: Event,
  ...args: RouterEvents[Event]
): void {
  const log = (err: unknown): void => exchangeOf(args[0]).log(args[0], { err }, `a "${event}" listener failed`);
  for (const listener of routers.flatMap(({ listeners }) => listeners[event] ?? [])) {
    try {
      const result = (listener as (...args: RouterEvents[Event]) => unknown)(...args);
      if (isThenable(result)) result.then(undefined, log);
    } catch (error) {
      log(error);
    }
  }
}

/** The layers outside even the CORS policy, which see preflights too. */
export function edgeLayersOf(routers: readonly RouterState[]): Layer[] {
  return routers.flatMap((router): Layer[] => {
    const headers = router.defaults.getHeaders();
    if (headers.length === 0 && !router.listeners.start && !router.listeners.end) return [];
    const complete = (response: Response, request: Request): Response => {
      for (const { name, values } of headers) {
        if (/^vary$/i.test(name)) response = response.withVary(...values);
        else if (/^set-cookie$/i.test(name) || !response.hasHeader(name))
          response = response.withAddedHeader(name, values);
      }
      emit([router], 'end', request, response);
      return response;
    };
    const run: Layer['run'] = (request, next) => {
      emit([router], 'start', request);
      return respond(next, request, complete);
    };
    return [{ run, name: OWN_LAYER, key: router, owner: 'router' }];
  });
}

/** The layer right around a route's target. */
export function targetLayersOf(routers: readonly RouterState[]): Layer[] {
  if (!routers.some(({ listeners }) => listeners.before || listeners.after)) return [];
  const after = afterHook((request, response) => emit(routers, 'after', request, response));
  const run: Layer['run'] = (request, next) => {
    emit(routers, 'before', request);
    return after(request, next);
  };
  return [{ run, name: OWN_LAYER }];
}
