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

/** A running server. */
export interface Server {
  /** Where this machine can reach it, without a trailing slash. For a Unix socket, `unix:` and its path. */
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
  /** Stops it, and returns `closed`. Idle connections close, and running requests have until `shutdown.timeout`. */
  close(): Promise<void>;
}

/**
 * Starts a server, which stops gracefully on `close()`, SIGTERM and SIGINT.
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
  // Such as running out of file descriptors, which passes.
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
