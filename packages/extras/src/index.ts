export { type AccessLogEntry, type AccessLogger, type AccessLogOptions, accessLog } from './access-log.ts';
export { type CompressOptions, compress } from './compress/compress.ts';
export { CONNECT_CONTEXT, type ConnectContext, type ConnectMiddleware, fromConnect } from './connect/from-connect.ts';
export { type EtagOptions, etag } from './etag.ts';
export { type MethodOverrideOptions, methodOverride } from './method-override.ts';
export { REQUEST_ID, type RequestIdOptions, requestId } from './request-id.ts';
export type { StaticFilesOptions } from './static/options.ts';
export { staticFiles } from './static/static-files.ts';
