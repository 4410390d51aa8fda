import { isIP } from 'node:net';
import { type Request, type Response, UserApiException } from '@shallot/http';
import { checkOptions, type Rule } from '@shallot/http/internal';
import type { Handler, MiddlewareObject } from '@shallot/middleware';
import ipaddr from 'ipaddr.js';
import { EXEMPT, type Exemptions, exemptionTest } from './exemptions.ts';
import { checkValue } from './option-rules.ts';
import { passAsExempt } from './recheck.ts';

/**
 * The addresses that {@link ipFilter} lets in. Lists hold addresses, ranges such as `10.0.0.0/8`, or `loopback`,
 * `linklocal` and `uniquelocal`.
 *
 * - Addresses are compared as numbers, so `127.0.0.1`, `::ffff:127.0.0.1` and `::FFFF:7f00:1` are the same. A zone such
 *   as `%eth0` is ignored.
 * - `0.0.0.0/0` matches only IPv4 clients, and `::/0` only IPv6 clients.
 * - An IPv4 range may be in IPv6 form: `10.0.0.0/8` is `::ffff:10.0.0.0/104`. In that form, a prefix length under 96
 *   throws at start-up.
 * - A long list is cheap, since a request costs one look-up for each different prefix length.
 */
export interface IpFilterOptions {
  /** Only these clients get in. Default: every client. */
  allow?: readonly string[];
  /** These clients are refused, even if `allow` has them. */
  deny?: readonly string[];
  /** Requests that pass from any address. */
  exempt?: Exemptions;
}

/** The addresses that share all but their last `freeBits` bits with `value`. */
interface Range {
  readonly isV4: boolean;
  /** As an IPv6 address, so an IPv4 one is in its mapped form. */
  readonly value: bigint;
  readonly freeBits: bigint;
}

/** The names that `trustProxy` knows too. */
const NAMED = new Map([
  ['loopback', ['127.0.0.0/8', '::1']],
  ['linklocal', ['169.254.0.0/16', 'fe80::/10']],
  ['uniquelocal', ['10.0.0.0/8', '172.16.0.0/12', '192.168.0.0/16', 'fc00::/7']],
]);

const ENTRY: Rule = [
  (entry) => typeof entry === 'string' && (NAMED.has(entry) || addressRangeOf(entry) !== undefined),
  `an address, a range such as 10.0.0.0/8, or one of ${[...NAMED.keys()].join(', ')}`,
];

/** Undefined for anything but an address in standard notation. Programs disagree on what `010.0.0.1` and `127.1` mean. */
function addressRangeOf(text: string): Range | undefined {
  const [, address = '', prefix] = /^([^/]+)(?:\/(\d{1,3}))?$/.exec(text) ?? [];
  const family = isIP(address);
  const size = family === 4 ? 32 : 128;
  const freeBits = size - Number(prefix ?? size);
  if (family === 0 || freeBits < 0) return undefined;
  // ipaddr.js would take `::1.2.3.4` for `::ffff:1.2.3.4`, which is another address.
  const bytes = ipaddr.parse(address.replace(/%.*/, '').replace(/^::(?=\d+\.)/, '::0:')).toByteArray();
  const value = bytes.reduce((sum, byte) => (sum << 8n) | BigInt(byte), family === 4 ? 0xffffn : 0n);
  const isV4 = value >> 32n === 0xffffn;
  // `::ffff:10.0.0.0/8` looks like `10.0.0.0/8`, but it would hold `::1` and no IPv4 client.
  if (isV4 && freeBits > 32) return undefined;
  return { isV4, value, freeBits: BigInt(freeBits) };
}

/** Gives the test of a list. It makes one look-up for each size of range, however long the list is. */
function listTest(name: string, entries: readonly string[]): (client: Range) => boolean {
  const [v4, v6] = [new Map<bigint, Set<bigint>>(), new Map<bigint, Set<bigint>>()];
  for (const entry of entries) {
    checkValue('ipFilter', `each entry of ${name}`, entry, ENTRY);
    for (const text of NAMED.get(entry) ?? [entry]) {
      const { isV4, value, freeBits } = addressRangeOf(text) as Range;
      const bySize = isV4 ? v4 : v6;
      bySize.set(freeBits, (bySize.get(freeBits) ?? new Set<bigint>()).add(value >> freeBits));
    }
  }
  const [v4Sizes, v6Sizes] = [[...v4], [...v6]];
  return ({ isV4, value }) =>
    (isV4 ? v4Sizes : v6Sizes).some(([freeBits, networks]) => networks.has(value >> freeBits));
}

/**
 * Answers 403 unless `request.ip` is allowed and not denied. A client whose address is unknown is refused. Behind a
 * proxy, set the adapter's option `trustProxy`.
 *
 * @example
 * ```ts
 * router.get('/admin', () => 'welcome').use(ipFilter({ allow: ['loopback', '10.0.0.0/8'], deny: ['10.6.6.6'] }));
 * ```
 */
export function ipFilter(options: IpFilterOptions): MiddlewareObject;
export function ipFilter(options: IpFilterOptions, ...extra: unknown[]): MiddlewareObject {
  checkOptions(
    'ipFilter',
    options,
    {
      allow: [(list) => Array.isArray(list) && list.length > 0, `a list that lets someone in, such as ['10.0.0.0/8']`],
      deny: [Array.isArray, `a list such as ['203.0.113.0/24']`],
      exempt: EXEMPT,
    },
    { extra },
  );
  const { allow, deny } = options;
  if ((allow ?? deny) === undefined) throw new TypeError('ipFilter: give it allow, deny or both');
  const isAllowed = allow === undefined ? (): boolean => true : listTest('allow', allow);
  const isDenied = listTest('deny', deny ?? []);
  const isExempt = exemptionTest('ipFilter', options.exempt);

  function guard(request: Request, next: Handler): Response | Promise<Response> {
    const client = addressRangeOf(request.ip ?? '');
    if (client?.freeBits !== 0n) throw new UserApiException("the client's address is not known", 403);
    if (!isAllowed(client) || isDenied(client)) throw new UserApiException("the client's address is not allowed", 403);
    return next.handle(request);
  }

  return {
    // A router knows this guard by its name.
    name: 'ipFilter',
    process: (request, next) =>
      isExempt(request) ? passAsExempt(request, next, isExempt, guard) : guard(request, next),
  };
}
