import { isDeepStrictEqual } from 'node:util';
import type { Data, Saved } from './record.ts';

/** What a request did to its session. */
export interface Change {
  /** The session to save, or undefined if there is none any more. */
  readonly to: Saved | undefined;
  /** Whether it ended the session that it came with. `to` is then a new one. */
  readonly isDestroyed: boolean;
  /** The fields that it gave to `set`, in alphabetical order. */
  readonly written: readonly string[];
}

/** A change to the session that a request came with. `to` has a new id if the request renewed the session. */
export interface Edit {
  readonly from: Saved;
  readonly to: Saved;
  readonly written: readonly string[];
}

/** For how many removed fields a record keeps its count of writes. An app may make up field names without end. */
const MAX_REMOVED = 32;

/**
 * Applies a request's edit to the session as it is now, so that what other requests did in the meantime stays.
 *
 * Fields that are set together belong together, as a team and the role in it do. If two requests set some of the same
 * fields, the result must not pair one's team with the other's role. So the slower one yields those fields, unless it
 * replaces all that the other set. A renewal cannot yield, since it may be a sign-in, so it drops the other's changes.
 */
export function applied({ from, to, written }: Edit, now: Saved): Saved {
  const theirs = setBetween(from, now);
  const unseenFlash = isDeepStrictEqual(now.flash, from.flash) ? undefined : now.flash;
  const flash = to.flash || unseenFlash ? { ...unseenFlash, ...to.flash } : undefined;
  if (to.id !== from.id) {
    const base = written.some((name) => theirs.has(name)) ? sharedBy(from.data, now.data) : now.data;
    return { ...to, flash, data: withFields(base, to.data, written) };
  }
  // `set({ ...data, seen })` writes the other fields back unchanged. That does not count as replacing them, or it would
  // undo another request's change.
  const replaces = (name: string): boolean =>
    written.includes(name) && (!isSameField(name, to.data, from.data) || isSameField(name, to.data, now.data));
  const own = [...theirs].every(replaces) ? written : written.filter((name) => !theirs.has(name));
  const data = withFields(now.data, to.data, own);
  return { ...to, flash, data, writes: own.length > 1 ? counted(now.writes, own, data) : now.writes };
}

/** The fields on which two sessions agree. */
export function sharedBy(one: Data, other: Data): Data {
  return Object.fromEntries(Object.entries(one).filter(([name]) => isSameField(name, one, other)));
}

/** The names of the fields that other requests have set, even if to the value that they had. */
function setBetween(from: Saved, now: Saved): Set<string> {
  const changed = Object.keys({ ...from.data, ...now.data }).filter((name) => !isSameField(name, from.data, now.data));
  const { writes = {} } = now;
  return new Set([...changed, ...Object.keys(writes).filter((name) => !isSameField(name, writes, from.writes ?? {}))]);
}

function counted(earlier: Saved['writes'], names: readonly string[], data: Data): Saved['writes'] {
  const counts = new Map(Object.entries(earlier ?? {}));
  const entries = [
    ...[...counts].filter(([name]) => !names.includes(name)),
    ...names.map((name) => [name, (counts.get(name) ?? 0) + 1] as const),
  ];
  const forgotten = entries.filter(([name]) => !Object.hasOwn(data, name)).slice(0, -MAX_REMOVED);
  return Object.fromEntries(entries.filter((entry) => !forgotten.includes(entry)));
}

/** `base`, with the named fields as `source` has or lacks them. */
function withFields(base: Data, source: Data, names: readonly string[]): Data {
  return Object.fromEntries([
    ...Object.entries(base).filter(([name]) => !names.includes(name) || Object.hasOwn(source, name)),
    ...Object.entries(source).filter(([name]) => names.includes(name)),
  ]);
}

/** Whether both have the same value under a name, or both have none. */
function isSameField(name: string, one: Data, other: Data): boolean {
  const valueIn = (data: Data): unknown => (Object.hasOwn(data, name) ? data[name] : undefined);
  return isDeepStrictEqual(valueIn(one), valueIn(other));
}
