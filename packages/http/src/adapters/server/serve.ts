import type { Server as NodeServer } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import type { RequestHandler } from '../../answering/boundary.ts';
import { checkCalls } from '../../support/calls.ts';
import { checkOptions } from '../../support/options.ts';
import { Activity } from '../node/activity.ts';
import { listenerOf, nodeSettingsOf } from '../node/node-listener.ts';
import { BunServer, suitsBun } from './bun-server.ts';
import { Connections } from './connections.ts';
import { createHttp1Server } from './http1-server.ts';
import { type Listening, listen, listenAddressOf, listenOnNode } from './listen.ts';
import { announce } from './running-servers.ts';
import { checkedShutdown, SERVE_RULES, type ServeOptions, type ShutdownOptions, splitLimits } from './serve-options.ts';
import { closeOnSignal } from './signals.ts';

/**
 * A running server. It deals with unusual requests by itself:
 *
 * - Something that is not valid HTTP gets a 400 with the usual JSON error body. Two `Host` lines get a 400, and
 *   `CONNECT` gets a 405.
 * - With a whole URL in the request line, as in `GET https://app/`, `request.uri` takes its host from that URL. The
 *   scheme still comes from the connection, or from a trusted proxy.
 * - A client that sends `Expect: 100-continue` is asked for the body only when the handler reads it.
 * - A client that closes its half of the connection counts as gone, as in Node itself.
 * - If a response is complete while the request's body is still arriving, the rest is read and discarded, so that the
 *   client can read the answer and reuse the connection. Past 64 MiB or 5 seconds, the connection is closed. Such a
 *   response has `Connection: close` if it is a 413, or if the request declared more than 1 MiB.
 */
export interface Server {
  /**
   * Where this machine can reach it, without a trailing slash. For the host `0.0.0.0` or `::` it names the loopback
   * address. For a Unix socket, it is `unix:` and the path.
   */
  readonly url: string;
  /** The port that it got, or 0 on a Unix socket. */
  readonly port: number;
  /**
   * Node's own server, for a library such as socket.io or `ws` to attach to. What that library answers passes none of
   * your middleware. At shutdown, its WebSockets are closed like idle connections. Reading it throws where
   * `serve` uses `Bun.serve`.
   */
  readonly node: NodeServer;
  /** True from the moment that it is told to stop. Let your readiness route answer 503 from then on. */
  readonly closing: boolean;
  /** Resolves once it has stopped, by `close()` or by a signal. That is the time to close a database. */
  readonly closed: Promise<void>;
  /**
   * Stops it, and returns `closed`. After `shutdown.delay`, responses carry `Connection: close`, HTTP/2 clients get
   * GOAWAY, and idle connections close after 250 ms. Running requests have until `shutdown.timeout`.
   */
  close(): Promise<void>;
}

/**
 * Starts a server, which stops gracefully on `close()`, SIGTERM and SIGINT. It rejects if the port is in use, if the
 * routes have a mistake, or if a port, limit or certificate is bad. The message says what to change.
 *
 * On Bun it uses `Bun.serve`. It uses Bun's `node:http` instead, which behaves as Node does, in these cases:
 *
 * - `headersTimeout` or `keepAliveTimeout` is above 255 seconds.
 * - `tls` comes with `http2`, or has a field other than `key`, `cert`, `ca` and `passphrase`.
 * - The process is a worker of `node:cluster`.
 *
 * @example
 * ```ts
 * const server = await serve(router, { port: 3000 });
 * console.log(`listening on ${server.url}`);
 * await server.closed;
 * ```
 */
export function serve(handler: RequestHandler, options?: ServeOptions): Promise<Server>;
export async function serve(handler: RequestHandler, options: ServeOptions = {}, ...extra: unknown[]): Promise<Server> {
  if (typeof options !== 'object') throw new TypeError('serve takes options, as in serve(router, { port: 3000 })');
  checkOptions('serve', options, SERVE_RULES, { warns: true, extra });
  const { http2 = false } = options;
  const place = listenAddressOf(options);
  const shutdown = checkedShutdown(options.shutdown);
  const [limits, timeouts] = splitLimits(options.limits);
  const settings = { ...nodeSettingsOf({ ...options, limits }), activity: new Activity() };
  const scheme = options.tls ? 'https' : 'http';
  if (suitsBun(options, timeouts)) {
    const native = new BunServer(handler, settings, timeouts, options);
    return runningServer(undefined, await listen(() => native.listen(place), place, scheme), native, shutdown);
  }

  const listener = listenerOf(handler, settings);
  const tls = options.tls && http2 ? { ...options.tls, ALPNProtocols: ['h2', 'http/1.1'] } : options.tls || undefined;
  const server = createHttp1Server(listener, settings, timeouts, tls);
  if (http2) (await import('./http2-server.ts')).addHttp2(server, settings, timeouts);
  const connections = new Connections(server, settings.activity);
  const listening = await listen(() => listenOnNode(server, place), place, scheme);
  announce(serve, server, { handler, activity: settings.activity });
  // An error here, such as running out of file descriptors, is temporary, so it is logged and the server goes on.
  server.on('error', (err) => settings.match.errors.logger.error({ err }, 'the server could not accept a connection'));

  const running = runningServer(server, listening, connections, shutdown);
  // A cluster worker that is told to disconnect closes its servers through this method.
  server.close = (callback): NodeServer => {
    running.close().then(() => callback?.());
    return server;
  };
  return running;
}

function refuseNode(): never {
  throw new TypeError(
    'on Bun, serve uses Bun.serve and has no server.node; give toNodeListener to a server from node:http instead',
  );
}

function runningServer(
  node: NodeServer | undefined,
  { url, port }: Listening,
  connections: Pick<Connections, 'drain'>,
  shutdown: Required<ShutdownOptions>,
): Server {
  const { delay, timeout, signals } = shutdown;
  let closing = false;
  let begin: () => void;
  const closed = new Promise<void>((resolve) => {
    begin = resolve;
  }).then(async () => {
    if (delay > 0) await sleep(delay);
    await connections.drain(timeout);
    forgetSignals?.();
  });
  const close = (): Promise<void> => {
    closing = true;
    begin();
    return closed;
  };
  const forgetSignals = signals ? closeOnSignal({ close, deadline: delay + timeout }) : undefined;
  const server = {
    url,
    port,
    closed,
    close,
    get closing(): boolean {
      return closing;
    },
  };
  // It is not enumerable, so that a program can still log the server, or turn it into JSON.
  return checkCalls(Object.defineProperty(server, 'node', { get: () => node ?? refuseNode() }) as Server, {
    close: {},
  });
}
