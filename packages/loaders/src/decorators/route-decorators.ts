import type { Request } from '@shallot/http';
import { checkOptions, type Rule } from '@shallot/http/internal';
import type { RouteOptions } from '../route-options.ts';
import { checkContext, checkDecoratorCalled, declareRoute } from './declarations.ts';

/** What {@link Get} and the other route decorators return: a standard decorator for a method that takes the request. */
export type RouteDecorator = (
  method: (request: Request<never, never>) => unknown,
  context: ClassMethodDecoratorContext,
) => void;

const METHODS_RULE: Rule = [
  (value) => value !== undefined && value !== null,
  "a name such as 'GET', or a list of names",
];

/** The decorators of single methods pass all their arguments on, so that one too many is noticed. */
const match = Match as (...given: unknown[]) => RouteDecorator;

/**
 * Routes HTTP methods of any name to a controller's method. The path follows the controller's prefix.
 *
 * @example
 * ```ts
 * class Books { @Match(['PUT', 'PATCH'], '/{id}') update(request: Request) {} }
 * ```
 */
export function Match(
  methods: string | readonly string[],
  path?: string | RegExp,
  options?: RouteOptions,
): RouteDecorator;
export function Match(
  methods: string | readonly string[],
  path: string | RegExp = '/',
  options: RouteOptions = {},
  ...extra: unknown[]
): RouteDecorator {
  checkDecoratorCalled(options);
  checkOptions(
    `route "${path}"`,
    { methods },
    { methods: METHODS_RULE },
    { required: ['methods'], warns: true, extra },
  );
  return (method, context) => {
    checkContext(context, 'method');
    const { name } = context;
    if (context.static || context.private || typeof name !== 'string') {
      throw new TypeError(`${String(name)} cannot have a route; use a public method that is not static`);
    }
    declareRoute(method, name, { methods, path, options });
  };
}

/**
 * Routes GET to a controller's method, and so HEAD too.
 *
 * @example
 * ```ts
 * class Books { @Get('/{id}', { name: 'show' }) show(request: Request) {} }
 * ```
 */
export function Get(path?: string | RegExp, options?: RouteOptions): RouteDecorator;
export function Get(...given: unknown[]): RouteDecorator {
  return match('GET', ...given);
}

/**
 * Routes POST to a controller's method.
 *
 * @example
 * ```ts
 * class Books { @Post() store(request: Request) {} }
 * ```
 */
export function Post(path?: string | RegExp, options?: RouteOptions): RouteDecorator;
export function Post(...given: unknown[]): RouteDecorator {
  return match('POST', ...given);
}

/**
 * Routes PUT to a controller's method.
 *
 * @example
 * ```ts
 * class Books { @Put('/{id}') replace(request: Request) {} }
 * ```
 */
export function Put(path?: string | RegExp, options?: RouteOptions): RouteDecorator;
export function Put(...given: unknown[]): RouteDecorator {
  return match('PUT', ...given);
}

/**
 * Routes PATCH to a controller's method.
 *
 * @example
 * ```ts
 * class Books { @Patch('/{id}') update(request: Request) {} }
 * ```
 */
export function Patch(path?: string | RegExp, options?: RouteOptions): RouteDecorator;
export function Patch(...given: unknown[]): RouteDecorator {
  return match('PATCH', ...given);
}

/**
 * Routes DELETE to a controller's method.
 *
 * @example
 * ```ts
 * class Books { @Delete('/{id}') destroy(request: Request) {} }
 * ```
 */
export function Delete(path?: string | RegExp, options?: RouteOptions): RouteDecorator;
export function Delete(...given: unknown[]): RouteDecorator {
  return match('DELETE', ...given);
}

/**
 * Routes HEAD to a controller's method, in place of the GET route.
 *
 * @example
 * ```ts
 * class Books { @Head('/{id}') exists(request: Request) {} }
 * ```
 */
export function Head(path?: string | RegExp, options?: RouteOptions): RouteDecorator;
export function Head(...given: unknown[]): RouteDecorator {
  return match('HEAD', ...given);
}

/**
 * Routes OPTIONS to a controller's method, in place of the automatic answer.
 *
 * @example
 * ```ts
 * class Books { @Options() describe(request: Request) {} }
 * ```
 */
export function Options(path?: string | RegExp, options?: RouteOptions): RouteDecorator;
export function Options(...given: unknown[]): RouteDecorator {
  return match('OPTIONS', ...given);
}

/**
 * Routes every HTTP method that has no route of its own to a controller's method.
 *
 * @example
 * ```ts
 * class Books { @Any('/echo') echo(request: Request) {} }
 * ```
 */
export function Any(path?: string | RegExp, options?: RouteOptions): RouteDecorator;
export function Any(...given: unknown[]): RouteDecorator {
  return match('*', ...given);
}
