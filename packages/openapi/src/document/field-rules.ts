import type { Rule } from '@shallot/http/internal';

type Test = (value: unknown) => boolean;
export type Rules = Readonly<Record<string, Rule>>;

export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof Promise);
export const isFilledText: Test = (value) => typeof value === 'string' && value !== '';
export const isSchemeName: Test = (value) => typeof value === 'string' && /^[\w.-]+$/.test(value);

export function has(...keys: string[]): Test {
  return (value) => isObject(value) && keys.every((key) => typeof value[key] === 'string');
}

export function isListOf(holds: Test): Test {
  return (value) => Array.isArray(value) && value.every(holds);
}

export function mapOf(holds: Test): Test {
  return (value) => isObject(value) && Object.values(value).every(holds);
}

export const TEXT_RULE: Rule = [(value) => typeof value === 'string', 'text'];
export const SERVERS: Rule = [isListOf(has('url')), "like [{ url: 'https://api.example' }]"];
export const SECURITY: Rule = [isListOf(mapOf(Array.isArray)), 'like [{ bearer: [] }]'];

/** The fields that have rules. An `x-` extension may be anything. */
export function withoutExtensions(fields: object): object {
  return Object.fromEntries(Object.entries(fields).filter(([name]) => !name.startsWith('x-')));
}
