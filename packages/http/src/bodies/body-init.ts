import { Readable } from 'node:stream';
import { Html } from '../messages/html.ts';

/** A Node stream, a web stream, or any async iterable of bytes or text. */
export type ByteStream = AsyncIterable<Uint8Array | string>;

/** What a message's body can be made from. Text is sent as UTF-8. */
export type BodyInit = string | Html | Uint8Array | ArrayBuffer | ByteStream | null | undefined;

export function isByteStream(value: unknown): value is ByteStream {
  return typeof (value as Partial<ByteStream> | undefined)?.[Symbol.asyncIterator] === 'function';
}

/** Text, a private copy of bytes, or a stream. */
export function checkedBody(body: BodyInit): string | Buffer | ByteStream | undefined {
  if (typeof body === 'string' || isByteStream(body)) return body;
  if (body === undefined || body === null) return undefined;
  if (body instanceof Html) return body.toString();
  if (body instanceof Uint8Array) return Buffer.from(body);
  if (body instanceof ArrayBuffer) return Buffer.from(body.slice(0));
  throw new TypeError('a body must be text, bytes or a stream; for JSON, use Response.json or JSON.stringify');
}

/** A Node stream that reads its source only on demand, and releases it when destroyed. */
export function toReadable(source: ByteStream): Readable {
  if (source instanceof Readable && !source.readableObjectMode && !source.readableEncoding) return source;
  const chunks = iterate(source);
  return new Readable({
    highWaterMark: 0,
    async read(): Promise<void> {
      try {
        let next = await chunks.next();
        // Pushing an empty chunk would not ask for another.
        while (!next.done && next.value?.length === 0) next = await chunks.next();
        this.push(next.done ? null : Buffer.from(next.value));
      } catch (error) {
        this.destroy(error instanceof Error ? error : new Error(String(error)));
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
function iterate(source: ByteStream): AsyncIterator<Uint8Array | string> {
  const done = { done: true, value: undefined } as const;
  if (source instanceof ReadableStream) {
    const reader = source.getReader();
    return {
      next: () => reader.read() as Promise<IteratorResult<string>>,
      return: () => reader.cancel().then(() => done),
    };
  }
  const chunks = source[Symbol.asyncIterator]();
  if (!(source instanceof Readable)) return chunks;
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
        else controller.enqueue(typeof value === 'string' ? new TextEncoder().encode(value) : new Uint8Array(value));
      },
      cancel: () => release(chunks),
    },
    { highWaterMark: 0 },
  );
}
