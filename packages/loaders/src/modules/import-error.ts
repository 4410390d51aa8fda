import { readFile } from 'node:fs/promises';
import { dirname, sep } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { errorMessageOf, LoadError, shownPath } from '../load-error.ts';

interface SourcePlace {
  readonly path: string;
  readonly line: string | undefined;
}

/** Why a module could not be imported, as one line that names the user's file. */
export async function importError(error: unknown, file: string): Promise<LoadError> {
  const { code, name, stack } = (error ?? {}) as NodeJS.ErrnoException;
  const place =
    placesIn(String(stack)).find(({ path }) => isBeside(path, file)) ??
    (name === 'SyntaxError' ? await placeOfSyntaxError(errorMessageOf(error), file) : undefined);
  const path = place?.path ?? file;

  let problem = name === 'Error' || name === 'SetupError' ? errorMessageOf(error) : String(error);
  if (code === 'ERR_UNKNOWN_FILE_EXTENSION' && /\.[cm]?ts"/.test(problem)) {
    problem += '; to run TypeScript use Node 22.18 or later, or build it first';
  } else if (name === 'SyntaxError' && /^\s*(?:export\s+)?@\w/m.test(await readFile(path, 'utf8').catch(() => ''))) {
    problem += '; Node does not run decorators, so build the file first and load the result';
  }
  return new LoadError(place === undefined ? shownPath(file) : `${shownPath(path)}:${place.line}`, problem, error);
}

function isBeside(path: string, file: string): boolean {
  return path.startsWith(dirname(file) + sep) && !path.includes('node_modules', dirname(file).length);
}

function placesIn(stack: string): SourcePlace[] {
  return [...stack.matchAll(/(?:^|\(|at (?:async )?)((?:file:\/\/\/|\/|[A-Z]:\\).*?):(\d+)/gm)].map(
    ([, where = '', line]) => ({ path: where.startsWith('file:') ? fileURLToPath(where) : where, line }),
  );
}

/**
 * Node shows where an ES module's syntax is wrong only when the error ends a process, so another process is asked.
 * It imports a name that does not exist, which has every module parsed and none of them run.
 */
async function placeOfSyntaxError(message: string, file: string): Promise<SourcePlace | undefined> {
  // A Worker lacks this module, and must still be able to load controllers.
  const { execFile } = await import('node:child_process');
  const source = `import { 'no such export' as none } from ${JSON.stringify(pathToFileURL(file).href)};`;
  const conditions = process.execArgv.filter((option) => option.startsWith('--conditions='));
  return new Promise((resolve) => {
    execFile(
      process.execPath,
      [...conditions, '--input-type=module', '-e', source],
      { timeout: 20_000 },
      (_, __, text) => resolve(text.includes(message) ? placesIn(text)[0] : undefined),
    );
  });
}
