import type { Request, Response } from '@shallot/http';
import { stepOf, withStep } from '@shallot/http/internal';
import type { Handler, MiddlewareObject } from '@shallot/middleware';
import { segmentsOfRest } from '../matching/path.ts';
import { SetupError } from '../setup/setup-error.ts';
import { hasMethod } from './kinds.ts';
import type { Action } from './target.ts';

export const MOUNTED_PATH = '[/{mounted*}]';

/** The target for what is mounted, unless that is a router. */
export function mountedTarget(mounted: object): Action | MiddlewareObject {
  if (hasMethod(mounted, 'handle')) return mountedAction(mounted as Handler);
  // `fromConnect` sets `serves` on what answers requests itself. Any other middleware may be a guard, and is refused,
  // because mounting it would not put it in front of the routes under that prefix.
  const { name, serves } = (mounted ?? {}) as { name?: string; serves?: string };
  if (serves !== undefined) return mountedApp(mounted as MiddlewareObject);
  throw new SetupError(
    'BAD_TARGET',
    name === 'fromConnect'
      ? "mount takes an Express app, not one middleware; give a guard to a group's use(), or mount fromConnect(express().use(it))"
      : 'mount takes a router or a handler; give one',
  );
}

/** Hands a request to a handler with the mount's prefix taken off its path. */
function mountedAction(handler: Handler<Request, unknown>): Action {
  return function mounted(request) {
    const path = `/${segmentsOfRest(request.path, request.params.mounted).join('/')}`;
    const inner = request.withUri(request.uri.withPath(path), true);
    return handler.handle(withStep(inner, stepOf(request).mount(request.uri.path, inner.path)));
  };
}

/** As a target, an app from `fromConnect` declines what it does not answer, so that the router's other routes get it. */
function mountedApp(app: MiddlewareObject): MiddlewareObject {
  return {
    process(request, decline): Response | Promise<Response> {
      const next: Handler = { handle: () => decline.handle(request) };
      return mountedAction({ handle: (inner) => app.process(inner, next) })(request) as Response | Promise<Response>;
    },
  };
}
