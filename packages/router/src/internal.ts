// For Shallot's own packages, which pin this one's exact version. Nothing here is public or stable.

export { scopeOf } from './declaring/configurable.ts';
export { kebabCase } from './declaring/controller.ts';
export { addRedirect } from './declaring/redirect.ts';
export { type Coverage, pathOf, type Scope } from './declaring/scope.ts';
export { isClass } from './injection/container.ts';
export { splitPath } from './matching/path.ts';
export { type Shape, shapeOf } from './matching/shape.ts';
export { resolveConstraint } from './pattern/constraints.ts';
export { joinPaths, parsePattern } from './pattern/pattern.ts';
export { tableOf } from './router.ts';
export { SetupError, type Unknown } from './setup/setup-error.ts';
export type { Entry } from './table/entry.ts';
export { pathsOf, placeholdersOf } from './table/paths.ts';
export { COLUMNS, rowsOf } from './table/print.ts';
export { errorKeysOf } from './table/settings.ts';
export { MOUNTED_PATH } from './targets/mounted.ts';
export { sentJsonSchemaOf } from './validation/codecs/codecs.ts';
export type { Decoded, Sent } from './validation/codecs/types.ts';
export { needsFile, takesFiles } from './validation/plan/files.ts';
export { type Annotate, jsonSchemaOf, type Side } from './validation/plan/json-schema.ts';
export { planOf } from './validation/plan/plan.ts';
export { innerShapesOf, type ValueShape } from './validation/plan/value-shape.ts';
