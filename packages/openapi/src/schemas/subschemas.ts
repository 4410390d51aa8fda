import type { JsonSchema } from '../openapi-types.ts';

// Only these keywords hold schemas. Under any other, such as `default`, a `$ref` is somebody's data.
const IN_PLACE = new Set([
  'additionalProperties',
  'allOf',
  'anyOf',
  'contains',
  'contentSchema',
  'else',
  'if',
  'items',
  'not',
  'oneOf',
  'prefixItems',
  'propertyNames',
  'then',
  'unevaluatedItems',
  'unevaluatedProperties',
]);
const KEYWORDS_BY_NAME = new Set(['$defs', 'definitions', 'dependentSchemas', 'patternProperties', 'properties']);

/** A copy of a schema in which `change` has replaced each subschema, the innermost first, and then the whole. */
export function mapSchema(schema: JsonSchema, change: (schema: JsonSchema) => JsonSchema): JsonSchema {
  const visit = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(visit);
    return typeof value === 'object' && value !== null ? mapSchema(value as JsonSchema, change) : value;
  };
  return change(
    mapValues(schema, (value, keyword) => {
      if (KEYWORDS_BY_NAME.has(keyword)) return mapValues(value as object, visit);
      return IN_PLACE.has(keyword) ? visit(value) : value;
    }),
  );
}

function mapValues(object: object, change: (value: unknown, key: string) => unknown): Record<string, unknown> {
  return Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value, key)]));
}

/** JSON Schema allows `true` and `false` as schemas. */
export function asObject(schema: JsonSchema | boolean): JsonSchema {
  if (typeof schema !== 'boolean') return schema;
  return schema ? {} : { not: {} };
}

export function distinct<T>(values: readonly T[]): T[] {
  return [...new Map(values.map((value) => [JSON.stringify(value), value])).values()];
}

/** One schema for values that fit any, or all, of several. */
export function combined(keyword: 'anyOf' | 'allOf', schemas: readonly JsonSchema[]): JsonSchema {
  const unlike = distinct(schemas);
  return unlike.length === 1 ? (unlike[0] as JsonSchema) : { [keyword]: unlike };
}
