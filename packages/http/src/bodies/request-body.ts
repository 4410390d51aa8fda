import { awaitableLater } from '../support/thenable.ts';
import { findHeaderLine, type HeaderList } from '../values/header-list.ts';
import { type BodyOwner, type BodySource, HostedBody } from './body-owner.ts';
import { bounded, collect, tooLarge } from './bounded.ts';
import { decompress } from './content-coding.ts';
import type { Form } from './form.ts';
import type { Limits } from './limits.ts';
import { sourceChunks, wholeSource } from './source-chunks.ts';

const EMPTY = Buffer.alloc(0);
const SOON = Promise.resolve(undefined);

/** A body on its way to another server. */
export interface OutboundBody {
  /** The bytes are shared, so they must not be changed. */
  readonly content: Buffer | AsyncGenerator<Buffer>;
  /** In bytes, where it is known beforehand. */
  readonly size: number | undefined;
  /** Whether its content coding has been undone, because something read it first. */
  readonly isDecoded: boolean;
}

/** A request's body: read on first use, once, and then available in any form. */
export class RequestBody {
  /** The parsed multipart form, kept because its files may be too large to read twice. */
  form: Promise<Form> | undefined;
  readonly owner: BodyOwner;
  readonly #source: BodySource | undefined;
  readonly #headers: HeaderList;
  #whole: Buffer | Promise<Buffer> | undefined;
  /** The limit of the last reader that asked for the whole body. */
  #wantedUpTo: number | undefined;
  /** Set when the first reader streams. Every reader then goes through it. */
  #stream: SharedStream | undefined;
  /** Set when the first reader takes the body with its content coding. */
  #encoded: SharedStream | undefined;

  constructor(owner: BodyOwner, source: BodySource | undefined, headers: HeaderList) {
    this.owner = owner;
    this.#source = source;
    this.#headers = headers;
  }

  /** Whether the request has no body, as far as is known without reading. */
  get isAbsent(): boolean {
    return this.#source === undefined;
  }

  /**
   * Reads the whole body and converts it. The bytes are shared, so `convert` must not change or hand them out.
   * A client can make any read fail, which must not end a process that awaits something else first.
   */
  read<T>(convert: (bytes: Buffer) => T, limit: number): Promise<T> {
    this.#wantedUpTo = limit;
    const fail = (error: unknown): never => {
      awaitableLater(result);
      throw error;
    };
    const finish = (bytes: Buffer | undefined): T | Promise<T> => {
      try {
        const whole = bytes ?? this.#take(limit);
        return whole instanceof Uint8Array ? convert(within(whole, limit)) : whole.then(finish, fail);
      } catch (error) {
        return fail(error);
      }
    };
    // Node calls a handler before it parses the body, but a body that came with its headers is there a moment later.
    const waits = !(this.#source instanceof HostedBody) || this.#isKnownToExceed(limit);
    const result: Promise<T> = (waits ? SOON : Promise.resolve(this.#take(limit))).then(finish, fail);
    return result;
  }

  /** Begins at once a read that was asked for, before something else takes the source or discards it. */
  claim(): void {
    const limit = this.#wantedUpTo;
    if (limit !== undefined && this.#whole === undefined && !this.#isKnownToExceed(limit)) this.#take(limit);
  }

  /** The body from its start, as it arrives. The chunks are shared. */
  async *chunks({ body, upload }: Limits): AsyncGenerator<Buffer> {
    this.claim();
    if (this.#isKnownToExceed(upload)) throw tooLarge(upload);
    if (this.#whole !== undefined && this.#stream === undefined) {
      yield* bounded(sourceChunks(await this.#whole), upload);
    } else {
      this.#stream ??= new SharedStream(this.#open(upload), body);
      yield* bounded(this.#stream.chunks(), upload);
    }
  }

  /** The body as it was sent, as far as that can still be had. Undefined if there is none. */
  async outbound(limits: Limits): Promise<OutboundBody | undefined> {
    if (this.#source === undefined) return undefined;
    await SOON;
    const { body, upload } = limits;
    if (this.#isKnownToExceed(upload)) throw tooLarge(upload);
    this.claim();
    const size = this.#sizeAsSent();
    if (findHeaderLine(this.#headers, 'content-encoding') === undefined) {
      if (this.#stream === undefined) this.#whole ??= this.owner.takeArrived(this.#source, body);
      return { content: Buffer.isBuffer(this.#whole) ? this.#whole : this.chunks(limits), size, isDecoded: false };
    }
    if (this.#encoded === undefined && (this.#whole ?? this.#stream) !== undefined) {
      return { content: this.chunks(limits), size: undefined, isDecoded: true };
    }
    this.#encoded ??= new SharedStream(bounded(sourceChunks(this.#source), upload), body);
    return { content: this.#encoded.chunks(), size, isDecoded: false };
  }

  #sizeAsSent(): number | undefined {
    const source = this.#source;
    if (source === undefined || Buffer.isBuffer(source)) return source?.length;
    const declared = Number(findHeaderLine(this.#headers, 'content-length'));
    return Number.isNaN(declared) ? undefined : declared;
  }

  #isKnownToExceed(limit: number): boolean {
    return (this.#sizeAsSent() ?? 0) > limit;
  }

  #take(limit: number): Buffer | Promise<Buffer> {
    if (this.#whole !== undefined) return this.#whole;
    const arrived = this.#stream === undefined ? this.owner.takeArrived(this.#source, limit) : undefined;
    // Not remembered, since nothing was read: the body can still be streamed.
    if (arrived === undefined && this.#isKnownToExceed(limit)) throw tooLarge(limit);
    this.#whole = arrived ?? this.#readWhole(limit);
    return this.#whole;
  }

  #readWhole(limit: number): Buffer | Promise<Buffer> {
    const source = this.#source;
    if (source === undefined) return EMPTY;
    if (this.#stream !== undefined) return collect(bounded(this.#stream.chunks(), limit));
    if (findHeaderLine(this.#headers, 'content-encoding') !== undefined) return this.#readDecoded(limit);
    if (source instanceof HostedBody) return source.whole(limit);
    return Buffer.isBuffer(source) ? source : wholeSource(source, limit);
  }

  /** An unknown coding must reject and not throw, since `claim` is called while the response is being sent. */
  async #readDecoded(limit: number): Promise<Buffer> {
    return collect(this.#open(limit));
  }

  #open(limit: number): AsyncGenerator<Buffer> {
    const chunks = bounded(this.#encoded?.chunks() ?? sourceChunks(this.#source ?? EMPTY), limit);
    const codings = this.#source && findHeaderLine(this.#headers, 'content-encoding');
    return codings === undefined ? chunks : decompress(chunks, codings, limit);
  }
}

/** Another copy of the request may have read the body under a higher limit. */
function within(bytes: Buffer, limit: number): Buffer {
  if (bytes.length > limit) throw tooLarge(limit);
  return bytes;
}

/**
 * Lets several readers take one stream from its start, by keeping its first bytes. Only one reader can read beyond
 * those, and any other then gets a 413.
 */
class SharedStream {
  readonly #source: AsyncGenerator<Buffer>;
  readonly #keepLimit: number;
  readonly #kept: Promise<Buffer | undefined>[] = [];
  #pulls = 0;
  #size = 0;

  constructor(source: AsyncGenerator<Buffer>, keepLimit: number) {
    this.#source = source;
    this.#keepLimit = keepLimit;
  }

  async *chunks(): AsyncGenerator<Buffer> {
    for (let index = 0; ; index++) {
      const next = index < this.#pulls ? this.#kept[index] : this.#pull();
      if (next === undefined) throw tooLarge(this.#keepLimit, 'the request body, which is read twice,');
      const chunk = await next;
      if (chunk === undefined) return;
      yield chunk;
    }
  }

  #pull(): Promise<Buffer | undefined> {
    const next = this.#source.next().then(({ value }) => {
      this.#size += value?.length ?? 0;
      return value;
    });
    if (this.#size <= this.#keepLimit) this.#kept.push(next);
    this.#pulls++;
    return next;
  }
}
