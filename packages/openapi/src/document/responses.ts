import type { Schema } from '@shallot/router';
import type { JsonSchema, OpenApiResponse } from '../openapi-types.ts';
import type { Components } from '../schemas/components.ts';
import type { Describer } from '../schemas/describer.ts';
import { combined, distinct } from '../schemas/subschemas.ts';
import { outcomeWithoutValue } from '../schemas/without-value.ts';
import { declaredBodyOf, errorBodyOf } from './error-body.ts';
import { refusalsOf } from './guards.ts';
import { overlaidResponses } from './overlay.ts';
import type { Placement } from './placements.ts';

const STATUS = /^(?:[1-5](?:\d\d|XX)|default)$/;
const ERROR = /^(?:[45]|default)/;
const BODILESS = /^(?:1|204|205|304)/;
const PLAIN_TEXT = 'text/plain';
const JSON_TYPE = 'application/json';
const STREAM_TYPES = ['text/event-stream', 'application/x-ndjson'];
const LOCATION = { required: true, schema: { type: 'string', format: 'uri-reference' } };

const isNoError = (status: string): boolean => /^[123]/.test(status);

export function responsesOf(
  { entry, route, subject, annotation, guards, method }: Placement,
  errorBody: Schema | undefined,
  describer: Describer,
  hint: string,
): Record<string, OpenApiResponse> {
  const { components } = describer;
  const {
    params,
    query,
    headers,
    body,
    returns,
    yields,
    throws = [],
    status: success,
    responses: declared,
  } = route.schema ?? {};
  const validates = Boolean(params ?? query ?? headers ?? body);

  const errorSchemaOf = (status: string): JsonSchema =>
    errorBody
      ? describer.describe(errorBody, 'output', { subject: 'errorBody', hint: 'ErrorBody' })
      : components.adopt(errorBodyOf(entry, validates && status === '422'), 'output', hint);

  const hasBodyAt = (status: string): boolean => method !== 'HEAD' && !BODILESS.test(status);
  const responseOf = (status: string, given: Schema | string, isReturns = false): OpenApiResponse => {
    const hasBody = hasBodyAt(status);
    if (typeof given === 'string') {
      const isError = hasBody && ERROR.test(status);
      return {
        description: given,
        content: isError ? { [JSON_TYPE]: { schema: errorSchemaOf(status) } } : undefined,
      };
    }
    const schema = describer.describe(given, 'output', { subject: `response ${status} of ${subject}`, hint });
    const { type, description = phraseOf(status) } = components.resolve(schema);
    // A string that a handler returns is sent as it is.
    const mediaTypes = isReturns ? mediaTypesOf(schema, components) : [type === 'string' ? PLAIN_TEXT : JSON_TYPE];
    return {
      description,
      content: hasBody ? Object.fromEntries(mediaTypes.map((each) => [each, { schema }])) : undefined,
    };
  };

  const refusals: Record<string, string> = {
    ...refusalsOf(guards),
    ...(validates && { 422: 'The request is not valid' }),
  };
  const wanted: Record<string, Schema | string> = { ...refusals, default: 'An error', ...declared };
  const responses: Record<string, OpenApiResponse> = {};
  const redirect = entry.chain.at(-1)?.route?.redirectStatus;
  const anything = (status: string): OpenApiResponse['content'] =>
    hasBodyAt(status) ? { '*/*': { schema: {} } } : undefined;
  if (redirect !== undefined) {
    responses[redirect] = { description: phraseOf(`${redirect}`), headers: { Location: LOCATION } };
  } else if (returns === undefined && success !== undefined) {
    responses[success] = { description: phraseOf(`${success}`), content: anything(`${success}`) };
  } else if (!(returns ?? yields) && !Object.keys(declared ?? {}).some(isNoError)) {
    const noted = Object.keys(annotation.responses ?? {}).filter(isNoError);
    for (const status of noted.length > 0 ? noted.filter((each) => each.startsWith('2')) : ['2XX']) {
      responses[status] = { description: 'Success', content: anything(status) };
    }
  }
  for (const [status, given] of Object.entries(wanted)) {
    if (status === `${success}` && typeof given === 'string')
      responses[status] = { description: given, content: anything(status) };
    else if (STATUS.test(status)) responses[status] = responseOf(status, given);
    else describer.warn(`response "${status}" of ${subject} is left out; give a status from 100 to 599`);
  }
  for (const status of distinct(throws.map((each) => `${each.status}`))) {
    const classes = throws.filter((each) => `${each.status}` === status);
    const own = declared?.[Number(status)];
    // An app that writes its own error bodies writes these too.
    const bodies = classes.map((each) => (errorBody ? errorSchemaOf(status) : declaredBodyOf(entry, each, describer)));
    const { description, content } = responses[status] ?? {};
    const other = status in refusals || typeof own !== 'string' ? content?.[JSON_TYPE]?.schema : undefined;
    const texts = distinct([...(description ? [description] : []), ...classes.map(({ message }) => message)]);
    responses[status] = {
      description: typeof own === 'string' ? own : texts.join('; '),
      content: hasBodyAt(status)
        ? { ...content, [JSON_TYPE]: { schema: combined('anyOf', other ? [...bodies, other] : bodies) } }
        : undefined,
    };
  }
  if (yields !== undefined) {
    const status = `${success ?? 200}`;
    // OpenAPI 3.1 has no keyword for the items of a stream. Client generators take `schema` for that of one item.
    const schema = describer.describe(yields, 'output', { subject: `the items of ${subject}`, hint });
    const own = declared?.[Number(status)];
    responses[status] = {
      description: typeof own === 'string' ? own : 'A stream, in which each item has this schema',
      content: hasBodyAt(status) ? Object.fromEntries(STREAM_TYPES.map((each) => [each, { schema }])) : undefined,
    };
  }
  if (returns !== undefined) {
    const empty = success === undefined ? outcomeWithoutValue(returns) : undefined;
    if (empty !== undefined && empty.value === undefined) responses[204] ??= { description: phraseOf('204') };
    // Every success is held to `returns`. What `responses` says of one can only describe it.
    for (const status of [`${success ?? 200}`, ...Object.keys(declared ?? {}).filter((each) => /^2\d\d$/.test(each))]) {
      const sent = responseOf(status, returns, true);
      responses[status] = { ...sent, description: responses[status]?.description ?? sent.description };
    }
  }
  for (const [status, { content }] of Object.entries(annotation.responses ?? {})) {
    // A status of its own would otherwise take the error body away that `default` gave it.
    responses[status] ??= content ? { description: phraseOf(status) } : responseOf(status, phraseOf(status));
  }
  return overlaidResponses(responses, annotation.responses) as Record<string, OpenApiResponse>;
}

/** A string is sent as text and all else as JSON, so a union may be either. So may a `date-time`, which could be a Date. */
function mediaTypesOf(schema: JsonSchema, components: Components): string[] {
  const { type, format, anyOf = [], oneOf = [] } = components.resolve(schema);
  const members = ([anyOf, oneOf].flat() as JsonSchema[]).map((member) => components.resolve(member));
  const kinds = (members.length > 0 ? members : [{ type, format }]).flatMap((each) =>
    [each.type].flat().flatMap((name) => {
      if (name !== 'string') return JSON_TYPE;
      return each.format === 'date-time' ? [JSON_TYPE, PLAIN_TEXT] : PLAIN_TEXT;
    }),
  );
  return [...new Set(kinds)];
}

/** The status may also be informational, a range or `default`, none of which a `Response` can have. */
function phraseOf(status: string): string {
  return process.getBuiltinModule('node:http').STATUS_CODES[status] ?? `Status ${status}`;
}
