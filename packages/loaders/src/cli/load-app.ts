import { stat } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { extname, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Router } from '@shallot/router';
import { at, LoadError, shownPath, throwUnreadable } from '../load-error.ts';
import { importModule } from '../modules/import-module.ts';
import { EXTENSIONS } from '../modules/module-files.ts';
import { loadYamlRoutes, type YamlRoutesOptions } from '../yaml/load-yaml-routes.ts';

/** The absolute path of the file that a command names. */
export async function checkedFile(given: string): Promise<string> {
  const file = resolve(given);
  if ((await stat(file).catch((error) => throwUnreadable(file, error))).isDirectory())
    throwUnreadable(file, { code: 'EISDIR' });
  return file;
}

/** Whatever is not a module is read as YAML, which takes in JSON. */
export function isYaml(file: string): boolean {
  return !EXTENSIONS.includes(extname(file));
}

/** The compiled router of a routes file or a module. */
export async function loadApp(file: string, options?: YamlRoutesOptions): Promise<Router> {
  await checkSameCopy(file);
  if (isYaml(file)) {
    const router = new Router();
    await loadYamlRoutes(router, file, options);
    return router;
  }
  const exports = await importModule(file);
  const place = shownPath(file);
  const candidates = await at(place, () => Promise.all([exports.get('default'), exports.get('router')]));
  const router = candidates.find((value) => value instanceof Router);
  if (router === undefined) {
    if (candidates.some((value) => typeof (value as Router)?.printRoutes === 'function')) throw otherCopy(file);
    throw new LoadError(place, 'it exports no Router; add "export default router", and leave serving to this command');
  }
  await at(place, () => router.routes());
  return router;
}

/** One copy does not know another's responses and exceptions, and would send them as empty JSON or as a 500. */
async function checkSameCopy(file: string): Promise<void> {
  for (const name of ['shallot', '@shallot/router']) {
    let theirs: { Router?: unknown };
    try {
      theirs = await import(pathToFileURL(createRequire(file).resolve(name)).href);
    } catch {
      // A project of fixed responses or plain functions needs no copy of its own.
      continue;
    }
    if (theirs.Router === Router) return;
    throw otherCopy(file);
  }
}

function otherCopy(file: string): LoadError {
  return new LoadError(
    shownPath(file),
    `its project has another copy of Shallot than this command; run the project's own, which is node_modules/.bin/shallot in its folder`,
  );
}
