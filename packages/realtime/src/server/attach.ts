import type { IncomingMessage, Server } from 'node:http';
import { Server as NetServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { inspect } from 'node:util';
import { type Attachment, attach, attachmentOf } from '@shallot/http/handshakes';
import { checkCalls, checkOptions, oneLine } from '@shallot/http/internal';
import { MILLISECONDS } from '../option-rules.ts';
import { Host } from './socket-host.ts';

/** How long the `close` hooks of sockets that were cut have to end. */
const LAST_CHANCE = 250;

const hosts = new WeakMap<Attachment, Host>();

/** The host of the server that a request came to, if that server takes WebSockets. */
export function socketHostOf(incoming: IncomingMessage): Host | undefined {
  const attachment = attachmentOf((incoming.socket as { server?: object } | null)?.server);
  return attachment && hostFor(attachment);
}

function hostFor(attachment: Attachment): Host {
  const host = hosts.get(attachment) ?? new Host(attachment.activity);
  hosts.set(attachment, host);
  return host;
}

/**
 * Lets a Node server of your own take WebSockets. A handshake then reaches its request listener like any GET, so it
 * also passes the middleware of an Express app. A server from `serve` needs no such call, unless `server.node` is to
 * have a `skip`.
 *
 * Beside a library such as socket.io, a router from `serve` keeps each handshake that it has a route for, unless that
 * route takes every path or matches `/socket.io/` by a parameter. The library gets the rest. To divide them yourself,
 * as you must if you serve a pipeline, call `attachWebSockets(server.node, { skip })`.
 *
 * The 101 response has the headers that Express middleware has set. A request that offers another kind of upgrade, as
 * `curl --http2` does, stays an ordinary request and keeps its body.
 *
 * @example
 * ```ts
 * const server = createServer(toNodeListener(router)).listen(3000);
 * const sockets = attachWebSockets(server);
 * process.once('SIGTERM', () => sockets.close().then(() => server.close()));
 * ```
 */
export function attachWebSockets(
  server: Server,
  options?: {
    /**
     * Return true to leave a handshake to the server's other `upgrade` listeners, such as Vite's. If it throws, the
     * handshake is not skipped, and a `SHALLOT_SKIP_FAILED` process warning says so.
     */
    skip?: (incoming: IncomingMessage) => boolean;
    /** The milliseconds that `close` waits for clients and hooks before it cuts the sockets. Default 10,000. */
    closeTimeout?: number;
  },
): {
  /** Closes every WebSocket with 1001, and resolves when their `close` hooks have ended. */
  close(): Promise<void>;
};
export function attachWebSockets(
  server: Server,
  options: { skip?: (incoming: IncomingMessage) => boolean; closeTimeout?: number } = {},
  ...extra: unknown[]
): { close(): Promise<void> } {
  // Bun's HTTP server does not extend Node's TCP server.
  const isBunServer =
    'Bun' in globalThis && (server as unknown) instanceof process.getBuiltinModule('node:http').Server;
  if (!((server as unknown) instanceof NetServer || isBunServer)) {
    if (globalThis.navigator?.userAgent === 'Cloudflare-Workers')
      throw new TypeError('attachWebSockets cannot work on Cloudflare Workers');
    throw new TypeError("attachWebSockets takes a server from Node's createServer, or the result of app.listen()");
  }
  checkOptions('attachWebSockets', options, { skip: 'function', closeTimeout: MILLISECONDS }, { extra });
  const { skip, closeTimeout = 10_000 } = options;
  const present = attachmentOf(server);
  if (present && !(present.isFromServe && skip)) {
    throw new TypeError('attachWebSockets: this server already takes WebSockets');
  }
  const attachment = present ?? attach(server);
  attachment.skip = skip && ((incoming): boolean => isSkipped(skip, incoming));
  const host = hostFor(attachment);
  const attached = {
    async close(): Promise<void> {
      // This also reaches the WebSockets that `proxy` passes on.
      if (!attachment.isFromServe) attachment.activity.stop();
      const closed = host.close();
      await waitAtMost(closeTimeout, closed);
      host.terminate();
      await waitAtMost(LAST_CHANCE, closed);
    },
  };
  return checkCalls(attached, { close: {} });
}

/** It runs inside Node's parser, where an exception would end the process, and a client chooses what it is given. */
function isSkipped(skip: (incoming: IncomingMessage) => boolean, incoming: IncomingMessage): boolean {
  try {
    return skip(incoming);
  } catch (error) {
    const cause = oneLine(error instanceof Error ? error.message : inspect(error));
    process.emitWarning(`attachWebSockets: skip threw, so the handshake was not skipped: ${cause}`, {
      code: 'SHALLOT_SKIP_FAILED',
    });
    return false;
  }
}

async function waitAtMost(time: number, work: Promise<void>): Promise<void> {
  const timer = new AbortController();
  await Promise.race([work, sleep(time, undefined, { signal: timer.signal })]);
  timer.abort();
}
