import { resolve } from 'node:path';
import type { Target, UsableMiddleware } from '@shallot/router';
import { isClass } from '@shallot/router/internal';
import { findModule } from '../modules/module-files.ts';
import { answerOrContinue } from './answer-or-continue.ts';
import type { Clue } from './blame.ts';
import { boundMethod, exportOf, type Instantiate, named, needsInstance, noModule, referenceOf } from './references.ts';
import type { Value } from './value.ts';

/** Where the code that a routes file names comes from. */
export interface CodeContext {
  readonly folder: string;
  readonly instantiate: Instantiate;
}

/** The target that a `handler` names. */
export async function handlerOf(value: Value, namespace: string, context: CodeContext, clues: Clue[]): Promise<Target> {
  if (await isRoutersName(value, 'target', context, clues)) return value.text();
  const reference = referenceOf(value);
  const { module, method } = reference;
  const takesNamespace = method !== undefined && !module.includes('/');
  const found = await exportOf(reference, takesNamespace ? resolve(context.folder, namespace) : context.folder, value);
  if (method !== undefined) {
    if (needsInstance(found, method, value)) return [found, method];
    return named(value.text(), boundMethod(found, method, context.instantiate, value));
  }
  if (typeof found === 'function' || (typeof found === 'object' && found !== null)) return found as Target;
  return value.fail(`"${value.text()}" is not a handler; export a function or a class`);
}

/** The middleware that a `middleware` key names. */
export async function yamlMiddlewareOf(
  list: Value | undefined,
  context: CodeContext,
  clues: Clue[],
): Promise<UsableMiddleware[]> {
  const all: UsableMiddleware[] = [];
  for (const value of list?.oneOrList() ?? []) {
    const name = value.text();
    if (await isRoutersName(value, 'middleware', context, clues)) {
      all.push(name);
      continue;
    }
    const reference = referenceOf(value);
    const found = await exportOf(reference, context.folder, value);
    const { method } = reference;
    for (const each of method === undefined
      ? [found].flat()
      : [boundMethod(found, method, context.instantiate, value)]) {
      // Objects go to the router as they are, since it knows a CORS policy by its class.
      if (typeof ((isClass(each) ? each.prototype : each) as { process?: unknown })?.process === 'function') {
        all.push(each as UsableMiddleware);
      } else if (typeof each === 'function' && !isClass(each)) {
        all.push(named(name, answerOrContinue(name, each as () => unknown)));
      } else {
        value.fail(`"${name}" is not a middleware; name a function, Class@method, or something with process()`);
      }
    }
  }
  return all;
}

/** A bare name that no module has is left to the router, as an alias or a container key. */
async function isRoutersName(
  value: Value,
  topic: Clue['topic'],
  { folder }: CodeContext,
  clues: Clue[],
): Promise<boolean> {
  const [, word] = /^((?!.*\.(?:[cm]?[jt]s|php)$)[\w.$-]+)(?::(?![\\/]).*)?$/s.exec(value.text()) ?? [];
  if (word === undefined || (word === value.text() && (await findModule(resolve(folder, word))))) return false;
  const problem = `"${word}" is no alias or container key, and ${await noModule(resolve(folder, word))}`;
  clues.push({ topic, word, value, problem });
  return true;
}
