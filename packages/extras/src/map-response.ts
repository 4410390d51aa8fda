import { type Request, Response } from '@shallot/http';
import { isThenable, negotiate, notAResponse } from '@shallot/http/internal';

type Outcome = Response | Promise<Response>;

/**
 * Changes a handler's response once its status and headers are final. Unlike an error boundary it lets exceptions
 * travel on. A synchronous answer stays synchronous.
 */
export function mapResponse(outcome: Outcome, request: Request, change: (response: Response) => Outcome): Outcome {
  if (outcome instanceof Response) {
    const settled = negotiate(outcome, request);
    return settled instanceof Response ? change(settled) : settled.then(change);
  }
  if (!isThenable(outcome)) throw notAResponse(outcome);
  return Promise.resolve(outcome).then((response) => mapResponse(response, request, change));
}
