import type { Request } from '@shallot/http';
import { exchangeOf, targetOfRequest } from '@shallot/http/internal';

/** The scheme and host that the client asked for. Unlike `request.uri`, it parses nothing and cannot throw. */
export function ownOrigin(request: Request): string {
  return targetOfRequest(request).origin ?? exchangeOf(request).origin();
}

export function isHttps(request: Request): boolean {
  return ownOrigin(request).startsWith('https://');
}
