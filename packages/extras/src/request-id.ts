import { randomUUID } from 'node:crypto';
import { type AttributeKey, around, attributeKey, type Request, type Response } from '@shallot/http';
import { checkOptions, exchangeOf, isToken } from '@shallot/http/internal';
import type { MiddlewareObject } from '@shallot/middleware';

/** Where {@link requestId} gets and puts the id. */
export interface RequestIdOptions {
  /**
   * The response header that carries the id. `keepIncoming` reads the same header of the request. Default
   * `X-Request-Id`.
   */
  header?: string;
  /** Keeps an id that came with the request, if it is 1 to 128 letters, digits and `-_.:=+/@`. Default false. */
  keepIncoming?: boolean;
  /** Makes an id. Default: a random UUID. */
  generate?: (request: Request) => string;
}

/**
 * The attribute in which {@link requestId} leaves the id.
 *
 * @example
 * ```ts
 * const id = request.getAttribute(REQUEST_ID);
 * ```
 */
export const REQUEST_ID: AttributeKey<string> = attributeKey('requestId');

const SAFE_ID = /^[\w\-.:=+/@]{1,128}$/;

/** The ids given further in. An attribute only travels inward, so an access log sends this list in to be filled. */
const GIVEN_IDS: AttributeKey<{ readonly header: string; readonly id: string }[]> = { name: '', isImpersonal: true };

/** A copy to pass on, for which {@link requestIdOf} also knows an id that is given further in. */
export function watchingIds(request: Request): Request {
  const needsList = (request.getAttribute(REQUEST_ID) ?? request.getAttribute(GIVEN_IDS)) === undefined;
  return needsList ? request.withAttribute(GIVEN_IDS, []) : request;
}

/** Retries and overlapping calls get an id each, and the one that the response carries counts. */
export function requestIdOf(request: Request, response: Response): string | undefined {
  const own = request.getAttribute(REQUEST_ID);
  if (own !== undefined) return own;
  const given = request.getAttribute(GIVEN_IDS) ?? [];
  const carried = given.find(({ header, id }) => response.getHeaderLine(header) === id);
  return (carried ?? given[0])?.id;
}

/**
 * Gives each request an id: in the attribute {@link REQUEST_ID}, in the access log, and in a header of every response,
 * errors included.
 *
 * The request gets that header too. A request that already has a `REQUEST_ID` keeps it. Put this in front of middleware
 * that retries, or each try gets an id of its own.
 *
 * @example
 * ```ts
 * router.use(requestId());
 * router.get('/', (request) => ({ id: request.getAttribute(REQUEST_ID) }));
 * ```
 */
export function requestId(options?: RequestIdOptions): MiddlewareObject;
export function requestId(options: RequestIdOptions = {}, ...extra: unknown[]): MiddlewareObject {
  checkOptions(
    'requestId',
    options,
    {
      header: [isToken, 'a header name'],
      keepIncoming: 'boolean',
      generate: 'function',
    },
    { extra },
  );
  const { header = 'X-Request-Id', keepIncoming = false, generate = (): string => randomUUID() } = options;

  function newId(request: Request): string {
    const incoming = keepIncoming ? request.getHeaderLine(header) : '';
    if (incoming !== '' && SAFE_ID.test(incoming)) return incoming;
    const id = generate(request);
    if (typeof id === 'string' && id !== '') return id;
    throw new TypeError('requestId: generate must return a string that is not empty');
  }

  return around({
    name: 'requestId',
    request(request): Request {
      const id = request.getAttribute(REQUEST_ID) ?? newId(request);
      // Setting the request's header makes an invalid id throw now, where an error boundary can answer it. It also
      // replaces an incoming id that was not accepted, so that later code cannot read that one by mistake.
      const labelled = request.withHeader(header, id).withAttribute(REQUEST_ID, id);
      request.getAttribute(GIVEN_IDS)?.push({ header, id });
      exchangeOf(request).requestId = id;
      return labelled;
    },
    response: (response, request) => response.withHeader(header, request.getAttribute(REQUEST_ID) as string),
  });
}
