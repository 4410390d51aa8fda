import { unescape as unescapeQuery } from 'node:querystring';
import type { Attributes, Span } from '@opentelemetry/api';
import type { Request, Uri } from '@shallot/http';
import { exchangeOf } from '@shallot/http/internal';

// The names and values here are those of OpenTelemetry's stable conventions for HTTP servers.

const STANDARD_METHODS = 'CONNECT,DELETE,GET,HEAD,OPTIONS,PATCH,POST,PUT,QUERY,TRACE';

/** The query fields that make a signed URL work. */
export const SIGNATURE_FIELDS: readonly string[] = [
  'AWSAccessKeyId',
  'Signature',
  'sig',
  'X-Amz-Credential',
  'X-Amz-Security-Token',
  'X-Amz-Signature',
  'X-Goog-Signature',
];

/** The attributes in which tools record a query. The last two are from before the conventions were stable. */
const QUERY_HOLDERS = ['url.query', 'url.full', 'http.url', 'http.target'];

/** The methods that are recorded by name. The conventions let the environment replace the list. */
export function knownMethods(): ReadonlySet<string> {
  return new Set((process.env.OTEL_INSTRUMENTATION_HTTP_KNOWN_METHODS || STANDARD_METHODS).match(/[^\s,]+/g));
}

/** Undefined for a request with a malformed `Host`, which is still recorded. */
export function uriOf(request: Request): Uri | undefined {
  try {
    return request.uri;
  } catch {
    return undefined;
  }
}

/** What the metric says about a request. A client cannot make any of these take many values. */
export function boundedAttributes(request: Request, method: string, uri: Uri | undefined): Attributes {
  return {
    'http.request.method': method,
    'url.scheme': uri?.scheme === 'https' ? 'https' : 'http',
    'network.protocol.version': request.protocolVersion,
  };
}

/** What only the span says about a request. */
export function detailedAttributes(request: Request, uri: Uri | undefined, redacted: ReadonlySet<string>): Attributes {
  const { requestTarget: target, ip } = request;
  const peer = exchangeOf(request).peer();
  const agent = request.getHeaderLine('user-agent');
  const attributes: Attributes = { 'url.path': target.split('?', 1)[0] };
  const mark = target.indexOf('?');
  if (mark !== -1) attributes['url.query'] = redactedQuery(target.slice(mark + 1), redacted);
  if (ip !== undefined) attributes['client.address'] = ip;
  if (peer !== undefined) attributes['network.peer.address'] = peer;
  if (agent !== '') attributes['user_agent.original'] = agent;
  if (uri?.host) {
    attributes['server.address'] = uri.host.startsWith('[') ? uri.host.slice(1, -1) : uri.host;
    attributes['server.port'] = uri.port ?? (uri.scheme === 'https' ? 443 : 80);
  }
  return attributes;
}

/** The query as it was sent, but for the values of the given fields. */
function redactedQuery(query: string, redacted: ReadonlySet<string>): string {
  const fields = query.split('&').map((field) => {
    const name = field.split('=', 1)[0] as string;
    return name !== field && redacted.has(unescapeQuery(name.replaceAll('+', ' '))) ? `${name}=REDACTED` : field;
  });
  return fields.join('&');
}

/** Redacts the query in another tool's span. It starts from what that tool recorded, which may hide other fields. */
export function redactRecorded(span: Span & { attributes?: Attributes }, redacted: ReadonlySet<string>): void {
  for (const name of QUERY_HOLDERS) {
    const text = span.attributes?.[name];
    if (typeof text !== 'string') continue;
    const start = name === 'url.query' ? 0 : text.indexOf('?') + 1;
    span.setAttribute(name, text.slice(0, start) + redactedQuery(text.slice(start), redacted));
  }
}
