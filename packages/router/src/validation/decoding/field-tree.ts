import { UserApiException } from '@shallot/http';
import type { Path } from './reading.ts';

/** A part of a multipart body that was sent as JSON. */
export interface JsonPart {
  readonly json: unknown;
}

export type FieldValue = string | File | JsonPart;

/** The values that were sent under each name. */
export type SentFields = Iterable<readonly [name: string, values: readonly FieldValue[]]>;

interface FieldLimits {
  readonly fields: number;
  readonly depth: number;
}

const BRACKET_NAME = /^([^[\]]+)((?:\[[^[\]]*\])+)$/;
/** Each level of a name takes memory, so there may be only this many for each allowed field. */
const LEVELS_PER_FIELD = 4;
const NO_VALUES: readonly FieldValue[] = [];

/** What was sent under one name, and under the bracket names that begin with it. */
export class Field {
  readonly source: Path;
  values: readonly FieldValue[];
  /** By the key between the brackets. */
  keyed: Map<string, Field> | undefined;
  /** Those under empty brackets. */
  appended: Field[] | undefined;
  /** For a name at the top, the bracket names that begin with it, each as a plain field. */
  literals: Field[] | undefined;
  /** Whether it holds nothing but empty text, as a browser sends for inputs that were not filled in. */
  isBlank: boolean;
  /** Set on one value of a field, which cannot be taken apart again. */
  isItem = false;
  #items: Field[] | undefined;

  constructor(source: Path, values = NO_VALUES) {
    this.source = source;
    this.values = values;
    this.isBlank = values.every((value) => value === '');
  }

  get name(): string {
    return this.source[0] as string;
  }

  get hasBrackets(): boolean {
    return this.keyed !== undefined || this.appended !== undefined;
  }

  /** Each of its own values as a field. */
  get items(): readonly Field[] {
    this.#items ??= this.values.map((value, index) => itemOf([...this.source, index], value));
    return this.#items;
  }
}

export function itemOf(source: Path, value: FieldValue): Field {
  const item = new Field(source, [value]);
  item.isItem = true;
  return item;
}

/** The keys that a name such as `rows[0][id]` spells. Any other name is one key. */
export function bracketKeysOf(name: string, { depth }: FieldLimits): string[] {
  const [, first, brackets] = (name.endsWith(']') && BRACKET_NAME.exec(name)) || [];
  if (first === undefined || brackets === undefined) return [name];
  const keys = [first, ...brackets.slice(1, -1).split('][', Math.min(depth, name.length) + 1)];
  if (keys.length > depth) {
    throw new UserApiException(
      `the field ${JSON.stringify(first.slice(0, 40))} is nested deeper than the limit of ${depth}`,
    );
  }
  // It stays one odd name, so that no schema library is handed an object under this key.
  return keys.includes('__proto__') ? [name] : keys;
}

/** Arranges fields by their bracket names. Which of them are lists and which objects is left to the schema. */
export function treeOf(sent: SentFields, limits: FieldLimits): Map<string, Field> {
  const top = new Map<string, Field>();
  let levelsLeft = limits.fields * LEVELS_PER_FIELD + limits.depth;

  const childOf = (parent: Field, key: string): Field => {
    const known = parent.keyed?.get(key);
    if (known !== undefined) return known;
    if (--levelsLeft < 0)
      throw new UserApiException(`the fields nest too much for the limit of ${limits.fields} fields`);
    const child = new Field([`${parent.name}[${key}]`]);
    if (key === '') {
      parent.appended ??= [];
      parent.appended.push(child);
    } else {
      parent.keyed ??= new Map();
      parent.keyed.set(key, child);
    }
    return child;
  };

  const place = (start: Field, keys: readonly string[], values: readonly FieldValue[]): void => {
    const isBlank = values.every((value) => value === '');
    let field = start;
    field.isBlank &&= isBlank;
    for (const key of keys) {
      field = childOf(field, key);
      field.isBlank &&= isBlank;
    }
    field.values = values;
  };

  for (const [name, values] of sent) {
    const [first = '', ...keys] = bracketKeysOf(name, limits);
    const field = top.get(first) ?? new Field([first]);
    top.set(first, field);
    // As in PHP, each value of `rows[][id]` begins another row.
    if (keys.slice(0, -1).includes('')) for (const value of values) place(field, keys, [value]);
    else place(field, keys, values);
    if (keys.length === 0) continue;
    field.literals ??= [];
    field.literals.push(new Field([name], values));
  }
  return top;
}
