import { type BodyInit, type Form, type Request, Response } from '@shallot/http';
import { bodyOf, encodeUrl, Html, isByteStream, isMultipart, isThenable } from '@shallot/http/internal';
import { localPath } from '../matching/path.ts';
import { executeWith, type Processor } from './processor.ts';
import { ProcessorCall, type ProcessorSettings } from './processor-call.ts';
import { policyOf, type ResponseObject } from './response-object.ts';

const NO_BYTES = Buffer.alloc(0);

type Answer = Response | Promise<Response>;

/** Reads the body, runs `execute`, and turns the processor's response object into a response. */
export function runProcessor(
  processor: Processor,
  isOwn: boolean,
  request: Request,
  settings: ProcessorSettings,
): Answer {
  const run = (content: Buffer | Form): Answer =>
    execute(processor, isOwn, new ProcessorCall(request, content, settings));
  const body = bodyOf(request);
  if (body.isAbsent) return run(NO_BYTES);
  return isMultipart(request.getHeaderLine('content-type')) ? request.form().then(run) : (body.read(run) as Answer);
}

function execute(processor: Processor, isOwn: boolean, call: ProcessorCall): Answer {
  let result: unknown;
  try {
    result = executeWith(processor, call, isOwn);
  } catch (error) {
    return fail(call, error);
  }
  if (!isThenable(result)) return succeed(call, result);
  return Promise.resolve(result).then(
    (value) => succeed(call, value),
    (error) => fail(call, error),
  );
}

function succeed(call: ProcessorCall, result: unknown): Answer {
  let response = result instanceof Response ? result : responseOf(call.response, call.response.getCode());
  for (const { name, values } of call.response.getHeaders()) {
    response = /^set-cookie$/i.test(name) ? response.withAddedHeader(name, values) : response.withHeader(name, values);
  }
  const location = call.response.getLocationPath();
  if (location !== undefined) {
    const path = call.prefix + (location.startsWith('/') ? location : `/${location}`);
    response = response.withHeader('Location', encodeUrl(localPath(path)));
  }
  return policyOf(call.response, false)?.process(call.request, { handle: () => response }) ?? response;
}

/** A processor's own CORS settings hold for its errors too, so that the page can read them. */
function fail(call: ProcessorCall, error: unknown): Answer {
  const policy = policyOf(call.response, false);
  if (policy === undefined) throw error;
  return policy.process(call.request, { handle: () => Promise.reject(error) });
}

function responseOf(object: ResponseObject, status: number): Response {
  const data = object.getData();
  if (data === undefined) return new Response(status);
  const isText = typeof data === 'string' || data instanceof Html;
  const isBinary = data instanceof Uint8Array || isByteStream(data);
  const type =
    object.getType() ?? (isText ? Response.TYPE_HTML : isBinary ? 'application/octet-stream' : Response.TYPE_JSON);

  if (!isBinary && type === Response.TYPE_JSON) return Response.json(isText ? String(data) : data, status);
  const isJson = !isBinary && /^[^;]*[/+]json\s*(?:;|$)/i.test(type);
  if (!isJson && !isText && !isBinary) {
    throw new TypeError(
      `a processor set data of type ${typeof data} for ${type}; give text or bytes, or set Response.TYPE_JSON`,
    );
  }
  const headers = { 'content-type': isBinary || /charset=/i.test(type) ? type : `${type}; charset=utf-8` };
  return new Response(status, {
    headers,
    body: isJson ? JSON.stringify(isText ? String(data) : data) : (data as BodyInit),
  });
}
