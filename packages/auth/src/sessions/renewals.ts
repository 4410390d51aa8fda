import { createHash } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import { applied, type Edit, sharedBy } from './change.ts';
import type { Saved } from './record.ts';
import type { Records } from './records.ts';

// A request may find that its session has gone while it ran. Whether that was a sign-out or a renewal decides what it
// may do, so a renewal leaves a note for a short time. No cookie can be made for a note, and it holds no session data.

export const NOTE_SECONDS = 60;
/** The note is written just after the old session is deleted, so another process may have to wait for it. */
const PAUSES = [25, 50, 100];

type Note = {
  /** The ids that took the old one's place. There is one for each click on "sign in". */
  readonly heirs: readonly [string, ...string[]];
  /** The names of the fields that the renewal set. */
  readonly written: readonly string[];
};

/** Renews and ends sessions, whatever other requests do with them at the same time. */
export interface Renewals {
  /** Gives the session under its new id, or undefined if the old one has ended and must stay so. */
  renew(edit: Edit): Promise<Saved | undefined>;
  /** Ends a session and all that have just taken its place. `parent` is the id that it was renewed from. */
  end(id: string, parent: string | undefined): Promise<void>;
  /** Whether a session has just been renewed, and goes on under its new id. */
  wasRenewed(id: string): Promise<boolean>;
}

/** The id of the note about a renewed session. It has the form of a session's id, so that any store can keep it. */
function noteIdOf(id: string): string {
  return createHash('sha256').update(`renewed ${id}`).digest('base64url').slice(0, 32);
}

export function renewalsIn(sessions: Records, notes: Records): Renewals {
  async function noteOn(id: string, pauses: readonly number[] = []): Promise<Note | undefined> {
    const note = (await notes.read(noteIdOf(id)))?.data as Note | undefined;
    if (note !== undefined || pauses.length === 0) return note;
    await new Promise((resolve) => setTimeout(resolve, pauses[0]));
    return noteOn(id, pauses.slice(1));
  }

  /**
   * Ends the sessions that have replaced `id`. The note is read again after each one, because another click on "sign
   * in" may have added a session to it in the meantime.
   */
  async function endHeirs(id: string, done: Set<string>, pauses?: readonly number[]): Promise<void> {
    const heir = (await noteOn(id, pauses))?.heirs.find((each) => !done.has(each));
    if (heir === undefined) return;
    await endWithHeirs(heir, done);
    await endHeirs(id, done);
  }

  async function endWithHeirs(id: string, done: Set<string>): Promise<void> {
    done.add(id);
    await endHeirs(id, done, (await sessions.delete(id)) ? [] : PAUSES);
  }

  async function recordRenewal({ from, to, written }: Edit): Promise<void> {
    const note: Note = { heirs: [to.id], written };
    await notes.create({ id: noteIdOf(from.id), data: note });
    if (from.parent !== undefined) await endHeirs(from.parent, new Set([from.id]));
  }

  /**
   * Handles a renewal of a session that another request has just renewed. It is accepted if it set the same fields, as
   * a second click on "sign in" does. It gets its own id and none of the data that the first renewal added, so an
   * attacker who planted the old cookie gains nothing.
   */
  async function repeat(edit: Edit, isCreated: boolean): Promise<Saved | undefined> {
    const { from, written } = edit;
    const note = written.length > 0 ? await noteOn(from.id, PAUSES) : undefined;
    const winner = note && isDeepStrictEqual(note.written, written) ? await sessions.read(note.heirs[0]) : undefined;
    if (winner === undefined) return undefined;
    const saved = applied(edit, { ...from, data: sharedBy(from.data, winner.data) });
    await (isCreated ? sessions.rewrite(saved.id, () => saved) : sessions.create(saved));
    const joined = await notes.rewrite(noteIdOf(from.id), ({ id, data }) => ({
      id,
      data: { ...data, heirs: [...(data as Note).heirs, saved.id] },
    }));
    // A sign-out deletes the session before it reads the note. So either it finds this new session in the note and ends
    // it, or this check finds that the first renewal's session is gone.
    if (joined !== undefined && (await sessions.read(winner.id)) !== undefined) return saved;
    await sessions.delete(saved.id);
    return undefined;
  }

  return {
    async renew(edit): Promise<Saved | undefined> {
      const { saved, isCreated } = await sessions.move(edit.from.id, (now) => applied(edit, now));
      if (saved !== undefined) {
        // The old session is gone, so an error in place of the new cookie would sign the user out.
        await recordRenewal(edit).catch(() => undefined);
        return saved;
      }
      const repeated = await repeat(edit, isCreated);
      if (repeated === undefined && isCreated) await sessions.delete(edit.to.id);
      return repeated;
    },
    async end(id, parent): Promise<void> {
      const done = new Set<string>();
      await endWithHeirs(id, done);
      if (parent !== undefined) await endHeirs(parent, done);
    },
    async wasRenewed(id): Promise<boolean> {
      const note = await noteOn(id);
      return note !== undefined && (await sessions.read(note.heirs[0])) !== undefined;
    },
  };
}
