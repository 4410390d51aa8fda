import type { IncomingHttpHeaders, IncomingMessage } from 'node:http';
import { Socket } from 'node:net';
import type { Request } from '@shallot/http';
import { bodyOf } from '@shallot/http/internal';
import { queryTextOf } from '../query-text.ts';
import { wholePathOf } from '../spelling.ts';
import { forgetQuery, requestPrototype } from './express-request.ts';
import { nodeHttp } from './node-http.ts';

function urlOf(request: Request, path = request.path): string {
  const query = queryTextOf(request);
  // Given a `#`, Express changes to a parser that cuts and respells the path, and would not see what a guard saw.
  return (query === '' ? path : `${path}?${query}`).replaceAll('#', '%23');
}

/** Never connected: it only tells the client's address and scheme, as `trustProxy` has decided them. */
export function createSocket(request: Request): Socket {
  return Object.defineProperties(new Socket(), {
    remoteAddress: { get: () => request.ip },
    encrypted: { get: () => request.uri.scheme === 'https' },
  });
}

function nodeHeadersOf(request: Request): IncomingHttpHeaders {
  const headers: IncomingHttpHeaders = Object.fromEntries(
    Object.entries(request.getHeaders()).map(([name, values]) => {
      const key = name.toLowerCase();
      return [key, values.join(key === 'cookie' ? '; ' : ', ')];
    }),
  );
  // The body is handed over decompressed, and Connect's parsers take one without either framing header for absent.
  if (!bodyOf(request).isAbsent && (headers['content-encoding'] || !headers['content-length'])) {
    delete headers['content-encoding'];
    delete headers['content-length'];
    headers['transfer-encoding'] = 'chunked';
  }
  return headers;
}

/** A Node request that reads from a Shallot request, so that the body stays readable and within its limits. */
export function createNodeRequest(request: Request): IncomingMessage {
  const { IncomingMessage } = nodeHttp();
  const req: IncomingMessage = Object.setPrototypeOf(new IncomingMessage(createSocket(request)), requestPrototype());
  const chunks = bodyOf(request).chunks();
  // Own properties, because Express replaces the prototype.
  return Object.assign(req, {
    httpVersion: '1.1',
    httpVersionMajor: 1,
    httpVersionMinor: 1,
    originalUrl: urlOf(request, wholePathOf(request)),
    _read(): void {
      // An `IncomingMessage` starts with `readingMore` set, which keeps it from reading ahead. The inherited `_read`
      // would clear the flag, but in a Worker it also ends the message, so the flag is cleared by hand.
      (req as unknown as { _readableState: { readingMore: boolean } })._readableState.readingMore = false;
      chunks.next().then(
        ({ done, value }) => {
          req.complete = done === true;
          req.push(done ? null : Buffer.from(value));
        },
        (error) => req.destroy(error),
      );
    },
    _destroy(error: Error | null, done: (error: Error | null) => void): void {
      done(req.listenerCount('error') > 0 ? error : null);
    },
  });
}

/** Tells middleware that listens on the request or its socket that the client has left, as Node would. */
export function abortNodeRequest(req: IncomingMessage): void {
  req.destroy(Object.assign(new Error('aborted'), { code: 'ECONNRESET' }));
  req.socket.destroy();
}

/**
 * Puts a request's method, URL and headers on a Node request. The function that it returns gives the request with
 * whatever was changed in those since.
 */
export function showRequest(req: IncomingMessage, request: Request): () => Request {
  const url = urlOf(request);
  const headers = nodeHeadersOf(request);
  const rawHeaders = Object.entries(request.getHeaders()).flatMap(([name, all]) => all.flatMap((one) => [name, one]));
  forgetQuery(req);
  // Express apps build their links from `baseUrl`, which is the prefix of their mount.
  const baseUrl = wholePathOf(request, '/.').slice(0, -2);
  Object.assign(req, { method: request.method, url, baseUrl, headers: { ...headers }, rawHeaders });

  return () => {
    let changed = request.withMethod(req.method as string);
    if (req.url !== url) changed = changed.withUri(req.url as string);
    for (const name of Object.keys(headers)) {
      if (req.headers[name] === undefined) changed = changed.withoutHeader(name);
    }
    for (const [name, value] of Object.entries(req.headers)) {
      if (value !== undefined && value !== headers[name]) changed = changed.withHeader(name, value);
    }
    return changed;
  };
}
