import type { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import type { Request } from '../messages/request.ts';
import type { Response } from '../messages/response.ts';
import { type BodyInit, type ByteStream, checkedBody, isByteStream, toReadable } from './body-init.ts';

export type ResponseBody = string | Buffer | StreamBody | undefined;

/** A response body that is produced while it is sent. */
export abstract class StreamBody {
  /** The size in bytes, where it is known beforehand. */
  readonly length: number | undefined;

  constructor(length?: number) {
    this.length = length;
  }

  /** The bytes. Destroying the stream releases their source. */
  abstract open(): Readable;

  /** Releases the source of a body that will not be sent. */
  release(): void {}

  /** The whole body. It can be opened afterwards. */
  buffer(): Promise<Buffer> {
    return buffer(this.open());
  }

  /** A copy of the response with this body. */
  attachTo(response: Response): Response {
    return response.withBody(this as unknown as BodyInit);
  }

  /** Present while the response's status and headers still depend on the request, as a file's do. */
  negotiate?(request: Request, response: Response): Promise<Response>;
}

/** A stream that a program gave, which can be read only once. */
class SourceBody extends StreamBody {
  #source: Readable | undefined;
  #buffered: Promise<Buffer> | undefined;

  constructor(source: ByteStream) {
    super();
    // A stream may fail before anyone reads it, which must not end the process. Its reader still sees the error.
    this.#source = toReadable(source).on('error', () => undefined);
  }

  open(): Readable {
    if (this.#buffered) return toReadable(replay(this.#buffered));
    const source = this.#source;
    if (!source) throw new Error("this response's stream was already read; make a new response for each request");
    this.#source = undefined;
    return source;
  }

  override release(): void {
    this.#source?.destroy();
  }

  override async buffer(): Promise<Buffer> {
    this.#buffered ??= super.buffer();
    return this.#buffered;
  }
}

async function* replay(bytes: Promise<Buffer>): AsyncGenerator<Buffer> {
  yield await bytes;
}

export function contentOf(body: BodyInit): ResponseBody {
  if (body instanceof StreamBody) return body;
  const checked = checkedBody(body);
  return isByteStream(checked) ? new SourceBody(checked) : checked;
}
