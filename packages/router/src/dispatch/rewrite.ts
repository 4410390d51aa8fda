import type { Request, Response } from '@shallot/http';
import { targetOfRequest } from '@shallot/http/internal';
import { ANY_METHOD } from '../matching/tree.ts';
import { SetupError } from '../setup-error.ts';
import type { RouteReference, UrlParams } from '../urls/urls.ts';
import type { Dispatcher } from './dispatcher.ts';
import { answerAtEdge } from './edge.ts';
import type { Resolution } from './resolve.ts';
import { routingOf } from './routing.ts';

type Answer = Response | Promise<Response>;

export function rewriteToPath(dispatcher: Dispatcher, request: Request, path: string): Answer {
  if (!path.startsWith('/')) {
    throw new SetupError('BAD_URL', `cannot rewrite to "${path}"; give a path, or use run() for a route's name`);
  }
  return rewrite(dispatcher, withPath(request, path));
}

export function rewriteToRoute(
  dispatcher: Dispatcher,
  request: Request,
  reference: RouteReference,
  values: UrlParams,
): Answer {
  const { entry, host, path, params } = dispatcher.urls.place(reference, values, request);
  const { methods } = entry;
  const keepsMethod = methods.includes(request.method) || methods.includes(ANY_METHOD);
  let rewritten = withPath(request, path).withMethod(keepsMethod ? request.method : (methods[0] as string));
  if (host !== undefined) rewritten = rewritten.withUri(rewritten.uri.withHost(host));
  return rewrite(dispatcher, rewritten, { entry, params });
}

/** The query stays, unless the new path brings its own. */
function withPath(request: Request, path: string): Request {
  const query = targetOfRequest(request).search && request.uri.query;
  return request.withUri(path.includes('?') || query === '' ? path : `${path}?${query}`);
}

function rewrite(dispatcher: Dispatcher, request: Request, resolution?: Resolution): Answer {
  const routing = routingOf(request);
  // Inside the router, exceptions travel outward. From outside, this call is the router's edge.
  if (routing?.dispatcher === dispatcher) return dispatcher.rewrite(request, routing.passed, resolution);
  return answerAtEdge({ handle: () => dispatcher.rewrite(request, undefined, resolution) }, request);
}
