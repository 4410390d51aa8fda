import { Readable } from 'node:stream';
import { inspect, types } from 'node:util';
import { findHeaderLine, type HeaderList, isToken, setHeader } from '../values/header-list.ts';
import { type Html, isHtml } from '../values/html.ts';
import { asNodeStream, formBoundaryOf, isLibraryStream } from './library-streams.ts';

/**
 * A Node stream, a web stream, or any async iterable of bytes, text or `html` markup. It can be sent only once.
 *
 * As a response's body it is sent in chunks, unless you set `Content-Length`. A source that then gives another number
 * of bytes counts as failed.
 *
 * **Releasing**
 *
 * The source is released when the client leaves. It is released without being read for a HEAD request, and for the
 * statuses 204, 205 and 304. Releasing destroys a Node stream, cancels a web stream, or calls an iterator's `return`.
 *
 * **Failures**
 *
 * A failure before the first byte gives the default error response, with the headers that middleware added. `onError`
 * handlers do not run. A later failure is logged and cuts the connection. Under `toFetchHandler` the host has the
 * status before the source is read, so every failure cuts the body short.
 *
 * HTTP/1.0 ends a body by closing the connection, so a failure there is signalled with a TCP reset, and under TLS also
 * with a fatal alert. A cut body still looks complete on a Unix socket without TLS, if the process is killed, or if
 * nginx is connected over TLS and has stopped reading. HTTP/1.1 or a `Content-Length` covers those cases.
 *
 * **Streams from libraries**
 *
 * - Those of `readable-stream` 2, 3 and 4 work just like Node's own.
 * - The boundary of a `form-data` stream is put into the message's `Content-Type`. Releasing the form destroys the
 *   streams of its parts.
 * - With `archiver`, call `finalize()` without awaiting it. Releasing aborts the archive, but its current entry is read
 *   on for up to 5 seconds, because that entry's file is closed only at its end. Streams that you appended and that
 *   still wait for their turn are yours to destroy.
 *
 * **Responses from `fetch`**
 *
 * The body of one that a handler returns is streamed through. The headers that describe the upstream connection are
 * dropped, and so are those of a compression that `fetch()` has undone. A copy made with
 * `new globalThis.Response(upstream.body, upstream)` wrongly keeps them. On Node 22, `fetch()` does not undo `zstd`, so
 * such a body is passed on with its `Content-Encoding`.
 */
export type ByteStream = AsyncIterable<ArrayBufferView | ArrayBufferLike | string | Html>;

/** What a message's body can be made from. Text is sent as UTF-8, and a typed array as it lies in memory. */
export type BodyInit = string | Html | ArrayBufferView | ArrayBufferLike | ByteStream | null | undefined;

export function isBytes(value: unknown): value is ArrayBufferView | ArrayBufferLike {
  return ArrayBuffer.isView(value) || types.isAnyArrayBuffer(value);
}

/** `Buffer.from` alone would share a buffer's memory, and would cut each number of a wider array down to one byte. */
function copyOf(bytes: ArrayBufferView | ArrayBufferLike): Buffer {
  if (types.isUint8Array(bytes)) return Buffer.from(bytes);
  const isView = ArrayBuffer.isView(bytes);
  return Buffer.from(isView ? new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength) : new Uint8Array(bytes));
}

export function isByteStream(value: unknown): value is ByteStream {
  return (
    typeof (value as Partial<ByteStream> | undefined)?.[Symbol.asyncIterator] === 'function' || isLibraryStream(value)
  );
}

/** The headers for a body. That of a `form-data` stream needs its boundary in the `Content-Type`. */
export function headersFor(body: unknown, headers: HeaderList): HeaderList {
  const boundary = typeof body === 'object' ? formBoundaryOf(body) : undefined;
  if (boundary === undefined) return headers;
  const given = findHeaderLine(headers, 'content-type') ?? '';
  if (given.includes(boundary)) return headers;
  const type = /^multipart\/[^;]+/i.exec(given)?.[0] ?? 'multipart/form-data';
  return setHeader(headers, 'content-type', `${type}; boundary=${isToken(boundary) ? boundary : `"${boundary}"`}`);
}

/** Text, a private copy of bytes, or a stream. */
export function checkedBody(body: BodyInit): string | Buffer | ByteStream | undefined {
  if (typeof body === 'string' || isByteStream(body)) return body;
  if (body === undefined || body === null) return undefined;
  if (isHtml(body)) return body.toString();
  if (isBytes(body)) return copyOf(body);
  throw new TypeError('a body must be text, bytes or a stream; for JSON, use Response.json or JSON.stringify');
}

/** A copy, since a source may fill the same buffer again while its last chunk still waits to be written. */
export function bytesOf(chunk: unknown): Buffer {
  if (typeof chunk === 'string' || isHtml(chunk)) return Buffer.from(chunk.toString());
  if (isBytes(chunk)) return copyOf(chunk);
  throw new TypeError(
    `a stream must yield text or bytes, not ${inspect(chunk, { depth: 0 })}; to send items, give the route "yields"`,
  );
}

/** A Node stream that reads its source only on demand, and releases it when destroyed. */
export function toReadable(source: ByteStream): Readable {
  if (source instanceof Readable && !source.readableObjectMode && !source.readableEncoding) return source;
  const chunks = iterate(source);
  return new Readable({
    highWaterMark: 0,
    async read(): Promise<void> {
      try {
        let chunk: Buffer | null;
        // Pushing an empty chunk would not ask for another.
        do {
          const next = await chunks.next();
          chunk = next.done ? null : bytesOf(next.value);
        } while (chunk?.length === 0 && !this.destroyed);
        this.push(chunk);
      } catch (error) {
        this.destroy(error instanceof Error ? error : new Error(`a stream threw ${inspect(error)}`, { cause: error }));
      }
    },
    destroy(error, done): void {
      // Not awaited: a generator that is waiting for something ends only after that wait.
      release(chunks).catch(() => undefined);
      done(error);
    },
  });
}

async function release(chunks: AsyncIterator<unknown> | Iterator<unknown>): Promise<void> {
  await chunks.return?.();
}

/** An iterator whose `return` releases a stream at once, also before the first read and during one. */
export function iterate<Item>(source: AsyncIterable<Item>): AsyncIterator<Item> {
  const done = { done: true, value: undefined } as const;
  if (source instanceof ReadableStream) {
    const reader = source.getReader();
    return {
      next: () => reader.read() as Promise<IteratorResult<Item>>,
      return: () => reader.cancel().then(() => done),
    };
  }
  if (isLibraryStream(source)) return iterate(asNodeStream(source));
  const chunks = source[Symbol.asyncIterator]();
  if (!(source instanceof Readable)) return chunks;
  // An error before the first read would end the process. The iterator still reports it.
  source.on('error', () => undefined);
  return {
    next: () => chunks.next(),
    return: async () => {
      source.destroy();
      return done;
    },
  };
}

export function sourceOf(body: BodyInit): Buffer | Readable | undefined {
  const checked = checkedBody(body);
  if (typeof checked === 'string') return Buffer.from(checked);
  return isByteStream(checked) ? toReadable(checked) : checked;
}

/** A web stream of copies of the chunks, so that a reader cannot change a message. */
export function toWebStream(source: ByteStream | readonly (Uint8Array | string)[]): ReadableStream<Uint8Array> {
  const chunks = isByteStream(source) ? iterate(source) : source[Symbol.iterator]();
  return new ReadableStream<Uint8Array>(
    {
      async pull(controller): Promise<void> {
        const { done, value } = await chunks.next();
        if (done) controller.close();
        else controller.enqueue(new Uint8Array(value instanceof Uint8Array ? value : bytesOf(value)));
      },
      cancel: () => release(chunks),
    },
    { highWaterMark: 0 },
  );
}
