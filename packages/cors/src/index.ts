export type { CorsOptions } from './options.ts';
export type { OriginPredicate } from './origins.ts';
export { cors } from './policy.ts';
