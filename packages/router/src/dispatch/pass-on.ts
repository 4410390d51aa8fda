import type { Request, Response } from '@shallot/http';
import { isThenable, respond, stepOf, withStep } from '@shallot/http/internal';
import type { Handler } from '@shallot/middleware';
import { run } from './dispatcher.ts';
import { lastLink } from './link.ts';
import { type Answer, throwing } from './routing.ts';

/** Runs a router as a middleware. It answers its own errors, but what `next` throws is not the router's to answer. */
export function answerOrPassOn(
  match: (onward: Handler) => Request,
  request: Request,
  next: Handler,
  unmatched: () => Request,
): Answer {
  const outer = stepOf(request);
  let isPassedOn = false;
  const onward: Handler = {
    handle(passed): Answer {
      isPassedOn = true;
      const step = stepOf(passed);
      // The router's route, limits and error handlers must not apply to `next`. The signal, deferred guards and notes
      // that its middleware has set are kept, since that middleware is still around the request.
      const { signal, deferred, notes } = step.match;
      const left = step.next({ ...outer.match, signal, deferred, notes }, outer.holder, outer.entered);
      return lastLink(next).handle(withStep(passed, left));
    },
  };
  let routed: Request;
  try {
    routed = match(onward);
  } catch (error) {
    return respond(throwing(error), unmatched());
  }
  const settle = (response: Response): Answer => (isPassedOn ? response : respond({ handle: () => response }, routed));
  const fail = (error: unknown): Answer => {
    if (isPassedOn) throw error;
    return respond(throwing(error), routed);
  };

  let answer: Answer;
  try {
    answer = run(routed);
  } catch (error) {
    return fail(error);
  }
  return isThenable(answer) ? Promise.resolve(answer).then(settle, fail) : settle(answer);
}
