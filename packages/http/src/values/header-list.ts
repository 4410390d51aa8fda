import { kindOf } from '../support/warn.ts';

/** What a header can be set to. An array is sent as one line per item. */
export type HeaderValue = string | number | readonly (string | number)[];

/** Headers as a record, or as pairs such as a fetch `Headers`. */
export type HeaderInit =
  Readonly<Record<string, HeaderValue | undefined>> | Iterable<readonly [name: string, value: HeaderValue]>;

/** One change to the headers behind it. An undefined value is a removal. */
export interface HeaderChange {
  readonly key: string;
  readonly name: string;
  readonly value: string | readonly string[] | undefined;
  readonly rest: HeaderList;
  /**
   * Looks up one header of `rest`. An adapter offers this to avoid building `rest`, and a cache to learn what is read.
   */
  find?(key: string): string | readonly string[] | undefined;
}

/** Names and values in turn, as in Node's `rawHeaders`. */
export type FlatHeaders = readonly string[];

/** Changes, newest first, in front of the flat headers that a message began with. */
export type HeaderList = HeaderChange | FlatHeaders;

export const NO_HEADERS: FlatHeaders = [];

// RFC 9110 sections 5.6.2 and 5.5.
const TOKEN = /^[!#$%&'*+\-.^_`|~0-9A-Za-z]+$/;
const FORBIDDEN_IN_VALUE = /[^\t\x20-\x7e\x80-\xff]/;

interface CheckedName {
  readonly key: string;
  /** The value that it was last set to, which is known to be good. */
  value: string;
}

// Programs use few header names, mostly with the same values, so each is checked once. The cap is for names taken
// from requests.
const checkedNames = new Map<string, CheckedName>();
const MAX_CHECKED_NAMES = 1000;

const isFlat = Array.isArray as (list: HeaderList) => list is FlatHeaders;

export function isToken(text: unknown): text is string {
  return typeof text === 'string' && TOKEN.test(text);
}

/** The engine keeps one copy of each property name, and tells two such strings apart without reading them. */
const interned = (text: string): string => Object.keys({ [text]: true })[0] as string;

function checkedName(name: string): CheckedName {
  let checked = checkedNames.get(name);
  if (checked === undefined) {
    if (!isToken(name)) throw new TypeError(`${JSON.stringify(name)} is not a valid header name`);
    checked = { key: interned(name.toLowerCase()), value: '' };
    if (checkedNames.size < MAX_CHECKED_NAMES) checkedNames.set(name, checked);
  }
  return checked;
}

function checkedText(name: string, value: unknown): string {
  if (typeof value === 'number' && Number.isFinite(value)) return String(value);
  if (typeof value !== 'string') {
    throw new TypeError(`header ${name} must be a string or a number, not ${value === null ? 'null' : typeof value}`);
  }
  if (FORBIDDEN_IN_VALUE.test(value)) {
    throw new TypeError(`header ${name} holds a line break, a control character or text outside Latin-1; encode it`);
  }
  // Checking both ends is much cheaper than a pattern, and nearly always enough.
  const padded = value !== '' && (value.charCodeAt(0) <= 32 || value.charCodeAt(value.length - 1) <= 32);
  return padded ? value.replace(/^[ \t]+|(?<![ \t])[ \t]+$/g, '') : value;
}

function checkedValue(name: string, value: HeaderValue): string | string[] | undefined {
  if (!Array.isArray(value)) return checkedText(name, value);
  return value.length === 0 ? undefined : value.map((item) => checkedText(name, item));
}

export function checkedHeaderValues(name: string, value: HeaderValue): string[] {
  return [checkedValue(name, value) ?? []].flat();
}

export function setHeader(rest: HeaderList, name: string, value: HeaderValue): HeaderList {
  const known = checkedName(name);
  const checked = value === known.value ? value : checkedValue(name, value);
  if (typeof checked === 'string') known.value = checked;
  return { key: known.key, name, value: checked, rest };
}

/** Sets those of the headers that the list lacks. They must be valid already, with distinct names in lower case. */
export function setMissingHeaders(list: HeaderList, headers: readonly (readonly [string, string])[]): HeaderList {
  let result = list;
  for (let index = 0; index < headers.length; index++) {
    const header = headers[index] as readonly [string, string];
    const key = header[0];
    if (findHeader(list, key) === undefined) result = { key, name: key, value: header[1], rest: result };
  }
  return result;
}

export function addHeader(rest: HeaderList, name: string, value: HeaderValue): HeaderList {
  const { key } = checkedName(name);
  const added = checkedValue(name, value);
  const present = findHeader(rest, key);
  if (added === undefined) return rest;
  return { key, name, value: present === undefined ? added : [present, added].flat(), rest };
}

export function removeHeader(rest: HeaderList, name: string): HeaderList {
  const key = name.toLowerCase();
  return findHeader(rest, key) === undefined ? rest : { key, name, value: undefined, rest };
}

/** The value or values under a lower-case name. An array may be the list's own, so never hand it out. */
export function findHeader(list: HeaderList, key: string): string | readonly string[] | undefined {
  for (; !isFlat(list); list = list.rest) {
    if (list.key === key) return list.value;
    if (list.find !== undefined) return list.find(key);
  }
  let found: string | string[] | undefined;
  for (let index = 0; index < list.length; index += 2) {
    const name = list[index] as string;
    if (name.length !== key.length || (name !== key && name.toLowerCase() !== key)) continue;
    const value = list[index + 1] as string;
    if (found === undefined) found = value;
    else if (typeof found === 'string') found = [found, value];
    else found.push(value);
  }
  return found;
}

/** The values under a lower-case name, joined by commas; or for cookies by semicolons (RFC 9113 section 8.2.3). */
export function findHeaderLine(list: HeaderList, key: string): string | undefined {
  const value = findHeader(list, key);
  return typeof value === 'object' ? value.join(key === 'cookie' ? '; ' : ', ') : value;
}

export function headerListOf(init: HeaderInit): HeaderList {
  if (typeof init !== 'object' || init instanceof Promise) {
    throw new TypeError(`headers must be an object such as { Accept: 'text/html' }, not ${kindOf(init)}`);
  }
  const flat: string[] = [];
  for (const pair of Symbol.iterator in init ? init : Object.entries(init)) {
    if (typeof pair === 'string') throw new TypeError('a list of headers must hold [name, value] pairs, not text');
    const [name, value] = pair;
    if (value === undefined) continue;
    checkedName(name);
    for (const item of checkedHeaderValues(name, value)) flat.push(name, item);
  }
  return flat;
}

// Past this many changes a Set beats searching an array, and keeps the cost linear.
const FEW_CHANGES = 16;

/** The headers in force, oldest first, as a new flat array. */
export function flattenHeaders(list: HeaderList): string[] {
  if (isFlat(list)) return list.slice();
  const changes: HeaderChange[] = [];
  let keys: Set<string> | undefined;
  for (; !isFlat(list); list = list.rest) {
    if (isChanged(list.key, changes, keys)) continue;
    changes.push(list);
    if (keys !== undefined) keys.add(list.key);
    else if (changes.length > FEW_CHANGES) keys = new Set(changes.map((change) => change.key));
  }
  const flat: string[] = [];
  for (let index = 0; index < list.length; index += 2) {
    const name = list[index] as string;
    if (!isChanged(name.toLowerCase(), changes, keys)) flat.push(name, list[index + 1] as string);
  }
  for (let index = changes.length - 1; index >= 0; index--) {
    const { name, value } = changes[index] as HeaderChange;
    if (typeof value === 'string') flat.push(name, value);
    else if (value !== undefined) for (const item of value) flat.push(name, item);
  }
  return flat;
}

function isChanged(key: string, changes: readonly HeaderChange[], keys: Set<string> | undefined): boolean {
  if (keys !== undefined) return keys.has(key);
  for (let index = 0; index < changes.length; index++) if ((changes[index] as HeaderChange).key === key) return true;
  return false;
}
