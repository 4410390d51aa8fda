import type { Native } from './json-schema.ts';

/** Tells whether a value keeps a schema's rules. It only guides choices: the schema itself has the last word. */
export type Test = (value: unknown) => boolean;

/** A single value. `any` takes every value, and `coerced` converts text by itself. */
export interface ScalarKind {
  readonly type: 'string' | 'number' | 'boolean' | 'null' | Native | 'any' | 'coerced';
  readonly allows: Test;
  /** Set for an enum or a literal, which is what tells the objects of a union apart. */
  readonly isLiteral?: boolean;
}

export interface ListKind {
  readonly type: 'array';
  /** The first items of a tuple. */
  readonly prefix: readonly ValueShape[];
  readonly items: ValueShape;
  readonly minItems: number;
}

export interface ObjectKind {
  readonly type: 'object';
  readonly properties: ReadonlyMap<string, ValueShape>;
  readonly required: ReadonlySet<string>;
  /** The shape of other keys, if the schema keeps them. */
  readonly rest: ValueShape | undefined;
  /** Set under `z.preprocess`, whose function expects the names and the text as they were sent. */
  readonly isVerbatim?: boolean;
}

export type Kind = ScalarKind | ListKind | ObjectKind;

/** Where several kinds read a value equally well, the earliest of these wins. */
const PREFERENCE = [
  'string',
  'any',
  'coerced',
  'number',
  'bigint',
  'boolean',
  'null',
  'date',
  'file',
  'array',
  'object',
];

/** The values that one place in a schema takes, as a flat list of alternatives. */
export class ValueShape {
  readonly #find: () => readonly Kind[];
  #kinds: readonly Kind[] | undefined;

  /** The kinds are found on first use, which lets a shape contain itself. */
  constructor(find: () => readonly Kind[]) {
    this.#find = find;
  }

  get kinds(): readonly Kind[] {
    if (this.#kinds === undefined) {
      // A schema that is one of its own alternatives adds nothing to itself.
      this.#kinds = [];
      this.#kinds = [...new Set(this.#find())].sort((a, b) => PREFERENCE.indexOf(a.type) - PREFERENCE.indexOf(b.type));
    }
    return this.#kinds;
  }

  has(type: Kind['type']): boolean {
    return this.kinds.some((kind) => kind.type === type);
  }

  /** Whether one of the alternatives is a list or an object. */
  get hasParts(): boolean {
    return this.has('array') || this.has('object');
  }

  get objects(): ObjectKind[] {
    return this.kinds.filter((kind) => kind.type === 'object');
  }
}

export const ANY_KIND: ScalarKind = { type: 'any', allows: () => true };
export const ANY = new ValueShape(() => [ANY_KIND]);

/** The shape of one key of an object or a list, if the schema says anything of it. */
export function shapeAt(kind: Kind, key: string | number): ValueShape | undefined {
  if (kind.type === 'array') return kind.prefix[Number(key)] ?? kind.items;
  return kind.type === 'object' ? (kind.properties.get(String(key)) ?? kind.rest) : undefined;
}

/** The shapes directly inside a list or an object. */
export function innerShapesOf(kind: Kind): ValueShape[] {
  if (kind.type === 'array') return [...kind.prefix, kind.items];
  return kind.type === 'object' ? [...kind.properties.values(), ...(kind.rest ? [kind.rest] : [])] : [];
}
