import type { Socket } from 'node:net';
import { WebSocket } from 'ws';
import type { OutgoingMessage } from '../outgoing-message.ts';
import type { Host } from '../server/socket-host.ts';
import { CONNECTION_EVENTS, Connection } from './connection.ts';
import type { Acceptance } from './socket-hooks.ts';
import type { Wire } from './wire.ts';

/** The code with which `ws` closes for each fault of a client. For the others it is 1002. */
const FAULT_CODES: Readonly<Record<string, number>> = {
  WS_ERR_INVALID_UTF8: 1007,
  WS_ERR_TOO_MANY_BUFFERED_PARTS: 1008,
  WS_ERR_UNSUPPORTED_DATA_PAYLOAD_LENGTH: 1009,
  WS_ERR_UNSUPPORTED_MESSAGE_LENGTH: 1009,
};

/** A WebSocket on Node's socket. `ws` reads it and closes it. Messages are written here, as frames that readers share. */
export class NodeWire extends WebSocket implements Wire {
  connection!: Connection;
  #stream!: Socket;

  start(stream: Socket, accepted: Acceptance, host: Host): void {
    this.#stream = stream;
    this.connection = new Connection(this, accepted, host);
    (this as NodeJS.EventEmitter).on('message', onMessage).on('error', onFault).on('close', onClose);
    this.connection.start();
  }

  get isOpen(): boolean {
    return this.readyState === WebSocket.OPEN;
  }

  get isFull(): boolean {
    return this.#stream.writableNeedDrain;
  }

  get waiting(): number {
    return this.#stream.writableLength;
  }

  get heard(): number {
    return this.#stream.bytesRead;
  }

  write({ frame }: OutgoingMessage): void {
    // Without compression `ws` holds no frames back, so its own and these stay in order.
    this.#stream.write(frame);
  }

  onceDrained(callback: () => void): void {
    this.#stream.once('drain', callback);
  }
}

// All sockets share these listeners, since many thousands may be idle.

function onMessage(this: NodeWire, data: Buffer, isBinary: boolean): void {
  CONNECTION_EVENTS.message(this.connection, isBinary ? data : data.toString());
}

function onFault(this: NodeWire, { code = '', message }: NodeJS.ErrnoException): void {
  CONNECTION_EVENTS.fault(this.connection, FAULT_CODES[code] ?? 1002, message);
}

function onClose(this: NodeWire, code: number, reason: Buffer): void {
  CONNECTION_EVENTS.close(this.connection, code, reason.toString());
}
