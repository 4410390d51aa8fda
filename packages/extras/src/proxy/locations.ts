import type { Request } from '@shallot/http';
import { wholePathOf } from '../spelling.ts';
import type { UpstreamHeaders } from './headers.ts';

/** The headers that hold an address, each with what may come before it. */
const URL_START_BY_HEADER = {
  location: /^/,
  'content-location': /^/,
  refresh: /^[\d.\s]*[;,]\s*(?:url\s*=\s*)?['"]?/i,
};
/** The path is kept as it is spelt, since a signature may cover it. */
const ADDRESS = /^((?:https?:)?\/\/[^/\\?#'"]+)([^?#'"]*)(.*)$/is;

/** The pattern of a route that takes every path below it, as a mount does. */
const TAKES_THE_REST = /\*\}\]?$/;
/** An IP address, a name without a dot, or one in a private network's own domain. */
const INTERNAL_HOST = /^[\d.]+$|^[^.]+$|\.(?:arpa|internal|lan|local|localhost|svc)$/;

/** Where an upstream is, as its own addresses would say it. */
export interface ProxiedSite {
  readonly to: URL;
  readonly preserveHost: boolean;
}

/** The headers, with the public address wherever the upstream gave its own. */
export function withPublicAddresses(headers: UpstreamHeaders, request: Request, site: ProxiedSite): UpstreamHeaders {
  for (const name in URL_START_BY_HEADER) {
    const value = headers[name];
    if (typeof value !== 'string') continue;
    const lead = URL_START_BY_HEADER[name as keyof typeof URL_START_BY_HEADER].exec(value)?.[0];
    const address = lead === undefined ? undefined : publicAddress(value.slice(lead.length), request, site);
    if (address !== undefined) headers = { ...headers, [name]: lead + address };
  }
  return headers;
}

/** Undefined for an address that does not lead through this proxy. A bare path may be a public one already. */
function publicAddress(address: string, request: Request, { to, preserveHost }: ProxiedSite): string | undefined {
  const [, start, path = '', tail] = ADDRESS.exec(address) ?? [];
  if (start === undefined) return undefined;
  const origin = resolvedOriginOf(start, to);
  const { scheme, authority } = request.uri;
  const isOurHost = preserveHost && authority !== '' && origin === resolvedOriginOf(`//${authority}`, to);
  if (origin === undefined || !(origin === to.origin || isOurHost)) return undefined;
  // A single route might not match the rewritten path. A public upstream's address works as it is, so it is left alone.
  if (!isOurHost && !INTERNAL_HOST.test(to.hostname) && isSingleRoute(request)) return undefined;

  const base = to.pathname.replace(/\/$/, '');
  const prefix = wholePathOf(request, '/').replace(/\/$/, '');
  // An upstream that is told the public host may know the public path too.
  const isPublic = isOurHost && prefix !== '' && isBelow(prefix, path);
  if (!isPublic && !isBelow(base, path)) return undefined;
  const whole = isPublic ? path : prefix + path.slice(base.length) || '/';
  // Without a host before them, a browser would read two slashes as the start of one.
  return (authority === '' ? whole.replace(/^\/(?=[/\\])/, '/./') : `${scheme}://${authority}${whole}`) + tail;
}

function isSingleRoute(request: Request): boolean {
  const pattern = request.route?.path;
  if (pattern === undefined || TAKES_THE_REST.test(pattern)) return false;
  // A fallback has the pattern of its group, and takes longer paths than that.
  return /[{[]/.test(pattern) || wholePathOf(request).endsWith(pattern);
}

function resolvedOriginOf(start: string, to: URL): string | undefined {
  return URL.canParse(start, to.origin) ? new URL(start, to).origin : undefined;
}

function isBelow(folder: string, path: string): boolean {
  return path === folder || path.startsWith(`${folder}/`);
}
