import type { GroupOptions } from '@shallot/router';
import { warnOfIgnored } from '../ignored-argument.ts';
import { checkContext, checkDecoratorCalled, declareController } from './declarations.ts';

/** What {@link Controller} gives: a standard class decorator. */
export type ControllerDecorator = (controller: object, context: ClassDecoratorContext) => void;

/**
 * Marks a class for `loadControllers`. It takes what `group` takes: a prefix, or options.
 *
 * @example
 * ```ts
 * @Controller({ prefix: '/books', name: 'books.' })
 * class Books {
 *   @Get('/{id}', { name: 'show' })
 *   show(request: Request) {
 *     return findBook(request.params.id);
 *   }
 * }
 * ```
 */
export function Controller(prefixOrOptions?: string | GroupOptions): ControllerDecorator;
export function Controller(prefixOrOptions: string | GroupOptions = {}, stray?: unknown): ControllerDecorator {
  checkDecoratorCalled(stray);
  warnOfIgnored('@Controller', stray, 'part of the first, as in { prefix, middleware }');
  return (controller, context) => {
    checkContext(context, 'class');
    declareController(controller, typeof prefixOrOptions === 'string' ? { prefix: prefixOrOptions } : prefixOrOptions);
  };
}
