import { type AttributeKey, Http, type Request, type Response } from '@shallot/http';
import { type DeferredGuard, exchangeOf, isThenable, matchOf, responseBodyOf, withMatch } from '@shallot/http/internal';
import type { Handler } from '@shallot/middleware';
import { type Layer, OWN_LAYER } from './chain-layer.ts';

// `without` cannot always just remove a guard. A middleware between the guard and the route may answer in the route's
// place, as `staticFiles` does, and that answer must stay guarded. So the guard is deferred, and is dropped only when
// the request reaches the route. If an answer comes back while the guard is still deferred, the guard checks it then.

interface Waiver extends DeferredGuard<Request> {
  readonly waived: Layer;
  /** The waiver further out, which may be from an earlier match of the request. */
  readonly outer: Waiver | undefined;
  /**
   * Whether the route answered 404. A middleware may then send something else in its place, which the guard must check.
   */
  isNotFound: boolean;
}

const WAIVER: AttributeKey<Waiver> = { name: '', isImpersonal: true };

/** The layer that stands in a waived one's place, and the layer that marks where the route's own part begins. */
export function waiverOf(waived: Layer): [standIn: Layer, arrival: Layer] {
  return [
    { run: (request, next) => defer(waived, request, next), name: OWN_LAYER, standsFor: waived },
    { run: (request, next) => arrive(waived, request, next), name: OWN_LAYER },
  ];
}

function defer(waived: Layer, request: Request, next: Handler): Response | Promise<Response> {
  const waiver: Waiver = {
    place: request,
    // Only another router reviews this guard. Its routes have not waived the guard, so it is due for any of them.
    review: (routed) => (matchOf(routed).route === undefined ? waiver : 'due'),
    guard: waived.run,
    waived,
    outer: request.getAttribute(WAIVER),
    isNotFound: false,
  };
  const passed = withMatch(request, { deferred: [...matchOf(request).deferred, waiver] }).withAttribute(WAIVER, waiver);
  const isDue = (response?: Response): boolean =>
    waiver.isNotFound || exchangeOf(request).matchBehind(passed, response).deferred.includes(waiver);
  const answered = (response: Response): Response | Promise<Response> =>
    tellsOfContent(response?.status) && isDue(response) ? judge(waived, request, response) : response;
  const failed = (error: unknown): Response | Promise<Response> => {
    if (!FAILED_CONDITIONS.includes(statusOf(error)) || !isDue()) throw error;
    return waived.run(request, { handle: () => Promise.reject(error) });
  };

  let outcome: Response | Promise<Response>;
  try {
    outcome = next.handle(passed);
  } catch (error) {
    return failed(error);
  }
  return isThenable(outcome) ? Promise.resolve(outcome).then(answered, failed) : answered(outcome);
}

function arrive(waived: Layer, request: Request, next: Handler): Response | Promise<Response> {
  const { route, routing, deferred } = matchOf(request);
  if ((route ?? (routing as { answer?: unknown } | undefined)?.answer) === undefined) return next.handle(request);
  const own: Waiver[] = [];
  for (let waiver = request.getAttribute(WAIVER); waiver !== undefined; waiver = waiver.outer) {
    if (waiver.waived.middleware === waived.middleware) own.push(waiver);
  }
  const arrived = withMatch(request, { deferred: deferred.filter((guard) => (guard as Waiver).waived !== waived) });
  return observeOutcome(next, arrived, (outcome) => {
    for (const waiver of own) waiver.isNotFound = statusOf(outcome) === Http.CODE_NOT_FOUND;
  });
}

function statusOf(outcome: unknown): unknown {
  return (outcome as { status?: unknown } | undefined)?.status;
}

/** Passes a request on, and shows the response or the exception to `see` before any layer further out gets it. */
function observeOutcome(
  next: Handler,
  request: Request,
  see: (outcome: unknown) => void,
): Response | Promise<Response> {
  let outcome: Response | Promise<Response>;
  try {
    outcome = next.handle(request);
  } catch (error) {
    see(error);
    throw error;
  }
  if (isThenable(outcome)) outcome.then(see, see);
  else see(outcome);
  return outcome;
}

/** A 412 or a 416 reveals that a file exists, and a 416 also reveals its size. */
const FAILED_CONDITIONS: readonly unknown[] = [412, 416];

/**
 * Whether a status reveals something that the guard protects. Other errors and redirects do not, so they pass
 * unchecked. A rate limit's 429 on a public route, for example, must not turn into a 401.
 */
function tellsOfContent(status: number): boolean {
  return status < 300 || status === 304 || FAILED_CONDITIONS.includes(status);
}

async function judge(waived: Layer, request: Request, response: Response): Promise<Response> {
  let isLetThrough = false;
  const held: Handler = {
    handle(): Response {
      isLetThrough = true;
      return response;
    },
  };
  try {
    return await waived.run(request, held);
  } finally {
    const body = responseBodyOf(response);
    if (!isLetThrough && typeof body === 'object' && 'release' in body) body.release();
  }
}
