import { isIP } from 'node:net';
import { UserApiException } from '@shallot/http';
import type { Format, LambdaEvent } from './formats.ts';

/** The request that an event describes. */
export interface Arrival {
  readonly request: globalThis.Request;
  readonly ip: string | undefined;
  /** The stage in front of the request's path, as in `/prod`, or the empty string. */
  readonly stagePrefix: string;
}

type Pairs = [name: string, value: string][];

export function arrivalOf(event: LambdaEvent, format: Format): Arrival {
  const { http, identity, elb, domainName } = event.requestContext;
  const headers = eventHeadersOf(event);
  const body = Buffer.from(event.body ?? '', event.isBase64Encoded ? 'base64' : 'utf8');
  // The event holds the whole body, whatever the client said about its framing.
  headers.delete('transfer-encoding');
  if (body.length > 0 || headers.has('content-length')) headers.set('content-length', String(body.length));

  // A load balancer adds its own entry last. API Gateway and function URLs take only HTTPS.
  const last = (name: string): string => headers.get(name)?.split(',').at(-1)?.trim() ?? '';
  const scheme = elb && last('x-forwarded-proto') !== 'https' ? 'http' : 'https';
  const ip = elb ? addressIn(last('x-forwarded-for')) : (http ?? identity)?.sourceIp;
  const host = headers.get('host') ?? domainName ?? 'localhost';
  if (/[/?#\\@]/.test(host)) throw new UserApiException(`${JSON.stringify(host)} is not a valid host`);
  const [stagePrefix, path] = eventPathOf(event, format);
  const query = eventQueryOf(event, format);
  const url = `${scheme}://${host}${stagePrefix}${escapePath(path)}${query && '?'}${query}`;
  return { request: requestOf(event.httpMethod ?? (http?.method as string), url, headers, body), ip, stagePrefix };
}

/**
 * Fetch refuses some methods and a GET with a body, and it resolves `..`, which would give the handler a path that
 * API Gateway's authorizer has not seen. So the method and URL are put on afterwards.
 */
export function requestOf(method: string, url: string, headers?: Headers, body?: Buffer): globalThis.Request {
  const init = { method: 'POST', headers, body: body?.length ? (body as Uint8Array<ArrayBuffer>) : undefined };
  const request = new globalThis.Request('http://localhost/', init);
  return Object.defineProperties(request, { method: { value: method }, url: { value: url } });
}

function pairsOf(fields: Readonly<Record<string, string | readonly string[] | undefined>> | null | undefined): Pairs {
  return Object.entries(fields ?? {}).flatMap(([name, values]) =>
    [values ?? []].flat().map((value): Pairs[0] => [name, value]),
  );
}

function eventHeadersOf({ headers: single, multiValueHeaders, cookies }: LambdaEvent): Headers {
  const pairs = pairsOf({ ...single, ...multiValueHeaders });
  const isCookie = ([name]: Pairs[0]): boolean => name.toLowerCase() === 'cookie';
  const cookie = (cookies?.length ? cookies : pairs.filter(isCookie).map(([, value]) => value)).join('; ');
  const headers = new Headers();
  for (const [name, value] of [
    ...pairs.filter((pair) => !isCookie(pair)),
    ...pairsOf({ cookie: cookie || undefined }),
  ]) {
    try {
      // As from a socket, each byte of the UTF-8 becomes one character.
      headers.append(name, Buffer.from(String(value)).toString('latin1'));
    } catch {
      throw new UserApiException(`the header ${JSON.stringify(name)} is not valid`);
    }
  }
  return headers;
}

/** A load balancer can be set to add the client's port. */
function addressIn(entry: string): string | undefined {
  const address = entry.replace(/^\[(.+)\](?::\d+)?$|^([\d.]+):\d+$/, '$1$2');
  return isIP(address) ? address : undefined;
}

/** The stage that the client's URL had in front, and the path below it. */
function eventPathOf(event: LambdaEvent, format: Format): [prefix: string, path: string] {
  const { stage, domainName, path: whole } = event.requestContext;
  const given = (event.rawPath ?? event.path) as string;
  const path = given.startsWith('/') ? given : `/${given}`;
  if (!stage || stage === '$default') return ['', path];
  const prefix = `/${stage}`;
  const below = `${path}/`.startsWith(`${prefix}/`) ? path.slice(prefix.length) || '/' : undefined;
  // A REST API has taken the stage off already. An HTTP API, which always states a version, has not.
  if (event.version === undefined)
    return [whole === prefix + path || (whole === prefix && path === '/') ? prefix : '', path];
  if (below === undefined) return ['', path];
  if (domainName?.includes('.execute-api.') !== false) return [prefix, below];
  // Under a custom domain the client names no stage, but format 2.0 puts it in the path all the same.
  return ['', format === '2.0' ? below : path];
}

/** An HTTP API gives the path decoded and the other sources do not, so only what no encoded path holds is escaped. */
function escapePath(path: string): string {
  return path.toWellFormed().replace(/[^!-~]+|[?#]|%(?![\da-f]{2})/gi, encodeURIComponent);
}

function eventQueryOf(event: LambdaEvent, format: Format): string {
  const pairs = pairsOf({ ...event.queryStringParameters, ...event.multiValueQueryStringParameters });
  // API Gateway has decoded the fields, and a load balancer has not.
  if (format === '1.0') return String(new URLSearchParams(pairs));
  const query = format === '2.0' ? (event.rawQueryString ?? '') : pairs.map((pair) => pair.join('=')).join('&');
  return query.toWellFormed().replace(/[^!-~]+|#/g, encodeURIComponent);
}
