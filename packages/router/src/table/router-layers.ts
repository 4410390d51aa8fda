import type { Request, Response } from '@shallot/http';
import {
  type ErrorRenderer,
  type ErrorSettings,
  errorSettingsOf,
  exchangeOf,
  isThenable,
  respond,
  statusOf,
  withVary,
} from '@shallot/http/internal';
import { afterHook } from '../declaring/hooks.ts';
import { type ErrorHandler, type RouterEvents, type RouterState, routersOf, type Scope } from '../declaring/scope.ts';
import { toResponse } from '../targets/to-response.ts';
import type { Layer } from './layers.ts';

// What a router's own settings add to a chain. Each adds nothing while it is unused.

/** Tells the listeners of an event. They only watch: a failure is logged, and changes no response. */
export function emit<Event extends keyof RouterEvents>(
  routers: readonly RouterState[],
  event: Event,
  ...args: RouterEvents[Event]
): void {
  const log = (err: unknown): void => exchangeOf(args[0]).errors.logger.error({ err }, `a "${event}" listener failed`);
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
        if (/^vary$/i.test(name)) response = withVary(response, values.join(', '));
        else if (/^set-cookie$/i.test(name) || !response.hasHeader(name))
          response = response.withAddedHeader(name, values);
      }
      emit([router], 'end', request, response);
      return response;
    };
    const run: Layer['run'] = (request, next) => {
      emit([router], 'start', request);
      return respond(next, request, complete, request);
    };
    return [{ run, name: 'the router', sharedAs: router }];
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
  return [{ run, name: 'the router' }];
}

/** How a chain changes the error settings that a request arrives with, if it does. */
export function errorsOf(chain: readonly Scope[]): ((outer: ErrorSettings) => ErrorSettings) | undefined {
  const routers = routersOf(chain);
  const renderers = chain.toReversed().flatMap(({ errorHandlers }) => errorHandlers.map(rendererOf));
  if (routers.some(({ listeners }) => listeners.error)) {
    renderers.unshift(async (error, request) => void emit(routers, 'error', request, error));
  }
  const isSet = ({ options, errorFormat }: RouterState): boolean =>
    options.debug !== undefined || options.logger !== undefined || Object.keys(errorFormat).length > 0;
  if (renderers.length === 0 && !routers.some(isSet)) return undefined;

  let last: { outer: ErrorSettings; inner: ErrorSettings } | undefined;
  return (outer) => {
    if (last?.outer !== outer) {
      const own = routers.reduce(
        (base, { options, errorFormat }) => ({ ...errorSettingsOf(options, base), ...errorFormat }),
        outer,
      );
      last = { outer, inner: { ...own, renderers: [...renderers, ...outer.renderers] } };
    }
    return last.inner;
  };
}

function rendererOf(handler: ErrorHandler): ErrorRenderer {
  return async (error, request) => {
    const answer = await handler(error, request);
    return answer === undefined ? undefined : toResponse(answer, request, statusOf(error));
  };
}
