export * from '../packages/cors/src/index.ts';
export * from '../packages/http/src/index.ts';
export * from '../packages/middleware/src/index.ts';
export * from '../packages/router/src/index.ts';
