import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { RequestHandler } from '../errors/boundary.ts';
import type { AdapterOptions } from './adapter-options.ts';
import { toNodeListener } from './node-listener.ts';

/** How {@link serve} listens. */
export interface ServeOptions extends AdapterOptions {
  /** Default 3000. With 0 the system picks one. */
  port?: number;
  /** Default `127.0.0.1`. */
  host?: string;
}

/** A running server. */
export interface Server {
  /** Where it listens, without a trailing slash. */
  readonly url: string;
  /** The port that it got. */
  readonly port: number;
  /** Stops it. */
  close(): Promise<void>;
}

/**
 * Starts a server.
 *
 * @example
 * ```ts
 * const { url } = await serve(router, { port: 3000 });
 * ```
 */
export async function serve(handler: RequestHandler, options: ServeOptions = {}): Promise<Server> {
  const { host = '127.0.0.1' } = options;
  const server = createServer(toNodeListener(handler, options)).listen(options.port ?? 3000, host);
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  const close = async (): Promise<void> => {
    server.close().closeAllConnections();
    await once(server, 'close');
  };
  return { url: `http://${host}:${port}`, port, close };
}
