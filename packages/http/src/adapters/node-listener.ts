import type { IncomingMessage, ServerResponse } from 'node:http';
import { type RequestHandler, respond } from '../errors/boundary.ts';
import type { Response } from '../messages/response.ts';
import { type AdapterOptions, adapterSettingsOf, prepared } from './adapter-options.ts';
import { fromNodeRequest } from './node-exchange.ts';
import { sendResponse } from './send-response.ts';

/** What `http.createServer` and Express's `app.use` take. */
export type NodeListener = (incoming: IncomingMessage, outgoing: ServerResponse) => void;

/**
 * Makes a listener for a Node server of your own.
 *
 * @example
 * ```ts
 * createServer(toNodeListener(router)).listen(3000);
 * ```
 */
export function toNodeListener(handler: RequestHandler, options?: AdapterOptions): NodeListener {
  const settings = adapterSettingsOf(options);
  prepared(handler);
  return (incoming, outgoing) => {
    const request = fromNodeRequest(incoming, outgoing, settings);
    respond(handler, request, (response): Response => {
      sendResponse(response, outgoing, request);
      return response;
    });
  };
}
