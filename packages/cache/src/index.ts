export { type IdempotentOptions, idempotent } from './idempotency/idempotent.ts';
export { checkPreconditions, type ResourceVersion } from './preconditions.ts';
export { type Cache, cache } from './responses/cache.ts';
export type { CacheOptions } from './responses/options.ts';
