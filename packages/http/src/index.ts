export type { AdapterOptions } from './adapters/adapter-options.ts';
export { type FetchHandler, toFetchHandler } from './adapters/fetch/fetch-handler.ts';
export { fromFetchHandler } from './adapters/fetch/from-fetch-handler.ts';
export { type NodeListener, type NodeListenerOptions, toNodeListener } from './adapters/node/node-listener.ts';
export { type Server, serve } from './adapters/server/serve.ts';
export type { ServeOptions, ServerLimits, ShutdownOptions } from './adapters/server/serve-options.ts';
export { type AroundOptions, around, mapResponse } from './answering/around.ts';
export { errorBoundary } from './answering/boundary.ts';
export type { BodyInit, ByteStream } from './bodies/body-init.ts';
export type { EventStreamOptions, ServerSentEvent } from './bodies/event-stream.ts';
export type { FileOptions } from './bodies/file-body.ts';
export type { Form, Upload } from './bodies/form.ts';
export type { BodyLimits } from './bodies/limits.ts';
export type { FormPart } from './bodies/multipart/part.ts';
export type { ErrorBoundaryOptions, Logger } from './messages/error-settings.ts';
export type { MatchedRoute, NothingGiven, Params } from './messages/match.ts';
export type { RequestInit } from './messages/memory-exchange.ts';
export { Request } from './messages/request.ts';
export { Response, type ResponseInit, type TypedResponse } from './messages/response.ts';
export { type SignedCookies, signedCookies } from './messages/signed-cookies.ts';
export { type AttributeKey, attributeKey } from './values/attributes.ts';
export {
  ApiException,
  type ApiExceptionOptions,
  InternalApiException,
  UserApiException,
  ValidationException,
  type ValidationIssue,
} from './values/exceptions.ts';
export type { Fields } from './values/fields.ts';
export type { HeaderInit, HeaderValue } from './values/header-list.ts';
export { type Html, html } from './values/html.ts';
export { Http } from './values/http.ts';
export type { NestedField } from './values/nested-fields.ts';
export type { ExceptionClass, RouteSchema, Schema } from './values/route-schema.ts';
export type { CookieOptions } from './values/set-cookie.ts';
export { type QueryInit, Uri } from './values/uri.ts';
