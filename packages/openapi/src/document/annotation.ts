import { inspect } from 'node:util';
import { type AttributeKey, attributeKey } from '@shallot/http';
import { checkOptions } from '@shallot/http/internal';
import type { Entry } from '@shallot/router/internal';
import type { OpenApiOperation } from '../openapi-types.ts';
import {
  has,
  isFilledText,
  isListOf,
  isObject,
  mapOf,
  type Rules,
  SECURITY,
  SERVERS,
  TEXT_RULE,
  withoutExtensions,
} from './field-rules.ts';
import {
  overlaidRequestBody,
  overlaidResponses,
  type ParameterNote,
  type RequestBodyNote,
  type ResponseNote,
} from './overlay.ts';

/**
 * Set this attribute on a route, group or router to change how the OpenAPI document describes it. `false` hides it, and
 * `true` shows it inside a hidden group. Where attributes are plain data, as in a loader's route options, write the key
 * as `openapi`.
 *
 * An object sets an operation's `operationId`, `summary`, `description`, `tags`, `deprecated`, `security`, `servers` or
 * `x-…` fields. Its `security` replaces what the guards ask for. A `summary`, `description`, `tags` or `deprecated`
 * among the route's schemas wins over the attribute's.
 *
 * Its `parameters`, `requestBody` and `responses` merge with what the schemas say. So
 * `{ responses: { 200: { headers: { Link: { schema: { type: 'string' } } } } } }` adds a header and keeps the body. A
 * schema that you write replaces the route's own if it has a `type`, a `$ref` or alternatives, and otherwise adds to
 * it.
 *
 * The attributes of a router, a group and a route merge in the same way, and the innermost wins.
 *
 * @example
 * ```ts
 * router.get('/health', () => 'ok').attribute(OPENAPI, false);
 * router.group('/admin').attribute(OPENAPI, { tags: ['Admin'], security: [{ bearer: [] }] });
 * ```
 */
export const OPENAPI: AttributeKey<boolean | Annotation> = attributeKey('openapi');

/** Fields of an operation. Its parameters, body and responses may leave out what the route's schemas already say. */
export interface Annotation extends Partial<Omit<OpenApiOperation, 'parameters' | 'requestBody' | 'responses'>> {
  /** Merged by name and place. */
  parameters?: ParameterNote[];
  /** Merged by media type. If each type that it names has a whole schema, only those types are listed. */
  requestBody?: RequestBodyNote;
  /** Merged by status, and then by header and media type. */
  responses?: Record<string, ResponseNote>;
}

const RULES: Rules = {
  operationId: [isFilledText, 'a name'],
  summary: TEXT_RULE,
  description: TEXT_RULE,
  tags: [isListOf(isFilledText), 'a list of names'],
  deprecated: [(value) => typeof value === 'boolean', 'true or false'],
  parameters: [isListOf(has('name', 'in')), 'a list like [{ name, in, schema }]'],
  requestBody: [(value) => isObject(value) && isObject(value.content ?? {}), "like { content: { 'text/csv': {} } }"],
  responses: [
    mapOf((value) => isObject(value) && typeof (value.description ?? '') === 'string'),
    "like { 404: { description: 'No such book' } }",
  ],
  security: SECURITY,
  servers: SERVERS,
};

/** What a route's scopes say of it, the inner ones winning, or undefined if it is hidden. */
export function annotationOf({ chain }: Entry, subject: string): Annotation | undefined {
  let isShown = true;
  let all: Annotation = {};
  for (const { attributes } of chain) {
    const value = attributes.get(OPENAPI) ?? attributes.get(OPENAPI.name);
    if (typeof value === 'boolean') isShown = value;
    else if (value !== undefined) {
      const own = checkedAnnotation(value, subject);
      const parameters = [...(all.parameters ?? []), ...(own.parameters ?? [])];
      const requestBody = overlaidRequestBody(all.requestBody, own.requestBody);
      all = { ...all, ...own, parameters, requestBody, responses: overlaidResponses(all.responses, own.responses) };
    }
  }
  return isShown ? all : undefined;
}

function checkedAnnotation(value: unknown, subject: string): Annotation {
  if (!isObject(value)) {
    throw new TypeError(`${subject}: its openapi attribute must be true, false or an object, not ${inspect(value)}`);
  }
  checkOptions(subject, withoutExtensions(value), RULES, { kind: 'openapi field' });
  return value as Annotation;
}
