import type { JsonSchema, OpenApiParameter } from '../openapi-types.ts';
import type { Describer } from '../schemas/describer.ts';
import { type SchemaField, schemaFieldsOf } from '../schemas/fields.ts';
import { BRACKETS, nestedFieldsOf } from '../schemas/styles.ts';
import { overlaidParameters } from './overlay.ts';
import type { PathParameter, PathTemplate } from './path-template.ts';
import type { Placement } from './placements.ts';

// OpenAPI 3.1, Parameter Object: a header parameter of one of these names is ignored.
const RESERVED_HEADERS = /^(?:accept|content-type|authorization)$/i;
const INTEGER_CONSTRAINT = /^\^\(\?:(?:\[0-9\]|\\d)\+\)\$$/;
const UUID = `^(?:${[8, 4, 4, 4, 12].map((length) => `[0-9a-fA-F]{${length}}`).join('-')})$`;

/** `shared` gives the path parameters their names, by position. */
export function openApiParametersOf(
  { route, subject, template, annotation }: Placement,
  shared: PathTemplate,
  describer: Describer,
  hint: string,
): OpenApiParameter[] {
  const describe = (part: 'params' | 'query' | 'headers'): JsonSchema => {
    const schema = route.schema?.[part];
    return schema ? describer.describe(schema, 'input', { subject: `the ${part} of ${subject}`, hint }) : {};
  };
  const { components } = describer;
  const declared = schemaFieldsOf(describe('params'), components);
  const inPath = template.parameters.map((parameter, index) => {
    const schema = pathSchemaOf(parameter, declared.find(({ name }) => name === parameter.name)?.schema);
    return parameterOf('path', { name: (shared.parameters[index] as PathParameter).name, required: true, schema });
  });

  const query = describe('query');
  const inQuery = schemaFieldsOf(query, components);
  // An object parameter is sent as one field for each of its properties, which is how OpenAPI writes free names.
  if (inQuery.length === 0 && components.resolve(query).additionalProperties) {
    inQuery.push({ name: 'fields', required: false, schema: query });
  }
  // The default style leaves an object's name out, so two objects with a key in common could not be told apart.
  const nested = nestedFieldsOf(route.schema?.query);
  const inHeaders = schemaFieldsOf(describe('headers'), components).filter(({ name }) => !RESERVED_HEADERS.test(name));

  // A group's attribute, or that of a route with optional parts, may name a parameter which this path lacks.
  const notes = (annotation.parameters ?? []).flatMap((note) => {
    if (note.in !== 'path') return note;
    const name = inPath[template.parameters.findIndex((each) => each.name === note.name)]?.name;
    return name === undefined ? [] : { ...note, name };
  });
  const all = [
    ...inPath,
    ...inQuery.map((field) => ({ ...parameterOf('query', field), ...(nested.has(field.name) && BRACKETS) })),
    ...inHeaders.map((field) => parameterOf('header', field)),
    ...notes,
  ];
  return overlaidParameters(all).map((each) => ({ ...each, schema: each.schema ?? {} }));
}

function parameterOf(place: OpenApiParameter['in'], field: SchemaField): OpenApiParameter {
  const { description, deprecated, ...schema } = field.schema;
  const { name, required } = field;
  return { name, in: place, required, description, deprecated: deprecated === true || undefined, schema };
}

/** A value has to pass both the route's constraint and its `params` schema. */
function pathSchemaOf({ constraint, isRest }: PathParameter, declared: JsonSchema | undefined): JsonSchema {
  const pattern = constraint && schemaPatternOf(constraint);
  const notes = [
    declared?.description,
    isRest && 'The rest of the path, slashes included.',
    constraint && pattern === undefined && `Matches \`${constraint}\`.`,
  ];
  const description = notes.filter(Boolean).join(' ') || undefined;
  if (declared === undefined || Object.keys(declared).length === 0) {
    if (INTEGER_CONSTRAINT.test(pattern ?? '')) return { type: 'integer', minimum: 0, description };
    return { type: 'string', ...(pattern === UUID ? { format: 'uuid' } : { pattern }), description };
  }
  if (pattern === undefined || declared.type !== 'string') return { ...declared, description };
  if (declared.pattern === undefined) return { ...declared, pattern, description };
  return { ...declared, allOf: [...((declared.allOf ?? []) as JsonSchema[]), { pattern }], description };
}

/** A JSON Schema pattern has no flags, and is read in Unicode mode. */
function schemaPatternOf({ source, flags }: RegExp): string | undefined {
  try {
    return /[is]/.test(flags) ? undefined : new RegExp(source, 'u').source;
  } catch {
    return undefined;
  }
}
