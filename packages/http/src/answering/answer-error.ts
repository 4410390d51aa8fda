import type { ErrorRenderer, ErrorSettings } from '../messages/error-settings.ts';
import { exchangeOf, type Request, stepOf, withStep } from '../messages/request.ts';
import { matchOf } from '../messages/request-match.ts';
import { type Response, withError } from '../messages/response.ts';
import { STEP } from '../messages/step.ts';
import { declarationOf, factsOf, toError } from '../values/error-facts.ts';
import { InternalApiException, UserApiException } from '../values/exceptions.ts';
import { flattenHeaders, headerListOf } from '../values/header-list.ts';
import { errorResponse } from './error-response.ts';
import { negotiate } from './negotiate.ts';

/**
 * Turns anything thrown into a response, and logs it if it is the server's fault. Never throws or rejects.
 * It is answered as at the place where it was thrown: with that route's error handlers, and in that async context.
 */
export function answerError(thrown: unknown, request: Request): Response | Promise<Response> {
  const failure = exchangeOf(request).failures.take(thrown, request);
  if (failure === undefined) return answer(toError(thrown), request);
  return failure.context.runInAsyncScope(answer, undefined, toError(thrown), withStep(request, failure.request[STEP]));
}

function answer(error: Error, request: Request): Response | Promise<Response> {
  const settings = matchOf(request).errors;
  return settings.renderers.length === 0 && declarationOf(error)?.checking === undefined
    ? answerByDefault(error, request, settings)
    : answerByRenderers(error, request, settings);
}

/** The error to answer with. Nobody gets to send a defined exception's details before their schema has passed them. */
async function withCheckedDetails(error: Error): Promise<Error> {
  return toError((await declarationOf(error)?.checking) ?? error);
}

async function answerByRenderers(first: Error, request: Request, settings: ErrorSettings): Promise<Response> {
  let error = declarationOf(first) ? await withCheckedDetails(first) : first;
  for (const render of settings.renderers as readonly ErrorRenderer<Request>[]) {
    try {
      const rendered = await render(error, request, factsOf(error).status);
      if (rendered === undefined) continue;
      const response = await settledPage(rendered, request);
      // A renderer that answers below 500 has decided that this is no fault of the server's.
      if (response.status >= 500) logError(error, request);
      return complete(response, error, request);
    } catch (thrown) {
      exchangeOf(request).failures.take(thrown, request);
      const replacement = await withCheckedDetails(toError(thrown));
      const isMapped = replacement === error || factsOf(replacement).isClients || replacement.cause === error;
      if (!isMapped) logError(error, request);
      error = replacement;
    }
  }
  return answerByDefault(error, request, settings);
}

/** Left to the boundary, an error page whose file is missing would be a 404, to be rendered again without end. */
async function settledPage(page: Response, request: Request): Promise<Response> {
  try {
    return await negotiate(page, request);
  } catch (cause) {
    const isMissing = cause instanceof UserApiException && cause.status === 404;
    throw isMissing ? new InternalApiException('the file of an error page is missing', 500, cause) : cause;
  }
}

function answerByDefault(error: Error, request: Request, settings: ErrorSettings): Response {
  logError(error, request);
  try {
    return complete(errorResponse(error, request, settings), error, request);
  } catch (cause) {
    // Only a UserApiException's details can fail to render, and this exception has none.
    return answerByDefault(new InternalApiException('an error could not be rendered', 500, cause), request, settings);
  }
}

/** Headers that describe a body, or that would have a cache keep an error in its place. */
const ABOUT_THE_BODY =
  /^(?:content-(?!security-)|(?:etag|last-modified|(?:\w+-)*cache-control|expires|accept-ranges|location)$)/i;

/**
 * The answer in place of a response whose body failed before its first byte. The middleware has returned by now,
 * so the headers that it added, such as those of CORS, are taken from the failed response.
 */
export function answerUnsent(thrown: unknown, request: Request, unsent: Response): Response {
  const routed = atLastMatch(request);
  let answer = answerByDefault(toError(thrown), routed, matchOf(routed).errors);
  for (const [name, values] of Object.entries(unsent.getHeaders())) {
    if (name.toLowerCase() === 'vary') answer = answer.withVary(...values);
    else if (!ABOUT_THE_BODY.test(name) && !answer.hasHeader(name)) answer = answer.withHeader(name, values);
  }
  return answer;
}

function complete(response: Response, error: Error, request: Request): Response {
  const headers = flattenHeaders(headerListOf(factsOf(error).headers ?? []));
  let completed = withError(response, error);
  for (let index = 0; index < headers.length; index += 2) {
    const name = headers[index] as string;
    const value = headers[index + 1] as string;
    if (name.toLowerCase() === 'vary') completed = completed.withVary(value);
    else if (!response.hasHeader(name)) completed = completed.withAddedHeader(name, value);
  }
  // The boundary may stand far out, but the response belongs to the route that failed.
  exchangeOf(request).answers.note(completed, stepOf(request));
  return completed;
}

/** The request with the settings of its last match, for what fails while its response is being sent. */
function atLastMatch(request: Request): Request {
  return withStep(request, stepOf(request).last);
}

/** Reports the failure of a response that has begun, and so can only be cut. */
export function reportCut(thrown: unknown, request: Request): void {
  const error = toError(thrown);
  const { watch } = exchangeOf(request);
  if (watch) watch.failure = error;
  logError(error, atLastMatch(request));
}

function logError(error: Error, request: Request): void {
  exchangeOf(request).logError(request, error);
}
