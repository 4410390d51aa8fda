import { checkOptions } from '@shallot/http/internal';
import { hasMethods } from '../option-rules.ts';
import { checkedStore, type SessionStore } from './store.ts';

/** How many seconds longer than a session's record the mark of its sign-out is kept. */
const MARGIN_SECONDS = 60;

type StoreMethod = 'get' | 'set' | 'destroy' | 'touch';

interface ConnectEntry {
  /** Stores read an entry's lifetime from here, each from a field of its choice. */
  readonly cookie: { readonly expires: Date; readonly maxAge: number; readonly originalMaxAge: number };
  readonly record: string;
}

type StoreReply = Promise<Partial<ConnectEntry> | null | undefined>;

/**
 * Keeps sessions in a store that was written for `express-session`, such as `connect-redis` or `connect-pg-simple`.
 *
 * Sessions that `express-session` itself made are not carried over.
 *
 * An entry is `{ cookie: { expires, maxAge, originalMaxAge }, record }`, under the session's id. An ended session
 * leaves an entry under `<id>-ended` for `maxAge` plus a minute, so that late writes can be undone.
 *
 * @example
 * ```ts
 * router.use(sessions({ secret, store: fromConnectStore(new RedisStore({ client })) }));
 * ```
 */
export function fromConnectStore(store: Record<'get' | 'set' | 'destroy', (...args: never[]) => unknown>): SessionStore;
export function fromConnectStore(
  store: Record<'get' | 'set' | 'destroy', (...args: never[]) => unknown>,
  ...extra: unknown[]
): SessionStore {
  checkOptions('fromConnectStore', {}, {}, { extra });
  if (!hasMethods(store, 'get', 'set', 'destroy')) {
    throw new TypeError('fromConnectStore takes an instance of a store, with the methods get, set and destroy');
  }

  function call(method: StoreMethod, ...args: unknown[]): Promise<unknown> {
    return new Promise((resolve, reject) => {
      // By the contract of express-session, ENOENT means that there is no such entry.
      const done = (error?: { code?: string }, value?: unknown): void =>
        error && (error.code !== 'ENOENT' || method === 'set') ? reject(error) : resolve(value);
      Promise.resolve(Reflect.apply(Reflect.get(store, method), store, [...args, done])).catch(reject);
    });
  }

  const entryOf = (id: string): StoreReply => call('get', id) as StoreReply;
  const get = async (id: string): Promise<string | undefined> => (await entryOf(id))?.record;

  async function put(id: string, record: string, seconds: number, method: StoreMethod = 'set'): Promise<void> {
    const maxAge = seconds * 1000;
    const entry: ConnectEntry = {
      cookie: { expires: new Date(Date.now() + maxAge), maxAge, originalMaxAge: maxAge },
      record,
    };
    await call(method, id, entry);
  }

  // These stores cannot check and write in one step. So a sign-out leaves a mark before it removes the record, and a
  // write looks for the mark afterwards. In whatever order the two run, one of them removes the record last.
  const markOf = (id: string): string => `${id}-ended`;
  const hasEnded = async (id: string): Promise<boolean> => (await get(markOf(id))) !== undefined;

  async function outlivesWrite(id: string): Promise<boolean> {
    if (!(await hasEnded(id))) return true;
    await call('destroy', id);
    return false;
  }

  async function touch(id: string, seconds: number): Promise<boolean> {
    const record = await get(id);
    if (record === undefined) return false;
    await put(id, record, seconds, 'touch');
    return outlivesWrite(id);
  }

  return checkedStore({
    get,
    create: put,
    async update(id, record, seconds, expected): Promise<boolean> {
      const found = await get(id);
      if (found === undefined || found !== (expected ?? found)) return false;
      await put(id, record, seconds);
      return outlivesWrite(id);
    },
    ...(hasMethods(store, 'touch') && Reflect.get(store, 'disableTouch') !== true && { touch }),
    async delete(id, expected): Promise<boolean> {
      const entry = await entryOf(id);
      if (typeof expected === 'string' && entry?.record !== expected) return false;
      const isMarked = await hasEnded(id);
      // A client that has lost its connection may hold a write back for any time, so the mark lasts as long as a record.
      const seconds = Math.ceil((entry?.cookie?.originalMaxAge ?? 0) / 1000) + MARGIN_SECONDS;
      if (!isMarked) await put(markOf(id), 'ended', seconds);
      await call('destroy', id);
      return entry?.record !== undefined && !isMarked;
    },
  });
}
