import type { ObjectKind, ValueShape } from '../plan/value-shape.ts';
import { Field } from './field-tree.ts';
import type { FieldReader } from './read-fields.ts';
import { bestOf, type Reading } from './reading.ts';

/** Reads all the fields of a query or a form as one object. The shape must have an object among its kinds. */
export function readFields(tree: ReadonlyMap<string, Field>, shape: ValueShape, reader: FieldReader): Reading {
  return bestOf(shape.kinds, (kind) => {
    if (kind.type !== 'object') return undefined;
    const fields = namedFields(tree, kind, reader);
    const exploded = kind.isVerbatim ? [] : gatherExploded(fields, kind, reader);
    const reading = reader.object(fields, kind);
    for (const key of exploded) {
      // The client never wrote this name, so an issue names the field inside it.
      const part = reading.parts?.get(key);
      if (part) reading.parts?.set(key, { ...part, source: undefined });
    }
    return reading;
  }) as Reading;
}

/** The fields by key. A bracket name is taken apart where the schema wants that, and is otherwise a key as it stands. */
function namedFields(tree: ReadonlyMap<string, Field>, kind: ObjectKind, reader: FieldReader): Map<string, Field> {
  const fields = new Map<string, Field>();
  for (const [name, field] of tree) {
    if (field.literals === undefined || nests(field, field.literals, kind, reader)) {
      fields.set(name, field);
      continue;
    }
    if (field.values.length > 0) fields.set(name, new Field(field.source, field.values));
    for (const literal of field.literals) fields.set(literal.name, literal);
  }
  return fields;
}

function nests(field: Field, literals: readonly Field[], kind: ObjectKind, reader: FieldReader): boolean {
  const { properties, rest } = kind;
  if (literals.some(({ name }) => properties.has(name))) return false;
  const declared = properties.get(field.name);
  if (kind.isVerbatim) return declared?.has('array') === true;
  if (declared) {
    if (reader.read(field, declared).parts !== undefined) return true;
    // Brackets that do not fit are a mistake that the client should hear of, unless the names have another use.
    // A schema that coerces would not refuse them, but make nonsense of them.
    return field.values.length === 0 && !declared.has('coerced') && (rest === undefined || declared.has('any'));
  }
  if (!rest?.hasParts) return false;
  return reader.read(field, rest).faults === 0 || literals.some((each) => reader.read(each, rest).faults > 0);
}

/**
 * OpenAPI's default for an object in a query leaves its name out: `filter: { x }` is sent as `x=1`. This moves such
 * fields under the one object that can own them, and gives the keys of the objects that it made.
 */
function gatherExploded(fields: Map<string, Field>, kind: ObjectKind, reader: FieldReader): string[] {
  const free = [...fields].filter(([name]) => !kind.properties.has(name));
  if (free.length === 0) return [];
  const holders = [...kind.properties].flatMap(([key, shape]) =>
    shape.objects.filter(({ isVerbatim }) => !isVerbatim).map((object) => ({ key, object })),
  );
  const takesAnyName = reader.encoding.style === 'query' && kind.rest === undefined;
  const made = new Map<string, Map<string, Field>>();
  for (const [name, field] of free) {
    let owners = holders.filter(({ object }) => object.properties.has(name));
    if (owners.length === 0 && takesAnyName) {
      owners = holders.filter(({ object: { rest } }) => rest && reader.read(field, rest).faults === 0);
    }
    const key = owners[0]?.key;
    if (key === undefined || fields.has(key) || owners.some((owner) => owner.key !== key)) continue;
    made.set(key, (made.get(key) ?? new Map<string, Field>()).set(name, field));
    if (kind.rest === undefined) fields.delete(name);
  }
  for (const [key, keyed] of made) {
    const isBlank = [...keyed.values()].every((each) => each.isBlank);
    fields.set(key, Object.assign(new Field([key]), { keyed, isBlank }));
  }
  return [...made.keys()];
}
