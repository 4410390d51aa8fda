import { join } from 'node:path';
import type { Group, UsableMiddleware } from '@shallot/router';
import { parsePattern, scopeOf } from '@shallot/router/internal';
import { at, errorMessageOf, shownPath } from '../load-error.ts';
import { importModule } from '../modules/import-module.ts';
import { findModule, foldersIn } from '../modules/module-files.ts';
import { coverageOf } from './coverage.ts';
import { segmentOfName } from './segments.ts';

/** The `_middleware` module of a folder. */
export interface FolderMiddleware {
  readonly file: string;
  /** The names of the folders on the way to it. */
  readonly parts: readonly string[];
  /** The path that they spell, unless a name is malformed. */
  readonly pattern: string | undefined;
}

/** The `_middleware` modules under a folder, the outer ones first. */
export async function folderMiddlewareIn(root: string): Promise<FolderMiddleware[]> {
  const all: FolderMiddleware[] = [];
  for (const parts of await foldersIn(root)) {
    const file = await findModule(join(root, ...parts, '_middleware'));
    if (file !== undefined) all.push({ file, parts, pattern: folderPatternOf(parts, file) });
  }
  return all.sort((a, b) => a.parts.length - b.parts.length);
}

/** A group for the routes of the module at `parts`, with the middleware of each folder that their paths lie under. */
export async function groupFor(
  outer: Group,
  parts: readonly string[],
  all: readonly FolderMiddleware[],
): Promise<Group> {
  const group: Group = outer.group({});
  const scope = scopeOf(group);
  for (const { file, parts: folder, pattern } of all) {
    // admin.ts answers /admin, so it counts as a file of the folder admin/.
    if (folder.every((name, index) => name === parts[index])) await use(group, file);
    else if (pattern !== undefined && !areApart(folder, parts)) {
      const first = scope.uses.length;
      await use(group, file);
      for (const each of scope.uses.splice(first)) {
        scope.uses.push({ ...each, coverageOf: (chain) => coverageOf(chain, scope, pattern) });
      }
    }
  }
  return group;
}

async function use(group: Group, file: string): Promise<void> {
  const exports = await importModule(file);
  const middleware = exports.get('default') ?? exports.get('middleware');
  await at(shownPath(file), () => {
    if (middleware === undefined)
      throw new TypeError('it has no default export; export a middleware or a list of them');
    group.use(middleware as UsableMiddleware);
  });
}

/** Whether two paths already differ in the plain names that they start with, which spares the router most comparisons. */
function areApart([a, ...afterA]: readonly string[], [b, ...afterB]: readonly string[]): boolean {
  if (a === undefined || b === undefined || !/^[\w.-]+$/.test(a + b)) return false;
  return a.toLowerCase() !== b.toLowerCase() || areApart(afterA, afterB);
}

/** A malformed name is an error only for a route in that folder. */
function folderPatternOf(parts: readonly string[], file: string): string | undefined {
  try {
    const pattern = parts.map(segmentOfName).join('');
    parsePattern(pattern);
    return pattern;
  } catch (error) {
    process.emitWarning(`${shownPath(file)} covers nothing: ${errorMessageOf(error)}`, { code: 'SHALLOT_BAD_FOLDER' });
    return undefined;
  }
}
