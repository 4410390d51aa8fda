import type { BunSocket, BunSocketListener } from '@shallot/http/internal';
import { MiB } from '../option-rules.ts';
import type { OutgoingMessage } from '../outgoing-message.ts';
import type { Host } from '../server/socket-host.ts';
import { CONNECTION_EVENTS, Connection } from './connection.ts';
import type { Acceptance } from './socket-hooks.ts';
import { HIGH_WATER_MARK, type Wire } from './wire.ts';

/** Bun's limit for all sockets of a server. A smaller `maxMessage` is applied when a message has arrived. */
const LARGEST_MESSAGE = 16 * MiB;
const OPEN = 1;
const CUT = 1006;
const TOO_LARGE = 1009;

/** Bun reports a client's fault as a cut with a reason. This is the code that it has sent to that client. */
const faultCodeOf = (reason: string): number =>
  /too big/.test(reason) ? TOO_LARGE : /UTF-8/.test(reason) ? 1007 : 1002;

/** A WebSocket of `Bun.serve`. */
export class BunWire implements Wire, BunSocketListener {
  protocol = '';
  heard = 0;
  readonly #accepted: Acceptance;
  readonly #host: Host;
  readonly #maxMessage: number;
  #socket!: BunSocket;
  #connection!: Connection;
  #onDrained: (() => void) | undefined;

  constructor(accepted: Acceptance, host: Host) {
    this.#accepted = accepted;
    this.#host = host;
    this.#maxMessage = accepted.options.maxMessage ?? MiB;
    if (this.#maxMessage > LARGEST_MESSAGE)
      throw new RangeError('acceptWebSocket: on Bun, maxMessage can be 16 MiB at most');
  }

  get isOpen(): boolean {
    return this.#socket.readyState === OPEN;
  }

  get isPaused(): boolean {
    return this.#socket.isPaused;
  }

  get isFull(): boolean {
    return this.waiting >= HIGH_WATER_MARK;
  }

  get waiting(): number {
    return this.#socket.getBufferedAmount();
  }

  write(message: OutgoingMessage): void {
    if (message.isBinary) this.#socket.sendBinary(message.bytes);
    else this.#socket.sendText(message.text);
  }

  onceDrained(callback: () => void): void {
    this.#onDrained = callback;
  }

  pause(): void {
    this.#socket.pause();
  }

  resume(): void {
    this.#socket.resume();
  }

  ping(): void {
    this.#socket.ping();
  }

  close(code: number, reason: string): void {
    this.#socket.close(code, reason);
  }

  terminate(): void {
    this.#socket.terminate();
  }

  onOpen(socket: BunSocket): void {
    this.#socket = socket;
    this.#connection = new Connection(this, this.#accepted, this.#host);
    // Bun is still upgrading the request, which the `open` hook may read.
    queueMicrotask(() => this.#connection.start());
  }

  onMessage(data: string | Buffer): void {
    this.heard++;
    if (Buffer.byteLength(data) <= this.#maxMessage) {
      CONNECTION_EVENTS.message(this.#connection, data);
      return;
    }
    CONNECTION_EVENTS.fault(this.#connection, TOO_LARGE, 'Max payload size exceeded');
    this.#socket.close(TOO_LARGE, '');
  }

  onPong(): void {
    this.heard++;
  }

  onDrain(): void {
    if (this.isFull) return;
    const callback = this.#onDrained;
    this.#onDrained = undefined;
    callback?.();
  }

  onClose(code: number, reason: string): void {
    if (code === CUT && reason.startsWith('Received'))
      CONNECTION_EVENTS.fault(this.#connection, faultCodeOf(reason), reason);
    // Bun calls this from within `close` and `terminate`, and no hook may run in the middle of a broadcast.
    setImmediate(CONNECTION_EVENTS.close, this.#connection, code, code === CUT ? '' : reason);
  }
}
