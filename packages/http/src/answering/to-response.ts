import { types } from 'node:util';
import { isByteStream, isBytes } from '../bodies/body-init.ts';
import { adoptedResponse, isForeignResponse } from '../messages/foreign-response.ts';
import type { Request } from '../messages/request.ts';
import { Response } from '../messages/response.ts';
import { isThenable } from '../support/thenable.ts';
import { isHtml } from '../values/html.ts';
import { fromFetchResponse } from './from-fetch-response.ts';
import { type ItemCheck, streamItems } from './item-stream.ts';
import { negotiate } from './negotiate.ts';

const NO_CONTENT = new Response(204);

const tagOf = (value: unknown): string | undefined =>
  (value as { [Symbol.toStringTag]?: string } | undefined)?.[Symbol.toStringTag];

/** Whether a value is a response of any kind: Shallot's, that of another installed copy of it, or fetch's. */
export function isResponse(value: unknown): boolean {
  return value instanceof Response || tagOf(value) === 'Response' || isForeignResponse(value);
}

/**
 * What a route's function returned, as a response. `status` is for a value that has none of its own. With `checkItem`,
 * an async iterable gives items, and not bytes.
 */
export function toResponse(
  value: unknown,
  request: Request,
  status = 200,
  checkItem?: ItemCheck,
): Response | Promise<Response> {
  if (typeof value === 'string') return Response.text(value, status);
  if (value === undefined) return NO_CONTENT;
  if (value instanceof Response) return negotiate(value, request);
  if (typeof value === 'function') throw new TypeError('the route returned a function, which cannot be sent; call it');
  // Plain data is by far the most usual, and the checks below would load Node's fetch classes.
  if (typeof value !== 'object' || value === null || isPlainData(value)) return Response.json(value, status);
  if (isThenable(value)) return toResponseLater(value, request, status);
  // As JSON, an error would be a 200 with its fields in it.
  if (value instanceof Error || types.isNativeError(value)) throw value;
  if (isHtml(value)) return Response.html(value, status);
  if (isByteStream(value))
    return checkItem ? streamItems(value, checkItem, request, status) : Response.stream(value, status);
  if (isBytes(value)) {
    return new Response(status, { headers: { 'content-type': 'application/octet-stream' }, body: value });
  }
  const kind = tagOf(value);
  if (kind === 'Response') return fromFetchResponse(value as globalThis.Response);
  if (kind === 'Blob' || kind === 'File') return fromFetchResponse(new globalThis.Response(value as Blob, { status }));
  return adoptedResponse(value) ?? Response.json(value, status);
}

function toResponseLater(value: PromiseLike<unknown>, request: Request, status: number): Promise<Response> {
  return Promise.resolve(value).then((settled) => toResponse(settled, request, status));
}

function isPlainData(value: object): boolean {
  if (Array.isArray(value)) return true;
  const { then, [Symbol.asyncIterator]: iterate } = value as Partial<PromiseLike<unknown> & AsyncIterable<unknown>>;
  return value.constructor === Object && then === undefined && iterate === undefined;
}
