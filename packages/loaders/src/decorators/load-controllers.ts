import type { Class, Group } from '@shallot/router';
import { isClass } from '@shallot/router/internal';
import { checkGroup } from '../ignored-argument.ts';
import { absolutePath, at, LoadError, shownPath } from '../load-error.ts';
import { importModule } from '../modules/import-module.ts';
import { modulesIn } from '../modules/module-files.ts';
import { addRoute } from '../route-options.ts';
import { controllerOptionsOf, declaredRoutesOf } from './declarations.ts';

/**
 * Adds the routes of decorated controllers. Each source is a class, an instance, or a folder whose modules export
 * classes. A class comes from the router's container if that has it, and is otherwise made anew for each request.
 *
 * An instance answers every request itself. In a folder, files are skipped as by {@link loadFolderRoutes}.
 *
 * - Each class needs `@Controller`. The decorators are standard ones, and need neither `Symbol.metadata` nor
 *   `reflect-metadata`.
 * - A decorated method must be public, and must not be static. It may have several routes.
 * - A subclass inherits routes. A method that overrides another keeps its routes, unless it declares its own.
 * - If another decorator replaces the method, put the route's decorator above that one.
 *
 * @example
 * ```ts
 * await loadControllers(router, Books, new Orders(database), new URL('./controllers', import.meta.url));
 * ```
 */
export async function loadControllers<Outer>(
  group: Group<Outer>,
  ...sources: (Class | object | string | URL)[]
): Promise<void> {
  checkGroup('loadControllers', group);
  for (const source of sources.flat()) {
    const isFolder = typeof source === 'string' || source instanceof URL;
    for (const controller of isFolder ? await controllersIn(absolutePath(source)) : [source]) {
      await addDecoratedController(group as Group, controller);
    }
  }
}

async function addDecoratedController(group: Group, controller: object): Promise<void> {
  const type = isClass(controller) ? controller : controller?.constructor;
  if (!isClass(type) || type === Object) {
    throw new TypeError('loadControllers takes decorated classes, instances of them, and folders');
  }
  const options = controllerOptionsOf(type);
  const routes = declaredRoutesOf(type);
  if (options === undefined) throw new LoadError(type.name, 'it is not a controller; add @Controller() to the class');
  if (routes.size === 0) throw new LoadError(type.name, 'it has no routes; add @Get() or the like to a method');
  const own: Group = await at(type.name, () => group.group(options));
  for (const [name, declared] of routes) {
    for (const route of declared) {
      await at(`${type.name}.${name}`, () =>
        addRoute(own, route.methods, route.path, [controller, name], route.options),
      );
    }
  }
}

async function controllersIn(folder: string): Promise<Class[]> {
  const exported = new Set<unknown>();
  for (const { file } of await modulesIn(folder)) {
    for (const value of (await importModule(file)).values()) exported.add(value);
  }
  const classes = [...exported].filter(isClass);
  // A class with routes and no mark is either a base class, or a mistake that must not pass in silence.
  const isBase = (type: Class): boolean => classes.some((other) => other.prototype instanceof type);
  const controllers = classes.filter(
    (type) => controllerOptionsOf(type) !== undefined || (declaredRoutesOf(type).size > 0 && !isBase(type)),
  );
  if (controllers.length > 0) return controllers;
  throw new LoadError(shownPath(folder), 'no module in it exports a class with @Controller()');
}
