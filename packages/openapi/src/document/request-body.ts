import type { Schema } from '@shallot/router';
import { needsFile, planOf, takesFiles } from '@shallot/router/internal';
import type { JsonSchema, OpenApiRequestBody } from '../openapi-types.ts';
import type { Describer } from '../schemas/describer.ts';
import { BRACKETS, nestedFieldsOf } from '../schemas/styles.ts';
import { outcomeWithoutValue } from '../schemas/without-value.ts';
import { hasWholeContent, overlaidRequestBody } from './overlay.ts';
import type { Placement } from './placements.ts';

export function requestBodyOf(
  { route, subject, annotation }: Placement,
  describer: Describer,
  hint: string,
): OpenApiRequestBody | undefined {
  const body = route.schema?.body;
  const note = annotation.requestBody;
  if (body === undefined) return note && { ...note, content: note.content ?? { '*/*': { schema: {} } } };
  const required = outcomeWithoutValue(body) === undefined;
  // A schema that cannot be described earns no warning if the attribute stands in for it.
  if (hasWholeContent(note)) return { required, ...note } as OpenApiRequestBody;
  const schema = describer.describe(body, 'input', { subject: `the body of ${subject}`, hint });
  return overlaidRequestBody({ required, content: requestContentOf(body, schema) }, note) as OpenApiRequestBody;
}

/** A body is JSON, unless it holds a file. */
function requestContentOf(body: Schema, schema: JsonSchema): OpenApiRequestBody['content'] {
  const { shape } = planOf(body);
  const json = { 'application/json': { schema } };
  if (!takesFiles(shape)) return json;
  // An object is sent as a JSON part by default, and that cannot hold a file.
  const spread = [...nestedFieldsOf(body)].filter(([, field]) => takesFiles(field));
  const encoding = spread.length > 0 ? Object.fromEntries(spread.map(([name]) => [name, BRACKETS])) : undefined;
  return { 'multipart/form-data': { schema, encoding }, ...(!needsFile(shape) && json) };
}
