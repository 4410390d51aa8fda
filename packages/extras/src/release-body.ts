import type { Response } from '@shallot/http';
import { responseBodyOf, StreamBody } from '@shallot/http/internal';

/** Releases the stream, if any, of a response that will not be sent. */
export function releaseBody(response: Response): void {
  const body = responseBodyOf(response);
  if (body instanceof StreamBody) body.release();
}
