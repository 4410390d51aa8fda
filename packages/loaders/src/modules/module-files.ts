import { readdir, realpath, stat } from 'node:fs/promises';
import { extname, join } from 'node:path';
import { LoadError, shownPath, throwUnreadable } from '../load-error.ts';

/** In order of preference. Built code comes first, since it runs wherever its source does. */
export const EXTENSIONS = ['.js', '.mjs', '.cjs', '.ts', '.mts', '.cts'];

/** A module in a folder. */
export interface ModuleFile {
  readonly file: string;
  /** The folders on the way to it, then its name without the extension. */
  readonly parts: readonly string[];
}

const SKIPPED = /^(?:_|\.(?!well-known$)|node_modules$)|\.(?:d|test|spec)\.[cm]?[jt]s$/;

export function withoutExtension(path: string): string {
  return EXTENSIONS.includes(extname(path)) ? path.slice(0, -extname(path).length) : path;
}

/** The module that a path means, with or without its extension. */
export async function findModule(path: string): Promise<string | undefined> {
  for (const file of EXTENSIONS.includes(extname(path)) ? [path] : EXTENSIONS.map((extension) => path + extension)) {
    if ((await stat(file).catch(() => undefined))?.isFile()) return file;
  }
  return undefined;
}

/** The modules under a folder, in the order of their names. A folder without any is a mistake. */
export async function modulesIn(folder: string): Promise<ModuleFile[]> {
  const { modules } = await walk(folder);
  if (modules.length > 0) return modules;
  throw new LoadError(shownPath(folder), `the folder has no modules (${EXTENSIONS.join(', ')})`);
}

/** A folder and those under it, each as the names on the way to it. */
export async function foldersIn(folder: string): Promise<(readonly string[])[]> {
  return (await walk(folder)).folders;
}

interface FolderContents {
  readonly modules: ModuleFile[];
  readonly folders: (readonly string[])[];
}

async function walk(
  folder: string,
  parts: readonly string[] = [],
  outer: readonly string[] = [],
): Promise<FolderContents> {
  const names = await readdir(folder).catch((error) => throwUnreadable(folder, error));
  const real = await realpath(folder);
  if (outer.includes(real))
    throw new LoadError(shownPath(folder), 'it links to a folder that holds it; remove the link');
  const modules: ModuleFile[] = [];
  const folders = [parts];
  for (const name of names.filter((each) => !SKIPPED.test(each)).sort()) {
    const file = join(folder, name);
    if ((await stat(file).catch((error) => throwUnreadable(file, error))).isDirectory()) {
      const inner = await walk(file, [...parts, name], [...outer, real]);
      modules.push(...inner.modules);
      folders.push(...inner.folders);
    } else if (file === (await findModule(withoutExtension(file)))) {
      modules.push({ file, parts: [...parts, withoutExtension(name)] });
    }
  }
  return { modules, folders };
}
