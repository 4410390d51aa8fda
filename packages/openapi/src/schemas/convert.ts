import type { Schema } from '@shallot/router';
import type { JsonSchema } from '../openapi-types.ts';

/** A request is described by what a schema takes, and a response by what it gives. */
export type Side = 'input' | 'output';

/** The part of Standard JSON Schema that is used here. */
interface Describable {
  readonly vendor?: string;
  readonly jsonSchema?: Record<Side, (options: { target: string; libraryOptions?: object }) => unknown>;
}

interface ZodVisit {
  readonly zodSchema: { readonly _zod: { readonly def: { readonly type: string } } };
  readonly jsonSchema: JsonSchema;
}

// What `JSON.stringify` makes of a Date.
const DATE = { type: 'string', format: 'date-time' };

/** By default both libraries give up on a whole schema for one part that JSON Schema cannot express. */
const LENIENT = new Map<string | undefined, object>([
  [
    'zod',
    {
      unrepresentable: 'any',
      override: ({ zodSchema, jsonSchema }: ZodVisit): void => {
        if (zodSchema._zod.def.type === 'date') Object.assign(jsonSchema, DATE);
      },
    },
  ],
  [
    'valibot',
    {
      errorMode: 'ignore',
      overrideSchema: ({ valibotSchema }: { valibotSchema: { type: string } }): JsonSchema | undefined =>
        valibotSchema.type === 'date' ? { ...DATE } : undefined,
    },
  ],
]);

const ADVICE = new Map<string | undefined, string>([
  ['valibot', 'wrap it in toStandardJsonSchema() from @valibot/to-json-schema'],
  ['zod', "import z from 'zod' 4.2 or later, or wrap a zod/mini schema in z.toJSONSchema()"],
]);

/** A schema as JSON Schema, in a copy of its own. Throws with the reason if there is none. */
export function convert(schema: Schema, side: Side): JsonSchema {
  const { vendor, jsonSchema } = schema['~standard'] as Describable;
  if (typeof jsonSchema?.[side] !== 'function') {
    throw new Error(`it lacks Standard JSON Schema; ${ADVICE.get(vendor) ?? 'use a library that implements it'}`);
  }
  return JSON.parse(JSON.stringify(jsonSchema[side]({ target: 'draft-2020-12', libraryOptions: LENIENT.get(vendor) })));
}
