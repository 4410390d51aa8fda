import { isThenable } from '@shallot/http/internal';
import type { Schema } from '@shallot/router';
import type { OpenApiRequestBody } from '../openapi-types.ts';
import type { Describer } from '../schemas/describer.ts';
import type { Placement } from './placements.ts';

export function requestBodyOf(
  { route, subject, annotation }: Placement,
  describer: Describer,
  hint: string,
): OpenApiRequestBody | undefined {
  const body = route.schema?.body;
  if (annotation.requestBody !== undefined || body === undefined) return annotation.requestBody;
  const schema = describer.describe(body, 'input', { subject: `the body of ${subject}`, hint });
  return { required: !takesNothing(body), content: { 'application/json': { schema } } };
}

/** JSON Schema cannot say that a value may be absent, so the schema is asked what it makes of an empty body. */
function takesNothing(schema: Schema): boolean {
  try {
    const outcome = schema['~standard'].validate(undefined);
    if (!isThenable(outcome)) return !(outcome as { issues?: unknown }).issues;
    outcome.then(undefined, () => undefined);
    return false;
  } catch {
    return false;
  }
}
