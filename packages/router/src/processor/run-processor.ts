import { type Request, Response } from '@shallot/http';
import { bodyOf, isThenable, toResponse } from '@shallot/http/internal';
import { localPath } from '../matching/path.ts';
import { responseOf } from './data.ts';
import { isOwnResponse } from './own-response.ts';
import { executeWith, type Processor } from './processor.ts';
import { ProcessorCall, type ProcessorSettings } from './processor-call.ts';
import { chosenCodeOf, ownLocationOf, policyOf } from './response-object.ts';

type Answer = Response | Promise<Response>;

/** Reads the body, runs `execute`, and turns the processor's response object into a response. */
export function runProcessor(
  processor: Processor,
  isForOneRequest: boolean,
  request: Request,
  settings: ProcessorSettings,
): Answer {
  return bodyOf(request).load((body) =>
    execute(processor, isForOneRequest, new ProcessorCall(request, body, settings)),
  ) as Answer;
}

function execute(processor: Processor, isForOneRequest: boolean, call: ProcessorCall): Answer {
  let result: unknown;
  try {
    result = executeWith(processor, call, isForOneRequest);
  } catch (error) {
    return failProcessor(call, error);
  }
  if (!isThenable(result)) return succeed(call, result);
  return Promise.resolve(result).then(
    (value) => succeed(call, value),
    (error) => failProcessor(call, error),
  );
}

function succeed(call: ProcessorCall, result: unknown): Answer {
  const object = call.response;
  if (result instanceof Response) return completed(call, result, ownLocationOf(object));
  if (isOwnResponse(result))
    return completed(call, toResponse(result, call.request) as Response, ownLocationOf(object));
  const status = call.declaresAnswer ? chosenCodeOf(object) : object.getCode();
  if (call.stream && (status ?? 200) < 300) return streamed(call, object.getData() ?? result, status);
  const response = responseOf(object.getData(), status, object.getType());
  return completed(call, response, response.status < 400 ? object.getLocationPath() : ownLocationOf(object));
}

async function streamed(call: ProcessorCall, items: unknown, status: number | undefined): Promise<Response> {
  try {
    const response = (await call.stream?.(items, call.request)) as Response;
    const isStream = status !== undefined && response.status !== 204;
    return completed(call, isStream ? response.withStatus(status) : response, ownLocationOf(call.response));
  } catch (error) {
    return failProcessor(call, error);
  }
}

function completed(call: ProcessorCall, response: Response, location: string | undefined): Answer {
  for (const { name, values } of call.response.getHeaders()) {
    response = /^set-cookie$/i.test(name) ? response.withAddedHeader(name, values) : response.withHeader(name, values);
  }
  if (location !== undefined) {
    const path = call.prefix + (location.startsWith('/') ? location : `/${location}`);
    response = response.withHeader('Location', Response.redirect(localPath(path)).getHeaderLine('location'));
  }
  return policyOf(call.response, false)?.process(call.request, { handle: () => response }) ?? response;
}

/** A processor's own CORS settings hold for its errors too, so that the page can read them. */
function failProcessor(call: ProcessorCall, error: unknown): Answer {
  const policy = policyOf(call.response, false);
  if (policy === undefined) throw error;
  return policy.process(call.request, { handle: () => Promise.reject(error) });
}
