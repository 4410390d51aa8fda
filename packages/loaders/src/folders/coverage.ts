import type { Params, Request } from '@shallot/http';
import { matchOf, withMatch } from '@shallot/http/internal';
import {
  type Coverage,
  joinPaths,
  parsePattern,
  pathOf,
  pathsOf,
  placeholdersOf,
  resolveConstraint,
  type Scope,
  type Shape,
  shapeOf,
  splitPath,
} from '@shallot/router/internal';

// Which of a route's paths lie under a folder, when the route's file is not in that folder.

/** One form of a folder's path, with each optional part taken or left. */
interface PathForm extends Shape {
  /** False if it leaves out the folder's own name, as `/docs` does for `docs/[[page]]/`. Then it is one path only. */
  readonly hasPathsBelow: boolean;
}

/** `folder` is the folder's pattern, which follows the prefix of the group `base`. */
export function coverageOf(chain: readonly Scope[], base: Scope, folder: string): Coverage | undefined {
  const forms = formsOf(chain, joinPaths(pathOf(chain.slice(0, chain.indexOf(base) + 1)), folder));
  const { shapes } = pathsOf(chain, false);
  const pairs = shapes.flatMap((shape) =>
    forms.filter((form) => mayLieUnder(shape, form)).map((form) => ({ shape, form })),
  );
  if (pairs.length === 0) return undefined;

  const folderParamsOf = (request: Request): Params | undefined => {
    // The path that was matched, since an earlier middleware may have passed on another.
    const path = matchOf(request).routing?.path ?? request.path;
    const segments = splitPath(path)?.segments ?? [];
    for (const { shape, form } of pairs) {
      if (paramsIn(segments, shape, false) === undefined) continue;
      const params = paramsIn(segments, form, form.hasPathsBelow);
      if (params !== undefined) return params;
      if (shape.tail === undefined) continue;
      // A rest parameter reads `admin%2Fusers` as `admin/users`, and a handler may well read `/admin/users` so too.
      const rest = segments.slice(shape.segments.length).flatMap((segment) => segment.split('/'));
      const asRead = [...segments.slice(0, shape.segments.length), ...rest.filter((segment) => segment !== '')];
      const paramsAsRead = paramsIn(asRead, form, form.hasPathsBelow);
      if (paramsAsRead !== undefined) return paramsAsRead;
    }
    return undefined;
  };

  return {
    isWhole: shapes.every((shape) => pairs.some((pair) => pair.shape === shape && liesUnder(shape, pair.form))),
    wrap: (run) => (request, next) => {
      const params = folderParamsOf(request);
      if (params === undefined) return next.handle(request);
      // The middleware knows the parameters by its folder's names, and the route by its own.
      return run(withMatch(request, { params: Object.assign(Object.create(null), request.params, params) }), {
        handle: (onward) => next.handle(withMatch(onward, { params: request.params })),
      });
    },
  };
}

function formsOf(chain: readonly Scope[], pattern: string): PathForm[] {
  const ignoresCase = chain[0]?.router?.options.caseSensitive === false;
  // Only the folder's name constrains it. A route may override what `where` says further out, and must stay covered.
  const constraintOf = ({ constraint }: { constraint: string | undefined }): RegExp | undefined =>
    constraint === undefined ? undefined : resolveConstraint(constraint, placeholdersOf(chain));
  const { variants } = parsePattern(pattern);
  const ownName = variants[0]?.segments.at(-1)?.[0];
  return variants.map((variant) => ({
    ...shapeOf(variant, constraintOf, ignoresCase),
    hasPathsBelow: variant.segments.at(-1)?.[0] === ownName,
  }));
}

/** A fixed name wins over a parameter, as in routing: `users/new.ts` is not under `users/[id]/`. */
function mayLieUnder(shape: Shape, form: PathForm): boolean {
  const { length } = form.segments;
  if (shape.segments.length < length && shape.tail === undefined) return false;
  if (shape.segments.length > length && !form.hasPathsBelow) return false;
  if (form.tail !== undefined && shape.segments[length]?.names.length === 0) return false;
  return form.segments.every(({ names, key }, index) => {
    const own = shape.segments[index];
    if (own === undefined) return true;
    if (own.names.length === 0) return names.length === 0 && own.key === key;
    return names.length > 0 || own.match(key) !== undefined;
  });
}

/** Whether every path of a shape that may lie under a folder does. */
function liesUnder(shape: Shape, form: PathForm): boolean {
  if (form.tail?.constraint !== undefined || (shape.tail !== undefined && !form.hasPathsBelow)) return false;
  return form.segments.every(({ key, texts, constraints }, index) => {
    const takesAnything = constraints.length === 1 && constraints[0] === undefined && texts.join('') === '';
    const own = shape.segments[index];
    return own !== undefined && (takesAnything || own.key === key);
  });
}

function paramsIn(path: readonly string[], { segments, tail }: Shape, isPrefix: boolean): Params | undefined {
  if (path.length < segments.length || (path.length > segments.length && !isPrefix && !tail)) return undefined;
  const pairs: (readonly [string, string])[] = [];
  for (const [index, segment] of segments.entries()) {
    const values = segment.match(path[index] as string);
    if (values === undefined) return undefined;
    pairs.push(...segment.names.map((name, at) => [name, values[at] as string] as const));
  }
  const rest = tail ? tail.match({ segments: path, hasTrailingSlash: false }, segments.length, false) : [];
  return rest && Object.fromEntries([...pairs, ...rest]);
}
