import { pathOf, type RouterState, type Scope, subjectOf } from '../declaring/scope.ts';
import { foldCase } from '../pattern/segment.ts';
import { requestConversionsOf, responseConversionsOf } from '../validation/codecs/codecs.ts';
import type { RouteSchema } from '../validation/schema.ts';
import { unreadable, unsatisfiable } from '../validation/unsatisfiable.ts';
import type { Entry } from './entry.ts';
import { sharedCookies } from './shared-cookies.ts';
import { unguardedByBindings, unguardedByHooks } from './unguarded.ts';

// Set-ups that work, but most likely not as their author meant.

/** Gives each warning once for a router, however often its table is compiled. */
export function warnOfMistakes(root: Scope, entries: readonly Entry[], routers: readonly (readonly Scope[])[]): void {
  const { warnings } = root.router as RouterState;
  const found = [
    ...routers.flatMap((chain) =>
      unguardedByHooks(chain, 'files').map((message) => ['SHALLOT_UNGUARDED_FILES', message] as const),
    ),
    ...[...routers.flatMap((chain) => unguardedByHooks(chain, 'routes')), ...unguardedByBindings(entries)].map(
      (message) => ['SHALLOT_UNGUARDED_ROUTES', message] as const,
    ),
    ...entries.flatMap((entry) =>
      slashConstraints(entry).map((message) => ['SHALLOT_SLASH_IN_CONSTRAINT', message] as const),
    ),
    ...entries.flatMap((entry) => textColons(entry).map((message) => ['SHALLOT_COLON_IS_TEXT', message] as const)),
    ...entries.flatMap((entry) =>
      impossibleSchemas(entry).map((message) => ['SHALLOT_UNSATISFIABLE_SCHEMA', message] as const),
    ),
    ...entries.flatMap(({ chain }) =>
      unreadable(chain.at(-1)?.route?.schema ?? {}).map(
        (problem) => ['SHALLOT_UNREADABLE_SCHEMA', `${subjectOf(chain)}: ${problem}`] as const,
      ),
    ),
    ...entries.flatMap(ignoredArguments).map((message) => ['SHALLOT_BAD_OPTION', message] as const),
    ...sharedCookies(entries, routers).map((message) => ['SHALLOT_SHARED_COOKIE', message] as const),
    ...repeatedConversions(entries).map((message) => ['SHALLOT_ONE_WAY_SCHEMA', message] as const),
  ];
  for (const [code, message] of found) {
    if (!warnings.has(message)) process.emitWarning(message, { code });
    warnings.add(message);
  }
}

/** `use('auth:admin')` reads as a check of a role, which a plain guard never makes. */
function ignoredArguments({ layers }: Entry): string[] {
  return layers
    .filter(({ ignoresArguments }) => ignoresArguments)
    .map(
      ({ name }) =>
        `use('${name}'): that middleware takes no arguments, so what follows the colon has no effect; ` +
        'read it after next, as in (request, next, role), or give this case an alias of its own',
    );
}

const ANYTHING = /^\^\(\?:[\^(]*\.[*+]\??[)$]*\)\$$/;

/** Other routers let a constraint reach across slashes. Here it only ever sees one segment. */
function slashConstraints({ chain, shapes }: Entry): string[] {
  const wantsSlash = ({ source }: RegExp): boolean =>
    ANYTHING.test(source) || source.replace(/\[\^(?:\\.|[^\]])*\]/g, '').includes('/');
  return shapes
    .flatMap(({ segments }) => segments)
    .flatMap(({ names, constraints }) =>
      names.filter((_, index) => constraints[index] && wantsSlash(constraints[index])),
    )
    .map(
      (name) =>
        `${subjectOf(chain)}: {${name}} takes one segment, whatever its constraint allows; write {${name}*} to take the rest of the path`,
    );
}

/** Express reads a parameter in `/@:user`. Here that is text, which a route such as `/projects/-:search` relies on. */
function textColons({ chain, shapes }: Entry): string[] {
  const texts = shapes.flatMap(({ segments }) => segments).flatMap(({ texts }) => texts);
  const isText = (found: string): boolean => texts.some((text) => foldCase(text).includes(foldCase(found)));
  return [...pathOf(chain).matchAll(/[-.,;@~=]:([a-z_]\w*)/gi)]
    .filter(([found]) => isText(found))
    .map(
      ([, name]) =>
        `${subjectOf(chain)}: ":${name}" is plain text here; write {${name}} for a parameter, or put a backslash before the colon`,
    );
}

function impossibleSchemas({ chain, parameters, defaults }: Entry): string[] {
  const { schema, regExp } = chain.at(-1)?.route ?? {};
  if (schema === undefined) return [];
  const known = regExp ? undefined : [...parameters, ...defaults.map(([name]) => name)];
  return unsatisfiable(schema, known).map((problem) => `${subjectOf(chain)}: ${problem}`);
}

/**
 * Finds one-way transforms that both requests and responses go through. One that turns a request's euros into cents
 * would multiply a response's cents again. Each transform is reported once.
 */
function repeatedConversions(entries: readonly Entry[]): string[] {
  const schemasOf = ({ chain }: Entry): RouteSchema => chain.at(-1)?.route?.schema ?? {};
  const untold = new Set(entries.flatMap((entry) => requestConversionsOf(schemasOf(entry))));
  return entries.flatMap((entry) => {
    const conversions = untold.size > 0 ? responseConversionsOf(schemasOf(entry)) : [];
    if (conversions.filter((conversion) => untold.delete(conversion)).length === 0) return [];
    return (
      `${subjectOf(entry.chain)}: its response goes through a one-way transform that requests go through too, so a value ` +
      'is converted twice. Use a codec, which converts it back, or give the response a schema of its own.'
    );
  });
}
