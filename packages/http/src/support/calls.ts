import { type Rule, unknownKey, verdictOf } from './options.ts';
import { endsAsCallback, kindOf, warnOfExtra, warnOfMisuse } from './warn.ts';

// JavaScript lets a call have any arguments. Released versions took most wrong ones without a word, so these checks
// warn and let the call go on. What cannot be done faithfully is refused by the code that would do it.

/** An object that has only these fields, or any fields that all follow one rule. */
export type ObjectRule =
  { readonly fields: Readonly<Record<string, ArgumentRule>> } | { readonly values: ArgumentRule };

type ArgumentRule = Rule | ObjectRule;

/** The parameters of a call in order, each with its rule. The name of an optional one ends in `?`. */
export type Signature = Readonly<Record<string, ArgumentRule>>;

export type Signatures<Holder> = { readonly [Name in Exclude<keyof Holder, 'toString'>]?: Signature };

type Test = (value: unknown) => boolean;
type CheckedMethod = (this: unknown, ...given: unknown[]) => unknown;

const ALWAYS: Test = () => true;
const BY_TYPE = {
  any: ALWAYS,
  boolean: (value) => typeof value === 'boolean',
  function: (value) => typeof value === 'function',
  string: (value) => typeof value === 'string',
} satisfies Record<Rule & string, Test>;

const isShape = (rule: ArgumentRule): rule is ObjectRule =>
  typeof rule === 'object' && ('fields' in rule || 'values' in rule) && !Array.isArray(rule);

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof Promise);

function testOf(rule: ArgumentRule): Test {
  if (typeof rule === 'string') return BY_TYPE[rule];
  if (!isShape(rule)) return 'oneOf' in rule ? (value) => rule.oneOf.includes(value) : rule[0];
  const ofAll = 'values' in rule ? testOf(rule.values) : undefined;
  const byKey = new Map(Object.entries('fields' in rule ? rule.fields : {}).map(([key, own]) => [key, testOf(own)]));
  return (value) => {
    if (!isRecord(value)) return false;
    if (ofAll === ALWAYS) return true;
    for (const key in value) if (value[key] !== undefined && !(ofAll ?? byKey.get(key))?.(value[key])) return false;
    return true;
  };
}

function testsOf(signature: Signature): Test[] {
  return Object.entries(signature).map(([name, rule]) => {
    const test = testOf(rule);
    return name.endsWith('?') && test !== ALWAYS ? (value) => value === undefined || test(value) : test;
  });
}

function* mistakesIn(name: string, value: unknown, rule: ArgumentRule): Generator<string> {
  if (testOf(rule)(value)) return;
  if (!isShape(rule) || !isRecord(value)) {
    const isOptions = isShape(rule) && 'fields' in rule;
    const expected = isShape(rule) ? 'an object' : verdictOf(rule, value)[1];
    yield `${name} must be ${expected}${isOptions ? ` with ${Object.keys(rule.fields).join(', ')}` : ''}, not ${kindOf(value)}`;
    return;
  }
  for (const key in value) {
    if (value[key] === undefined) continue;
    if ('values' in rule) yield* mistakesIn(`${name}.${key}`, value[key], rule.values);
    else if (Object.hasOwn(rule.fields, key)) yield* mistakesIn(`${name}.${key}`, value[key], rule.fields[key] as Rule);
    else yield unknownKey(key, Object.keys(rule.fields), {}).message;
  }
}

function warnOfArguments(owner: string, given: readonly unknown[], signature: Signature): void {
  const parameters = Object.entries(signature);
  const tests = testsOf(signature);
  for (const [index, [name, rule]] of parameters.entries()) {
    if (tests[index]?.(given[index])) continue;
    for (const mistake of mistakesIn(name.replace('?', ''), given[index], rule)) warnOfMisuse(`${owner}: ${mistake}`);
  }
  warnOfExtra(owner, given.slice(parameters.length));
}

/** Wraps a function, so that it warns of wrong arguments. `onMisuse` is told first, and may throw instead. */
export function checkedCall<Call>(
  owner: string,
  signature: Signature,
  call: Call,
  onMisuse?: (given: readonly unknown[], receiver: unknown) => void,
): Call {
  const tests = testsOf(signature);
  const count = tests.length;
  // Most calls in a request check no argument or only the first, and then cost a comparison or two.
  const [first = ALWAYS] = tests;
  const checksOthers = tests.slice(1).some((test) => test !== ALWAYS);
  const areAllValid = (...given: unknown[]): boolean => tests.every((test, index) => test(given[index]));
  const report = (receiver: unknown, ...all: unknown[]): void => {
    const given = all.length === 3 && endsAsCallback(all) ? all.slice(0, Math.min(count, 1)) : all;
    onMisuse?.(given, receiver);
    warnOfArguments(owner, given, signature);
  };
  function checked(this: unknown, ...given: unknown[]): unknown {
    const isValid = checksOthers ? areAllValid(...given) : first === ALWAYS || first(given[0]);
    if (given.length > count || !isValid) report(this, ...given);
    return (call as CheckedMethod).apply(this, given);
  }
  const { name, length } = call as CheckedMethod;
  return Object.defineProperties(checked, { name: { value: name }, length: { value: length } }) as Call;
}

/** Has methods of a prototype, a class or an object warn of wrong arguments. It gives the holder back. */
export function checkCalls<Holder extends object>(
  holder: Holder,
  signatures: Signatures<NoInfer<Holder>>,
  onMisuse?: (name: string, given: readonly unknown[]) => void,
): Holder {
  for (const [name, signature] of Object.entries(signatures) as [keyof Holder & string, Signature][]) {
    const checked = checkedCall(`${name}()`, signature, holder[name], (given, receiver) => {
      // A subclass may have taken an argument for itself, and then passed them all on. That earns only the warning.
      if (((receiver as Holder | undefined)?.[name] ?? checked) === checked) onMisuse?.(name, given);
    });
    holder[name] = checked;
  }
  return holder;
}
