import type { IncomingMessage, ServerResponse } from 'node:http';
import { PassThrough, type Readable } from 'node:stream';
import { charsetOf, mediaTypeOf } from '../../bodies/charset.ts';
import { URL_ENCODED } from '../../bodies/read-form.ts';
import type { Request } from '../../messages/request.ts';
import { findHeader } from '../../values/header-list.ts';

// A request may have been made up, as by `serverless-http`, or handled first, as by Express or a functions framework.

/** Enough for `{}` with some white space. */
const LONGEST_EMPTY_OBJECT = 8;

/** Of these headers Node keeps only the first line in `headers`. It joins the lines of any other. */
const FIRST_LINE_ONLY =
  /^(?:age|(?:proxy-)?authorization|content-(?:length|type)|etag|expires|from|host|if-(?:un)?modified-since|last-modified|location|max-forwards|referer|retry-after|server|user-agent)$/;

/**
 * A request's headers as its `headers` object has them. `rawHeaders` will not do, because a host that makes a request
 * up leaves it empty, and Express middleware does not update it. A header that is unchanged keeps its spelling and its
 * separate lines.
 */
export function headersInForce({ headers, rawHeaders: raw = [] }: IncomingMessage): string[] {
  const flat: string[] = [];
  const unchanged = new Set<string>();
  for (const [name, value] of Object.entries(headers)) {
    if (value === undefined || value === null || name.startsWith(':')) continue;
    const key = name.toLowerCase();
    const lines = [findHeader(raw, key) ?? []].flat();
    const asNodeGaveIt = FIRST_LINE_ONLY.test(key) ? lines[0] : lines.join(key === 'cookie' ? '; ' : ', ');
    if (lines.length > 0 && value === asNodeGaveIt) {
      unchanged.add(key);
    } else {
      for (const line of [value].flat()) flat.push(name, String(line));
    }
  }
  return [...raw.filter((_, index) => unchanged.has((raw[index - (index % 2)] as string).toLowerCase())), ...flat];
}

/** Gives a made-up response what Node's server would: its request, and a `close` event once it is sent. */
export function completeResponse(outgoing: ServerResponse, incoming: IncomingMessage): void {
  Object.assign(outgoing, { req: incoming });
  // Node 22 would ask the made-up socket whether all is written, and take its silence for a client that has left.
  outgoing.once('finish', () => Object.defineProperty(outgoing, 'writableFinished', { value: true }).emit('close'));
}

/**
 * What to read a request's body from. Another's `data` listener, such as one that counts bytes, is about to make the
 * body flow, and a handler that asks for it later would find it gone.
 */
export function inputOf(incoming: IncomingMessage, outgoing: ServerResponse | undefined): Readable {
  const isWatched = incoming.readableFlowing === true && !incoming.readableDidRead && !incoming.readableEnded;
  if (!isWatched || outgoing === undefined) return incoming;
  const copy = incoming.pipe(new PassThrough());
  outgoing.once('close', () => {
    incoming.unpipe(copy).resume();
    if (!copy.writableEnded) copy.destroy();
  });
  return copy;
}

/** The request with what a parser in front has kept of the body. If that is nothing, a read says so. */
export function withKeptBody(request: Request, incoming: IncomingMessage): Request {
  const { rawBody, body, _body } = incoming as { rawBody?: unknown; body?: unknown; _body?: unknown };
  const contentType = request.getHeaderLine('content-type');
  const type = mediaTypeOf(contentType);
  const isData = type === URL_ENCODED || /[/+]json$/.test(type);
  // Parsers undo a content coding, so the bytes that they keep are decoded, as `withBody` expects.
  const bytes = [rawBody, body].find((kept) => kept instanceof Uint8Array);
  if (bytes !== undefined) return request.withBody(bytes);
  const text = typeof rawBody === 'string' ? rawBody : isData ? undefined : body;
  if (typeof text === 'string' && /^utf-?8$/i.test(charsetOf(contentType) ?? 'utf-8')) return request.withBody(text);
  if (!isData || typeof body !== 'object' || body === null) return request;
  // Express 4 puts an empty object there even if its parsers left the body to another reader.
  // Its parsers set `_body` when they do read one.
  const mayBeEmpty =
    _body === true || Number(request.getHeaderLine('content-length') || Infinity) <= LONGEST_EMPTY_OBJECT;
  const isPlaceholder = !Array.isArray(body) && Object.keys(body).length === 0 && !mayBeEmpty;
  return isPlaceholder ? request : request.withParsedBody(body);
}
