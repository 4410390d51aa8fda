import type { ServerResponse } from 'node:http';
import { finished, type Readable } from 'node:stream';

/** What a pump needs of the response that it fills. */
export interface PumpTarget {
  readonly outgoing: ServerResponse;
  /** The `Content-Length` that the headers promise. */
  readonly length: number | undefined;
  /** Writes the headers unless they are written. Put off until the first byte, so that a failure can change them. */
  begin(): void;
  end(): void;
  fail(error: unknown): void;
}

/** Copies a source to a response, as fast as the client reads. Gives a function that stops and releases the source. */
export function pump(source: Readable, target: PumpTarget): () => void {
  const { outgoing, length } = target;
  let sent = 0;
  let isStopped = false;

  function stop(): void {
    isStopped = true;
    source.destroy();
  }

  function attempt(step: () => void): void {
    if (isStopped) return;
    try {
      step();
    } catch (error) {
      stop();
      target.fail(error);
    }
  }

  function write(chunk: Buffer): void {
    sent += chunk.length;
    // A client would take the surplus for the start of the next response.
    if (length !== undefined && sent > length)
      throw new Error(`the body is longer than its Content-Length of ${length}`);
    target.begin();
    // After the last byte the client may hang up at once, so the end must not wait for it to read.
    if (!outgoing.write(chunk) && sent !== length) source.pause();
  }

  function end(error: Error | null | undefined): void {
    if (error) throw error;
    if (length !== undefined && sent < length) throw new Error(`the body ended after ${sent} of its ${length} bytes`);
    target.begin();
    target.end();
  }

  // Not at once: a source and a client that are both always ready would keep every other request waiting.
  outgoing.on('drain', () => setImmediate(() => source.resume()));
  finished(source, { writable: false }, (error) => attempt(() => end(error)));
  source.on('data', (chunk: Buffer) => attempt(() => write(chunk))).resume();
  return stop;
}
