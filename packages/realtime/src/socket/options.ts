import type { Request, Schema } from '@shallot/http';
import { checkOptions, isToken, type Rule } from '@shallot/http/internal';
import { SOCKET_ORIGINS } from '@shallot/middleware/internal';
import type { Hub } from '../hub/hub.ts';
import { BYTES, MILLISECONDS } from '../option-rules.ts';

/** The server's end of one WebSocket. */
export interface WebSocketConnection {
  /** The subprotocol that was agreed, or the empty string. */
  readonly protocol: string;
  /**
   * Sends text, bytes, or any other value as JSON. The promise waits for a slow reader, and never rejects.
   * Once the socket is closing, nothing is sent.
   */
  send(data: unknown): Promise<void>;
  /** Closes the socket, by default with 1000. No further message reaches the hook. The reason is cut to 123 bytes. */
  close(code?: number, reason?: string): void;
  /**
   * Sends this socket what is published on a topic, until it leaves or closes. It resolves once messages from other
   * processes arrive too.
   */
  join(hub: Hub, topic: string): Promise<void>;
  /** Stops sending this socket a topic's messages. */
  leave(hub: Hub, topic: string): void;
}

/**
 * The hooks and limits of one WebSocket. Its hooks run in the request's async context, and one at a time unless it is
 * `concurrent`. One that throws is logged, and closes the socket with 1011.
 *
 * Messages are not compressed. A client that sends pings without reading the answers is cut off.
 *
 * A shutdown closes the socket with 1001. Messages that the client sent before it learned of this still reach
 * `message`, and `server.closed` waits for `close`.
 *
 * @typeParam Data - What `message` gets: the schema's output, or else text or bytes.
 * @typeParam Verdict - What a predicate for `origins` gives.
 */
export interface WebSocketOptions<Data = string | Uint8Array, Verdict = boolean> {
  /** Runs first. Messages wait until it has ended. */
  open?(socket: WebSocketConnection): unknown;
  /** Runs for each message. If messages arrive faster than it handles them, reading pauses until it has caught up. */
  message?(socket: WebSocketConnection, data: Data): unknown;
  /**
   * Runs last, with the code and reason of the side that closed first, or with 1006 for a connection that was lost or
   * cut. It waits at most 5 seconds for the hook before it to end, and then runs beside it.
   */
  close?(socket: WebSocketConnection, code: number, reason: string): unknown;
  /**
   * Lets `message` hooks run without waiting for each other, and `close` without waiting for them. Use it where a hook
   * lasts as long as a subscription. While 1,000 are running, reading pauses. After `close`, a shutdown gives those
   * that still run 5 seconds. Default false.
   */
  concurrent?: boolean;
  /**
   * The other sites whose pages may connect, written as for `cors`. Default: none. Other sites get a 403. The request's
   * own origin is always allowed. So is a client that sends no `Origin`, because it is not a browser.
   */
  origins?: '*' | ((origin: string, request: Request) => Verdict) | readonly (string | RegExp)[];
  /** The subprotocols on offer, best first. Default: none. If the client offers none of them, none is agreed. */
  protocols?: readonly string[];
  /** A Standard Schema for incoming messages, which must then be JSON text. Any other closes the socket with 1007. */
  schema?: Schema<Data>;
  /** The largest message that a client may send, in bytes. Default 1 MiB. A larger one closes the socket with 1009. */
  maxMessage?: number;
  /**
   * How many bytes may wait for a slow reader. Default 4 MiB. Past it, the connection is cut. Each waiting message
   * counts as at least 32 bytes. Node's own write buffer of 64 KiB may always fill, however low this is.
   */
  maxBuffered?: number;
  /**
   * The milliseconds between pings. A client that sends nothing between two pings is disconnected. Default 30,000; 0
   * for none.
   */
  heartbeat?: number;
}

/** The options with their types left open. */
export type AnyOptions = WebSocketOptions<unknown, unknown>;

const RULES: Record<keyof WebSocketOptions, Rule> = {
  open: 'function',
  message: 'function',
  close: 'function',
  concurrent: 'boolean',
  origins: SOCKET_ORIGINS,
  protocols: [(value) => Array.isArray(value) && value.every(isToken), `a list of names, such as ['chat.v2']`],
  schema: [
    (value) => typeof (value as Schema | null)?.['~standard']?.validate === 'function',
    'a Standard Schema, such as one from Zod',
  ],
  maxMessage: BYTES,
  maxBuffered: BYTES,
  heartbeat: MILLISECONDS,
};

export function checkWebSocketOptions(options: AnyOptions, extra: readonly unknown[] = []): void {
  checkOptions('acceptWebSocket', options, RULES, { extra });
}
