import { checkOptions } from '../support/options.ts';

declare const valueType: unique symbol;

/** A key for a request attribute of type `T`, made by {@link attributeKey}. */
export interface AttributeKey<T> {
  /**
   * The name in messages and in `getAttributes`, which leaves out a key whose name is empty. Two keys with the same
   * name are still different keys.
   */
  readonly name: string;
  /** @internal True if the value says nothing about the caller, so that reading it does not stop a cache. */
  readonly isImpersonal?: boolean;
  /** Carries `T` for the compiler; absent at run time. */
  readonly [valueType]?: T;
}

/**
 * Makes a key that gives an attribute a type, and that cannot clash with another module's. An empty name suits a value
 * that is private to one middleware, since `getAttributes` leaves it out.
 *
 * @example
 * ```ts
 * const USER = attributeKey<{ id: number }>('user');
 * request.withAttribute(USER, { id: 7 }).getAttribute(USER)?.id; // 7
 * ```
 */
export function attributeKey<T>(name: string): AttributeKey<T>;
export function attributeKey<T>(name: string, ...extra: unknown[]): AttributeKey<T> {
  checkOptions('attributeKey', { name }, { name: 'string' }, { required: ['name'], warns: true, extra });
  return Object.freeze({ name });
}

/** Attributes, newest first. An undefined value hides an older one. */
export interface AttributeList {
  readonly key: string | AttributeKey<unknown>;
  readonly value: unknown;
  readonly rest: AttributeList | undefined;
}

export function findAttribute(list: AttributeList | undefined, key: AttributeList['key'], fallback?: unknown): unknown {
  while (list !== undefined && list.key !== key) list = list.rest;
  return list?.value === undefined ? fallback : list.value;
}

/** Tells a cache further out that a part of the request was read. It listens with an attribute of that name. */
export function noteRead(list: AttributeList | undefined, part: ':ip' | ':requestTarget'): void {
  findAttribute(list, part);
}

/** The attributes in force by name, oldest first. Of two keys with one name, the newer wins. */
export function listAttributes(list: AttributeList | undefined): Record<string, unknown> {
  const all: AttributeList[] = [];
  for (; list !== undefined; list = list.rest) all.push(list);
  const inForce = new Map(all.reverse().map(({ key, value }) => [key, value]));
  const named = [...inForce].map(([key, value]) => [typeof key === 'string' ? key : (key?.name ?? ''), value] as const);
  return Object.fromEntries(named.filter(([name, value]) => name !== '' && value !== undefined));
}
