import type { Response } from '@shallot/http';
import { responseBodyOf } from '@shallot/http/internal';

type Body = ReturnType<typeof responseBodyOf>;

/** A response body that is produced while it is sent. */
export type StreamedBody = Exclude<Body, string | Buffer | undefined>;

export function isStreamBody(body: Body): body is StreamedBody {
  return typeof body === 'object' && !Buffer.isBuffer(body);
}

/** The size of a response's body in bytes, where it is known before it is sent. */
export function sizeOf(response: Response): number | undefined {
  const body = responseBodyOf(response) ?? '';
  if (!isStreamBody(body)) return Buffer.byteLength(body);
  const declared = response.getHeaderLine('content-length');
  return body.length ?? (declared === '' ? undefined : Number(declared));
}

/** Releases the stream, if any, of a response that will not be sent. */
export function discard(response: Response): void {
  const body = responseBodyOf(response);
  if (isStreamBody(body)) body.release();
}
