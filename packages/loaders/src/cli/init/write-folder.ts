import { closeSync, existsSync, mkdirSync, openSync, readdirSync, rmdirSync, unlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { errorMessageOf, LoadError, shownPath } from '../../load-error.ts';

/** Throws unless a path is an empty folder, or nothing is there. */
export function checkEmpty(folder: string): void {
  let names: string[];
  try {
    names = readdirSync(folder).sort();
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'ENOENT') return;
    const file = existsSync(folder) ? 'it is a file' : 'a part of this path is a file';
    throw new LoadError(
      shownPath(folder),
      code === 'ENOTDIR' ? `${file}; give a folder` : errorMessageOf(error),
      error,
    );
  }
  if (names.length === 0) return;
  const content = JSON.stringify(names[0]) + (names.length > 1 ? ` and ${names.length - 1} more` : '');
  throw new LoadError(shownPath(folder), `it is not empty, since it holds ${content}; give a new or an empty folder`);
}

/** Writes files into a folder, and overwrites none. After a failure it removes exactly what it made. */
export function writeFolder(folder: string, files: Readonly<Record<string, string | Uint8Array>>): void {
  const undo: (() => void)[] = [];
  const makeFolder = (path: string): void => {
    if (existsSync(path)) return;
    if (dirname(path) !== path) makeFolder(dirname(path));
    mkdirSync(path);
    undo.push(() => rmdirSync(path));
  };

  try {
    for (const [name, content] of Object.entries(files)) {
      const path = join(folder, name);
      makeFolder(dirname(path));
      // The file is made before it is filled, so that it is also removed if the disk fills up.
      closeSync(openSync(path, 'wx'));
      undo.push(() => unlinkSync(path));
      writeFileSync(path, content);
    }
  } catch (error) {
    let outcome = 'nothing was left behind';
    for (const step of undo.reverse()) {
      try {
        step();
      } catch {
        outcome = 'some of it could not be removed';
      }
    }
    throw new LoadError(shownPath(folder), `cannot write the project (${errorMessageOf(error)}); ${outcome}`, error);
  }
}
