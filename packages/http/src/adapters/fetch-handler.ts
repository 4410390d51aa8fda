import { type RequestHandler, respond } from '../errors/boundary.ts';
import { flattenHeaders } from '../messages/header-list.ts';
import type { MemoryExchange } from '../messages/memory-exchange.ts';
import { headersOf } from '../messages/message.ts';
import { exchangeOf, Request } from '../messages/request.ts';
import { Response } from '../messages/response.ts';
import { type AdapterOptions, adapterSettingsOf, prepared } from './adapter-options.ts';

/** What Bun, Deno and other fetch-style servers take. */
export type FetchHandler = (request: globalThis.Request) => Promise<globalThis.Response>;

/**
 * Makes a function from fetch's `Request` to fetch's `Response`.
 *
 * @example
 * ```ts
 * export default { fetch: toFetchHandler(pipeline) };
 * ```
 */
export function toFetchHandler(handler: RequestHandler, options?: AdapterOptions): FetchHandler {
  const settings = adapterSettingsOf(options);
  prepared(handler);
  return async ({ method, url, headers, body, signal }) => {
    const request = new Request(method, url, { headers, body, signal });
    const exchange = Object.assign(exchangeOf(request) as MemoryExchange, settings, { claimed: true });
    const response = await respond(handler, request);
    const flat = flattenHeaders(headersOf(response));
    const pairs = flat.flatMap((name, index): [string, string][] =>
      index % 2 ? [] : [[name, flat[index + 1] as string]],
    );
    const isEmpty = method === 'HEAD' || [204, 205, 304].includes(response.status);
    setImmediate(() => exchange.finish(response));
    return new globalThis.Response(isEmpty ? null : response.stream(), { status: response.status, headers: pairs });
  };
}

export function fromFetchResponse({ status, headers, body }: globalThis.Response): Response {
  return new Response(status, { headers, body });
}
