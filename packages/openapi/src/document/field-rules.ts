import { inspect } from 'node:util';

type Test = (value: unknown) => boolean;
type Rule = readonly [expected: string, holds: Test];
export type Rules = Readonly<Record<string, Rule>>;

export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
export const isText: Test = (value) => typeof value === 'string' && value !== '';

export function has(...keys: string[]): Test {
  return (value) => isObject(value) && keys.every((key) => typeof value[key] === 'string');
}

export function listOf(holds: Test): Test {
  return (value) => Array.isArray(value) && value.every(holds);
}

export function mapOf(holds: Test): Test {
  return (value) => isObject(value) && Object.values(value).every(holds);
}

export const TEXT: Rule = ['text', (value) => typeof value === 'string'];
export const SERVERS: Rule = ["like [{ url: 'https://api.example' }]", listOf(has('url'))];
export const SECURITY: Rule = ['like [{ bearer: [] }]', listOf(mapOf(Array.isArray))];

/** Throws for a field that would make the document invalid. An `x-` extension may be anything. */
export function checkFields(owner: string, kind: string, fields: object, rules: Rules, required: string[] = []): void {
  for (const name of new Set([...Object.keys(fields), ...required])) {
    if (name.startsWith('x-')) continue;
    if (!Object.hasOwn(rules, name)) {
      throw new TypeError(`${owner}: there is no ${kind} "${name}"; choose from ${Object.keys(rules).join(', ')}`);
    }
    const value: unknown = Reflect.get(fields, name);
    const [expected, holds] = rules[name] as Rule;
    if (value === undefined ? !required.includes(name) : holds(value)) continue;
    throw new TypeError(`${owner}: ${name} must be ${expected}, not ${inspect(value)}`);
  }
}
