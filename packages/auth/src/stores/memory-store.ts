import { checkOptions } from '@shallot/http/internal';
import { wholeNumber } from '../option-rules.ts';
import { checkedStore, type SessionStore } from './store.ts';

const SWEEP_INTERVAL = 1000;

interface HeldRecord {
  readonly record: string;
  readonly endsAt: number;
}

/**
 * Keeps sessions in this process, so a restart signs everyone out.
 *
 * @example
 * ```ts
 * router.use(sessions({ secret, store: memoryStore({ maxSessions: 50_000 }) }));
 * ```
 */
export function memoryStore(options?: {
  /**
   * How many sessions it holds. When it is full, the least recently used session ends, and the first time a
   * `SHALLOT_SESSIONS_FULL` process warning says so. Default 10,000.
   */
  maxSessions?: number;
}): SessionStore;
export function memoryStore(options: { maxSessions?: number } = {}, ...extra: unknown[]): SessionStore {
  checkOptions('memoryStore', options, { maxSessions: wholeNumber('sessions', 1, 10_000_000) }, { extra });
  const { maxSessions = 10_000 } = options;
  /** In the order of their last use. */
  const entries = new Map<string, HeldRecord>();
  let sweptAt = 0;
  let hasWarned = false;

  /** Removes an entry, and gives it unless it has expired. */
  function take(id: string): HeldRecord | undefined {
    const entry = entries.get(id);
    entries.delete(id);
    return entry !== undefined && entry.endsAt > Date.now() ? entry : undefined;
  }

  function put(id: string, record: string, seconds: number): void {
    entries.set(id, { record, endsAt: Date.now() + seconds * 1000 });
  }

  /** Only a new session needs room, so sweeping here spares the store a timer. */
  function makeRoom(): void {
    const now = Date.now();
    if (Math.abs(now - sweptAt) >= SWEEP_INTERVAL) {
      sweptAt = now;
      for (const [id, { endsAt }] of entries) if (endsAt <= now) entries.delete(id);
    }
    if (entries.size < maxSessions || take(entries.keys().next().value as string) === undefined || hasWarned) return;
    hasWarned = true;
    const warning = `memoryStore is full at ${maxSessions} sessions, so those idle longest end early; raise maxSessions, or use redisStore`;
    process.emitWarning(warning, { code: 'SHALLOT_SESSIONS_FULL' });
  }

  /** Gives a record, and counts that as a use. */
  function use(id: string): string | undefined {
    const entry = take(id);
    if (entry !== undefined) entries.set(id, entry);
    return entry?.record;
  }

  function holds(id: string, expected: unknown): boolean {
    const found = use(id);
    return typeof expected === 'string' ? found === expected : found !== undefined;
  }

  return checkedStore({
    get: async (id) => use(id),
    async create(id, record, seconds): Promise<void> {
      makeRoom();
      put(id, record, seconds);
    },
    async update(id, record, seconds, expected): Promise<boolean> {
      const isAsExpected = holds(id, expected);
      if (isAsExpected) put(id, record, seconds);
      return isAsExpected;
    },
    async touch(id, seconds): Promise<boolean> {
      const record = use(id);
      if (record !== undefined) put(id, record, seconds);
      return record !== undefined;
    },
    delete: async (id, expected) => holds(id, expected) && entries.delete(id),
  });
}
