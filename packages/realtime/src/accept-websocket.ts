import { AsyncResource } from 'node:async_hooks';
import type { Request, Response } from '@shallot/http';
import { attachToServe } from '@shallot/http/handshakes';
import { isThenable, type Switch } from '@shallot/http/internal';
import { WebSocketServer } from 'ws';
import { type Handshake, handshakeOf, type NodeHandshake } from './handshake.ts';
import { MiB } from './option-rules.ts';
import { originCheck, refusedOrigin } from './origin.ts';
import { BunWire } from './socket/bun-wire.ts';
import { NodeWire } from './socket/node-wire.ts';
import { type AnyOptions, checkWebSocketOptions, type WebSocketOptions } from './socket/options.ts';
import type { Acceptance } from './socket/socket-hooks.ts';
import { StandInWire } from './socket/stand-in-wire.ts';

// A server must know before a handshake arrives, and a program that never loads this file must not be affected.
attachToServe();

const PROTOCOL = 'Sec-WebSocket-Protocol';
const NO_BYTES = Buffer.alloc(0);

/**
 * Gives the 101 response that opens a WebSocket. The socket opens only when that response is sent.
 *
 * - A handler or middleware can add headers and cookies to it. If one replaces it, changes its status or throws, the
 *   client gets that answer instead. The connection then closes, and no hook runs.
 * - The HTTP request is over once the 101 is written. `afterResponse` callbacks then run, `accessLog` writes its line,
 *   and `timeout` has stopped counting.
 * - `request.signal` aborts when the socket has closed, or when the server begins to close it.
 *
 * It throws for a request that cannot become a WebSocket:
 *
 * - A GET that is no handshake, a WebSocket version other than 13, and any request over HTTP/2 get a 426. With
 *   `http2: true`, browsers still open their WebSockets over HTTP/1.1, on the same port.
 * - A handshake that is malformed, is pipelined behind another request, or has a body gets a 400 with the cause.
 * - A page whose origin is not allowed gets a 403.
 * - A handshake through a fetch handler, or through a Node server without `attachWebSockets`, gets a 501. The log says
 *   what to do.
 *
 * Importing `shallot/realtime` makes every server from `serve` accept WebSockets. An app that does not import it is not
 * slowed down by them.
 *
 * @example
 * ```ts
 * router.get('/echo', (request) => acceptWebSocket(request, { message: (socket, data) => socket.send(data) }));
 * ```
 */
export function acceptWebSocket<Data = string | Uint8Array>(
  request: Request,
  options: WebSocketOptions<Data>,
): Response;
/** With an asynchronous predicate for `origins`, the response may have to be awaited. */
export function acceptWebSocket<Data = string | Uint8Array>(
  request: Request,
  options: WebSocketOptions<Data, boolean | Promise<boolean>>,
): Response | Promise<Response>;
export function acceptWebSocket(
  request: Request,
  options: AnyOptions,
  ...extra: unknown[]
): Response | Promise<Response> {
  checkWebSocketOptions(options, extra);
  const isAllowed = originCheck(options.origins);
  const handshake = handshakeOf(request);
  const accepted = { request, options, context: new AsyncResource('ShallotWebSocket') };
  const verdict = isAllowed(request);
  if (!isThenable(verdict)) return answer(verdict, handshake, accepted);
  return Promise.resolve(verdict).then((late) => answer(late, handshake, accepted));
}

function answer(isAllowed: unknown, handshake: Handshake, accepted: Acceptance): Response {
  if (!isAllowed) throw refusedOrigin(accepted.request);
  const response =
    handshake.incoming === undefined
      ? handshake.exchange.upgradingResponse(new BunWire(accepted, handshake.host))
      : handshake.exchange.switchingResponse((change) => takeOver(change, handshake, accepted));
  const protocol = accepted.options.protocols?.find((name) => handshake.offered.includes(name));
  return protocol === undefined ? response : response.withHeader(PROTOCOL, protocol);
}

function takeOver({ socket, headers }: Switch, { incoming, host }: NodeHandshake, accepted: Acceptance): void {
  // A server in this mode holds nothing but its options, and those belong to one route.
  const server = new WebSocketServer({
    noServer: true,
    clientTracking: false,
    perMessageDeflate: false,
    maxPayload: accepted.options.maxMessage ?? MiB,
    WebSocket: 'Bun' in globalThis ? StandInWire : NodeWire,
    handleProtocols: () => headers.find(([name]) => name.toLowerCase() === PROTOCOL.toLowerCase())?.[1] ?? false,
  });
  server.on('headers', (lines) => {
    for (const [name, value] of headers) if (!/^sec-websocket-/i.test(name)) lines.push(`${name}: ${value}`);
  });
  // The head is the only text that `ws` writes, and header values are Latin-1.
  socket.setDefaultEncoding('latin1');
  server.handleUpgrade(incoming, socket, NO_BYTES, (wire) => wire.start(socket, accepted, host));
}
