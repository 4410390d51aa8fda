import { isThenable } from '@shallot/http/internal';
import type { Schema } from '@shallot/router';

interface ValidationResult {
  readonly value?: unknown;
  readonly issues?: readonly unknown[];
}

/**
 * What a schema makes of no value, or undefined if it refuses that. JSON Schema cannot say that a value may be absent,
 * so the schema itself is asked. An async one cannot answer in time, and counts as refusing.
 */
export function outcomeWithoutValue(schema: Schema): { readonly value?: unknown } | undefined {
  try {
    // Zod's Standard Schema method abandons the first promise that it meets, whose rejection would end the process.
    const { _zod } = schema as { _zod?: { run(payload: ValidationResult, context: object): unknown } };
    const run = _zod?.run({ value: undefined, issues: [] }, { async: true });
    const outcome = (run ?? schema['~standard'].validate(undefined)) as ValidationResult;
    if (!isThenable(outcome)) return (run ? outcome.issues?.length : outcome.issues) ? undefined : outcome;
    outcome.then(undefined, () => undefined);
    return undefined;
  } catch {
    return undefined;
  }
}
