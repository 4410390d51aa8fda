// For Shallot's own packages, which pin this one's exact version. Nothing here is public or stable.
export { originTest } from './origins.ts';
export { checkRedisClient, type OnOutage, RedisCalls } from './redis.ts';
export { SHARES_LAYER, sharesLayer } from './sharing.ts';
export { SOCKET_ORIGINS, socketOriginCheck, socketOriginRefusal } from './socket-origins.ts';
export { type Issue, type ValidationResult, type Validator, validatorOf, zodOf } from './validator.ts';
