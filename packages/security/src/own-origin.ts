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

export function isHttps(request: Request): boolean {
  // Plain HTTP is known without parsing the URI.
  return !request.getOrigin().startsWith('http://') && ownOrigin(request).startsWith('https://');
}
