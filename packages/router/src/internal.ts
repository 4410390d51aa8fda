// For Shallot's own packages, which pin this one's exact version. Nothing here is public or stable.
export { isClass } from './injection/container.ts';
export { tableOf } from './router.ts';
export { SetupError } from './setup-error.ts';
export type { Entry } from './table/entry.ts';
export { COLUMNS, rowsOf } from './table/print.ts';
export { kebabCase } from './targets/controller.ts';
export { MOUNTED_PATH } from './targets/mounted.ts';
export { addRedirect } from './targets/redirect.ts';
export { toResponse } from './targets/to-response.ts';
