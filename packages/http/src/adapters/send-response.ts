import type { ServerResponse } from 'node:http';
import { StreamBody } from '../bodies/response-body.ts';
import { logError, toError } from '../errors/answer-error.ts';
import { flattenHeaders } from '../messages/header-list.ts';
import { headersOf } from '../messages/message.ts';
import { exchangeOf, type Request } from '../messages/request.ts';
import { type Response, responseBodyOf } from '../messages/response.ts';

/** Writes a response to Node. Every response that reaches a socket goes through here. */
export function sendResponse(response: Response, outgoing: ServerResponse, request: Request): void {
  const { status } = response;
  const body = responseBodyOf(response) ?? '';
  const isEmpty = status === 204 || status === 205 || status === 304;
  const exchange = exchangeOf(request);
  if (exchange.awaitsFinish) outgoing.once('close', () => exchange.finish(response));

  const headers = flattenHeaders(headersOf(response.withoutHeader('content-length')));
  const length = typeof body === 'string' ? Buffer.byteLength(body) : body.length;
  if (!isEmpty && length !== undefined) headers.push('content-length', String(length));
  outgoing.writeHead(status, headers);

  if (!(body instanceof StreamBody)) {
    outgoing.end(isEmpty ? undefined : body);
  } else if (isEmpty || outgoing.req.method === 'HEAD') {
    body.release();
    outgoing.end();
  } else {
    const source = body.open();
    outgoing.once('close', () => source.destroy());
    source.once('error', (error) => {
      logError(toError(error), request);
      outgoing.destroy();
    });
    source.pipe(outgoing);
  }
}
