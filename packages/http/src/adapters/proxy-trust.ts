import { isIP } from 'node:net';
import { findHeaderLine, type HeaderList } from '../values/header-list.ts';
import { rangeTest } from './address-ranges.ts';
import { plainAddress } from './plain-address.ts';

/** Whether an address is one of the server's own proxies. */
export type ProxyTrust = (address: string) => boolean;

/** What trusted proxies say about a request. */
export interface Forwarding {
  readonly ip: string | undefined;
  readonly scheme: string | undefined;
  readonly host: string | undefined;
}

/** Stands for the peer of a Unix socket, which has no address. */
export const UNIX_PEER = 'unix';

const ADVICE = "trustProxy must list your proxies' addresses or ranges, such as ['10.0.0.0/8', 'loopback']";

export function proxyTrustOf(proxies: readonly string[] | undefined): ProxyTrust | undefined {
  if (proxies === undefined) return undefined;
  if (!Array.isArray(proxies))
    throw new TypeError(`${ADVICE}; trusting every peer would let clients pick their address`);
  if (proxies.length === 0) return undefined;
  try {
    const trustsAddress = rangeTest(proxies.filter((proxy) => proxy !== UNIX_PEER));
    const trustsUnix = proxies.includes(UNIX_PEER) ? (): boolean => true : distrustAloud();
    return (address) => (address === UNIX_PEER ? trustsUnix() : trustsAddress(address));
  } catch (cause) {
    throw new TypeError(`${ADVICE}; ${(cause as Error).message}`, { cause });
  }
}

/** No address can match the peer of a Unix socket, so a list of addresses would be ignored in silence. */
function distrustAloud(): () => boolean {
  let hasWarned = false;
  return () => {
    const message = "a request came over a Unix socket; to believe its X-Forwarded headers, add 'unix' to trustProxy";
    if (!hasWarned) process.emitWarning(message, { code: 'SHALLOT_UNTRUSTED_SOCKET' });
    hasWarned = true;
    return false;
  };
}

function headerItemsOf(headers: HeaderList, key: string): string[] {
  return findHeaderLine(headers, key)?.match(/[^\s,]+/g) ?? [];
}

/** Some load balancers add the client's port. */
function withoutPort(entry: string): string {
  const [, inBrackets, beforePort] = /^\[(.+)\](?::\d+)?$|^([\d.]+):\d+$/.exec(entry) ?? [];
  return inBrackets ?? beforePort ?? entry;
}

/**
 * Reads `X-Forwarded-*` from the right, for as long as each entry was written by a trusted proxy. `isPeerListed` is for a
 * host that adds the peer to `X-Forwarded-For` itself, as AWS does. That entry and those after it are no proxy's.
 */
export function forwardingOf(
  peer: string,
  headers: HeaderList,
  trusts: ProxyTrust,
  isPeerListed = false,
): Forwarding | undefined {
  const chain = headerItemsOf(headers, 'x-forwarded-for');
  const ownEntry = isPeerListed ? chain.map(withoutPort).lastIndexOf(peer) : -1;
  if (ownEntry !== -1) chain.length = ownEntry;
  let ip = peer;
  let hops = 0;
  while (trusts(ip)) {
    hops++;
    const next = plainAddress(withoutPort(chain.pop() ?? '')) as string;
    if (!isIP(next)) break;
    ip = next;
  }
  if (hops === 0) return undefined;
  // Each proxy adds at most one entry, so any further left came from the client.
  const outermost = (key: string): string | undefined => headerItemsOf(headers, key).slice(-hops)[0];
  // For a WebSocket's handshake, some proxies say `ws` or `wss`.
  const scheme = outermost('x-forwarded-proto')?.toLowerCase().replace(/^ws/, 'http');
  return {
    ip: ip === UNIX_PEER ? undefined : ip,
    scheme: scheme === 'http' || scheme === 'https' ? scheme : undefined,
    host: outermost('x-forwarded-host'),
  };
}
