import type { ScalarKind, ValueShape } from '../plan/value-shape.ts';
import type { Field, FieldValue } from './field-tree.ts';

/** A field's text with no schema to guide it: a list if it was repeated or numbered from 0, and else as its brackets say. */
export function asSent(field: Field): unknown {
  const [first] = field.values;
  if (typeof first === 'string' && field.values.length === 1 && !field.hasBrackets) return first;
  const own = field.values.filter((value) => !(value instanceof File)).map(plainValueOf);
  if (!field.hasBrackets) return own.length > 1 ? own : own[0];
  const added = (field.appended ?? []).flatMap((each) => (each.hasBrackets ? each : each.items)).map(asSent);
  const keyed = Array.from(field.keyed ?? [], ([key, each]) => [key, asSent(each)] as const);
  const unnamed = own.concat(added);
  if (keyed.every(([key], index) => key === String(index))) return [...keyed.map(([, value]) => value), ...unnamed];
  return Object.fromEntries([...unnamed.entries(), ...keyed]);
}

function plainValueOf(value: FieldValue): unknown {
  return typeof value === 'object' && 'json' in value ? value.json : value;
}

/** What a browser means by leaving a required field out of a form: an unticked checkbox, or a select with no choice. */
export function unsentValue(shape: ValueShape, outer: readonly ValueShape[] = []): unknown {
  const kinds = shape.kinds.filter(({ type }) => type !== 'null');
  const booleans = kinds.filter((kind): kind is ScalarKind => kind.type === 'boolean');
  if (booleans.length === kinds.length) return booleans.some((kind) => kind.allows(false)) ? false : undefined;
  const [kind] = kinds;
  if (kind === undefined || kinds.length > 1 || outer.includes(shape)) return undefined;
  if (kind.type === 'array') return kind.minItems === 0 ? [] : undefined;
  if (kind.type !== 'object' || kind.required.size === 0) return undefined;
  const entries: [string, unknown][] = [];
  for (const key of kind.required) {
    const value = unsentValue(kind.properties.get(key) as ValueShape, [...outer, shape]);
    if (value === undefined) return undefined;
    entries.push([key, value]);
  }
  return Object.fromEntries(entries);
}
