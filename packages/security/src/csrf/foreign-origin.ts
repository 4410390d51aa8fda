import type { Request } from '@shallot/http';
import { ownOrigin } from '../own-origin.ts';

/** Why the browser's own headers show that a request came from someone else's page, if they do. */
export function foreignOrigin(request: Request, trusted: ReadonlySet<string>): string | undefined {
  const origin = request.getHeaderLine('origin');
  const site = request.getHeaderLine('sec-fetch-site');
  // Sec-Fetch-Site decides where it is sent, since it stays true behind a proxy that rewrites Host.
  if (site === 'same-origin' || site === 'none' || trusted.has(origin)) return undefined;
  if (site !== '') return `the request is ${site}, and its origin ${origin || '(not given)'} is not trusted`;
  // A client that sends neither header is left to the token.
  if (origin === '' || isOwnOrigin(origin, ownOrigin(request))) return undefined;
  return `the origin ${origin} is neither this site nor trusted`;
}

function isOwnOrigin(origin: string, own: string): boolean {
  // Behind a proxy that ends TLS, the HTTPS page of this same host is the site itself. The reverse is a downgrade.
  const spellings = [own, own.replace(/^http:/, 'https:')];
  return origin !== 'null' && spellings.some((url) => URL.canParse(url) && new URL(url).origin === origin);
}
