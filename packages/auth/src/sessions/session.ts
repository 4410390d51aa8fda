import { isDeepStrictEqual } from 'node:util';
import { checkCalls, checkOptions, type Rule } from '@shallot/http/internal';
import { wholeNumber } from '../option-rules.ts';
import type { Change } from './change.ts';
import { LONGEST_LIFE } from './life.ts';
import { type Data, dataOf, isPlainObject, newId, type Saved } from './record.ts';

/**
 * One browser's session during one request. Changes are saved before the response is sent, even if that is a redirect
 * or an error. A later change throws.
 */
export interface Session<
  Fields extends object = Record<string, unknown>,
  Flash extends object = Record<string, unknown>,
> {
  /** What the session holds. It is frozen, and stays readable after the response. */
  readonly data: Readonly<Partial<Fields>>;
  /** What the last request gave to `flash`. It is frozen. */
  readonly flashed: Readonly<Partial<Flash>>;
  /** The session's unique id, or undefined until there is a session. Knowing it does not let anyone use the session. */
  readonly id: string | undefined;
  /**
   * Sets these fields and keeps the others. A field that is undefined is removed. It throws for a value that JSON would
   * change, such as a `Date` or a `Map`.
   *
   * Of two requests that overlap, the last to change the session wins, unless there is a store. With a store, each
   * saves only the fields that it set. If both set some of the same fields, the slower one wins those only if it
   * replaces all that the other set, so their values never mix. So give only the fields that you mean, and never
   * `...data`.
   */
  set(fields: Partial<Fields>): void;
  /**
   * Leaves fields for the next request that uses the session, which alone finds them in `flashed`. A request that does
   * not look at the session, as for a picture, leaves them there.
   */
  flash(fields: Partial<Flash>): void;
  /** Gives the session a new id, and keeps its data. Call it at each sign-in, to prevent session fixation. */
  renew(options?: {
    /**
     * This session's own life in seconds, which later renewals keep. With `'browser'`, the cookie ends when the browser
     * closes, and the `maxAge` of `sessions` applies too.
     */
    maxAge?: number | 'browser';
  }): void;
  /** Ends the session and deletes its cookie. A later `set` or `flash` begins a new one. */
  destroy(): void;
}

const NO_DATA: Data = Object.freeze({});

const [isSeconds, SECONDS] = wholeNumber('seconds', 1, LONGEST_LIFE) as [(value: unknown) => boolean, string];
const LIFE: Rule = [(value) => value === 'browser' || isSeconds(value), `${SECONDS}, or 'browser'`];

const CALLS = {
  set: { fields: 'any' },
  flash: { fields: 'any' },
  renew: { 'options?': { fields: { maxAge: 'any' } } },
  destroy: {},
} as const;

/** The session that handlers get, and the function that ends their turn and tells what they changed. */
export function openSession(loaded: Saved | undefined): [session: Session, close: () => Change | undefined] {
  let current: Saved | undefined = loaded && { ...loaded, flash: undefined };
  const written = new Set<string>();
  let isDestroyed = false;
  let isClosed = false;

  function checkOpen(): void {
    if (isClosed) throw new Error('it is too late to change the session; do that before returning the response');
  }

  function joined(method: string, data: Data | undefined, fields: object): Data {
    checkOpen();
    if (isPlainObject(fields)) return dataOf({ ...data, ...fields });
    throw new TypeError(`a session's ${method} takes a plain object, such as { user: 'ada' }`);
  }

  const begun = (): Saved => current ?? { id: newId(), data: NO_DATA, isFirst: isDestroyed ? undefined : true };

  const session: Session = {
    get data(): Data {
      return current?.data ?? NO_DATA;
    },
    flashed: loaded?.flash ?? NO_DATA,
    get id(): string | undefined {
      return current?.id;
    },
    set(fields): void {
      const data = joined('set', session.data, fields);
      for (const name of Object.keys(fields)) written.add(name);
      if (!isDeepStrictEqual(data, session.data)) current = { ...begun(), data };
    },
    flash(fields): void {
      const flash = joined('flash', current?.flash, fields);
      if (Object.keys(flash).length > 0) current = { ...begun(), flash };
      else current &&= { ...current, flash: undefined };
    },
    renew(options): void {
      checkOpen();
      const maxAge = options?.maxAge;
      if (maxAge !== undefined) checkOptions('renew', { maxAge }, { maxAge: LIFE });
      const parent = isDestroyed ? undefined : loaded?.id;
      current = { id: newId(), data: session.data, flash: current?.flash, life: maxAge ?? current?.life, parent };
    },
    destroy(): void {
      checkOpen();
      current = undefined;
      isDestroyed = true;
    },
  };

  function close(): Change | undefined {
    isClosed = true;
    // Flashing the same fields again is a change too, since the request has used the old ones up.
    if (!isDestroyed && loaded?.flash === undefined && isDeepStrictEqual(current, loaded)) return undefined;
    return { to: current, isDestroyed, written: [...written].sort() };
  }

  return [Object.freeze(checkCalls(session, CALLS)), close];
}
