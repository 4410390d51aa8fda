import { Response, withError } from './response.ts';

/**
 * Gives a value as a `Response`, converting one from another installed copy of Shallot. Anything else gives undefined.
 */
export function adoptedResponse(value: unknown): Response | undefined {
  if (value instanceof Response) return value;
  if (!isForeignResponse(value)) return undefined;
  let response = new Response(value.status, { headers: value.getHeaders(), body: value.stream() });
  // The other copy's `Response.file` has no type yet, and a browser must not take a download for a page.
  if (value.status === 200 && !response.hasHeader('content-type')) {
    response = response.withHeader('content-type', 'application/octet-stream');
  }
  return withError(response.withStatus(value.status, value.reasonPhrase), value.error);
}

export function isForeignResponse(value: unknown): value is Response {
  const { status, withCookie, getHeaders, stream } = (value ?? {}) as Partial<Response>;
  return typeof status === 'number' && [withCookie, getHeaders, stream].every((each) => typeof each === 'function');
}
