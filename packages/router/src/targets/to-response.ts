import { type Request, Response } from '@shallot/http';
import { fromFetchResponse, Html, isByteStream, isThenable, negotiate } from '@shallot/http/internal';

const NO_CONTENT = new Response(204);

/** What a route's function returned, as a response. `status` is for a value that has none of its own. */
export function toResponse(value: unknown, request: Request, status = 200): Response | Promise<Response> {
  if (typeof value === 'string') return Response.text(value, status);
  if (value === undefined) return NO_CONTENT;
  if (value instanceof Response) return negotiate(value, request);
  if (isThenable(value)) return Promise.resolve(value).then((settled) => toResponse(settled, request, status));
  // Plain data is by far the most usual, and the checks below would load Node's fetch classes.
  if (typeof value !== 'object' || value === null || isPlainData(value)) return Response.json(checked(value), status);
  // As JSON, an error would be a 200 with its fields in it.
  if (value instanceof Error) throw value;
  if (value instanceof Html) return Response.html(value, status);
  if (isByteStream(value)) return Response.stream(value, status);
  if (value instanceof Uint8Array || value instanceof ArrayBuffer) {
    return new Response(status, { headers: { 'content-type': 'application/octet-stream' }, body: value });
  }
  const kind = (value as { [Symbol.toStringTag]?: string })[Symbol.toStringTag];
  if (kind === 'Response') return fromFetchResponse(value as globalThis.Response);
  if (kind === 'Blob' || kind === 'File') return fromFetchResponse(new globalThis.Response(value as Blob, { status }));
  return Response.json(value, status);
}

function isPlainData(value: object): boolean {
  return Array.isArray(value) || (value.constructor === Object && !(Symbol.asyncIterator in value));
}

function checked(value: unknown): unknown {
  if (typeof value === 'function') throw new TypeError('the route returned a function, which cannot be sent; call it');
  return value;
}
