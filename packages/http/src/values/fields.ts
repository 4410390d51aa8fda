import { checkCalls } from '../support/calls.ts';
import { type FieldLimits, type NestedField, nestFields } from './nested-fields.ts';

/**
 * The fields of a query string or a form. Any name is ordinary data, `__proto__` included. A field whose escapes are
 * not valid in its charset, which for a query is always UTF-8, gets a 400 that names it.
 *
 * @example
 * ```ts
 * request.query.get('page') ?? '1';
 * request.query.getAll('tag');
 * ```
 */
export class Fields {
  readonly #pairs: readonly (readonly [string, string])[];
  readonly #values: ReadonlyMap<string, readonly string[]>;
  readonly #limits: FieldLimits;

  static {
    const byName = { name: 'string' } as const;
    const toObject = { 'options?': { fields: { nested: 'boolean' } } } as const;
    checkCalls(Fields.prototype, { get: byName, getAll: byName, has: byName, toObject });
  }

  /** @internal */
  constructor(pairs: readonly (readonly [string, string])[], limits: FieldLimits) {
    this.#pairs = pairs;
    this.#values = groupByName(pairs);
    this.#limits = limits;
  }

  /** The first value of a field. */
  get(name: string): string | undefined {
    return this.#values.get(name)?.[0];
  }

  /** Every value of a field, in the order sent. */
  getAll(name: string): string[] {
    return this.#values.get(name)?.slice() ?? [];
  }

  /** Whether the field was sent, even if empty. */
  has(name: string): boolean {
    return this.#values.has(name);
  }

  /**
   * With `nested`, names with brackets build objects and lists, as in PHP.
   *
   * - `a[b]=1&a[c][]=2` gives `{ a: { b: '1', c: ['2'] } }`.
   * - Only indexes that count up from 0 make a list. `a[0]=x&a[1]=y` gives `{ a: ['x', 'y'] }`, but `a[7]=x` gives
   *   `{ a: { 7: 'x' } }`.
   * - The last value of a name with brackets wins, so `a[b]=0&a[b]=1` gives `{ a: { b: '1' } }`.
   * - `a=1&a=2` gives `{ a: ['1', '2'] }`, as without the option. PHP would keep only the last value.
   *
   * It throws a 400 if a name nests deeper than `limits.depth`, or if the names build more than about four times
   * `limits.fields` lists and objects.
   */
  toObject(options: { nested: boolean }): Record<string, NestedField>;
  /** A new object of all fields. A field sent more than once is an array. */
  toObject(options?: { nested?: false }): Record<string, string | string[]>;
  toObject(options?: { nested?: boolean }): Record<string, NestedField> {
    if (options?.nested) return nestFields(this.#pairs, this.#limits);
    return Object.fromEntries(
      Array.from(this.#values, ([name, values]) => [name, values.length === 1 ? (values[0] as string) : [...values]]),
    );
  }

  /** The same as `toObject`, so that fields can stand in JSON. */
  toJSON(): Record<string, string | string[]> {
    return this.toObject();
  }
}

export function groupByName<T>(pairs: Iterable<readonly [string, T]>): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const [name, value] of pairs) {
    const group = groups.get(name);
    if (group === undefined) groups.set(name, [value]);
    else group.push(value);
  }
  return groups;
}
