import { types } from 'node:util';
import { Response } from '@shallot/http';
import { responseBodyOf } from '@shallot/http/internal';

const FINAL_TEXT = 0x81;
const FINAL_BINARY = 0x82;

/** One outgoing message. It is encoded once, however many readers it has. */
export class OutgoingMessage {
  /** The whole WebSocket frame (RFC 6455 section 5.2). A server's frames are not masked, so one serves every client. */
  readonly frame: Buffer;
  readonly #start: number;
  #text: string | undefined;

  /** Bytes are copied, so their owner may fill the same buffer again. Bytes that are not binary must be UTF-8. */
  constructor(content: string | Uint8Array, isBinary: boolean) {
    const size = typeof content === 'string' ? Buffer.byteLength(content) : content.length;
    const start = size < 126 ? 2 : size < 65_536 ? 4 : 10;
    const frame = Buffer.allocUnsafe(start + size);
    frame[0] = isBinary ? FINAL_BINARY : FINAL_TEXT;
    frame[1] = start === 2 ? size : start === 4 ? 126 : 127;
    if (start === 4) frame.writeUInt16BE(size, 2);
    if (start === 10) frame.writeBigUInt64BE(BigInt(size), 2);
    if (typeof content === 'string') frame.write(content, start);
    else frame.set(content, start);
    this.frame = frame;
    this.#start = start;
  }

  get isBinary(): boolean {
    return this.frame[0] === FINAL_BINARY;
  }

  get bytes(): Buffer {
    return this.frame.subarray(this.#start);
  }

  /** The text, or Base64 for a binary message. */
  get text(): string {
    this.#text ??= this.frame.toString(this.isBinary ? 'base64' : 'utf8', this.#start);
    return this.#text;
  }
}

/** Text and bytes go as they are, and anything else as JSON. Throws for a value whose content JSON would lose. */
export function outgoingMessageOf(data: unknown): OutgoingMessage {
  if (typeof data === 'string') return new OutgoingMessage(data, false);
  if (data instanceof Uint8Array) return new OutgoingMessage(data, true);
  if (ArrayBuffer.isView(data))
    return new OutgoingMessage(new Uint8Array(data.buffer, data.byteOffset, data.byteLength), true);
  if (types.isAnyArrayBuffer(data)) return new OutgoingMessage(new Uint8Array(data), true);
  if (data === undefined) throw new TypeError('a message must be text, bytes or a value for JSON, not undefined');
  return new OutgoingMessage(responseBodyOf(Response.json(data)) as string, false);
}

/** What a call gives when it has nothing to wait for. A hook that returns it counts as synchronous. */
export const DONE: Promise<void> = Promise.resolve();
