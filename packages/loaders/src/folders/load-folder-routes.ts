import { join } from 'node:path';
import type { Group, Target, UsableMiddleware } from '@shallot/router';
import { absolutePath, at, LoadError, shownPath } from '../load-error.ts';
import { type Exports, importModule, isPlainObject } from '../modules/import-module.ts';
import { findModule, modulesIn } from '../modules/module-files.ts';
import { advice } from '../nearest.ts';
import { addRoute, type RouteOptions } from '../route-options.ts';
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
  /** What answers it. */
  target: Target;
}

const METHODS = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE', 'HEAD', 'OPTIONS', 'ANY'];

/**
 * Loads routes from a folder in which folders, files and exports spell the paths.
 *
 * @example
 * ```ts
 * // `export function GET` in routes/books/[id].ts answers GET /books/{id}.
 * await loadFolderRoutes(router, new URL('./routes', import.meta.url));
 * ```
 */
export async function loadFolderRoutes<Outer>(group: Group<Outer>, folder: string | URL): Promise<void> {
  const root = absolutePath(folder);
  const groups = new Map<string, Group>();
  const groupAt = async (parts: readonly string[]): Promise<Group> => {
    const path = join(root, ...parts);
    if (!groups.has(path)) {
      const outer = parts.length === 0 ? (group as Group) : await groupAt(parts.slice(0, -1));
      groups.set(path, await withMiddlewareOf(path, outer.group({})));
    }
    return groups.get(path) as Group;
  };

  const declaredIn = new Map<string, string>();
  for (const { file, parts: all } of await modulesIn(root)) {
    const place = shownPath(file);
    const parts = all.at(-1) === 'index' ? all.slice(0, -1) : all;
    const exports = await importModule(file);
    const routes = routesOf(exports);
    if (routes.length === 0) {
      throw new LoadError(place, 'it exports no route; export GET, or start its name with "_" to leave it out');
    }
    // admin.ts answers /admin, so the middleware of the folder admin/ guards it too.
    const outer = await groupAt(parts);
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

async function withMiddlewareOf(folder: string, group: Group): Promise<Group> {
  const file = await findModule(join(folder, '_middleware'));
  if (file === undefined) return group;
  const exports = await importModule(file);
  const middleware = exports.get('default') ?? exports.get('middleware');
  return at(shownPath(file), () => {
    if (middleware === undefined)
      throw new TypeError('it has no default export; export a middleware or a list of them');
    return group.use(middleware as UsableMiddleware);
  });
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
