import type { EventEmitter } from 'node:events';
import { PassThrough, Readable, Writable } from 'node:stream';

/**
 * A stream that behaves like Node's without being one, as those of `readable-stream`, `archiver` and `form-data` do.
 * Some cannot be iterated, but all can be piped.
 */
interface LibraryStream extends EventEmitter {
  readonly readable?: boolean;
  readonly destroyed?: boolean;
  readonly errored?: Error | null;
  pipe(destination: Writable, options?: { end: boolean }): unknown;
  unpipe?(destination: unknown): unknown;
  destroy?(): unknown;
}

/** What `form-data` adds. It keeps the streams of its parts in private fields, each in a wrapper. */
interface FormStream extends LibraryStream {
  getBoundary?(): string;
  _streams?: { source?: LibraryStream }[];
  _currentStream?: { source?: LibraryStream } | null;
}

/** What `archiver` adds. The private `_module` writes the format, and is piped into the archive. */
interface Archive extends LibraryStream {
  abort?(): unknown;
  _module?: LibraryStream;
}

/** How long the entry that an abandoned archive was reading may go on towards its end. */
const ENTRY_GRACE = 5000;

export function isLibraryStream(value: unknown): value is LibraryStream {
  const { pipe, prependListener } = (value ?? {}) as Partial<LibraryStream>;
  if (typeof pipe !== 'function' || typeof prependListener !== 'function') return false;
  return 'readable' in (value as object) && !(value instanceof Readable);
}

/** The boundary of a `form-data` stream, without which nobody can read it. */
export function formBoundaryOf(value: unknown): string | undefined {
  return isLibraryStream(value) ? (value as FormStream).getBoundary?.() : undefined;
}

/** A stream of Node's own with the same items and failures. It starts the source when read, and releases it when destroyed. */
export function asNodeStream(source: LibraryStream): Readable {
  const bridge = new PassThrough({ objectMode: true, highWaterMark: 1 });
  // A form forgets its parts when one of them fails.
  const parts = formStreamsOf(source);
  let hasEnded = false;

  function closedEarly(): void {
    // Later, because version 2 of readable-stream ends a failed stream first and reports its error afterwards.
    setImmediate(() =>
      bridge.destroy(source.errored ?? new Error('a stream was closed before it had been read to its end')),
    );
  }

  source.on('error', (error) => bridge.destroy(error));
  source.on('close', () => hasEnded || closedEarly());
  source.prependListener('end', () => {
    hasEnded = source.destroyed !== true;
    if (hasEnded) bridge.end();
    else closedEarly();
  });
  if (source.destroyed || source.readable === false) closedEarly();
  else
    bridge.on('newListener', function start(event): void {
      if (event !== 'readable') return;
      bridge.off('newListener', start);
      process.nextTick(connect);
    });

  function connect(): void {
    try {
      if (!bridge.destroyed) source.pipe(bridge, { end: false });
    } catch (error) {
      bridge.destroy(error as Error);
    }
  }

  return bridge.once('close', () => {
    if (hasEnded) return;
    abandonEntries(source);
    for (const stream of new Set([source, ...parts, ...formStreamsOf(source)])) stream.destroy?.();
  });
}

/** Destroying a form leaves the files of its parts open. */
function formStreamsOf({ _streams: waiting, _currentStream: current }: FormStream): LibraryStream[] {
  return Array.isArray(waiting) ? [current, ...waiting].flatMap((part) => part?.source ?? []) : [];
}

/** Destroying an archive leaves the file that it is reading open, and only reading on to its end closes that. */
function abandonEntries(archive: Archive): void {
  const format = archive._module;
  if (typeof archive.abort !== 'function' || format?.unpipe === undefined) return;
  archive.abort();
  format.unpipe(archive);
  const deadline = performance.now() + ENTRY_GRACE;
  const discard = new Writable({
    write(_chunk, _encoding, next): void {
      if (performance.now() < deadline) setImmediate(next);
    },
  });
  format.pipe(discard);
}
