export { type ClientOptions, createClient } from './client.ts';
export type { Json } from './types/json.ts';
export type { DeclaredErrorBody, ErrorBody, Failure, Success } from './types/results.ts';
export type { Client, Under } from './types/route-calls.ts';
export { ApiError, unwrap } from './unwrap.ts';
