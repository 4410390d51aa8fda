import type { JsonSchema } from '../openapi-types.ts';
import type { Components } from './components.ts';
import { asObject, combined } from './subschemas.ts';

export interface SchemaField {
  readonly name: string;
  readonly required: boolean;
  readonly schema: JsonSchema;
}

/** The properties of an object's schema, through references, intersections and unions. */
export function schemaFieldsOf(
  schema: JsonSchema,
  components: Components,
  outer: readonly string[] = [],
): SchemaField[] {
  if (schema.$ref !== undefined && outer.includes(schema.$ref)) return [];
  const { properties = {}, required = [], allOf = [], anyOf = [], oneOf = [] } = components.resolve(schema);
  const within = (schemas: unknown): SchemaField[][] =>
    (schemas as JsonSchema[]).map((each) =>
      schemaFieldsOf(asObject(each), components, outer.concat(schema.$ref ?? [])),
    );
  const own = Object.entries(properties).map(
    ([name, each]): SchemaField => ({ name, required: required.includes(name), schema: asObject(each) }),
  );
  const alternatives = [anyOf, oneOf].map((union) => joinedFields('anyOf', within(union)));
  return joinedFields('allOf', [own, ...within(allOf), ...alternatives]);
}

function joinedFields(keyword: 'anyOf' | 'allOf', lists: readonly SchemaField[][]): SchemaField[] {
  const all = lists.flat();
  return [...new Set(all.map(({ name }) => name))].map((name) => {
    const alike = all.filter((field) => field.name === name);
    const demands = alike.filter(({ required }) => required).length;
    const schemas = alike.map(({ schema }) => schema);
    return { name, required: demands >= (keyword === 'anyOf' ? lists.length : 1), schema: combined(keyword, schemas) };
  });
}
