import { Readable } from 'node:stream';
import getRawBody from 'raw-body';
import { UserApiException } from '../errors/exceptions.ts';
import type { Exchange } from '../messages/exchange.ts';
import { findHeaderLine, type HeaderList } from '../messages/header-list.ts';
import { decompress } from './content-coding.ts';
import type { Form } from './form.ts';

const EMPTY = Buffer.alloc(0);

export function tooLarge(limit: number): UserApiException {
  return new UserApiException(`the request body is larger than the limit of ${limit} bytes`, 413);
}

function unreadable(error: unknown, limit: number): unknown {
  if (error instanceof UserApiException) return error;
  const { type, code } = error as { type?: string; code?: string };
  if (type === 'entity.too.large') return tooLarge(limit);
  const cut = type === 'request.aborted' || code === 'ECONNRESET' || code === 'ERR_STREAM_PREMATURE_CLOSE';
  return cut ? new UserApiException('the request ended before its body was complete', 400, error) : error;
}

/** A request's body: read on first use, once, and then available in any form. */
export class RequestBody {
  /** The parsed multipart form, kept because its files may be too large to read twice. */
  form: Promise<Form> | undefined;
  readonly #exchange: Exchange;
  readonly #source: Buffer | Readable | undefined;
  readonly #headers: HeaderList;
  #whole: Promise<Buffer> | undefined;
  #stream: AsyncIterator<Buffer> | undefined;
  /** What streaming readers have pulled, for later readers. Dropped once it passes `limits.body`. */
  #kept: Promise<Buffer | undefined>[] | undefined;
  #pulled = 0;
  #size = 0;

  constructor(exchange: Exchange, source: Buffer | Readable | undefined, headers: HeaderList) {
    this.#exchange = exchange;
    this.#source = source;
    this.#headers = headers;
  }

  /** Whether the request has no body, as far as is known without reading. */
  get isAbsent(): boolean {
    return this.#source === undefined;
  }

  /** Reads the whole body and converts it. The bytes are shared, so `convert` must not change or hand them out. */
  read<T>(convert: (bytes: Buffer) => T): Promise<T> {
    this.#whole ??= this.#stream === undefined ? this.#readWhole() : this.#collect();
    return this.#whole.then(convert);
  }

  /** The body from its start, as it arrives. The chunks are shared. */
  async *chunks(): AsyncGenerator<Buffer> {
    if (this.#whole !== undefined && this.#stream === undefined) {
      const bytes = await this.#whole;
      if (bytes.length > 0) yield bytes;
      return;
    }
    for (let index = 0; ; index++) {
      const chunk = await this.#chunk(index);
      if (chunk === undefined) return;
      yield chunk;
    }
  }

  async #readWhole(): Promise<Buffer> {
    const limit = this.#exchange.limits.body;
    const source = this.#open(limit);
    if (source instanceof Readable) {
      try {
        return await getRawBody(source, { limit });
      } catch (error) {
        if (source !== this.#source) source.destroy();
        throw unreadable(source.destroyed && source === this.#source ? (source.errored ?? CUT) : error, limit);
      }
    }
    if (source.length > limit) throw tooLarge(limit);
    return source;
  }

  async #collect(): Promise<Buffer> {
    const chunks: Buffer[] = [];
    for await (const chunk of this.chunks()) {
      if (this.#kept === undefined) throw tooLarge(this.#exchange.limits.body);
      chunks.push(chunk);
    }
    return Buffer.concat(chunks);
  }

  #chunk(index: number): Promise<Buffer | undefined> {
    if (this.#stream === undefined) {
      const source = this.#open(this.#exchange.limits.upload);
      const readable = source instanceof Readable ? source : Readable.from(source.length > 0 ? [source] : []);
      // Destroying a Node request would close the socket before the client can read the answer.
      this.#stream = readable.iterator({ destroyOnReturn: false });
      this.#kept = [];
    }
    if (index < this.#pulled) return this.#kept?.[index] ?? Promise.reject(tooLarge(this.#exchange.limits.body));
    const chunk = this.#pull(this.#stream);
    this.#pulled++;
    this.#kept?.push(chunk);
    return chunk;
  }

  async #pull(stream: AsyncIterator<Buffer>): Promise<Buffer | undefined> {
    const { body, upload } = this.#exchange.limits;
    const { value } = await stream.next().catch((error) => Promise.reject(unreadable(error, upload)));
    this.#size += value?.length ?? 0;
    if (this.#size > upload) throw tooLarge(upload);
    if (this.#size > body) this.#kept = undefined;
    return value;
  }

  #open(limit: number): Buffer | Readable {
    const source = this.#source ?? EMPTY;
    if (source === EMPTY) return source;
    if (Number(findHeaderLine(this.#headers, 'content-length')) > limit) throw tooLarge(limit);
    const codings = findHeaderLine(this.#headers, 'content-encoding');
    return codings === undefined ? source : decompress(source, codings, limit);
  }
}

const CUT = { type: 'request.aborted' };
