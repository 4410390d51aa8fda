import type { Socket } from 'node:net';

const [LF, CR, ZERO, ONE, TWO] = Buffer.from('\n\r012');
/** Where the three digits of the status are in `HTTP/1.1 100 Continue`. */
const STATUS_AT = 'HTTP/1.1 '.length;
const PEER_HAS_CLOSED = ['EPIPE', 'ECONNRESET'];

type Written = (error?: NodeJS.ErrnoException | null) => void;

/**
 * Watches one socket to the upstream, underneath undici. It tracks whether the connection is reused and whether an
 * answer has begun, which undici does not report. It also rescues answers that undici would lose.
 */
export class Line {
  #requests = 0;
  #hasAnswerBegun = false;
  /** The next byte's place in the head of a response, or undefined once the final response has begun. */
  #place: number | undefined;
  #lastDigit = 0;
  #isLineEmpty = false;

  constructor(socket: Socket) {
    const { push, destroy, _write: write, _writev: writev } = socket;
    socket.push = (chunk: Buffer | null, encoding): boolean => {
      if (chunk?.length) this.#read(chunk);
      return push.call(socket, chunk, encoding);
    };
    socket.destroy = (error?: NodeJS.ErrnoException): Socket => {
      // Deno reports a reset together with the bytes before it, which undici has had no chance to read.
      if (error?.code === 'ECONNRESET' && socket.readableLength > 0) socket.emit('readable');
      return destroy.call(socket, error);
    };
    socket._write = (chunk, encoding, done): void => write.call(socket, chunk, encoding, unlessClosed(done));
    if (writev) socket._writev = (chunks, done): void => writev.call(socket, chunks, unlessClosed(done));
  }

  /** Call it just before a request is written. */
  begin(): void {
    this.#requests++;
    this.#hasAnswerBegun = false;
    this.#place = 0;
  }

  /** Whether it has been kept alive, and not one byte has come since the last request. It may have been closed as idle. */
  get mayBeStale(): boolean {
    return this.#requests > 1 && !this.#hasAnswerBegun;
  }

  /**
   * Undici hangs up on a 100 Continue, although a client must bear any 1xx (RFC 9110 section 15.2). It passes over a 102,
   * so each 100 becomes one.
   */
  #read(chunk: Buffer): void {
    this.#hasAnswerBegun = true;
    for (let index = 0; index < chunk.length && this.#place !== undefined; index++) {
      const byte = chunk[index] as number;
      // Undici passes over empty lines before a status line.
      if (this.#place === 0 && (byte === CR || byte === LF)) continue;
      const digit = this.#place++ - STATUS_AT;
      if (digit === 0 && byte !== ONE) this.#place = undefined;
      else if (digit === 1) this.#lastDigit = byte;
      else if (digit === 2 && this.#lastDigit === ZERO && byte === ZERO) chunk[index] = TWO as number;
      else if (digit === 2 && this.#lastDigit === ZERO && byte === ONE) this.#place = undefined;
      else if (byte === LF && this.#isLineEmpty) this.#place = 0;
      if (byte !== CR) this.#isLineEmpty = byte === LF;
    }
  }
}

/**
 * An upstream may refuse an upload and close at once. The next write then fails, and Node would destroy the socket with
 * the refusal unread (RFC 9112 section 9.5). So that write is left pending, and reading finds the end.
 */
function unlessClosed(done: Written): Written {
  return (error) => {
    if (!PEER_HAS_CLOSED.includes(error?.code as string)) done(error);
  };
}
