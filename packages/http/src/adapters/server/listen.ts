import { once } from 'node:events';
import { lstatSync, rmSync } from 'node:fs';
import { type AddressInfo, connect, isIPv6, type Server } from 'node:net';
import { inspect } from 'node:util';
import type { ServeOptions } from './serve-options.ts';

/** Where a server is to listen. */
export type ListenAddress = { readonly host: string; readonly port: number } | { readonly path: string };

/** Where it can then be reached. */
export interface Listening {
  readonly url: string;
  readonly port: number;
}

/** Some versions of Node cut a longer path short without a word. */
const MAX_PATH_BYTES = process.platform === 'linux' ? 107 : 103;

const PORT_ADVICE: Record<string, string> = {
  EADDRINUSE: 'the port is already in use; stop the program that has it, or choose another port',
  EACCES: 'this user may not use the port; choose one from 1024 up',
  EADDRNOTAVAIL: 'this machine has no such address; choose another host, such as 0.0.0.0',
};

const PATH_ADVICE: Record<string, string> = {
  EADDRINUSE: 'another server or a file is there; stop that server, or choose another path',
  EACCES: 'its folder must exist, and this user must be allowed to write there',
};

export function listenAddressOf({ unix, host, port }: ServeOptions): ListenAddress {
  if (unix === undefined) return { host: host?.replace(/^\[(.*)\]$/, '$1') || '127.0.0.1', port: checkedPort(port) };
  if (typeof unix !== 'string' || unix === '' || Buffer.byteLength(unix) > MAX_PATH_BYTES) {
    throw new TypeError(`unix must be the path of a socket, of at most ${MAX_PATH_BYTES} bytes, not ${inspect(unix)}`);
  }
  if ((host ?? port) !== undefined) throw new TypeError('give serve either unix, or a port and host, but not both');
  return { path: unix };
}

function checkedPort(port = 3000): number {
  // Node would take other text for the path of a Unix socket.
  const number = /^\d+$/.test(String(port)) ? Number(port) : Number.NaN;
  if (number <= 65_535) return number;
  throw new RangeError(`port must be a whole number from 0 to 65535, not ${inspect(port)}`);
}

/** Makes one of Node's servers listen, and gives its port. */
export async function listenOnNode(server: Server, place: ListenAddress): Promise<number> {
  await once(server.listen(place), 'listening');
  return (server.address() as AddressInfo).port;
}

/** `start` makes the host's server listen, and gives its port. */
export async function listen(
  start: () => number | Promise<number>,
  place: ListenAddress,
  scheme: string,
): Promise<Listening> {
  let port: number;
  try {
    if ('path' in place) await removeIfAbandoned(place.path);
    port = await start();
  } catch (cause) {
    const { code = '', message } = cause as NodeJS.ErrnoException;
    const [where, advice] =
      'path' in place ? [place.path, PATH_ADVICE] : [`${place.host} port ${place.port}`, PORT_ADVICE];
    throw Object.assign(new Error(`cannot listen on ${where}: ${advice[code] ?? message}`, { cause }), { code });
  }
  if ('path' in place) return { url: `unix:${place.path}`, port: 0 };
  return { url: `${scheme}://${reachableHost(place.host)}:${port}`, port };
}

/** A server that was killed leaves its socket behind, which would keep the next one from starting. */
async function removeIfAbandoned(path: string): Promise<void> {
  // A name that begins with a zero byte is an abstract socket on Linux, and has no file.
  const found = path.startsWith('\0') ? undefined : lstatSync(path, { throwIfNoEntry: false });
  if (!found?.isSocket()) return;
  const probe = connect({ path });
  const failure = await once(probe, 'connect').catch((error: NodeJS.ErrnoException) => error.code);
  probe.destroy();
  // Another process that starts at the same time may have replaced the socket meanwhile.
  const isSame = lstatSync(path, { throwIfNoEntry: false })?.ctimeMs === found.ctimeMs;
  if (failure === 'ECONNREFUSED' && isSame) rmSync(path, { force: true });
}

/** A wildcard is no address to connect to, so the URL names the loopback address that it covers. */
function reachableHost(host: string): string {
  if (!isIPv6(host)) return host === '0.0.0.0' ? '127.0.0.1' : host;
  return /^[0:]+$/.test(host) ? '[::1]' : `[${host.replace('%', '%25')}]`;
}
