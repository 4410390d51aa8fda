import { entriesOf, fieldTextOf, isNested, plain, refuse } from './values.ts';

type NamedValue = [name: string, value: unknown];

/** Whether a form can carry a value only as JSON. `FormData` would rewrite a line break as CRLF. */
export function needsJson(value: unknown): boolean {
  return value === null || (typeof value === 'string' && /[\r\n]/.test(value));
}

/** An object as the fields of a query or form. A list of scalars repeats its name, and anything nested takes brackets. */
export function fieldsOf(whole: unknown, part: 'query' | 'body'): NamedValue[] {
  const flatten = (name: string, given: unknown, isTop: boolean): NamedValue[] => {
    const value = plain(given, name);
    // The text `null` would not do, since a field that takes text could not tell the two apart.
    if (value === null && part === 'query') return [[`${name}[null]`, '']];
    if (value === '' && part === 'query' && name.endsWith('[null]')) refuse(name, 'it would be read as null');
    if (!isNested(value)) return [[name, value]];
    const isList = Array.isArray(value);
    const entries = entriesOf(value, name);
    const isScalar = (item: unknown): boolean =>
      item !== null && !isNested(plain(item, name)) && !(part === 'body' && needsJson(item));
    if (isTop && isList && entries.length > 0 && value.every(isScalar)) return entries.map(([, item]) => [name, item]);
    if (entries.length === 0 && !isList) return [[name, '{}']];
    if ([...(isTop ? [name] : []), ...entries.map(([key]) => key)].some((key) => /^$|[[\]]/.test(key))) {
      refuse(name, 'a key is empty or has a bracket');
    }
    if (entries.length === 0) return [[`${name}[]`, '']];
    return entries.flatMap(([key, item]) => flatten(`${name}[${key}]`, item, false));
  };
  const fields = plain(whole, part);
  if (!isNested(fields) || Array.isArray(fields)) refuse(part, 'its fields need names; give an object');
  return entriesOf(fields, part)
    .flatMap(([name, value]) => flatten(name, value, true))
    .map(([name, value]) => [fieldTextOf(name, name), value]);
}

/** The query with its question mark, or nothing. */
export function queryOf(query: object): string {
  const fields =
    query instanceof URLSearchParams
      ? query
      : new URLSearchParams(
          fieldsOf(query, 'query').map(([name, value]): [string, string] => [name, fieldTextOf(value, name)]),
        );
  return `${fields}` && `?${fields}`;
}
