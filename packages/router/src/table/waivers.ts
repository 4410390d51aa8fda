import { type AttributeKey, Http, type Request, type Response } from '@shallot/http';
import { type DeferredGuard, exchangeOf, isThenable, matchOf, responseBodyOf, withMatch } from '@shallot/http/internal';
import type { Handler } from '@shallot/middleware';
import { type Layer, OWN_LAYER } from './chain-layer.ts';

// A route's `without` defers a middleware until the request has reached that route. If something between the two
// answers in the route's place, as `staticFiles` may, the deferred guard is still on the match, and has its say.

interface Waiver extends DeferredGuard<Request> {
  readonly waived: Layer;
  /** The waiver further out, which may be from an earlier match of the request. */
  readonly outer: Waiver | undefined;
  /** After a route's 404, a middleware may look for something else to send, which is not the route's answer. */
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
    // Only another router asks, and none of its routes has waived this guard.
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

/** These tell that a file exists, and a 416 also tells its size. */
const FAILED_CONDITIONS: readonly unknown[] = [412, 416];

/** Any other refusal or redirect gives nothing away, and a public route should keep its 429. */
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
