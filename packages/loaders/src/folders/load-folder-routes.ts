import type { Group, Target, UsableMiddleware } from '@shallot/router';
import { checkGroup, warnOfIgnored } from '../ignored-argument.ts';
import { absolutePath, at, LoadError, shownPath } from '../load-error.ts';
import { type Exports, importModule, isPlainObject } from '../modules/import-module.ts';
import { modulesIn } from '../modules/module-files.ts';
import { advice } from '../nearest.ts';
import { addRoute, type RouteOptions } from '../route-options.ts';
import { folderMiddlewareIn, groupFor } from './folder-middleware.ts';
import { segmentOfExport, segmentOfName } from './segments.ts';

/**
 * What a module in a folder exports for a route that has options.
 *
 * @example
 * ```ts
 * export const GET: FolderRoute = { name: 'books.show', target: ({ params }) => findBook(params.id) };
 * ```
 */
export interface FolderRoute extends RouteOptions {
  /** The handler that answers it. */
  target: Target;
}

const METHODS = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE', 'HEAD', 'OPTIONS', 'QUERY', 'ANY'];

/**
 * Loads routes from a folder. The names of its subfolders, files and exports make up the routes' paths.
 *
 * Subfolders are read too. `node_modules`, names that start with `_` or `.` (except `.well-known`), and `.d`, `.test`
 * and `.spec` files are skipped. If both `a.js` and `a.ts` exist, `a.js` is loaded.
 *
 * `index.ts` stands for its folder. A folder's name may hold parameters as a file's does, and `[name].[ext].ts` has
 * two. The exports of `users.ts` give these routes:
 *
 * - `GET`, `POST`, `PUT`, `PATCH`, `DELETE`, `HEAD`, `OPTIONS`, `QUERY` and `ANY` are that method on `/users`.
 * - `default` and `index` are `GET /users`, and `loggedIn` and `logged_in` are `GET /users/logged-in`.
 * - `$id` is `GET /users/{id}`, and `$$path` is `GET /users/{path*}`.
 * - `middleware` is the middleware of the file's routes, and a name that starts with `_` is left out.
 *
 * A folder's `_middleware.ts` runs for every loaded route whose path lies under the folder, an outer folder's first. It
 * does not run for a path that has no route, and a route can skip it with the option `without`.
 *
 * - That of `admin/` covers `admin.ts` and the export `admin` of `index.ts`. It covers `[page].ts` and `[...path].ts`
 *   only for requests to `/admin` and below. That of `docs/[[page]]/` covers `docs.ts`.
 * - That of `users/[id]/` covers `users/[name].ts` and the export `$id` of `users.ts`, and reads `params.id` for both.
 *   It does not cover a fixed name, such as `users/new.ts`.
 * - That of `users/[id=int]/` covers those same routes for `/users/7`, but not for `/users/ada`.
 * - A route has one CORS policy, so a folder's `cors()` applies only if all of the route's paths lie under the folder.
 *
 * @example
 * ```ts
 * // `export function GET` in routes/books/[id].ts answers GET /books/{id}.
 * await loadFolderRoutes(router, new URL('./routes', import.meta.url));
 * ```
 */
export function loadFolderRoutes<Outer>(group: Group<Outer>, folder: string | URL): Promise<void>;
export async function loadFolderRoutes<Outer>(
  group: Group<Outer>,
  folder: string | URL,
  stray?: unknown,
): Promise<void> {
  checkGroup('loadFolderRoutes', group);
  warnOfIgnored('loadFolderRoutes', stray, 'given to router.group(), and that group to the loader');
  const root = absolutePath(folder);
  const folderMiddleware = await folderMiddlewareIn(root);
  const declaredIn = new Map<string, string>();
  for (const { file, parts: all } of await modulesIn(root)) {
    const place = shownPath(file);
    const parts = all.at(-1) === 'index' ? all.slice(0, -1) : all;
    const exports = await importModule(file);
    const routes = routesOf(exports);
    if (routes.length === 0) {
      throw new LoadError(place, 'it exports no route; export GET, or start its name with "_" to leave it out');
    }
    const outer = await groupFor(group as Group, parts, folderMiddleware);
    const own = await at(place, () =>
      outer.group({ middleware: exports.get('middleware') as UsableMiddleware | undefined }),
    );
    for (const { name, method, segment, value } of routes) {
      await at(`${place}, export ${name}`, () => {
        if (/^(?:get|post|put|patch|head)$/.test(name)) {
          throw new TypeError(
            `a method is written in capitals; write ${name.toUpperCase()}, or for that path add a file`,
          );
        }
        const path = parts.map(segmentOfName).join('') + segmentOfExport(segment) || '/';
        if (!METHODS.includes(method)) throw new TypeError(`"${method}" is not a method${advice(method, METHODS)}`);
        const other = declaredIn.get(`${method} ${path}`);
        const { target, ...options } = routeOf(value);
        if (options.host === undefined && options.when === undefined && options.where === undefined) {
          if (other !== undefined) throw new Error(`${method} ${path} is also in ${other}; remove one`);
          declaredIn.set(`${method} ${path}`, place);
        }
        addRoute(own, method === 'ANY' ? '*' : method, path, target, options);
      });
    }
  }
}

function routesOf(exports: Exports): { name: string; method: string; segment: string; value: unknown }[] {
  return [...exports].flatMap(([name, value]) => {
    if (name === 'middleware' || name.startsWith('_')) return [];
    if (METHODS.includes(name)) return [{ name, method: name, segment: 'index', value }];
    const isMap = isPlainObject(value) && Object.keys(value).some((key) => METHODS.includes(key));
    const targets = isMap ? Object.entries(value) : [['GET', value] as const];
    return targets.map(([method, target]) => ({ name, method, segment: name, value: target }));
  });
}

function routeOf(value: unknown): FolderRoute {
  if (isPlainObject(value) && 'target' in value) return value as unknown as FolderRoute;
  const isTarget =
    typeof value === 'function' ||
    (typeof value === 'object' && value !== null && (!isPlainObject(value) || 'handle' in value || 'process' in value));
  if (isTarget) return { target: value as Target };
  throw new TypeError('it is not a route; give a function, { target } or { GET, POST }, or start its name with "_"');
}
