import { readdir } from 'node:fs/promises';
import { basename, dirname, extname, join, resolve } from 'node:path';
import type { Class } from '@shallot/router';
import { isClass } from '@shallot/router/internal';
import { errorMessageOf, shownPath } from '../load-error.ts';
import { importModule } from '../modules/import-module.ts';
import { EXTENSIONS, findModule, withoutExtension } from '../modules/module-files.ts';
import { advice, nearest } from '../nearest.ts';
import type { Value } from './value.ts';

/** `module#export@method`, taken apart. */
export interface Reference {
  readonly module: string;
  readonly name: string | undefined;
  readonly method: string | undefined;
}

/** Makes an instance of a user's class. */
export type Instantiate = (type: Class) => object;

type Callable = (...args: unknown[]) => unknown;

export function referenceOf(value: Value): Reference {
  // A leading backslash is the root namespace, not the root of the disk.
  const text = value.text().replace(/^\\+/, './').replace(/\\+/g, '/');
  const [, module, name, method] = /^([^#]+?)(?:#([^#@/]+))?(?:@([^#@/.]+))?$/.exec(text) ?? [];
  if (module !== undefined && !module.endsWith('@')) return { module, name, method };
  return value.fail(`"${value.text()}" names no code; write module, module#export or Class@method`);
}

/** What a reference's module exports for it. `at` is the value that a mistake is reported at. */
export async function exportOf({ module, name }: Reference, folder: string, at: Value): Promise<unknown> {
  const file = (await findModule(resolve(folder, module))) ?? at.fail(await noModule(resolve(folder, module)));
  const exports = await importModule(file).catch((error) => at.fail(`cannot load ${errorMessageOf(error)}`, error));
  const own = withoutExtension(basename(file));
  const found = name === undefined ? (exports.get(own) ?? exports.get('default')) : exports.get(name);
  if (found !== undefined) return found;
  const fallback = exports.get('default');
  if (isClass(fallback) && fallback.name === name) return fallback;
  const names = [...exports.keys()];
  if (name !== undefined) return at.fail(`${shownPath(file)} has no export "${name}"${advice(name, names)}`);
  const others = names.length === 0 ? '' : `; after a # you can name ${names.join(', ')}`;
  return at.fail(`${shownPath(file)} has no default export and none named "${own}"${others}`);
}

/** Says that a module is missing, and which name on the way to it may be misspelt. */
export async function noModule(path: string): Promise<string> {
  const problem = `there is no module ${shownPath(path)}`;
  if (extname(path) === '.php') return `${problem} that Node can run; write it in JavaScript or TypeScript`;
  const tried = EXTENSIONS.includes(extname(path)) ? '' : ` (${EXTENSIONS.join(', ')})`;
  for (let missing = path; missing !== dirname(missing); missing = dirname(missing)) {
    const names = await readdir(dirname(missing)).catch(() => undefined);
    if (names === undefined) continue;
    const choices = missing === path ? names.filter((name) => EXTENSIONS.includes(extname(name))) : names;
    const guess = nearest(withoutExtension(basename(missing)), choices.map(withoutExtension));
    const name = choices.find((choice) => withoutExtension(choice) === guess);
    return `${problem}${tried}${name ? `; did you mean "${shownPath(join(dirname(missing), name))}"?` : ''}`;
  }
  return problem;
}

/** Throws unless a class or object has a method. Tells whether it must be called on an instance. */
export function needsInstance(owner: unknown, method: string, at: Value): owner is Class {
  if (isClass(owner) && methodNamesOf(owner.prototype).includes(method)) return true;
  if (methodNamesOf(owner).includes(method)) return false;
  const known = [...(isClass(owner) ? methodNamesOf(owner.prototype) : []), ...methodNamesOf(owner)];
  return at.fail(`${isClass(owner) ? owner.name : 'the export'} has no method "${method}"${advice(method, known)}`);
}

/** A method as a function. One instance, made on first use, serves every call. */
export function boundMethod(owner: unknown, method: string, instantiate: Instantiate, at: Value): Callable {
  let instance = needsInstance(owner, method, at) ? undefined : owner;
  return (...args) => {
    instance ??= instantiate(owner as Class);
    return ((instance as Record<string, Callable>)[method] as Callable)(...args);
  };
}

function methodNamesOf(holder: unknown): string[] {
  if (Object(holder) !== holder || holder === Object.prototype || holder === Function.prototype) return [];
  const own = Object.entries(Object.getOwnPropertyDescriptors(holder))
    .filter(([name, { value }]) => typeof value === 'function' && name !== 'constructor')
    .map(([name]) => name);
  return [...own, ...methodNamesOf(Object.getPrototypeOf(holder))];
}

/** Gives a function the name that the route table and error messages show. */
export function named<F extends object>(name: string, fn: F): F {
  return Object.defineProperty(fn, 'name', { value: name });
}
