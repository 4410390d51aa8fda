import { InternalApiException } from '@shallot/http';
import type { SessionStore } from '../stores/store.ts';
import { type Lifetime, secondsOf } from './life.ts';
import { hasExpired, recordOf, type Saved, savedIn } from './record.ts';

// A store without `touch` cannot extend a record without writing it. So it keeps a rolling session's record for this
// much longer, and the signed time in the cookie ends the session.
const SPARE_SECONDS = 30 * 86_400;
const MAX_ATTEMPTS = 50;

/** The result of giving a session a new id. */
export interface Moved {
  /** The session under its new id, or undefined if another request ended the old one first. */
  readonly saved: Saved | undefined;
  /** Whether the new id has a record, which can be so in either case. */
  readonly isCreated: boolean;
}

/** The sessions in a store. */
export interface Records {
  read(id: string): Promise<Saved | undefined>;
  create(saved: Saved): Promise<void>;
  /** Changes a session as it is now, and gives the result. It gives undefined if the session has ended. */
  rewrite(id: string, change: (now: Saved) => Saved): Promise<Saved | undefined>;
  /** Like `rewrite`, for a change that gives the session a new id. */
  move(id: string, change: (now: Saved) => Saved): Promise<Moved>;
  /** Whether the session is still there. */
  extend(saved: Saved): Promise<boolean>;
  /** Whether the session was there. */
  delete(id: string): Promise<boolean>;
}

export function recordsIn(store: SessionStore, lifetime: Lifetime): Records {
  const isTouched = lifetime.rolling && store.touch !== undefined;
  const keptFor = (saved: Saved): number =>
    secondsOf(saved, lifetime) + (lifetime.rolling && !isTouched ? SPARE_SECONDS : 0);

  function sessionIn(record: string | undefined, id: string): Saved | undefined {
    const found = savedIn(record ?? '');
    // `touch` extends a record without updating the time inside it, so for such a store that time is ignored.
    return found?.saved.id === id && (isTouched || !hasExpired(found.expires)) ? found.saved : undefined;
  }

  const read = async (id: string): Promise<Saved | undefined> => sessionIn(await store.get(id), id);

  const create = (saved: Saved): Promise<void> =>
    store.create(saved.id, recordOf(saved, keptFor(saved)), keptFor(saved));
  const update = (saved: Saved, expected?: string): Promise<boolean> =>
    store.update(saved.id, recordOf(saved, keptFor(saved)), keptFor(saved), expected);

  /** Reads, changes and commits a session, and starts again if another process has changed it in between. */
  async function changed(
    id: string,
    change: (now: Saved) => Saved,
    commit: (saved: Saved, expected: string | undefined) => Promise<boolean>,
  ): Promise<Saved | undefined> {
    let refused: string | undefined;
    for (let attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
      const record = await store.get(id);
      const now = sessionIn(record, id);
      if (now === undefined) return undefined;
      const saved = change(now);
      // If the write was refused though the record is unchanged, the store cannot compare records, as when a wrapper
      // encrypts them. The next attempt then writes without a comparison.
      const expected = record === refused ? undefined : record;
      if (await commit(saved, expected)) return saved;
      // Without a comparison, a refusal means that the session has ended, even if a lagging replica still shows it.
      if (expected === undefined) return undefined;
      refused = record;
    }
    throw new InternalApiException(`the session store refused a change ${MAX_ATTEMPTS} times in a row`, 503, {
      headers: { 'Retry-After': 1 },
    });
  }

  return {
    read,
    create,
    rewrite: (id, change) => changed(id, change, update),
    async move(id, change): Promise<Moved> {
      let isCreated = false;
      const saved = await changed(id, change, async (moved, expected) => {
        // The new record comes first, so that a store which fails in between signs nobody out.
        await (isCreated ? update(moved) : create(moved));
        isCreated = true;
        return store.delete(id, expected);
      });
      return { saved, isCreated };
    },
    extend: async (saved) => store.touch?.(saved.id, keptFor(saved)) ?? (await read(saved.id)) !== undefined,
    delete: store.delete,
  };
}
