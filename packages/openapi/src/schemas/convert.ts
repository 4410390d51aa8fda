import type { Schema } from '@shallot/router';
import { type Annotate, jsonSchemaOf, type Side, sentJsonSchemaOf } from '@shallot/router/internal';
import type { JsonSchema } from '../openapi-types.ts';
import { forGenerators } from './for-generators.ts';

export type { Side };

// What `JSON.stringify` makes of a Date.
const DATE_SCHEMA = { type: 'string', format: 'date-time' };

/** How the values that JSON Schema has no type for travel. A request is described by its schema's input. */
const ON_THE_WIRE: Record<Side, Record<string, JsonSchema>> = {
  input: {
    date: DATE_SCHEMA,
    bigint: { type: ['integer', 'string'], pattern: '^-?[0-9]+$' },
    file: { type: 'string', format: 'binary' },
  },
  output: { date: DATE_SCHEMA },
};

const ADVICE_BY_LIBRARY = new Map<string | undefined, string>([
  ['valibot', 'wrap it in toStandardJsonSchema() from @valibot/to-json-schema'],
  ['zod', "import z from 'zod' 4.2 or later, or wrap a zod/mini schema in z.toJSONSchema()"],
]);

/** A schema as JSON Schema, in a copy of its own. Throws with the reason if there is none. */
export function convert(schema: Schema, side: Side): JsonSchema {
  const annotate: Annotate = ({ takes }) => takes && ON_THE_WIRE[side][takes];
  const described = side === 'input' ? jsonSchemaOf(schema, side, annotate) : sentJsonSchemaOf(schema, annotate);
  if (described === undefined) {
    const { vendor } = schema['~standard'] as { vendor?: string };
    throw new Error(
      `it lacks Standard JSON Schema; ${ADVICE_BY_LIBRARY.get(vendor) ?? 'use a library that implements it'}`,
    );
  }
  return forGenerators(JSON.parse(JSON.stringify(described)));
}
