import type { JsonSchema } from '../openapi-types.ts';
import type { Components } from './components.ts';
import { asObject, combined } from './subschemas.ts';

export interface Field {
  readonly name: string;
  readonly required: boolean;
  readonly schema: JsonSchema;
}

/** The properties of an object's schema, through references, intersections and unions. */
export function fieldsOf(schema: JsonSchema, components: Components, outer: readonly string[] = []): Field[] {
  if (schema.$ref !== undefined && outer.includes(schema.$ref)) return [];
  const { properties = {}, required = [], allOf = [], anyOf = [], oneOf = [] } = components.resolve(schema);
  const within = (schemas: unknown): Field[][] =>
    (schemas as JsonSchema[]).map((each) => fieldsOf(asObject(each), components, outer.concat(schema.$ref ?? [])));
  const own = Object.entries(properties).map(
    ([name, each]): Field => ({ name, required: required.includes(name), schema: asObject(each) }),
  );
  const alternatives = [anyOf, oneOf].map((union) => joined('anyOf', within(union)));
  return joined('allOf', [own, ...within(allOf), ...alternatives]);
}

function joined(keyword: 'anyOf' | 'allOf', lists: readonly Field[][]): Field[] {
  const all = lists.flat();
  return [...new Set(all.map(({ name }) => name))].map((name) => {
    const alike = all.filter((field) => field.name === name);
    const demands = alike.filter(({ required }) => required).length;
    const schemas = alike.map(({ schema }) => schema);
    return { name, required: demands >= (keyword === 'anyOf' ? lists.length : 1), schema: combined(keyword, schemas) };
  });
}
