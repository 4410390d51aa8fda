import querystring from 'node:querystring';
import { Combiner } from './combine.ts';
import type { Annotate, JsonSchema, Trait } from './json-schema.ts';
import { numberTest, stringTest } from './keyword-tests.ts';
import {
  ANY,
  ANY_KIND,
  type Kind,
  type ListKind,
  type ObjectKind,
  type ScalarKind,
  ValueShape,
} from './value-shape.ts';

const NEVER = new ValueShape(() => []);
/** A schema with a fallback has its own answer to a blank. */
const BLANK_TEXT: Kind = { type: 'string', allows: (text) => (text as string).trim() === '' };
const always = (): boolean => true;
const listOrEmpty = (keyword: unknown): unknown[] => (Array.isArray(keyword) ? keyword : []);
const isJsonSchema = (value: unknown): value is JsonSchema => typeof value === 'object' && value !== null;

/** Writes a trait as the keywords that {@link compileShape} reads. One keyword each, so that a wrapper keeps the others. */
export const asKeywords: Annotate = ({ takes, converts, mayBeAbsent }) => ({
  ...(takes && { 'x-takes': takes }),
  ...(converts && { 'x-converts': converts }),
  // A fallback is of no use here, and one that is a bigint would make Zod give up on the whole schema.
  ...(mayBeAbsent && { 'x-may-be-absent': true, default: undefined }),
});

/** The shape of the values that a JSON Schema takes. */
export function compileShape(root: JsonSchema): ValueShape {
  return new Compiler(root).shapeOf(root);
}

class Compiler {
  readonly #root: JsonSchema;
  readonly #shapes = new Map<JsonSchema, ValueShape>();
  readonly #combiner = new Combiner();

  constructor(root: JsonSchema) {
    this.#root = root;
  }

  shapeOf(schema: unknown): ValueShape {
    if (!isJsonSchema(schema)) return schema === false ? NEVER : ANY;
    const shape = this.#shapes.get(schema) ?? new ValueShape(() => this.#kindsOf(schema));
    this.#shapes.set(schema, shape);
    return shape;
  }

  #kindsOf(schema: JsonSchema): readonly Kind[] {
    const takes = schema['x-takes'] as Trait['takes'];
    const converts = schema['x-converts'] as Trait['converts'];
    if (converts === 'coerces') return [coercedKind(schema)];
    if (takes === 'nothing' || (isJsonSchema(schema.not) && Object.keys(schema.not).length === 0)) return [];
    const kindsOf = (each: unknown): readonly Kind[] => this.shapeOf(each).kinds;
    const kinds = takes
      ? [{ type: takes, allows: always }]
      : this.#combiner.intersect([
          this.#ownKinds(schema),
          ...(typeof schema.$ref === 'string' ? [kindsOf(this.#follow(schema.$ref))] : []),
          ...listOrEmpty(schema.allOf).map(kindsOf),
          ...[schema.anyOf, schema.oneOf].filter(Array.isArray).map((union) => union.flatMap(kindsOf)),
        ]);
    if (converts) return this.#combiner.verbatim(kinds);
    const hasFallback = schema['x-may-be-absent'] && kinds.every(({ type }) => type !== 'array' && type !== 'object');
    return hasFallback ? [...kinds, BLANK_TEXT] : kinds;
  }

  #ownKinds(schema: JsonSchema): Kind[] {
    if ('const' in schema) return literalKinds([schema.const]);
    if (Array.isArray(schema.enum)) return literalKinds(schema.enum);
    const implied = schema.properties ? 'object' : schema.items || schema.prefixItems ? 'array' : 'any';
    return ([schema.type ?? implied].flat() as string[]).map((type): Kind => {
      switch (type) {
        case 'string':
          return { type, allows: stringTest(schema) };
        case 'number':
        case 'integer':
          return { type: 'number', allows: numberTest(schema, type === 'integer') };
        case 'boolean':
        case 'null':
          return { type, allows: always };
        case 'array':
          return this.#listKind(schema);
        case 'object':
          return this.#objectKind(schema);
        default:
          return ANY_KIND;
      }
    });
  }

  #listKind({ prefixItems, items, minItems }: JsonSchema): ListKind {
    const prefix = listOrEmpty(prefixItems).map((item) => this.shapeOf(item));
    return { type: 'array', prefix, items: this.shapeOf(items), minItems: Number(minItems ?? prefix.length) };
  }

  #objectKind({ properties, required, additionalProperties, patternProperties }: JsonSchema): ObjectKind {
    const declared = new Map(Object.entries(properties ?? {}));
    const others = [additionalProperties, ...Object.values(patternProperties ?? {})].filter(Boolean);
    const isNeeded = (key: string): boolean => !declared.get(key)?.['x-may-be-absent'];
    const rest = others.length > 0 ? this.shapeOf({ anyOf: others }) : undefined;
    // A record with an enum for its keys names them here and not under `properties`.
    const needed = listOrEmpty(required).map(String);
    return {
      type: 'object',
      properties: new Map([
        ...needed.map((key) => [key, rest ?? ANY] as const),
        ...Array.from(declared, ([key, each]) => [key, this.shapeOf(each)] as const),
      ]),
      required: new Set(needed.filter(isNeeded)),
      rest,
    };
  }

  /** What a JSON Pointer into this schema points at. RFC 6901 wants it percent-encoded, and not every library does that. */
  #follow(reference: string): unknown {
    if (!/^#(?:\/|$)/.test(reference)) return undefined;
    let found: unknown = this.#root;
    for (const step of reference.split('/').slice(1)) {
      const holder = isJsonSchema(found) ? found : {};
      const key = [step, querystring.unescape(step)]
        .map((name) => name.replaceAll('~1', '/').replaceAll('~0', '~'))
        .find((name) => Object.hasOwn(holder, name));
      found = key === undefined ? undefined : holder[key];
    }
    return found;
  }
}

/** A blank is no number or date, whatever JavaScript's coercion makes of it. */
function coercedKind({ type }: JsonSchema): ScalarKind {
  if (type === 'string' || type === 'boolean') return { type: 'coerced', allows: always };
  const isNumeric = type === 'number' || type === 'integer';
  return {
    type: 'coerced',
    allows: (value) => typeof value !== 'string' || (value.trim() !== '' && !(isNumeric && Number.isNaN(+value))),
  };
}

function literalKinds(values: readonly unknown[]): ScalarKind[] {
  const typeOf = (value: unknown): string => (value === null ? 'null' : typeof value);
  return Array.from(new Set(values.map(typeOf)), (type) => {
    if (!/^(?:string|number|bigint|boolean|null)$/.test(type)) return ANY_KIND;
    const allowed = new Set(values.filter((value) => typeOf(value) === type));
    return { type: type as ScalarKind['type'], allows: (value) => allowed.has(value), isLiteral: true };
  });
}
