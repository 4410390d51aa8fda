import type { Socket } from 'node:net';
import type { Activity, Switch } from '@shallot/http/internal';
import { CLOSE, closing, Frames, GOING_AWAY } from './frames.ts';

/** What a WebSocket through the proxy needs besides its two ends. */
export interface Passage {
  readonly activity: Activity;
  /** How many milliseconds one end may linger after the other has gone. */
  readonly linger: number;
  onClose(): void;
}

/** How long a connection is silent before the system asks whether its peer is still there. */
const PROBE_DELAY = 60_000;

/** Joins two connections byte for byte, so that close codes, pings and extensions stay between the two ends. */
export function openTunnel({ socket: client, headers }: Switch, upstream: Socket, passage: Passage): void {
  const frames = new Frames();
  let isStopping = false;
  let hasSentClose = false;
  let timer: NodeJS.Timeout | undefined;

  function cutLater(): void {
    timer ??= setTimeout(() => client.destroy() && upstream.destroy(), passage.linger).unref();
  }

  /**
   * Sends the client a close frame at shutdown. That has to wait until the upstream's current frame has ended. The
   * client's reply is passed on, which tells the upstream to close too.
   */
  function goAwayIfDue(): void {
    if (!isStopping || hasSentClose || !frames.isBetweenFrames || !client.writable) return;
    hasSentClose = true;
    const payload = closing(...GOING_AWAY);
    client.write(Buffer.concat([Uint8Array.of(0x80 | CLOSE, payload.length), payload]));
    upstream.resume();
  }

  function passDown(chunk: Buffer): void {
    if (hasSentClose || !client.writable) return;
    let end = 0;
    while (end < chunk.length && !hasSentClose && !(isStopping && frames.isBetweenFrames)) {
      [, end] = frames.read(chunk, end);
      hasSentClose = frames.isBetweenFrames && frames.opcode === CLOSE;
    }
    if (!client.write(chunk.subarray(0, end)) && !hasSentClose) upstream.pause();
    goAwayIfDue();
  }

  /** Reading goes on, since closing with unread input would reset the connection, and could lose a close frame. */
  function finish(socket: Socket): void {
    socket.unpipe().end().resume();
    cutLater();
  }

  const lines = headers.map(([name, value]) => `${name}: ${value}\r\n`).join('');
  client.write(
    `HTTP/1.1 101 Switching Protocols\r\nUpgrade: websocket\r\nConnection: Upgrade\r\n${lines}\r\n`,
    'latin1',
  );
  const forget = passage.activity.endAtShutdown(() => {
    isStopping = true;
    goAwayIfDue();
    cutLater();
  });
  function onClose(other: Socket): void {
    if (!other.destroyed) {
      finish(other);
      return;
    }
    clearTimeout(timer);
    forget();
    passage.onClose();
  }
  // Each end learns of the other's failure by a connection that ends without a close frame.
  client.on('error', () => undefined).on('close', () => onClose(upstream));
  client.on('drain', () => upstream.resume()).on('end', cutLater);
  client.setTimeout(0).setNoDelay().setKeepAlive(true, PROBE_DELAY).pipe(upstream);
  upstream.on('end', () => upstream.destroy()).on('close', () => onClose(client));
  upstream.on('data', passDown).resume();
  if (upstream.destroyed) finish(client);
}
