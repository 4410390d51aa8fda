import {
  type AdapterOptions,
  type AttributeKey,
  attributeKey,
  type Request,
  type Response,
  toFetchHandler,
} from '@shallot/http';
import { checkOptions, respond, withMatch } from '@shallot/http/internal';
import { formatOf, type LambdaContext, type LambdaEvent, type LambdaResult } from './formats.ts';
import { arrivalOf, requestOf } from './from-event.ts';
import { lambdaResultOf } from './to-result.ts';

/** The function that Lambda calls. */
export type LambdaHandler = (event: LambdaEvent, context?: LambdaContext) => Promise<LambdaResult>;

/** The attribute in which {@link toLambdaHandler} puts the event. */
export const LAMBDA_EVENT: AttributeKey<LambdaEvent> = attributeKey('lambdaEvent');

/** The attribute in which {@link toLambdaHandler} puts Lambda's context. */
export const LAMBDA_CONTEXT: AttributeKey<LambdaContext> = attributeKey('lambdaContext');

type Handle = (request: Request) => Response | Promise<Response>;

/**
 * Makes a Lambda function for API Gateway, a function URL or an Application Load Balancer. The response has the format
 * that matches the event. Lambda freezes a function that has returned, so work after the response is finished first. An
 * event that is not an HTTP request, such as one from a queue, makes the invocation fail.
 *
 * A stage works like a mount, so the router's own redirects keep it. The base path of a custom domain is left as it is
 * in the event. Large uploads are kept in temporary files.
 *
 * The client gets a 500 if the result is larger than AWS allows, if the response's stream fails, or if the stream has
 * not ended 0.5 seconds before the function's time is up. The error goes to this adapter's `logger`, and no middleware
 * sees that 500.
 *
 * @example
 * ```ts
 * export const handler = toLambdaHandler(router);
 * ```
 */
export function toLambdaHandler(
  handler: { handle(request: Request): Response | Promise<Response> },
  options?: AdapterOptions,
): LambdaHandler;
export function toLambdaHandler(
  handler: { handle(request: Request): Response | Promise<Response> },
  options: AdapterOptions = {},
  ...extra: unknown[]
): LambdaHandler {
  checkOptions('toLambdaHandler', {}, {}, { extra });
  // This reports mistakes in the routes and the options at start-up.
  toFetchHandler(handler, options);
  const { limits, logger, debug, trustProxy } = options;

  return async (event, context) => {
    const format = formatOf(event);
    const work: Promise<unknown>[] = [];
    const waitUntil = (promise: Promise<unknown>): void => void work.push(promise);

    async function answer(handle: Handle, given: globalThis.Request, hostname?: string): Promise<LambdaResult> {
      const fetch = toFetchHandler(
        { handle },
        { limits, logger, debug, trustProxy: hostname ? trustProxy : undefined },
      );
      return lambdaResultOf(
        await fetch(given, { remoteAddr: { hostname, isListed: true } }, { waitUntil }),
        format,
        context,
      );
    }

    let given: globalThis.Request | undefined;
    let served: Request | undefined;
    try {
      const { request, ip, stagePrefix } = arrivalOf(event, format);
      given = request;
      const handle: Handle = (arrived) => {
        served = arrived;
        return handler.handle(
          below(stagePrefix, arrived)
            .withAttribute(LAMBDA_EVENT, event)
            .withAttribute(LAMBDA_CONTEXT, context as LambdaContext),
        );
      };
      return await answer(handle, request, ip);
    } catch (error) {
      // An event that makes no request, or a response that makes no result, is answered and logged like any error.
      const fail: Handle = () => Promise.reject(error);
      // A request that was served knows what it has logged, such as the failure of its stream.
      if (served) return await lambdaResultOf(await wholeAnswer(fail, served), format, context);
      return await answer(fail, requestOf(given?.method ?? 'GET', given?.url ?? '/'));
    } finally {
      await Promise.all(work);
    }
  };
}

/** Answers a request again, whose first answer could not be given to Lambda. */
async function wholeAnswer(handle: Handle, request: Request): Promise<globalThis.Response> {
  const response = await respond({ handle }, request);
  const body = await response.bytes();
  const lines = Object.entries(response.withHeader('Content-Length', `${body.length}`).getHeaders());
  const headers = lines.flatMap(([name, values]) => values.map((value): [string, string] => [name, value]));
  return new globalThis.Response(request.method === 'HEAD' ? null : body, { status: response.status, headers });
}

/** A stage is like a mount: routes match the path below it, and redirects and links get it back. */
function below(prefix: string, request: Request): Request {
  if (prefix === '') return request;
  const inner = request.withUri(request.requestTarget.slice(prefix.length));
  return withMatch(inner, { wholePathOf: (path) => prefix + path });
}
