import type { RouteSchema, Schema } from '@shallot/http';
import { checkOptions, type Rule } from '@shallot/http/internal';
import { checkKeys } from '../setup/checks.ts';
import { SetupError } from '../setup/setup-error.ts';
import type { WithUploads } from './uploaded.ts';

export type { RouteSchema, Schema };

/**
 * The type of `request.valid` for a route's schemas. A function that is written in the route's call gets that type from
 * the call. A class or a function that is declared elsewhere has to name it.
 *
 * @example
 * ```ts
 * const addBook = { body: z.object({ title: z.string() }) };
 * const store = (request: Request<Params, Valid<typeof addBook>>) => request.valid.body.title;
 * class AddBook extends Processor<Valid<typeof addBook>> {}
 * ```
 */
export type Valid<Schemas extends RouteSchema> = {
  readonly [Part in keyof Schemas & ('params' | 'query' | 'headers' | 'body')]: Schemas[Part] extends Schema<
    infer Output
  >
    ? Part extends 'body'
      ? WithUploads<Output, Schemas[Part]>
      : Output
    : never;
};

export const PARTS = ['params', 'query', 'headers', 'body'] as const;
export type Part = (typeof PARTS)[number];

export const isSchema = (value: unknown): boolean =>
  typeof (value as Schema | undefined)?.['~standard']?.validate === 'function';

/** These only go into the document, and released versions took any value. */
const NOTES: Readonly<Record<string, Rule>> = {
  responses: [(value) => typeof value === 'object' && !(value instanceof Promise), "like { 404: 'No such book' }"],
  summary: 'string',
  description: 'string',
  tags: [(tags) => Array.isArray(tags) && tags.every((tag) => typeof tag === 'string'), "a list such as ['books']"],
  deprecated: 'boolean',
};

const RULES = {
  ...Object.fromEntries([...PARTS, 'returns', 'yields', 'throws', 'status'].map((key) => [key, 'any' as const])),
  ...NOTES,
};

export function checkedSchema(schema: RouteSchema): RouteSchema {
  if (typeof schema !== 'object' || schema === null || Array.isArray(schema) || isSchema(schema)) {
    throw new SetupError(
      'BAD_SCHEMA',
      'before the target come its schemas, as { body: schema }; add middleware with use()',
    );
  }
  checkKeys(schema, Object.keys(RULES), 'schema key');
  checkOptions("a route's schemas", schema, RULES, { warns: true });
  const responses = Object.entries(schema.responses ?? {}).filter(([, value]) => typeof value !== 'string');
  const given = [
    ...PARTS.map((part) => [part, schema[part]]),
    ['returns', schema.returns],
    ['yields', schema.yields],
    ...responses.map(([status, value]) => [`responses.${status}`, value]),
  ];
  for (const [name, value] of given) {
    if (value === undefined || isSchema(value)) continue;
    throw new SetupError('BAD_SCHEMA', `${name} is not a Standard Schema; give one such as z.object({ ... })`);
  }
  if (schema.returns !== undefined && schema.yields !== undefined) {
    throw new SetupError('BAD_SCHEMA', 'a success is either one value or a stream of them; remove returns or yields');
  }
  checkStatus(schema);
  checkThrows(schema);
  return schema;
}

function checkStatus({ status, returns, yields }: RouteSchema): void {
  if (status === undefined) return;
  if (!Number.isInteger(status) || status < 200 || status > 299) {
    throw new SetupError('BAD_SCHEMA', 'status is that of a success; give a whole number from 200 to 299');
  }
  if ((returns ?? yields) !== undefined && isEmptyStatus(status)) {
    throw new SetupError(
      'BAD_SCHEMA',
      `a ${status} has no body; remove ${returns ? 'returns' : 'yields'}, or give another status`,
    );
  }
}

function checkThrows({ throws = [] }: RouteSchema): void {
  if (!Array.isArray(throws) || !throws.every((each) => typeof each === 'function' && typeof each.type === 'string')) {
    throw new SetupError('BAD_SCHEMA', 'throws lists classes that defineException made; write throws: [OutOfStock]');
  }
}

/** Whether a success with this status never has a body. */
export const isEmptyStatus = (status: number | undefined): boolean => status === 204 || status === 205;
