import type { Response } from '@shallot/http';
import type { Signer } from '@shallot/http/internal';
import type { SessionStore } from '../stores/store.ts';
import { applied, type Change } from './change.ts';
import type { Cookie } from './cookie.ts';
import type { IncomingSession, Keeper } from './keeper.ts';
import { attributesOf, type Lifetime, nowInSeconds, secondsOf } from './life.ts';
import type { Saved } from './record.ts';
import { recordsIn } from './records.ts';
import { NOTE_SECONDS, renewalsIn } from './renewals.ts';

/** The cookie is stored data. It is a signed cookie that holds this prefix and the session's id. */
const PREFIX = 'v1.';

/** Keeps each session in a store. The cookie is signed, so whoever can read the store still cannot use a session. */
export function storedKeeper(signer: Signer, lifetime: Lifetime, store: SessionStore): Keeper {
  const records = recordsIn(store, lifetime);
  const renewals = renewalsIn(records, recordsIn(store, { maxAge: NOTE_SECONDS, rolling: false }));
  const lastWrites = new Map<string, Promise<unknown>>();

  /** Not every store can compare and write in one step, so within this process a session's writes take turns. */
  async function inTurn<T>(id: string, work: () => Promise<T>): Promise<T> {
    const turn = lastWrites.get(id)?.then(work, work) ?? work();
    lastWrites.set(id, turn);
    try {
      return await turn;
    } finally {
      if (lastWrites.get(id) === turn) lastWrites.delete(id);
    }
  }

  /** Gives the session as it was saved, or undefined if this request or another has ended it. */
  async function write(
    { to, isDestroyed, written }: Change,
    { saved: from, ids }: IncomingSession,
  ): Promise<Saved | undefined> {
    if (from !== undefined && to !== undefined && !isDestroyed) {
      const edit = { from, to, written };
      return inTurn(from.id, () =>
        to.id === from.id ? records.rewrite(from.id, (now) => applied(edit, now)) : renewals.renew(edit),
      );
    }
    if (to !== undefined) await records.create(to);
    // A second cookie of this name would take the first one's place, so a sign-out ends them all.
    for (const id of isDestroyed ? ids : []) {
      await inTurn(id, () => renewals.end(id, id === from?.id ? from.parent : undefined));
    }
    return to;
  }

  function withCookieOf(saved: Saved, cookie: Cookie, response: Response): Response {
    const seconds = secondsOf(saved, lifetime);
    const value = signer.signCookie(cookie.name, { value: PREFIX + saved.id, end: nowInSeconds() + seconds });
    return response.withCookie(cookie.name, value, attributesOf(cookie, saved, seconds));
  }

  // If another request has ended the session, `save` and `extend` leave the cookie alone, because the browser may have
  // a newer session by now.
  return {
    async load(request, cookie): Promise<IncomingSession> {
      const sent = request
        .cookieValues(cookie.name)
        .flatMap((each) => signer.openCookie(cookie.name, each) ?? [])
        .filter(({ value }) => value.startsWith(PREFIX))
        .map(({ value, end }) => ({ id: value.slice(PREFIX.length), end }));
      const ids = [...new Set(sent.map(({ id }) => id))];
      for (const { id, end } of sent) {
        const saved = await records.read(id);
        if (saved !== undefined) return { cookie, ids, saved, end };
      }
      for (const id of ids) if (await renewals.wasRenewed(id)) return { cookie, ids, renewedId: id };
      return { cookie, ids };
    },
    async save(change, arrival, response): Promise<Response> {
      const saved = await write(change, arrival);
      return saved === undefined ? response : withCookieOf(saved, arrival.cookie, response);
    },
    // Some stores touch an entry by writing it again, so this takes its turn too.
    extend: async (saved, { cookie }, response) =>
      (await inTurn(saved.id, () => records.extend(saved))) ? withCookieOf(saved, cookie, response) : response,
  };
}
