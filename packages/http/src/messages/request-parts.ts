import { type BodyInit, headersFor } from '../bodies/body-init.ts';
import { type AttributeList, findAttribute } from '../values/attributes.ts';
import {
  findHeader,
  type HeaderList,
  headerListOf,
  isToken,
  NO_HEADERS,
  removeHeader,
  setHeader,
} from '../values/header-list.ts';
import type { Uri } from '../values/uri.ts';
import type { Exchange } from './exchange.ts';
import { MemoryExchange, type RequestInit } from './memory-exchange.ts';
import { hostLineOf, type RequestTarget, targetOf } from './request-target.ts';
import { checkRequestInit } from './signatures.ts';

// Checks what a program gives for a request, and makes the request's parts from it.

export function checkedMethod(method: string): string {
  if (!isToken(method)) throw new TypeError(`${JSON.stringify(method)} is not a valid request method`);
  return method.toUpperCase();
}

export function partsOf(uri: string | URL | Uri, init: RequestInit = {}): [RequestTarget, Exchange, HeaderList] {
  checkRequestInit(init);
  const target = targetOf(uri);
  const headers = headersFor(init.body, init.headers === undefined ? NO_HEADERS : headerListOf(init.headers));
  const exchange = new MemoryExchange(headers, init, target.line);
  return [target, exchange, findHeader(headers, 'host') === undefined ? withHost(headers, target, exchange) : headers];
}

/** The headers with the target's host, if it names one. */
export function withHost(headers: HeaderList, target: RequestTarget, exchange: Exchange): HeaderList {
  return target.origin === undefined ? headers : setHeader(headers, 'Host', hostLineOf(target.uri(exchange)));
}

/** The headers of a copy with another body. The old body's length and coding no longer hold. */
export function headersForNewBody(body: BodyInit, headers: HeaderList): HeaderList {
  return headersFor(body, removeHeader(removeHeader(headers, 'content-length'), 'content-encoding'));
}

/** Gives a copy the properties that a program has put on the original, as in `request.user = user`. */
export function carryProperties(original: object, copy: object): void {
  const keys = Reflect.ownKeys(original);
  if (keys.length > 0) Object.defineProperties(copy, Object.getOwnPropertyDescriptors(original));
}

const NO_BODY = 'there is no request.body; use await request.json(), or a body schema and request.valid.body';
let hasWarnedOfBody = false;

/**
 * Code written for Express or fetch may read `request.body`. Here that is undefined unless the program has set it, so
 * reading it gives a warning that says what to use instead.
 */
export function noticeReadsOfBody<Request>(prototype: Request, exchangeOf: (request: Request) => Exchange): void {
  Object.defineProperty(prototype, 'body', {
    configurable: true,
    get(this: Request): undefined {
      if (this === prototype) return;
      exchangeOf(this).failures.noteSlip(NO_BODY);
      if (!hasWarnedOfBody) process.emitWarning(NO_BODY, { code: 'SHALLOT_NO_BODY' });
      hasWarnedOfBody = true;
    },
  });
  allowOwn(prototype, 'body');
}

/** Lets a program put a property of its own on a request, under a name that has a getter. */
export function allowOwn(prototype: unknown, name: string): void {
  Object.defineProperty(prototype, name, {
    set(this: object, value: unknown): void {
      Object.defineProperty(this, name, { value, writable: true, enumerable: true, configurable: true });
    },
  });
}

export function requiredAttribute(list: AttributeList | undefined, key: AttributeList['key']): unknown {
  const value = findAttribute(list, key);
  if (value !== undefined) return value;
  const name = typeof key === 'string' ? key : key.name;
  throw new Error(`the request has no attribute "${name}"; put the middleware that sets it in front of this route`);
}

export function notARequest(value: unknown): never {
  const isForeign = typeof (value as { withAttribute?: unknown } | undefined)?.withAttribute === 'function';
  throw new TypeError(
    isForeign
      ? 'this request comes from another installed copy of Shallot; keep one copy, for example with npm dedupe'
      : "expected Shallot's Request (a middleware goes on with next.handle(request))",
  );
}
