import { type Annotate, type JsonSchema, type ValibotType, valibotTrait } from './json-schema.ts';

/** The public properties of Valibot's schemas. Each type has only some of them. */
interface Valibot extends ValibotType {
  readonly entries: Readonly<Record<string, Valibot>>;
  readonly wrapped: Valibot;
  readonly item: Valibot;
  readonly items: readonly Valibot[];
  readonly rest?: Valibot;
  readonly value: Valibot;
  readonly options: readonly Valibot[];
  readonly literal: unknown;
  readonly getter: (input: unknown) => Valibot;
  readonly pipe?: readonly ValibotAction[];
}

interface ValibotAction {
  readonly kind: string;
  readonly type: string;
  readonly requirement?: unknown;
}

const OPTIONAL = /^(?:optional|exact_optional|nullish)$/;
/** A lazy schema can make a new one at each level, and so never end. */
const MAX_LAZY_SCHEMAS = 1000;

/** Whether this is a Valibot schema itself, rather than the wrapper that `toStandardJsonSchema` gives. */
export function isBareValibot(schema: object): boolean {
  const { kind, '~standard': standard } = schema as { kind?: string; '~standard': { vendor?: string } };
  return kind === 'schema' && standard.vendor === 'valibot';
}

/** As much of a Valibot schema's input as decoding needs, since Valibot keeps its JSON Schema in another package. */
export function outlineOfValibot(root: object, annotate: Annotate): JsonSchema {
  const numbers = new Map<Valibot['getter'], number>();
  const $defs: Record<number, JsonSchema> = {};

  const refer = (getter: Valibot['getter']): JsonSchema => {
    if (!numbers.has(getter)) {
      if (numbers.size >= MAX_LAZY_SCHEMAS) return {};
      numbers.set(getter, numbers.size);
    }
    return { $ref: `#/$defs/${numbers.get(getter)}` };
  };

  const objectOf = ({ entries, rest, type }: Valibot): JsonSchema => ({
    type: 'object',
    properties: Object.fromEntries(Object.entries(entries).map(([key, entry]) => [key, outline(entry)])),
    required: Object.keys(entries).filter((key) => !OPTIONAL.test(entries[key]?.type ?? '')),
    additionalProperties: rest ? outline(rest) : { loose_object: true, strict_object: false }[type],
  });

  const typeOf = (schema: Valibot): JsonSchema => {
    const { type } = schema;
    if (/^(?:string|number|boolean|null)$/.test(type)) return { type };
    if (type.includes('object')) return objectOf(schema);
    if (type.includes('tuple')) {
      return { type: 'array', prefixItems: schema.items.map(outline), items: schema.rest && outline(schema.rest) };
    }
    switch (type) {
      case 'array':
        return { type, items: outline(schema.item) };
      case 'record':
        return { type: 'object', additionalProperties: outline(schema.value) };
      case 'literal':
        return { const: schema.literal };
      case 'picklist':
      case 'enum':
        return { enum: schema.options };
      case 'union':
      case 'variant':
        return { anyOf: schema.options.map(outline) };
      case 'intersect':
        return { allOf: schema.options.map(outline) };
      case 'nullable':
      case 'nullish':
        return { anyOf: [outline(schema.wrapped), { type: 'null' }] };
      case 'lazy':
        return refer(schema.getter);
      default:
        return schema.wrapped ? outline(schema.wrapped) : {};
    }
  };

  const outline = (schema: Valibot): JsonSchema => ({
    ...typeOf(schema),
    ...rulesOf(schema),
    ...annotate(valibotTrait(schema)),
  });

  const whole = outline(root as Valibot);
  for (const [getter, number] of numbers) {
    try {
      $defs[number] = outline(getter(undefined));
    } catch {
      // The getter chooses by the input, so nothing is known until there is one.
      $defs[number] = {};
    }
  }
  return { ...whole, $defs };
}

/** The rules that apply to the input, which are those ahead of anything that changes it. */
function rulesOf({ pipe = [], type: holder }: Valibot): JsonSchema {
  const rules: JsonSchema = {};
  const length = holder === 'array' ? 'Items' : 'Length';
  for (const { kind, type, requirement } of pipe.slice(1)) {
    if (kind === 'metadata' || type === 'trim') continue;
    if (kind !== 'validation') break;
    if (requirement instanceof RegExp && !requirement.ignoreCase) rules.pattern = requirement.source;
    else if (/^(?:email|url|uuid)$/.test(type)) rules.format = type;
    else if (type === 'non_empty') rules[`min${length}`] = 1;
    else if (type === 'min_length' || type === 'length') rules[`min${length}`] = requirement;
    else if (type === 'max_length') rules[`max${length}`] = requirement;
  }
  return rules;
}
