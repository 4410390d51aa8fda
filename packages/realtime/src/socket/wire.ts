import type { OutgoingMessage } from '../outgoing-message.ts';

/** As many bytes as fill one of Node's sockets. */
export const HIGH_WATER_MARK = 64 * 1024;

/** What a host's own WebSocket must do for a connection. It reports back through `CONNECTION_EVENTS`. */
export interface Wire {
  readonly protocol: string;
  readonly isOpen: boolean;
  readonly isPaused: boolean;
  /** Whether a sender should wait for the client to read. */
  readonly isFull: boolean;
  /** How many bytes wait to be sent. */
  readonly waiting: number;
  /** A count that grows whenever the client is heard from. */
  readonly heard: number;
  write(message: OutgoingMessage): void;
  /** Calls back once, when it is no longer full. */
  onceDrained(callback: () => void): void;
  pause(): void;
  resume(): void;
  ping(): void;
  close(code: number, reason: string): void;
  terminate(): void;
}
