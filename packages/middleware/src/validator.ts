import type { Schema } from '@shallot/http';
import { DISCREET_MESSAGES } from './issue-messages.ts';

/** An issue of Standard Schema, with the fields in which Zod, ArkType and Valibot name the rule that was broken. */
export interface Issue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[];
  readonly expected?: unknown;
  readonly code?: unknown;
  readonly type?: unknown;
}

export interface ValidationResult {
  readonly value?: unknown;
  readonly issues?: readonly Issue[];
}

export type Validator = (value: unknown) => ValidationResult | Promise<ValidationResult>;

/** One of Zod's schemas or checks. */
interface ZodNode {
  readonly _zod: { readonly def: Readonly<Record<string, unknown>> };
}

interface ZodSchema extends ZodNode, Schema {
  safeParseAsync(value: unknown): Promise<{ readonly data?: unknown; readonly error?: ValidationResult }>;
}

/** The part of Standard JSON Schema through which Zod shows each schema that it describes. */
interface Describing {
  readonly vendor?: string;
  readonly jsonSchema?: { input(options: { target: string; libraryOptions: object }): unknown };
}

const validators = new WeakMap<Schema, Validator>();

/** A getter in a shape can make a new schema at each level, and so never end. */
const MAX_NODES = 10_000;

/**
 * Runs a schema once for each value. Zod's Standard Schema method first tries without waiting, and starts again if it
 * meets a promise. That would run a refinement twice, and end the process if the abandoned promise rejected.
 */
export function validatorOf(schema: Schema): Validator {
  const validator = validators.get(schema) ?? newValidator(schema);
  validators.set(schema, validator);
  return validator;
}

function newValidator(schema: Schema): Validator {
  const standard = schema['~standard'];
  const validate: Validator = (value) => standard.validate(value) as ValidationResult | Promise<ValidationResult>;
  const messageOf = DISCREET_MESSAGES.get((standard as Describing).vendor);
  if (messageOf) return reworded(validate, messageOf);
  const zod = zodOf(schema);
  if (zod === undefined || !mayWait(zod)) return validate;
  return (value) =>
    zod.safeParseAsync(value).then(
      ({ data, error }) => (error ? { issues: error.issues } : { value: data }),
      (error: unknown) => {
        // Only Zod's synchronous code can collect a hundred thousand issues without overflowing the stack.
        if (error instanceof RangeError && error.message.includes('call stack')) return validate(value);
        throw error;
      },
    );
}

function reworded(validate: Validator, messageOf: (issue: Issue) => string): Validator {
  // There may be a million issues, of which few are told, so each is worded only when it is read.
  const lazily = (issue: Issue): Issue =>
    new Proxy({} as Issue, { get: (_, key) => (key === 'message' ? messageOf(issue) : Reflect.get(issue, key)) });
  const reword = (outcome: ValidationResult): ValidationResult => {
    const { issues } = outcome;
    return issues ? { issues: Array.from(issues, lazily) } : outcome;
  };
  return (value) => {
    const outcome = validate(value);
    return outcome instanceof Promise ? outcome.then(reword) : reword(outcome);
  };
}

/** The Zod schema that a Standard Schema is, or validates with. */
export function zodOf(schema: Schema): ZodSchema | undefined {
  return isZod(schema) ? schema : zodBehind(schema);
}

function isNode(value: unknown): value is ZodNode {
  return typeof value === 'object' && value !== null && '_zod' in value;
}

function isZod(schema: Schema): schema is ZodSchema {
  return isNode(schema) && 'safeParseAsync' in schema;
}

/** The result of `z.toJSONSchema()` validates with a schema that it does not expose. Describing it again reveals that. */
function zodBehind({ '~standard': standard }: Schema): ZodSchema | undefined {
  const { vendor, jsonSchema } = standard as Describing;
  if (vendor !== 'zod') return undefined;
  let found: ZodSchema | undefined;
  const override = ({ zodSchema }: { zodSchema: Schema }): void => {
    if (zodSchema['~standard'].validate === standard.validate && isZod(zodSchema)) found = zodSchema;
  };
  try {
    jsonSchema?.input({ target: 'draft-2020-12', libraryOptions: { unrepresentable: 'any', override } });
  } catch {
    // A schema that cannot be described can still validate.
  }
  return found;
}

/** Whether a Zod schema calls a function of the app's, since any such function may give a promise. */
function mayWait(root: ZodNode): boolean {
  const reached = new Set([root]);
  for (const { _zod } of reached) {
    const { def } = _zod;
    if (def.check === 'custom' || def.transform || def.type === 'lazy' || reached.size > MAX_NODES) return true;
    for (const key of Object.keys(def)) {
      // Reading a default calls the function that makes it.
      if (key === 'defaultValue') continue;
      const parts = key === 'shape' ? Object.values(def.shape as object) : [def[key]].flat();
      for (const part of parts) if (isNode(part)) reached.add(part);
    }
  }
  return false;
}
