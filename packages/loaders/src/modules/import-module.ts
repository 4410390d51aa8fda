import { readFile, realpath } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { dirname, sep } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { LoadError, messageOf, shownPath } from '../load-error.ts';

/** What a module exports, by name. */
export type Exports = ReadonlyMap<string, unknown>;

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && [Object.prototype, null].includes(Object.getPrototypeOf(value));
}

/** Imports an ES or CommonJS module. A failure is one line that names the file. */
export async function importModule(given: string): Promise<Exports> {
  const file = await realpath(given);
  let namespace: Record<string, unknown>;
  try {
    namespace = await import(pathToFileURL(file).href);
  } catch (error) {
    if (error instanceof LoadError) throw error;
    throw new LoadError(placeOf(error, file), await problemOf(error, file), error);
  }
  // Node only guesses at the names that CommonJS exports, so they are read from the object itself.
  const commonJs = createRequire(file).cache[file];
  if (commonJs === undefined || commonJs.exports !== namespace.default) return new Map(Object.entries(namespace));
  const isNamed = isPlainObject(commonJs.exports) && !('handle' in commonJs.exports || 'process' in commonJs.exports);
  return new Map(isNamed ? Object.entries(commonJs.exports) : [['default', commonJs.exports]]);
}

/** The innermost line of the user's own code in a stack, or else the file. */
function placeOf(error: unknown, file: string): string {
  const stack = error instanceof Error ? (error.stack ?? '') : '';
  for (const [, where = '', line] of stack.matchAll(/(?:^|\(|at (?:async )?)((?:file:|\/|[A-Z]:\\).*?):(\d+)/gm)) {
    const path = where.startsWith('file:') ? fileURLToPath(where) : where;
    const isOwn = path.startsWith(dirname(file) + sep) && !path.includes('node_modules', dirname(file).length);
    if (isOwn) return `${shownPath(path)}:${line}`;
  }
  return shownPath(file);
}

async function problemOf(error: unknown, file: string): Promise<string> {
  const { code, name } = (error ?? {}) as NodeJS.ErrnoException;
  if (code === 'ERR_UNKNOWN_FILE_EXTENSION') {
    return `${messageOf(error)}; to run TypeScript use Node 22.18 or later, or build it first`;
  }
  if (name === 'SyntaxError' && /^\s*(?:export\s+(?:default\s+)?)?@\w/m.test(await readFile(file, 'utf8'))) {
    return `${error}; Node does not run decorators, so build the file first and load the result`;
  }
  return name === 'Error' || name === 'SetupError' ? messageOf(error) : String(error);
}
