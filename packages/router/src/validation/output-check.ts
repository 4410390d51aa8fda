import { InternalApiException, type Schema } from '@shallot/http';
import { type Issue, type ValidationResult, validatorOf } from '@shallot/middleware/internal';
import { andThen } from '../targets/and-then.ts';
import { encoderOf } from './codecs/codecs.ts';
import type { CodecForm, Encoder } from './codecs/direction.ts';

/** Gives what a schema makes of a value, or a promise of that. `isParsed` says that the value was read from JSON text. */
export interface OutputCheck {
  (value: unknown, isParsed?: boolean, form?: CodecForm): unknown;
  /** Whether the schema has a codec. It is known from the first call on. */
  encodes?: boolean;
}

interface ArkType extends Schema {
  readonly out: { allows(value: unknown): boolean };
  onDeepUndeclaredKey(behaviour: 'delete'): ArkType;
}

const MAX_LOGGED_ISSUES = 10;

/** What the messages call a value and its schema. */
export interface Naming {
  readonly value: string;
  readonly schema: string;
}

const RETURNS: Naming = { value: "the route's result", schema: '"returns"' };

export function outputCheckOf(declared: Schema, naming = RETURNS): OutputCheck {
  // Unlike Zod and Valibot, ArkType keeps undeclared keys unless it is told otherwise.
  const pruning = (declared as Partial<ArkType>).onDeepUndeclaredKey?.('delete');
  let validator: Encoder | undefined;
  const validate: Encoder = (value, form) => {
    // A recursive schema may be incomplete until the app has started.
    if (validator === undefined) {
      const encoder = encoderOf(pruning ?? declared);
      check.encodes = encoder !== undefined;
      validator = encoder ?? validatorOf(pruning ?? declared);
    }
    return validator(value, form);
  };
  const outputOf = ({ value, issues }: ValidationResult): unknown => {
    if (issues) throw mismatch(issues, naming);
    if (pruning) refuseUnfaithfulClasses(value, pruning, naming);
    return value;
  };
  const check: OutputCheck = (value, isParsed, form = 'decoded') =>
    andThen(validate(value, form), (outcome) => {
      if (!outcome.issues || !isParsed) return outputOf(outcome);
      // JSON has turned each Date into text, so the parts that the schema refused get one more try as dates.
      const revived = outcome.issues.reduce((whole, issue) => withDatesAt(issueKeysOf(issue), whole), value);
      return andThen(validate(revived, form), outputOf);
    });
  return check;
}

function issueKeysOf({ path = [] }: Issue): string[] {
  return Array.from(path, (step) => String(typeof step === 'object' ? step.key : step));
}

/** Turns the text of dates into Dates, at a path in parsed JSON and below it. It changes the value in place. */
function withDatesAt([key, ...deeper]: string[], value: unknown): unknown {
  if (typeof value === 'string' && key === undefined)
    return new Date(value).toJSON() === value ? new Date(value) : value;
  if (typeof value !== 'object' || value === null) return value;
  const fields = value as Record<string, unknown>;
  for (const name of key === undefined ? Object.keys(fields) : [key]) {
    if (Object.hasOwn(fields, name)) fields[name] = withDatesAt(deeper, fields[name]);
  }
  return value;
}

/**
 * ArkType's output keeps an object's class. Its `toJSON` could put back what was not declared, and a declared field
 * that is one of its getters would be missing from the JSON.
 */
function refuseUnfaithfulClasses(output: unknown, schema: ArkType, naming: Naming): void {
  if (!hasGetters(output, naming)) return;
  // ArkType reads just the declared fields, so a getter that it reads is one of them.
  const read: unknown[] = [];
  schema.out.allows(withWatchedGetters(output, read));
  if (read.every((field) => field === undefined)) return;
  throw new InternalApiException(
    `JSON would leave out a field that ${naming.schema} declares, since it is a getter of a class; return plain data`,
  );
}

/** Whether a value holds an instance of a class with getters. Throws for one whose `toJSON` gives an object. */
function hasGetters(value: unknown, naming: Naming): boolean {
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) return false;
  const json: unknown = (value as { toJSON?(): unknown }).toJSON?.();
  if (typeof json === 'object' && json !== null) {
    throw new InternalApiException(
      `the toJSON() of ${value.constructor?.name} would decide what is sent, in place of ${naming.schema}; ` +
        'return plain data, such as value.toJSON()',
    );
  }
  return (
    json === undefined &&
    (Object.values(value)
      .map((field) => hasGetters(field, naming))
      .includes(true) ||
      gettersOf(value).length > 0)
  );
}

/** A copy in which each getter of a class adds what it gives to the list `read`. */
function withWatchedGetters(value: unknown, read: unknown[]): unknown {
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value) || 'toJSON' in value) return value;
  if (Array.isArray(value)) return value.map((item) => withWatchedGetters(item, read));
  const watch = (key: string): unknown => {
    read.push(Reflect.get(value, key));
    return read.at(-1);
  };
  const watched = gettersOf(value).map((key) => [key, { get: () => watch(key) }]);
  const own = Object.entries(value).map(([key, field]) => [
    key,
    { value: withWatchedGetters(field, read), enumerable: true },
  ]);
  return Object.create(Object.getPrototypeOf(value), Object.fromEntries([...watched, ...own]));
}

function gettersOf(instance: object): string[] {
  const prototype: object | null = Object.getPrototypeOf(instance);
  if (prototype === null || prototype === Object.prototype || prototype === Array.prototype) return [];
  const members = Object.entries(Object.getOwnPropertyDescriptors(prototype));
  return [...members.filter(([, { get }]) => get).map(([key]) => key), ...gettersOf(prototype)];
}

/** A library's own messages may quote the value, which must stay out of logs, so only the path and the rule are told. */
function mismatch(issues: readonly Issue[], naming: Naming): InternalApiException {
  const told = issues.slice(0, MAX_LOGGED_ISSUES).map((issue) => {
    const { expected, code, type } = issue;
    const isPlain = typeof expected === 'string' && /^[a-z][a-z ]*$/i.test(expected) && expected !== 'never';
    const rule = isPlain ? `expected ${expected}` : String(code ?? type ?? 'not valid');
    return `${JSON.stringify(issueKeysOf(issue).join('.')).replace(/^""$/, 'the whole value')} (${rule})`;
  });
  const more = issues.length > MAX_LOGGED_ISSUES ? `, and ${issues.length - MAX_LOGGED_ISSUES} more` : '';
  return new InternalApiException(
    `${naming.value} does not match ${naming.schema} at ${told.join(', ')}${more}; mend the result or the schema`,
  );
}
