// Values as text. Whatever would not arrive as it was given is refused before anything is sent.

export function refuse(name: string, reason: string): never {
  throw new TypeError(`cannot send "${name}": ${reason}`);
}

/** A value as JSON sees it, so that a Date or a URL is text. */
export function plain(value: unknown, name: string): unknown {
  if (value instanceof Date && Number.isNaN(+value)) refuse(name, 'it is an invalid Date');
  const data: unknown = (value as { toJSON?(): unknown } | undefined)?.toJSON?.() ?? value;
  if (typeof data === 'number' && !Number.isFinite(data)) refuse(name, `it is ${data}`);
  if (typeof data === 'function' || typeof data === 'symbol') refuse(name, `it is a ${typeof data}`);
  // A Map, a Set or a promise has no fields of its own, and would arrive empty.
  const kind = isNested(data) && !Array.isArray(data) && Object.prototype.toString.call(data).slice(8, -1);
  if (kind && kind !== 'Object') refuse(name, `it is a ${kind}; give plain data`);
  return data;
}

/** Whether a value is a list or an object with fields. */
export function isNested(value: unknown): value is object {
  return typeof value === 'object' && value !== null && !(value instanceof Blob);
}

/** The items of a list, or the fields of an object that are not undefined. */
export function entriesOf(value: object, name: string): [key: string, value: unknown][] {
  if (Object.hasOwn(value, '__proto__')) refuse(name, 'it has the key __proto__');
  return Array.isArray(value)
    ? Array.from(value, (item, index) => [`${index}`, item])
    : Object.entries(value).filter(([, field]) => field !== undefined);
}

export function fieldTextOf(given: unknown, name: string): string {
  const value = plain(given, name);
  if (value === undefined || value === null) refuse(name, `${value} has no form here`);
  if (typeof value === 'object') refuse(name, 'only text, a number or a boolean fits here');
  // The server refuses a number this large in plain digits, since it may have been rounded. It accepts an exponent.
  const text =
    typeof value === 'number' && Math.abs(value) > Number.MAX_SAFE_INTEGER ? value.toExponential() : `${value}`;
  if (/\p{Cs}/u.test(text)) refuse(name, 'it is not well-formed Unicode');
  return text;
}

/** A value in OpenAPI's simple style, as the texts to join with commas. */
export function simpleItemsOf(given: unknown, name: string): string[] {
  const value = plain(given, name);
  if (!isNested(value)) return [fieldTextOf(value, name)];
  const items = entriesOf(value, name).flatMap(([key, item]) =>
    (Array.isArray(value) ? [item] : [key, item]).map((each) => fieldTextOf(each, name)),
  );
  if (items.length === 0 || items.some((item) => /^$|,/.test(item)))
    refuse(name, 'it or an item is empty, or an item has a comma');
  return items;
}

export function headerTextOf(value: unknown, name: string): string {
  const items = simpleItemsOf(value, name);
  if (items.some((item) => /^\s|\s$|[\0\r\n\u0100-\uffff]/.test(item))) {
    refuse(name, 'a header cannot carry line breaks, outer spaces or text outside Latin-1');
  }
  return items.join();
}
