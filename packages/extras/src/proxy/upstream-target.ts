import { Request, UserApiException } from '@shallot/http';
import { queryTextOf } from '../query-text.ts';

/** Some servers take `\` for `/`, and ignore what follows a `;`, a space or a control character. */
const DOT_SEGMENT = /[/\\]\.\.?(?:$|[/\\;?#]|[^!-~])/;
/** Overlong UTF-8 for an ASCII character, which some decoders accept. */
const OVERLONG = /(?:[\xc0\xc1]|\xe0[\x80\x81]|\xf0\x80[\x80\x81])[\x80-\xbf]/g;
const MAX_DECODINGS = 4;

function decodeOnce(text: string): string {
  const bytes = text
    .replace(/%(?:u00)?([0-9a-f]{2})/gi, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16)))
    .replace(OVERLONG, (long) => {
      const [high, low] = Buffer.from(long.slice(-2), 'latin1');
      return String.fromCharCode(((Number(high) & 1) << 6) | (Number(low) & 63));
    });
  // Unicode's compatibility forms turn a full-width dot or slash into a plain one.
  const decoded = Buffer.from(bytes, 'latin1').toString().normalize('NFKC');
  // A URL parser drops tabs and line breaks. Any other character outside ASCII is just part of a name.
  return decoded.replace(/[\t\n\r]/g, '').replace(/\P{ASCII}/gu, '_');
}

/** Whether any server could find a `.` or `..` segment in the path, however often it decodes it. */
function hasDotSegment(path: string): boolean {
  for (let decodings = 0; decodings <= MAX_DECODINGS; decodings++) {
    if (DOT_SEGMENT.test(path)) return true;
    if (!path.includes('%')) return false;
    const decoded = decodeOnce(path);
    if (decoded === path) return false;
    path = decoded;
  }
  return true;
}

/** The request's path in the client's own spelling, which a signature may cover, unless a rewrite has changed it. */
function pathAsSent({ path }: Request, sent: string): string {
  if (sent.endsWith(path)) return path;
  const tail = `/${sent
    .split('/')
    .slice(1 - path.split('/').length)
    .join('/')}`;
  return /^[!-~]+$/.test(tail) && !tail.includes('#') && new Request('GET', tail).path === path ? tail : path;
}

/** The path and query to ask the upstream for. Throws a 400 for a path that could lead out of `base`. */
export function upstreamTarget(request: Request, base: string): string {
  const sent = request.requestTarget.split('?', 1)[0] as string;
  const rest = pathAsSent(request, sent);
  // A mount gives `/` for its bare prefix too, and that stands for the base path as it is written.
  const path = rest === '/' && !sent.endsWith('/') ? base : base.replace(/\/$/, '') + rest;
  // An upstream that resolves `//name/x` as a URL would take `name` for its host.
  if (!rest.startsWith('/') || /^\/[/\\]/.test(path) || hasDotSegment(rest)) {
    throw new UserApiException('the path must begin with one slash, and have no "." or ".." segment');
  }
  const query = queryTextOf(request);
  return query === '' ? path : `${path}?${query}`;
}
