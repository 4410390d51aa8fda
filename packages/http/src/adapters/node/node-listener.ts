import type { IncomingMessage, ServerResponse } from 'node:http';
import type { RequestHandler } from '../../answering/boundary.ts';
import { exchangeOf, type Request } from '../../messages/request.ts';
import type { Response } from '../../messages/response.ts';
import {
  ADAPTER_RULES,
  type AdapterOptions,
  checkAdapterOptions,
  refuseTwoHosts,
  refusing,
  responderOf,
  serverMatchOf,
} from '../adapter-options.ts';
import { proxyTrustOf } from '../proxy-trust.ts';
import { answerTraced, requestChannel } from '../request-channel.ts';
import { keepTicksFast } from './fast-ticks.ts';
import { fromNodeRequest, type NodeExchange, type NodeSettings } from './node-exchange.ts';
import { hasTwoHosts } from './node-messages.ts';
import { isObserved } from './observers.ts';
import { sendResponse } from './send-response.ts';

/** What `http.createServer` and Express's `app.use` take. */
export type NodeListener = (incoming: IncomingMessage, outgoing: ServerResponse) => void;

/** What {@link toNodeListener} takes. */
export interface NodeListenerOptions extends AdapterOptions {}

export function nodeSettingsOf(options: NodeListenerOptions): NodeSettings {
  return { match: serverMatchOf(options), trustsProxy: proxyTrustOf(options.trustProxy) };
}

function send(response: Response, request: Request): Response {
  sendResponse(response, (exchangeOf(request) as NodeExchange).outgoing as ServerResponse, request);
  return response;
}

/** RFC 9112 section 3.2. In a server of your own, Node refuses such a request itself. */
const refuseHostless = responderOf(refusing('an HTTP/1.1 request needs a Host header', 400));

export function listenerOf(handler: RequestHandler, settings: NodeSettings): NodeListener {
  keepTicksFast();
  const answer = responderOf(handler);
  const isServed = settings.activity !== undefined;
  return function listener(this: unknown, incoming, outgoing): void {
    const request = fromNodeRequest(incoming, outgoing, settings, isObserved(this, listener));
    const lacksHost = isServed && incoming.headers.host === undefined && incoming.httpVersion === '1.1';
    const responder = lacksHost ? refuseHostless : hasTwoHosts(incoming) ? refuseTwoHosts : answer;
    void (requestChannel.hasSubscribers ? answerTraced(responder, request, send) : responder(request, send));
  };
}

/**
 * Makes a listener for a Node server of your own, or for Express. Whatever the handler throws becomes a response. It
 * also takes a request that another program has built without a socket, as `serverless-http` does.
 *
 * The server remains responsible for timeouts, malformed requests, `100 Continue` and shutdown. Node never passes
 * `CONNECT` to a listener: it hangs up, unless the server listens for the `connect` event.
 *
 * Handlers see the headers as the host's middleware has left them in `req.headers`. Response headers that the host has
 * set are kept, unless Shallot's response has the same header. For `Set-Cookie`, `Vary` and `Link`, both are sent.
 *
 * If the host has already read the body, handlers can use only what its parser has kept. Any other read is a 500, and
 * the log says why.
 *
 * - With the bytes or the UTF-8 text in `req.rawBody` or `req.body`, every way to read a body works.
 * - With parsed JSON or a parsed URL-encoded form in `req.body`, `json()`, `input()`, validation and processors work.
 *   That parser's limits apply.
 *
 * @example
 * ```ts
 * createServer(toNodeListener(router)).listen(3000);
 * app.use('/api', toNodeListener(router));
 * ```
 */
export function toNodeListener(handler: RequestHandler, options?: NodeListenerOptions): NodeListener;
export function toNodeListener(
  handler: RequestHandler,
  options: NodeListenerOptions = {},
  ...extra: unknown[]
): NodeListener {
  checkAdapterOptions('toNodeListener', options, ADAPTER_RULES, extra);
  return listenerOf(handler, nodeSettingsOf(options));
}
