import { type Request, Response } from '@shallot/http';
import { isThenable, toResponse } from '@shallot/http/internal';

type Answer = Response | Promise<Response>;

/**
 * Changes a handler's response once its status and headers are final. Unlike `mapResponse` it lets exceptions
 * travel on. A synchronous answer stays synchronous.
 */
export function whenSettled(outcome: Answer, request: Request, change: (response: Response) => Answer): Answer {
  if (isThenable(outcome)) return Promise.resolve(outcome).then((response) => whenSettled(response, request, change));
  // Anything else goes on unchanged, for the next error boundary to refuse.
  if (!(outcome instanceof Response)) return outcome;
  const settled = toResponse(outcome, request);
  return settled instanceof Response ? change(settled) : settled.then(change);
}
