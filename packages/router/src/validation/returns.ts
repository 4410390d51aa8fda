import { types } from 'node:util';
import { InternalApiException, type Request, Response, type RouteSchema } from '@shallot/http';
import { isResponse, type ResponseSource, responseBodyOf, toResponse } from '@shallot/http/internal';
import { andThen } from '../targets/and-then.ts';
import type { Sender } from '../targets/endpoint.ts';
import type { CodecForm } from './codecs/direction.ts';
import { type OutputCheck, outputCheckOf } from './output-check.ts';
import { isEmptyStatus } from './schema.ts';

type Answer = Response | Promise<Response>;

/** A response tells what it was made from through its method under this key. */
const SOURCE = Symbol.for('shallot.responseSource');
const JSON_TYPE = /^[^;]*[/+]json\s*(?:;|$)/i;
const TEXT_TYPE = /^text\/(?!event-stream)/i;

/** The values that codecs have made, so that a route which passes another's response on does not encode it again. */
const encodedResponses = new WeakSet<object>();

/** Holds a target's results to a route's `returns` and `status`, if it declares either. */
export function senderOf({ returns, status }: RouteSchema): Sender | undefined {
  if (returns === undefined && status === undefined) return undefined;
  const check = returns && outputCheckOf(returns);

  const sendValue = (value: unknown, request: Request): Answer =>
    value === undefined || isEmptyStatus(status) ? new Response(status ?? 204) : toResponse(value, request, status);

  const sendResponse = (response: Response, request: Request): Answer => {
    if (response.status >= 300) return response;
    const { value, hasOwnStatus } = responseSourceOf(response);
    const isEmpty = responseBodyOf(response) === undefined;
    const due = status ?? (isEmpty && request.method !== 'HEAD' ? 204 : undefined);
    if (!hasOwnStatus && due !== undefined) response = response.withStatus(due);
    const needsNoBody = request.method === 'HEAD' || (hasOwnStatus && isEmptyStatus(response.status));
    return check === undefined || (isEmpty && needsNoBody) ? response : checkedResponse(response, value, check);
  };

  return (result, request) =>
    andThen(result, (settled) => {
      if (!isValue(settled))
        return andThen(toResponse(settled, request, status), (made) => sendResponse(made, request));
      if (check === undefined || (settled === undefined && request.method === 'HEAD'))
        return sendValue(settled, request);
      return andThen(check(settled), (output) => sendValue(check.encodes ? asEncoded(output) : output, request));
    });
}

const responseSourceOf = (response: Response): ResponseSource =>
  (response as Response & { [SOURCE](): ResponseSource })[SOURCE]();

/** A value to send, which will be known as encoded. A number has no identity, so an object stands for it. */
function asEncoded(output: unknown): unknown {
  const value = typeof output === 'number' || typeof output === 'boolean' ? { toJSON: () => output } : output;
  if (typeof value === 'object' && value !== null) encodedResponses.add(value);
  return value;
}

/** Whether a schema can judge a result as it is. */
function isValue(result: unknown): boolean {
  if (typeof result !== 'object' || result === null) return true;
  return !(
    isResponse(result) ||
    Symbol.asyncIterator in result ||
    result instanceof Error ||
    types.isNativeError(result)
  );
}

/** A success with the schema's output as its body. `source` is the value that `Response.json` was given, if any. */
function checkedResponse(response: Response, source: unknown, check: OutputCheck): Answer {
  const body = responseBodyOf(response);
  const type = response.getHeaderLine('content-type');
  const send = (value: unknown, isParsed?: boolean, form?: CodecForm): Answer =>
    andThen(check(value, isParsed, form), (output) => {
      if (output === body) return response;
      const sent = withOutput(response, output, JSON_TYPE.test(type));
      return check.encodes ? withEncodedSource(sent, output) : sent;
    });
  const read = (step: (text: string) => Answer): Answer =>
    andThen(typeof body === 'string' ? body : response.text(), step);
  if (body === undefined) return send(undefined);
  if (typeof body !== 'string' && !JSON_TYPE.test(type) && !TEXT_TYPE.test(type)) {
    response
      .stream()
      .cancel()
      .catch(() => undefined);
    throw new InternalApiException(
      `"returns" cannot check a body of ${type || 'no type'}; return JSON or text, or describe this answer under "responses" instead. A generator of items needs "yields"`,
    );
  }
  if (!JSON_TYPE.test(type)) return read((text) => send(text, false, 'either'));
  if (encodedResponses.has(source as object)) return read((text) => send(parsed(text), true, 'encoded'));
  // The value itself still has its Dates and classes. It stands for the body unless it was changed afterwards.
  if (source !== undefined && JSON.stringify(source) === body) return send(source);
  return read((text) => send(parsed(text), true, 'either'));
}

/** The same response, made anew from its encoded value, since only `Response.json` records one. */
function withEncodedSource(response: Response, output: unknown): Response {
  if (typeof output === 'string') return response;
  let copy: Response = Response.json(asEncoded(output));
  for (const [name, values] of Object.entries(response.getHeaders())) copy = copy.withHeader(name, values);
  return responseSourceOf(response).hasOwnStatus ? copy.withStatus(response.status, response.reasonPhrase) : copy;
}

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    // The parser's own message quotes the text.
    throw new InternalApiException(
      '"returns" cannot check a body that is not valid JSON; mend it, or its Content-Type',
    );
  }
}

/** Replaces a body, and whatever headers were true only of the old one. */
function withOutput(response: Response, output: unknown, wasJson: boolean): Response {
  const isText = typeof output === 'string' && !wasJson;
  const text = isText ? output : (responseBodyOf(Response.json(output)) as string);
  const old = response.getHeaderLine('content-type');
  const type = old !== '' && (isText || wasJson) ? old : `${isText ? 'text/plain' : Response.TYPE_JSON}; charset=utf-8`;
  return response
    .withBody(text)
    .withHeader('content-type', type.replace(/(?<=charset=)[^;]*/i, 'utf-8'))
    .withoutHeader('content-digest')
    .withoutHeader('repr-digest');
}
