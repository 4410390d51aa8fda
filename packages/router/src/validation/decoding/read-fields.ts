import {
  type Kind,
  type ListKind,
  type ObjectKind,
  type ScalarKind,
  shapeAt,
  type ValueShape,
} from '../plan/value-shape.ts';
import { type Field, type FieldValue, itemOf } from './field-tree.ts';
import { JsonReader } from './read-json.ts';
import { addMarks, bestOf, faultOf, misfit, type Reading, Readings, readingOf } from './reading.ts';
import { parseScalar } from './scalars.ts';
import { asSent, unsentValue } from './untyped.ts';

/** How the fields were written. */
export interface Encoding {
  /** `simple` is OpenAPI's style for paths and headers, in which commas separate the parts of a value. */
  readonly style: 'query' | 'form' | 'simple';
  /** Splits a value in the simple style. */
  readonly split?: (text: string) => string[];
  /** Gives undefined for text that is not JSON. */
  readonly parseJson?: (text: string) => unknown;
}

const INDEX = /^(?:0|[1-9]\d{0,14})$/;
const JSON_START = /^\s*[[{]/;
/** Making a list of one is a smaller change than making a number, so `3` is `['3']` where the schema takes both. */
const WRAPPING = 0.5;

/** Reads the fields of one part of a request as its schema's shape says. */
export class FieldReader {
  readonly encoding: Encoding;
  readonly #readings = new Readings();
  readonly #json = new JsonReader();
  #parsed: Map<string, unknown> | undefined;

  constructor(encoding: Encoding) {
    this.encoding = encoding;
  }

  /** `isNamed` is false for a value of a record, whose key the schema does not name. */
  read(field: Field, shape: ValueShape, isNamed = true): Reading {
    if (!field.hasBrackets) return this.#best(field, shape, isNamed ? candidates(field, shape) : shape.kinds);
    return this.#readings.once(field, shape, () => this.#best(field, shape, shape.kinds));
  }

  /** An object with a key for each of some fields. */
  object(fields: Iterable<readonly [string, Field]>, kind: ObjectKind): Reading {
    const whole = readingOf(undefined);
    const parts = new Map<string, Reading>();
    for (const [key, field] of fields) {
      const shape = shapeAt(kind, key);
      const part = shape ? this.#part(field, shape, kind.required.has(key), shape !== kind.rest) : strayOf(field);
      if (part === undefined) continue;
      addMarks(whole, part);
      parts.set(key, part);
    }
    for (const key of kind.required) {
      if (parts.has(key)) continue;
      const value = this.encoding.style === 'form' ? unsentValue(shapeAt(kind, key) as ValueShape) : undefined;
      if (value === undefined) whole.faults++;
      else {
        whole.strays++;
        parts.set(key, readingOf(value));
      }
    }
    whole.value = objectOf(parts);
    whole.parts = parts;
    whole.isSpread = true;
    return whole;
  }

  #best(field: Field, shape: ValueShape, kinds: readonly Kind[]): Reading {
    const reading = bestOf(kinds, (kind) => this.#readAs(field, kind)) ?? misfit(asSent(field), shape);
    reading.source = field.source;
    return reading;
  }

  /** Undefined for a blank that the schema has no use for, which counts as not sent. */
  #part(field: Field, shape: ValueShape, isRequired: boolean, isNamed = true): Reading | undefined {
    const reading = this.read(field, shape, isNamed);
    if (!isUnfilled(field, reading)) return reading;
    if (!isRequired) return undefined;
    if (shape.has('null')) return { ...readingOf(null, 0, 1), source: field.source };
    // Required text stays, so that the schema's own message for an empty text is the one that the user sees.
    return shape.has('string') || field.hasBrackets ? reading : undefined;
  }

  #readAs(field: Field, kind: Kind): Reading | undefined {
    if (kind.type === 'any') return readingOf(asSent(field));
    if (field.hasBrackets) {
      if (kind.type === 'array') return this.#bracketList(field, kind);
      const isObject = kind.type === 'object' && !field.appended && field.values.every((value) => value === '');
      return isObject ? this.object(field.keyed ?? [], kind) : undefined;
    }
    const { values } = field;
    const only = values.length === 1 ? values[0] : this.#checkbox(values, kind);
    if (kind.type === 'array') {
      const packed = only === undefined ? undefined : this.#packed(field, only, kind);
      if (field.isItem || this.encoding.split) return packed;
      const repeated = this.#list(field.items, kind);
      if (only !== undefined) repeated.changes += WRAPPING;
      return packed && packed.faults < repeated.faults ? packed : repeated;
    }
    if (only === undefined) return undefined;
    if (kind.type === 'object') return this.#packed(field, only, kind);
    if (only instanceof File) return kind.type === 'file' ? readingOf(only) : undefined;
    return typeof only === 'string' ? scalarOf(only, kind) : this.#json.readAs(only.json, kind);
  }

  /** Forms put a hidden `0` ahead of a checkbox of the same name, so that something is always sent. */
  #checkbox(values: readonly FieldValue[], kind: Kind): FieldValue | undefined {
    if (kind.type !== 'boolean' || this.encoding.style !== 'form' || values.length !== 2) return undefined;
    const [hidden, box] = values.map((value) => (typeof value === 'string' ? parseScalar('boolean', value) : value));
    return hidden === false && box === true ? values[1] : undefined;
  }

  /** A list or an object that was sent as one value: as JSON, or with commas. */
  #packed(field: Field, value: FieldValue, kind: ListKind | ObjectKind): Reading | undefined {
    if (value instanceof File) return undefined;
    if (typeof value !== 'string') return this.#json.readAs(value.json, kind);
    if (kind.type === 'object' && kind.isVerbatim) return readingOf(value);
    const { split, parseJson } = this.encoding;
    let reading: Reading | undefined;
    if (split) reading = field.isItem ? undefined : this.#commas(field, value === '' ? [] : split(value), kind);
    else if (JSON_START.test(value)) {
      this.#parsed ??= new Map();
      if (!this.#parsed.has(value)) this.#parsed.set(value, parseJson?.(value));
      reading = this.#json.readAs(this.#parsed.get(value), kind);
    }
    return reading && { ...reading, changes: reading.changes + 1, isSpread: false };
  }

  #commas({ source }: Field, texts: readonly string[], kind: ListKind | ObjectKind): Reading | undefined {
    if (kind.type === 'array') {
      const items = texts.map((text, index) => itemOf([...source, index], text));
      return this.#list(items, kind);
    }
    const keys = texts.filter((_, index) => index % 2 === 0);
    if (texts.length !== keys.length * 2 || new Set(keys).size < keys.length) return undefined;
    const fields = keys.map((key, index) => [key, itemOf([...source, key], texts[index * 2 + 1] as string)] as const);
    return this.object(fields, kind);
  }

  #bracketList({ items, keyed, appended = [] }: Field, kind: ListKind): Reading | undefined {
    const indexed = [...(keyed ?? [])];
    if (!indexed.every(([key]) => INDEX.test(key))) return undefined;
    indexed.sort(([a], [b]) => Number(a) - Number(b));
    const added = appended.flatMap((each) => (each.hasBrackets ? each : each.items));
    // `a[]=` alone is how an empty list is written.
    if (items.length + indexed.length === 0 && added.length === 1 && added[0]?.isItem && added[0].isBlank) added.pop();
    // Indexes only give the order, so `a[999999999]` costs no more than `a[0]`. A tuple's items keep their places.
    const placed: (Field | undefined)[] = [...items];
    for (const [key, field] of indexed) {
      while (placed.length < Math.min(Number(key), kind.prefix.length)) placed.push(undefined);
      placed.push(field);
    }
    const list = this.#list(placed.concat(added), kind);
    if (indexed.some(([key], index) => key !== String(index))) list.changes++;
    list.isSpread = indexed.length > 0;
    return list;
  }

  #list(fields: readonly (Field | undefined)[], kind: ListKind): Reading {
    const values: unknown[] = [];
    const whole = readingOf(values);
    whole.parts = new Map();
    for (const field of fields) {
      const shape = shapeAt(kind, values.length) as ValueShape;
      const hasPlace = values.length < kind.prefix.length;
      const part = field && this.#part(field, shape, hasPlace || shape.has('null'));
      if (part === undefined && !hasPlace) continue;
      if (part !== undefined) {
        addMarks(whole, part);
        whole.parts.set(String(values.length), part);
      }
      values.push(part?.value);
    }
    if (values.length < kind.minItems || (values.length === 0 && fields.length > 0)) whole.faults++;
    return whole;
  }
}

/** A named field that takes a list and no text gets a list, even if another of its alternatives would take anything. */
function candidates(field: Field, shape: ValueShape): readonly Kind[] {
  const { kinds } = shape;
  if (kinds.length === 1 || field.isItem || !shape.has('array') || shape.has('string')) return kinds;
  return kinds.filter(({ type }) => type !== 'any' && type !== 'coerced');
}

function objectOf(parts: ReadonlyMap<string, Reading>): object {
  let object: Record<string, unknown> = {};
  for (const [key, { value }] of parts) {
    if (value === undefined) continue;
    // Assigning to this key would set the prototype, while a computed key makes a property.
    if (key === '__proto__') object = { ...object, [key]: value };
    else object[key] = value;
  }
  return object;
}

function scalarOf(text: string, kind: ScalarKind): Reading | undefined {
  const value = parseScalar(kind.type, text);
  if (value === undefined) return undefined;
  return readingOf(value, kind.allows(value) ? 0 : faultOf(kind), value === text ? 0 : 1);
}

/** A field that the schema does not declare goes on as text, for the schema to drop, keep or refuse. */
function strayOf(field: Field): Reading {
  const reading = readingOf(asSent(field));
  reading.strays = 1;
  reading.source = field.source;
  return reading;
}

/** Whether a field is made of inputs that were left blank, and means nothing to the schema. */
function isUnfilled(field: Field, { faults, value, parts }: Reading): boolean {
  if (faults > 0) return field.isBlank || (typeof value === 'string' && value.trim() === '');
  return field.isBlank && parts?.size === 0 && !Array.isArray(value);
}
