import { finished, Readable, type Transform } from 'node:stream';
import type { StreamedBody } from '../stream-body.ts';
import type { Coding } from './codings.ts';

/** A streamed body, compressed. Nothing is opened before the first read, so HEAD costs no file and no compressor. */
export class CompressedStream extends Readable {
  readonly #body: StreamedBody;
  readonly #coding: Coding;
  #source: Readable | undefined;
  #compressor: Transform | undefined;
  #pendingFlush: NodeJS.Immediate | undefined;

  constructor(body: StreamedBody, coding: Coding) {
    super();
    this.#body = body;
    this.#coding = coding;
  }

  override _read(): void {
    this.#compressor ??= this.#start();
    this.#compressor.resume();
  }

  override _destroy(error: Error | null, done: (error: Error | null) => void): void {
    clearImmediate(this.#pendingFlush);
    if (this.#source === undefined) this.#body.release();
    this.#source?.destroy();
    this.#compressor?.destroy();
    done(error);
  }

  #start(): Transform {
    const source = this.#body.open();
    const compressor = this.#coding.stream();
    this.#source = source;
    finished(source, { writable: false }, (error) => error && this.destroy(error));
    compressor.on('data', (chunk) => this.push(chunk) || compressor.pause());
    compressor.on('end', () => this.push(null));
    compressor.on('error', (error) => this.destroy(error));
    source.pipe(compressor);

    // A live source may pause for long, and the compressor would sit on what it has. One flush per turn of the event
    // loop sends that promptly, while chunks that come together are still compressed together.
    const flush = (): void => {
      this.#pendingFlush = undefined;
      compressor.flush(this.#coding.flush);
    };
    if (this.#body.length === undefined) {
      source.on('data', () => {
        this.#pendingFlush ??= setImmediate(flush);
      });
    }
    return compressor;
  }
}
