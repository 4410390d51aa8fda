import type { Request, Uri } from '@shallot/http';
import { exchangeOf } from '@shallot/http/internal';

/** The request's URI, or undefined if its host is malformed. Whether that matters is for the handler to say. */
export function uriOf(request: Request): Uri | undefined {
  try {
    return request.uri;
  } catch {
    return undefined;
  }
}

/** The scheme and host that the client asked for. Unlike `request.uri`, it cannot throw. */
export function ownOrigin(request: Request): string {
  const uri = uriOf(request);
  if (!uri?.host) return exchangeOf(request).origin();
  return `${uri.scheme}://${uri.host}${uri.port === undefined ? '' : `:${uri.port}`}`;
}

/** The origin of a request that came over HTTPS, or undefined for any other. */
export function httpsOriginOf(request: Request): string | undefined {
  // Plain HTTP is known without parsing the URI.
  if (request.getOrigin().startsWith('http://')) return undefined;
  const origin = ownOrigin(request);
  return origin.startsWith('https://') ? origin : undefined;
}

export function isHttps(request: Request): boolean {
  return httpsOriginOf(request) !== undefined;
}
