import type { ExceptionClass } from '@shallot/http';
import { type Entry, errorKeysOf } from '@shallot/router/internal';
import { pascalCase } from '../names.ts';
import type { JsonSchema } from '../openapi-types.ts';
import type { Describer } from '../schemas/describer.ts';
import { outcomeWithoutValue } from '../schemas/without-value.ts';

const ISSUES: JsonSchema = {
  type: 'array',
  description: 'What is wrong with the request.',
  items: {
    type: 'object',
    properties: {
      in: { type: 'string', enum: ['params', 'query', 'headers', 'body'] },
      path: { type: 'array', items: { type: ['string', 'integer'] } },
      message: { type: 'string' },
    },
    required: ['in', 'path', 'message'],
  },
};

/** The JSON of a route's errors, under the keys that its routers have set, as a schema with one definition. */
export function errorBodyOf(entry: Entry, isValidation: boolean): JsonSchema {
  const details = isValidation ? ISSUES : { description: 'Whatever else the error tells.' };
  // Optional in a 422 too, since a handler may throw one of its own.
  const body = bodyWith(entry, [['details', details, false]]);
  const name = isValidation ? 'ValidationErrorBody' : 'ErrorBody';
  return { $ref: `#/$defs/${name}`, $defs: { [name]: body } };
}

/** The JSON of an exception under `throws`, as a reference to a component that is named after its type. */
export function declaredBodyOf(entry: Entry, { type, details }: ExceptionClass, describer: Describer): JsonSchema {
  const name = pascalCase(type.split(/[/:#]/).findLast(Boolean) ?? '');
  const fields: ErrorField[] = [['type', { type: 'string', const: type }, true]];
  if (details !== undefined) {
    const usage = { subject: `the details of the exception "${type}"`, hint: `${name}Details` };
    const empty = outcomeWithoutValue(details);
    fields.push([
      'details',
      describer.describe(details, 'output', usage),
      empty === undefined || empty.value !== undefined,
    ]);
  }
  return describer.components.share(`${name}ErrorBody`, bodyWith(entry, fields));
}

type ErrorField = [name: string, schema: JsonSchema, isRequired: boolean];

/** An error's code and message, and further fields beside the message. Those give way if their key is taken. */
function bodyWith(entry: Entry, fields: readonly ErrorField[]): JsonSchema {
  const { codeKey, messageKey } = errorKeysOf(entry.routers);
  const messagePath = messageKey.split('.');
  let body = withProperty({}, codeKey.split('.'), { type: 'integer', description: 'The HTTP status.' }, true);
  body = withProperty(body, messagePath, { type: 'string' }, true);
  for (const [name, schema, isRequired] of fields) {
    const path = [...messagePath.slice(0, -1), name];
    if (![codeKey, messageKey].includes(path.join('.'))) body = withProperty(body, path, schema, isRequired);
  }
  return body;
}

function withProperty(
  schema: JsonSchema,
  [key, ...deeper]: string[],
  leaf: JsonSchema,
  isRequired: boolean,
): JsonSchema {
  if (key === undefined) return leaf;
  const { properties = {}, required = [] } = schema;
  const inner = Object.hasOwn(properties, key) ? (properties[key] as JsonSchema) : {};
  return {
    type: 'object',
    properties: { ...properties, [key]: withProperty(inner, deeper, leaf, isRequired) },
    required: isRequired ? [...new Set([...required, key])] : required,
  };
}
