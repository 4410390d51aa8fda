import type { Schema } from '../schema.ts';
import { asKeywords, compileShape } from './compile.ts';
import { type Annotate, type JsonSchema, jsonSchemaOf, type Trait } from './json-schema.ts';
import { isBareValibot, outlineOfValibot } from './valibot.ts';
import { ANY, type ValueShape } from './value-shape.ts';

/** What decoding knows of a schema. It is worked out once, and shared by the routes that use the schema. */
export interface Plan {
  readonly shape: ValueShape;
  /** Whether the schema asks anywhere for a date or a bigint, which JSON carries as text. */
  readonly revives: boolean;
  /** Set if the schema threw when it was asked to describe itself. */
  readonly failure?: string;
}

/** The plan for a schema that cannot describe itself: it gets its input as that was sent. */
const BLIND: Plan = { shape: ANY, revives: false };

const plans = new WeakMap<Schema, Plan>();

export function planOf(schema: Schema): Plan {
  const known = plans.get(schema);
  if (known !== undefined) return known;
  const taken = new Set<Trait['takes']>();
  const annotate: Annotate = (trait) => {
    if (!trait.converts) taken.add(trait.takes);
    return asKeywords(trait);
  };
  try {
    const described = inputSchemaOf(schema, annotate);
    const plan = described
      ? { shape: compileShape(described), revives: taken.has('date') || taken.has('bigint') }
      : BLIND;
    plans.set(schema, plan);
    return plan;
  } catch (error) {
    // Not remembered, because a lazy schema may refer to one that is defined a moment later.
    return { ...BLIND, failure: error instanceof Error ? error.message : String(error) };
  }
}

function inputSchemaOf(schema: Schema, annotate: Annotate): JsonSchema | undefined {
  if (isBareValibot(schema)) return outlineOfValibot(schema, annotate);
  try {
    return jsonSchemaOf(schema, 'input', annotate);
  } catch {
    // Zod throws for metadata that it cannot write, such as an id that is used twice. Decoding can do without any.
    return jsonSchemaOf(schema, 'input', annotate, { metadata: new Map() });
  }
}
