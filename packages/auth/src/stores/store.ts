import { checkCalls, type Signature } from '@shallot/http/internal';

/**
 * Keeps sessions on the server. A record is text that the store need not understand. A method that throws, rejects or
 * takes too long makes the answer a 503.
 *
 * If `get` gives anything but text, `undefined` or `null`, the answer is a logged 500. So it is if `update`, `delete`
 * or `touch` gives anything but `true` or `false`.
 *
 * A record is the JSON `{"version":1,"id":"…","expires":1893542400,"data":{…}}`. The id is 24 random bytes in
 * base64url, and `expires` is in Unix seconds. A record or cookie of an unknown version gives an empty session. A
 * record may also have these fields:
 *
 * - `life` is what `renew` was given, and `parent` is the id from before it.
 * - `flash` holds the flashed fields.
 * - `isFirst` is set until a visitor's first `renew`.
 * - `writes` counts how often each field was set along with others.
 *
 * When `renew` replaces a stored session, the store also keeps a note of that as a record, for a minute. The note's id
 * is the first 32 characters of the base64url SHA-256 of `renewed <old id>`.
 */
export interface SessionStore {
  /** The record under an id, or undefined. */
  get(id: string): Promise<string | undefined>;
  /** Keeps a record under a new id for some seconds. */
  create(id: string, record: string, seconds: number): Promise<void>;
  /**
   * Replaces a record only if it still exists, and returns whether it did. This must be one atomic step, as SQL's
   * `UPDATE` and Redis's `SET XX` are, so that a slow request cannot bring a session back after a sign-out.
   *
   * If `expected` is given, the record should also still be that text. A store may ignore this. Of two processes that
   * change one session in the same instant, one's change can then be lost.
   */
  update(id: string, record: string, seconds: number, expected?: string): Promise<boolean>;
  /** Removes a record, and returns whether it existed. `expected` is as for `update`. */
  delete(id: string, expected?: string): Promise<boolean>;
  /**
   * Keeps a record for some seconds from now without writing it, and returns whether it exists. Only `rolling` uses
   * this. Without it, records are kept for 30 days more than `maxAge`, and use extends a session only that far.
   */
  touch?(id: string, seconds: number): Promise<boolean>;
}

const BY_ID: Signature = { id: 'string' };
const EXPECTED: Signature = { 'expected?': 'string' };
const SECONDS: Signature = { seconds: [Number.isFinite, 'a number'] };
const WITH_RECORD: Signature = { ...BY_ID, record: 'string', ...SECONDS };

/** Has a store warn of wrong arguments, since a program may call it too, as to end a session by its id. */
export function checkedStore(store: SessionStore): SessionStore {
  return checkCalls(store, {
    get: BY_ID,
    create: WITH_RECORD,
    update: { ...WITH_RECORD, ...EXPECTED },
    delete: { ...BY_ID, ...EXPECTED },
    ...(store.touch && { touch: { ...BY_ID, ...SECONDS } }),
  });
}
