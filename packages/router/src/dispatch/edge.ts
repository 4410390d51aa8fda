import type { Request, Response } from '@shallot/http';
import { answerError, exchangeOf, isThenable, respond, withParams } from '@shallot/http/internal';
import type { Handler } from '@shallot/middleware';

type Answer = Response | Promise<Response>;

/** The router's error boundary. */
export function answerAtEdge(router: Handler, request: Request): Answer {
  return exchangeOf(request).hasOwner ? respond(router, request) : respond(router, request, finishSoon, request);
}

/** A request made in memory has no adapter to say that its response is sent, so leaving the router counts. */
function finishSoon(response: Response, request: Request): Response {
  const exchange = exchangeOf(request);
  if (exchange.awaitsFinish) setImmediate(() => exchange.finish(response));
  return response;
}

/** The boundary of a router used as a middleware. What `next` throws is not the router's to answer. */
export function answerOrPassOn(dispatch: (next: Handler) => Answer, request: Request, next: Handler): Answer {
  const exchange = exchangeOf(request);
  const { routing, route } = exchange;
  const { params } = request;
  let isPassedOn = false;
  const onward: Handler = {
    handle(passed): Answer {
      isPassedOn = true;
      Object.assign(exchange, { routing, route });
      return next.handle(withParams(passed, params));
    },
  };
  const settle = (response: Response): Answer =>
    isPassedOn ? response : answerAtEdge({ handle: () => response }, request);
  const fail = (error: unknown): Answer => {
    if (isPassedOn) throw error;
    return answerAtEdge({ handle: () => answerError(error, request) }, request);
  };

  let answer: Answer;
  try {
    answer = dispatch(onward);
  } catch (error) {
    return fail(error);
  }
  return isThenable(answer) ? Promise.resolve(answer).then(settle, fail) : settle(answer);
}
