import { randomUUID } from 'node:crypto';
import type { Request } from '@shallot/http';
import type { RedisCalls } from '@shallot/middleware/internal';
import { Lru } from '../lru.ts';
import { decodeRecord, encodeRecord, type Snapshot, weightOf } from '../snapshot.ts';
import { outageLog } from '../storage.ts';

/** What is known of the first request with a key. */
export interface Receipt {
  readonly fingerprint: string;
  /** Undefined while the request is running. */
  readonly status?: number;
  /** Undefined if the answer was too large, too late, a stream of unknown length, or from behind a guard. */
  readonly snapshot?: Snapshot | undefined;
  /** The indexes, in the request's list of deferred guards, of those that its route has waived with `without`. */
  readonly waived?: readonly number[];
}

/** Ends a claim. With a receipt it records the request, and without one it frees the key. It may be called again. */
export type Settle = (receipt: Receipt | undefined) => unknown;

/** Takes a key, unless another request has it. */
export type Claim = (key: string, fingerprint: string, request: Request) => Promise<Receipt | Settle>;

export function memoryLedger(maxBytes: number, maxAge: number): Claim {
  /** Running requests are kept outside the LRU, where a flood of new keys could evict one and let it run twice. */
  const running = new Map<string, Receipt>();
  let hasWarned = false;
  const done = new Lru<{ readonly receipt: Receipt; readonly endsAt: number }>(maxBytes, ({ endsAt }) => {
    if (hasWarned || endsAt <= Date.now()) return;
    hasWarned = true;
    const warning = `idempotent is full at ${maxBytes} bytes, so it forgets the oldest keys early; raise maxBytes, or give it redis`;
    process.emitWarning(warning, { code: 'SHALLOT_IDEMPOTENCY_FULL' });
  });

  return async (key, fingerprint) => {
    const kept = done.peek(key);
    const known = kept !== undefined && kept.endsAt > Date.now() ? kept.receipt : running.get(key);
    if (known !== undefined) return known;
    running.set(key, { fingerprint });
    return (receipt) => {
      running.delete(key);
      if (receipt) done.set(key, { receipt, endsAt: Date.now() + maxAge * 1000 }, weightOf(key, receipt.snapshot));
    };
  };
}

/** Raise it only together with a way to read the old receipts, since a key that is forgotten runs again. */
const VERSION = 1;

// While a request runs, its key holds a receipt with a random owner, so the scripts can tell its claim from any other.
// That receipt expires with the lease, which frees the key if the process dies.
const CLAIM = `
local known = redis.call('GET', KEYS[1])
if known and known ~= ARGV[1] then return known end
redis.call('SET', KEYS[1], ARGV[1], 'PX', ARGV[2])`;

const SETTLE = `
local known = redis.call('GET', KEYS[1])
if known and known ~= ARGV[1] then return known == ARGV[2] and 1 or 0 end
if ARGV[2] == '' then redis.call('DEL', KEYS[1]) else redis.call('SET', KEYS[1], ARGV[2], 'PX', ARGV[3]) end
return 1`;

const MAX_UNSETTLED_BYTES = 32 * 1024 * 1024;
const OUTAGE = 'requests with a key get 503';

export function redisLedger(redis: RedisCalls, name: string, maxAge: number, lease: number): Claim {
  const [keptFor, leasedFor] = [Math.ceil(maxAge * 1000), Math.ceil(lease * 1000)];
  /**
   * This process's own copy of the receipts that Redis has not confirmed yet. Right after an outage, a repeat can
   * arrive before its receipt has been written, and must not run again.
   */
  const unsettled = new Lru<{ readonly receipt: Receipt; readonly endsAt: number }>(MAX_UNSETTLED_BYTES);

  return async (key, fingerprint, request) => {
    const kept = unsettled.peek(key);
    if (kept !== undefined && kept.endsAt > Date.now()) return kept.receipt;
    const remember = (receipt: Receipt): void =>
      unsettled.set(key, { receipt, endsAt: Date.now() + keptFor }, weightOf(key, receipt.snapshot));
    const own = JSON.stringify({ fingerprint, owner: randomUUID() });
    const run = (script: string, ...args: (string | number)[]): Promise<unknown> =>
      redis.eval(
        script,
        [`shallot:idempotency:v${VERSION}:${name}:${key}`],
        [own, ...args],
        outageLog('idempotent', OUTAGE, request),
      );
    const known = await run(CLAIM, leasedFor);
    if (known !== null) return decodeRecord<Receipt>(known);
    remember({ fingerprint });
    // Claiming again renews the lease, and also takes back a key that a restarted Redis has forgotten.
    const renewal = setInterval(() => run(CLAIM, leasedFor).catch(() => undefined), leasedFor / 3);
    return async (receipt) => {
      clearInterval(renewal);
      if (receipt === undefined) unsettled.delete(key);
      else remember(receipt);
      const outcome = await run(SETTLE, receipt === undefined ? '' : encodeRecord(receipt), keptFor);
      if (receipt !== undefined) unsettled.delete(key);
      return Number(outcome) === 1;
    };
  };
}
