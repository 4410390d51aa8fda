import type { GroupOptions } from '@shallot/router';
import type { RouteOptions } from '../route-options.ts';

// Declarations hang on the functions themselves, because decorator metadata needs `Symbol.metadata`, which Node lacks.

/** What one route decorator said. */
export interface DeclaredRoute {
  readonly methods: string | readonly string[];
  readonly path: string | RegExp;
  readonly options: RouteOptions;
}

const routes = new WeakMap<object, DeclaredRoute[]>();
const controllers = new WeakMap<object, GroupOptions>();
/** The methods decorated since the last class was. A class's decorators run right after those of its members. */
const recent = new Map<object, string>();

export function declareRoute(method: object, name: string, route: DeclaredRoute): void {
  // Decorators run from the bottom up.
  routes.set(method, [route, ...(routes.get(method) ?? [])]);
  recent.set(method, name);
}

export function declareController(controller: object, options: GroupOptions): void {
  controllers.set(controller, options);
  const members = membersOf(controller);
  const names = members.map(([name]) => name);
  const lost = [...recent].find(
    ([method, name]) =>
      names.includes(name) &&
      !members.some(([each, value]) => each === name && (value === method || routes.has(value))),
  );
  recent.clear();
  if (lost === undefined) return;
  throw new TypeError(`another decorator replaced the method "${lost[1]}"; put its route decorator above that one`);
}

/** The options of `@Controller` on a class or its nearest ancestor. */
export function controllerOptionsOf(controller: object | null): GroupOptions | undefined {
  if (controller === null) return undefined;
  return controllers.get(controller) ?? controllerOptionsOf(Object.getPrototypeOf(controller));
}

/** The routes of a class's methods. An override keeps the inherited routes unless it declares its own. */
export function declaredRoutesOf(controller: object): Map<string, DeclaredRoute[]> {
  const found = new Map<string, DeclaredRoute[]>();
  for (const [name, method] of membersOf(controller)) {
    const declared = routes.get(method);
    if (declared !== undefined && !found.has(name)) found.set(name, declared);
  }
  return found;
}

/** The members of a class, then those of its ancestors. No getter runs. */
function membersOf(controller: object): [name: string, value: object][] {
  const members: [string, object][] = [];
  for (let holder = (controller as { prototype?: object }).prototype; holder; holder = Object.getPrototypeOf(holder)) {
    for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(holder)))
      members.push([name, value]);
  }
  return members;
}

/** Throws unless a decorator was applied in the standard way to the kind of thing that it is for. */
export function checkContext(context: unknown, kind: 'class' | 'method'): void {
  const found = (context as DecoratorContext | undefined)?.kind;
  if (found === kind) return;
  throw new TypeError(
    found === undefined
      ? "Shallot's decorators are standard ones; turn experimentalDecorators off in tsconfig.json"
      : `this decorator is for a ${kind}, not a ${found}`,
  );
}

/** Throws for a decorator that was written without its parentheses, and so got a context for its second argument. */
export function checkDecoratorCalled(second: unknown): void {
  if (typeof (second as DecoratorContext | undefined)?.addInitializer !== 'function') return;
  throw new TypeError('a decorator lacks its parentheses; write @Controller() or @Get()');
}
