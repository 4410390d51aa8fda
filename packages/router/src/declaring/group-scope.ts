import { isClass } from '../injection/container.ts';
import { checkedPath } from '../pattern/pattern.ts';
import { SetupError } from '../setup/setup-error.ts';
import type { GroupOptions } from './group-types.ts';
import { Scope } from './scope.ts';

/** Checks the arguments of `group`, and adds the new group's scope to its parent. */
export function addGroupScope(parent: Scope, options: GroupOptions, define: unknown): Scope {
  const scope = new Scope();
  scope.parent = parent;
  scope.declare(() => {
    if (typeof options !== 'object' || options === null)
      throw new SetupError('BAD_OPTION', 'a group needs a prefix or options; give {} for none');
    if (define && (typeof define !== 'function' || isClass(define)))
      throw new SetupError('BAD_OPTION', 'after the prefix comes a function of the group; add middleware with use()');
    scope.path = String(options.prefix ?? '');
    scope.namePrefix = options.name ?? '';
    checkedPath(options.prefix ?? '');
    scope.patternIn(scope.chain);
    parent.children.push(scope);
  });
  return scope;
}
