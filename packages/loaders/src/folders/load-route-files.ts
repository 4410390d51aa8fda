import { type Group, Router } from '@shallot/router';
import { isClass } from '@shallot/router/internal';
import { checkGroup, warnOfIgnored } from '../ignored-argument.ts';
import { absolutePath, at, shownPath } from '../load-error.ts';
import { importModule } from '../modules/import-module.ts';
import { modulesIn } from '../modules/module-files.ts';

/**
 * Loads every module under a folder, in the order of their names. Each one's default export is a function that adds
 * routes to the group it is given, a list for `addRoutes`, or a router. The files' names play no part in the paths.
 *
 * A function may be async. Its group is its own, so middleware that it adds covers only that file's routes. Files are
 * skipped as by {@link loadFolderRoutes}.
 *
 * @example
 * ```ts
 * // routes/books.ts: export default (routes: Group) => routes.get('/books', listBooks);
 * await loadRouteFiles(router, new URL('./routes', import.meta.url));
 * ```
 */
export function loadRouteFiles<Outer>(group: Group<Outer>, folder: string | URL): Promise<void>;
export async function loadRouteFiles<Outer>(group: Group<Outer>, folder: string | URL, stray?: unknown): Promise<void> {
  checkGroup('loadRouteFiles', group);
  warnOfIgnored('loadRouteFiles', stray, 'given to router.group(), and that group to the loader');
  for (const { file } of await modulesIn(absolutePath(folder))) {
    const routes = (await importModule(file)).get('default');
    await at(shownPath(file), () => {
      if (routes instanceof Router) return group.mount('/', routes);
      if (Array.isArray(routes)) return group.addRoutes(routes);
      // A group of its own keeps one file's middleware off the routes of the others.
      if (typeof routes === 'function' && !isClass(routes)) return routes(group.group({}));
      throw new TypeError(
        'its default export must be a function that adds routes, a list of routes or a Router; ' +
          'to leave the file out, start its name with "_"',
      );
    });
  }
}
