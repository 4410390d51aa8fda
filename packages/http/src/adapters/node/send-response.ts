import { Buffer } from 'node:buffer';
import type { ServerResponse } from 'node:http';
import { answerUnsent, reportCut } from '../../answering/answer-error.ts';
import { respond } from '../../answering/boundary.ts';
import { FileBody } from '../../bodies/file-body.ts';
import { ITEMS_TYPE } from '../../bodies/item-formats.ts';
import { BytesBody, type StreamBody } from '../../bodies/response-body.ts';
import { headersOf } from '../../messages/message.ts';
import { exchangeOf, type Request } from '../../messages/request.ts';
import { ownReasonOf, type Response, responseBodyOf } from '../../messages/response.ts';
import { SwitchingResponse } from '../../messages/switching-response.ts';
import { frame, isBodiless } from '../../values/framing.ts';
import { flattenHeaders } from '../../values/header-list.ts';
import { cutOnHalfClose, cutResponse, mayEndByClosing } from './cut.ts';
import { type NodeExchange, requestFor } from './node-exchange.ts';
import { http2StreamOf, isClosed } from './node-messages.ts';
import { HTTP2_PIECE, pump } from './pump.ts';
import { switchProtocols } from './switch-protocols.ts';
import { discourageBody, drainBody } from './unread-body.ts';
import { flushHead, writeHead } from './write-head.ts';

/**
 * Writes a response to Node. Every response that reaches a socket goes through here, and nothing is thrown.
 * `request` is the one that `fromNodeRequest` made for `outgoing.req`, and is looked up if left out.
 */
export function sendResponse(response: Response, outgoing: ServerResponse, request = requestFor(outgoing)): void {
  try {
    const exchange = exchangeOf(request) as NodeExchange;
    exchange.sending(response, outgoing);
    const body = responseBodyOf(response) ?? '';
    if (response instanceof SwitchingResponse) switchProtocols(response, outgoing, exchange);
    else if (typeof body !== 'string' && !(body instanceof Uint8Array)) sendStream(body, response, outgoing, request);
    else if (body.length <= HTTP2_PIECE || outgoing.req.httpVersionMajor !== 2)
      sendWhole(body, response, outgoing, exchange);
    else sendStream(new BytesBody(body), response, outgoing, request);
  } catch (error) {
    fail(error, response, outgoing, request);
  }
}

function sendWhole(body: string | Buffer, response: Response, outgoing: ServerResponse, exchange: NodeExchange): void {
  const { status } = response;
  const size = typeof body === 'string' ? Buffer.byteLength(body) : body.length;
  const isHead = outgoing.req.method === 'HEAD';
  const headers = flattenHeaders(headersOf(response));
  frame(headers, status, isHead && responseBodyOf(response) === undefined ? undefined : size, isHead);
  begin(exchange, outgoing, response, headers);
  // Node writes the headers in the same encoding as a string body, but headers must be Latin-1 and the body UTF-8. The
  // two agree only for ASCII, so any other body is passed as bytes.
  const last = isHead || isBodiless(status) ? '' : size === body.length ? body : Buffer.from(body);
  end(exchange, outgoing, last);
}

function sendStream(body: StreamBody, response: Response, outgoing: ServerResponse, request: Request): void {
  if (body instanceof FileBody) {
    respond({ handle: () => response }, request, (settled) => {
      sendResponse(settled, outgoing, request);
      return settled;
    });
    return;
  }
  const exchange = exchangeOf(request) as NodeExchange;
  const { status } = response;
  // The method on the wire decides, whatever middleware has made of the request.
  const isHead = outgoing.req.method === 'HEAD';
  const headers = flattenHeaders(headersOf(response));
  const length = frame(headers, status, body.length, isHead);
  if (isHead || isBodiless(status) || outgoing.headersSent || isClosed(outgoing.req, outgoing)) {
    body.release();
    begin(exchange, outgoing, response, headers);
    end(exchange, outgoing, '');
    return;
  }

  let hasBegun = false;
  const target = {
    outgoing,
    length,
    begin(): void {
      if (!hasBegun) begin(exchange, outgoing, response, headers);
      hasBegun = true;
    },
    end: () => end(exchange, outgoing, ''),
    fail: (error: unknown) => body.context.runInAsyncScope(fail, undefined, error, response, outgoing, request),
  };
  const stop = pump(body.open(), target);
  exchange.onClose(stop);
  if (mayEndByClosing(outgoing)) exchange.onClose(cutOnHalfClose(outgoing));
  const type = response.getHeaderLine('content-type');
  const hasItems = ITEMS_TYPE.test(type);
  const isEndless = hasItems || /^text\/event-stream\b/i.test(type);
  if (!isEndless && !exchange.sendsHeadAtOnce) return;

  target.begin();
  flushHead(outgoing);
  if (!isEndless) return;
  // End event streams at shutdown, so that their clients reconnect to another server.
  const forget = exchange.settings?.activity?.endAtShutdown(() => {
    if (outgoing.writableEnded) return;
    stop();
    // A stream from `yields` has its own end mark. It is cut here, so that no client takes an orderly close for its
    // end.
    if (hasItems) setImmediate(cutResponse, outgoing);
    else target.end();
    exchange.abort();
  });
  if (forget) exchange.onClose(forget);
}

function begin(exchange: NodeExchange, outgoing: ServerResponse, response: Response, headers: string[]): void {
  const { status } = response;
  const reason = ownReasonOf(response);
  if (reason !== undefined && outgoing.req.httpVersionMajor === 1) outgoing.statusMessage = reason;
  if (exchange.isStillArriving) discourageBody(outgoing.req, outgoing, status);
  writeHead(outgoing, status, headers, exchange.isObserved);
  // A pipelined response waits in a queue, and Node would put headers that go with bytes ahead of a 1xx in there.
  if (outgoing.socket === null && outgoing.req.method !== 'HEAD' && !isBodiless(status)) flushHead(outgoing);
}

function end(exchange: NodeExchange, outgoing: ServerResponse, last: string | Buffer): void {
  if (exchange.isStillArriving) drainBody(outgoing.req, outgoing);
  outgoing.end(last, 'latin1');
}

const substitutes = new WeakSet<Response>();

/** Answers with an error while that is possible, and otherwise cuts the response, so that none passes for whole. */
function fail(error: unknown, response: Response, outgoing: ServerResponse, request: Request): void {
  const stream = http2StreamOf(outgoing.req);
  // An HTTP/2 request that took too long is destroyed and answered, but its stream stays open for a while.
  const isGone = isClosed(outgoing.req, outgoing) || (stream !== undefined && outgoing.req.destroyed);
  if (!outgoing.headersSent && !isGone && !substitutes.has(response)) {
    const substitute = answerUnsent(error, request, response);
    substitutes.add(substitute);
    sendResponse(substitute, outgoing, request);
    return;
  }
  if (!isGone) reportCut(error, request);
  // Someone else, such as a timeout in Express, has answered in full.
  if (outgoing.writableEnded) return;
  // Node holds back what was written in this turn of the event loop, the headers included.
  setImmediate(cutResponse, outgoing);
}
