import { types } from 'node:util';
import { awaitableLater } from '../support/thenable.ts';

/** A value as JSON. Throws where JSON would silently leave out what the value holds, as it does for a `Map`. */
export function jsonTextOf(value: unknown): string {
  const text: string | undefined = JSON.stringify(value);
  if (text === undefined) {
    if (typeof value === 'function' || typeof value === 'symbol') throw unsendable(value, '');
    return 'null';
  }
  // Whatever hides its content comes out as an empty object, so nearly every answer needs no second look.
  // A subclass of Map or Set may have fields of its own, so those are known by their class.
  if (text.includes('{}') || value instanceof Map || value instanceof Set) checkContent(value);
  return text;
}

function checkContent(value: unknown): void {
  let first: TypeError | undefined;
  findLosses(value, [], (lost, path) => {
    // Nobody will await it, and after a forgotten `await` its failure must not end the process.
    if (types.isPromise(lost)) awaitableLater(lost);
    first ??= unsendable(lost, path.join('.'));
  });
  if (first !== undefined) throw first;
}

type Path = (string | number)[];

function findLosses(given: unknown, path: Path, report: (lost: object, path: Path) => void): void {
  const toJson = (given as { toJSON?: unknown } | undefined)?.toJSON;
  const value: unknown = typeof toJson === 'function' ? toJson.call(given, String(path.at(-1) ?? '')) : given;
  if (typeof value !== 'object' || value === null) return;
  const keys = Array.isArray(value) ? value.keys() : Object.keys(value);
  const isEmpty = Array.isArray(keys) && keys.length === 0;
  if (isEmpty ? hidesContent(value) : value instanceof Map || value instanceof Set) report(value, path);
  for (const key of keys) {
    const inner = (value as Record<string, unknown>)[key];
    if (typeof inner !== 'object' || inner === null) continue;
    path.push(key);
    findLosses(inner, path, report);
    path.pop();
  }
}

/** For an object without enumerable properties: whether it holds something all the same. */
function hidesContent(value: object): boolean {
  if (types.isBoxedPrimitive(value) || types.isTypedArray(value) || types.isModuleNamespaceObject(value)) return false;
  if (Symbol.toStringTag in value || Symbol.iterator in value || Symbol.asyncIterator in value) return true;
  if (types.isNativeError(value) || types.isRegExp(value)) return true;
  // Only a class's source shows that it has private fields.
  for (
    let type = value.constructor;
    typeof type === 'function' && type !== Object;
    type = Object.getPrototypeOf(type)
  ) {
    if (/\.#[\w$]/.test(Function.prototype.toString.call(type))) return true;
  }
  return false;
}

function unsendable(value: unknown, path: string): TypeError {
  const kind = typeof value === 'object' ? classNameOf(value as object) : typeof value;
  return new TypeError(`JSON would lose the content of the ${kind}${path && ` at "${path}"`}; ${adviceFor(value)}`);
}

function classNameOf(value: object): string {
  return value.constructor?.name || (value as { [Symbol.toStringTag]?: string })[Symbol.toStringTag] || 'object';
}

function adviceFor(value: unknown): string {
  if (typeof value === 'function') return 'call it';
  if (types.isPromise(value)) return 'await it';
  if (types.isNativeError(value)) return 'throw it, or send its message';
  if (typeof value === 'symbol' || types.isRegExp(value)) return 'send String(value)';
  if (!(Symbol.iterator in (value as object))) return 'send plain data, or give its class a toJSON() method';
  const hasKeys = typeof (value as { get?: unknown }).get === 'function';
  return hasKeys ? 'send Object.fromEntries(value)' : 'send [...value]';
}
