import { isUtf8 } from 'node:buffer';
import { randomBytes } from 'node:crypto';
import type { Socket } from 'node:net';
import type { BunSocket, BunSocketListener } from '@shallot/http/internal';
import { CLOSE, closing, Frames, GOING_AWAY } from './frames.ts';
import type { Passage } from './tunnel.ts';

const [CONTINUATION, TEXT, BINARY, PING, PONG] = [0, 1, 2, 9, 10];
const [NO_CODE, CUT, INVALID_DATA, TOO_LARGE] = [1005, 1006, 1007, 1009];
/** Bun's limit for what a client sends, which holds for the upstream too. */
const LARGEST_MESSAGE = 16 * 1024 * 1024;
/** As many bytes as fill one of Node's sockets. */
const HIGH_WATER_MARK = 64 * 1024;
const NOTHING = Buffer.alloc(0);

/**
 * Joins a WebSocket of `Bun.serve` to the upstream's connection. Bun gives messages and not bytes, and its stand-in for
 * `ws` cannot take a connection over, so the upstream's frames are read and written here.
 */
export class BunBridge implements BunSocketListener {
  protocol = '';
  readonly #upstream: Socket;
  readonly #open: () => Passage;
  readonly #frames = new Frames();
  #passage!: Passage;
  #client!: BunSocket;
  #isOpen = false;
  /** The payload so far of the message, and of a control frame, which may come between a message's frames. */
  #message: Buffer[] = [];
  #control: Buffer[] = [];
  #size = 0;
  #isText = false;

  constructor(upstream: Socket, open: () => Passage) {
    this.#upstream = upstream;
    this.#open = open;
  }

  onOpen(client: BunSocket): void {
    this.#client = client;
    this.#isOpen = true;
    this.#passage = this.#open();
    const { activity } = this.#passage;
    const forget = activity.endAtShutdown(() => client.close(...GOING_AWAY));
    // A shutdown waits until the upstream has its close frame too.
    activity.unfinished++;
    const end = (): void => {
      activity.unfinished--;
      forget();
      if (this.#isOpen) client.terminate();
    };
    const upstream = this.#upstream;
    if (upstream.destroyed) setImmediate(end);
    else upstream.on('close', end);
    upstream.on('end', () => upstream.destroy()).on('drain', () => client.resume());
    upstream.on('data', (chunk: Buffer) => this.#read(chunk)).resume();
  }

  onMessage(data: string | Buffer): void {
    this.#passUp(typeof data === 'string' ? TEXT : BINARY, data);
  }

  /**
   * Passes a ping on, because the upstream may rely on pings to know that the client is alive. Bun has already answered
   * it, so the upstream's pong is dropped.
   */
  onPing(data: Buffer): void {
    this.#passUp(PING, data);
  }

  onPong(data: Buffer): void {
    this.#passUp(PONG, data);
  }

  onDrain(): void {
    if (this.#client.getBufferedAmount() < HIGH_WATER_MARK) this.#upstream.resume();
  }

  onClose(code: number, reason: string): void {
    this.#isOpen = false;
    this.#passage.onClose();
    if (code !== CUT) this.#write(CLOSE, code === NO_CODE ? NOTHING : closing(code, reason));
    const timer = setTimeout(() => this.#upstream.destroy(), this.#passage.linger).unref();
    this.#upstream.once('close', () => clearTimeout(timer));
    this.#upstream.end().resume();
  }

  #passUp(opcode: number, data: string | Buffer): void {
    if (!this.#write(opcode, Buffer.from(data))) this.#client.pause();
  }

  #read(chunk: Buffer): void {
    const frames = this.#frames;
    for (let start = 0; start < chunk.length && this.#isOpen; ) {
      const [from, to] = frames.read(chunk, start);
      start = to;
      if (to > from) (frames.opcode >= CLOSE ? this.#control : this.#message).push(chunk.subarray(from, to));
      this.#size += to - from;
      if (this.#size > LARGEST_MESSAGE) this.#client.close(TOO_LARGE, '');
      else if (frames.isBetweenFrames && frames.opcode >= CLOSE) this.#endControl(frames.opcode);
      else if (frames.isBetweenFrames) this.#endData(frames);
    }
    if (this.#isOpen && this.#client.getBufferedAmount() >= HIGH_WATER_MARK) this.#upstream.pause();
  }

  #endControl(opcode: number): void {
    const payload = Buffer.concat(this.#control);
    this.#control = [];
    this.#size -= payload.length;
    if (opcode === CLOSE) {
      this.#client.close(payload.length < 2 ? NO_CODE : payload.readUInt16BE(), payload.toString('utf8', 2));
    } else if (opcode === PING) {
      this.#client.ping(payload);
    }
  }

  #endData({ opcode, isFinal }: Frames): void {
    if (opcode !== CONTINUATION) this.#isText = opcode === TEXT;
    if (!isFinal) return;
    const payload = Buffer.concat(this.#message);
    this.#message = [];
    this.#size = 0;
    if (!this.#isText) this.#client.sendBinary(payload);
    else if (isUtf8(payload)) this.#client.sendText(payload.toString());
    else this.#client.close(INVALID_DATA, '');
  }

  /** Sends a frame as a client must, with a random mask (RFC 6455 section 5.3). Gives whether there is room for more. */
  #write(opcode: number, payload: Buffer): boolean {
    if (!this.#upstream.writable) return true;
    const { length } = payload;
    const digits = length < 126 ? [] : length < 65_536 ? [8, 0] : [56, 48, 40, 32, 24, 16, 8, 0];
    const size = length < 126 ? length : length < 65_536 ? 126 : 127;
    const head = Uint8Array.of(0x80 | opcode, 0x80 | size, ...digits.map((bits) => Math.floor(length / 2 ** bits)));
    const mask = randomBytes(4);
    for (let index = 0; index < length; index++)
      payload[index] = (payload[index] as number) ^ (mask[index & 3] as number);
    return this.#upstream.write(Buffer.concat([head, mask, payload]));
  }
}
