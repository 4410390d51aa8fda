import { InternalApiException } from '@shallot/http';
import type { SessionStore } from '../stores/store.ts';

/**
 * Gives each call of a store its own time limit. With one limit for a whole change, its remaining calls would still run
 * after the client had been sent a 503.
 */
export function withTimeout(store: SessionStore, timeout: number): SessionStore {
  const verdictOf = async (method: string, work: () => unknown, ...records: (string | undefined)[]): Promise<boolean> =>
    checkedVerdict(method, await orUnavailable(work, timeout, ...records));
  const touch: SessionStore['touch'] = (id, seconds) => verdictOf('touch', () => store.touch?.(id, seconds));
  return {
    get: (id) => orUnavailable(() => store.get(id), timeout).then(checkedRecord),
    create: (id, record, seconds) => orUnavailable(() => store.create(id, record, seconds), timeout, record),
    update: (id, record, seconds, expected) =>
      verdictOf('update', () => store.update(id, record, seconds, expected), record, expected),
    delete: (id, ...expected) => verdictOf('delete', () => store.delete(id, ...expected), ...expected),
    ...(typeof store.touch === 'function' && { touch }),
  };
}

/** A database may parse a JSON column by itself. Such a record would otherwise pass for an empty session. */
function checkedRecord(record: unknown): string | undefined {
  if (typeof record === 'string' || record === undefined || record === null) return record ?? undefined;
  throw new TypeError(`the session store's get must give the record as text, or undefined, not ${typeof record}`);
}

/**
 * Insists on a boolean. A forgotten `return` would otherwise look like a sign-out, and a query's result object would
 * look like a record that still exists.
 */
function checkedVerdict(method: string, verdict: unknown): boolean {
  if (typeof verdict === 'boolean') return verdict;
  throw new TypeError(`the session store's ${method} must give true if the record was there, and otherwise false`);
}

async function orUnavailable<T>(
  work: () => T | Promise<T>,
  milliseconds: number,
  ...records: (string | undefined)[]
): Promise<T> {
  let timer: NodeJS.Timeout | undefined;
  const tooLate = new Promise<never>((_, reject) => {
    // The extra turn lets an answer win that arrived while the process was busy.
    timer = setTimeout(() => setImmediate(reject, new Error(`no answer within ${milliseconds} ms`)), milliseconds);
  });
  try {
    return await Promise.race([work(), tooLate]);
  } catch (error) {
    // The error itself is left out, since a client's may carry the command, and with it the session's data.
    const message = error instanceof Error ? error.message || error.name : String(error);
    const spellings = records.flatMap((record) => (record ? [record, JSON.stringify(record).slice(1, -1)] : []));
    const reason = spellings.reduce((rest, each) => rest.replaceAll(each, '[hidden]'), message);
    throw new InternalApiException(`the session store failed (${reason})`, 503, { headers: { 'Retry-After': 1 } });
  } finally {
    clearTimeout(timer);
  }
}
