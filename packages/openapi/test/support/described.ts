import { validate } from '@readme/openapi-parser';
import { Validator } from '@seriousme/openapi-schema-validator';
import { expect } from 'vitest';
import { openApiDocument } from '../../src/index.ts';

export const INFO = { title: 'Books', version: '1.0.0' };
export const ok = () => 'ok';
export const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
export const json = (holder) => holder.content['application/json'].schema;
export const operationsOf = ({ paths }) =>
  Object.values(paths).flatMap(({ 'x-additionalOperations': others = {}, ...usual }) =>
    Object.values({ ...usual, ...others }),
  );

const validator = new Validator();

/** A router's document, once two outside validators have accepted it: one checks its form, the other its sense. */
export async function described(router, options = {}) {
  const document = openApiDocument(router, { ...INFO, onWarning: (message) => expect.fail(message), ...options });
  expect(await validator.validate(structuredClone(document))).toEqual({ valid: true });
  const verdict = await validate(structuredClone(document), { resolve: { external: false } });
  expect(verdict.errors).toBeUndefined();
  expect(verdict.valid).toBe(true);
  const ids = operationsOf(document).map(({ operationId }) => operationId);
  expect(new Set(ids).size).toBe(ids.length);
  return document;
}

/** A Standard Schema of no library, which describes itself as `jsonSchema`. */
export function custom(jsonSchema) {
  const describe = typeof jsonSchema === 'function' ? jsonSchema : () => jsonSchema;
  const validate = (value) => ({ value });
  return { '~standard': { version: 1, vendor: 'custom', validate, jsonSchema: { input: describe, output: describe } } };
}
