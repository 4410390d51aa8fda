import { type Attributes, type Span, SpanStatusCode } from '@opentelemetry/api';
import type { Ending } from '@shallot/http/internal';

/** The value of `error.type`, or undefined if the request did not fail. */
function errorTypeOf({ response, isWhole, error }: Ending): string | undefined {
  if (response !== undefined && response.status >= 500) return String(response.status);
  if (isWhole) return undefined;
  if (error !== undefined) return error.name;
  // An event stream or the items of `yields` may have no last byte, so the client's leaving is a normal end.
  return /^text\/event-stream\b|;\s*items=json\b/i.test(response?.getHeaderLine('content-type') ?? '')
    ? undefined
    : 'aborted';
}

/** What the span and the metric both say about how a request ended. */
export function outcomeAttributes(ending: Ending, route: string | undefined): Attributes {
  const { response } = ending;
  const errorType = errorTypeOf(ending);
  const attributes: Attributes = {};
  if (route !== undefined) attributes['http.route'] = route;
  if (response !== undefined) attributes['http.response.status_code'] = response.status;
  if (errorType !== undefined) attributes['error.type'] = errorType;
  return attributes;
}

/** A name never holds a path, or a method that a client made up. */
export function spanName(method: string, route: string | undefined): string {
  const verb = method === '_OTHER' ? 'HTTP' : method;
  return route === undefined ? verb : `${verb} ${route}`;
}

/** What a span is called, and the route that it names. */
export interface SpanNaming {
  readonly name: string | undefined;
  readonly route: string | undefined;
}

/** The SDK's spans tell both. */
export function namingOf({ name, attributes }: Span & { name?: string; attributes?: Attributes }): SpanNaming {
  return { name, route: attributes?.['http.route'] as string | undefined };
}

/** What other code has changed since `before`. A handler of RPC calls knows better than the router what was called. */
export function renamingOf(span: Span, before: SpanNaming): SpanNaming {
  const { name, route } = namingOf(span);
  return { name: name === before.name ? undefined : name, route: route === before.route ? undefined : route };
}

export function completeSpan(span: Span, name: string, { error }: Ending, outcome: Attributes): void {
  if (!span.isRecording()) return;
  span.updateName(name).setAttributes(outcome);
  if (outcome['error.type'] === undefined) return;
  if (error !== undefined) span.recordException(error);
  span.setStatus({ code: SpanStatusCode.ERROR, message: error?.message });
}
