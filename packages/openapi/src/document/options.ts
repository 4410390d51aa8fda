import { checkOptions } from '@shallot/http/internal';
import { Router, type Schema } from '@shallot/router';
import type {
  OpenApiInfo,
  OpenApiSecurity,
  OpenApiSecurityScheme,
  OpenApiServer,
  OpenApiTag,
} from '../openapi-types.ts';
import {
  has,
  isFilledText,
  isListOf,
  isObject,
  isSchemeName,
  mapOf,
  type Rules,
  SECURITY,
  SERVERS,
  TEXT_RULE,
  withoutExtensions,
} from './field-rules.ts';

/** What a document says beyond the routes. The fields of {@link OpenApiInfo} go into its `info`. */
export interface OpenApiOptions extends OpenApiInfo {
  /** Where the API runs. Default: the router's `baseUrl`, if it has one. */
  servers?: OpenApiServer[];
  /** The order and descriptions of the routes' tags. */
  tags?: OpenApiTag[];
  /**
   * More ways to authenticate, by name, besides those of the routes' guards. One with the name of a guard's scheme
   * replaces that scheme. They are documented, but not enforced.
   */
  securitySchemes?: Record<string, OpenApiSecurityScheme>;
  /**
   * The authentication that each operation requires, unless its `OPENAPI` attribute differs. It is documented, but not
   * enforced. Default: that of the operation's guards.
   *
   * It replaces what the guards ask for. The exception is a value that lets anyone in, such as `[]`, which applies only
   * to routes without a guard.
   */
  security?: OpenApiSecurity;
  /**
   * The schema of every error's JSON, for an app whose `onError` writes its own. Default: `ErrorBody`, and
   * `ValidationErrorBody` for a 422. Both use the field names that `Router.OPT_KEY_ERROR_CODE` and
   * `Router.OPT_KEY_ERROR_MESSAGE` set.
   */
  errorBody?: Schema;
  /** Called for each route or schema that cannot be described. Throw to be strict. Default: `process.emitWarning`. */
  onWarning?: (message: string) => void;
}

const isScheme = ([name, scheme]: [string, unknown]): boolean => isSchemeName(name) && has('type')(scheme);

const RULES: Rules = {
  title: [isFilledText, "the API's name"],
  version: [isFilledText, "text such as '1.0.0'"],
  summary: TEXT_RULE,
  description: TEXT_RULE,
  termsOfService: TEXT_RULE,
  contact: [isObject, 'like { name, url, email }'],
  license: [has('name'), "like { name: 'MIT' }"],
  servers: SERVERS,
  tags: [isListOf(has('name')), "like [{ name: 'Books' }]"],
  securitySchemes: [
    (value) => isObject(value) && Object.entries(value).every(isScheme),
    "like { bearer: { type: 'http', scheme: 'bearer' } }, with names of letters, digits, dots and dashes",
  ],
  security: SECURITY,
  errorBody: [(value) => '~standard' in Object(value), 'a Standard Schema'],
  onWarning: 'function',
};

/** The fields that OpenAPI 3.1 allows in the parts that go into the document as they are given. */
const DOCUMENT_PARTS = {
  contact: { name: TEXT_RULE, url: TEXT_RULE, email: TEXT_RULE },
  license: { name: TEXT_RULE, identifier: TEXT_RULE, url: TEXT_RULE },
  servers: {
    url: TEXT_RULE,
    description: TEXT_RULE,
    variables: [mapOf(has('default')), "like { region: { default: 'eu' } }"],
  },
  tags: { name: TEXT_RULE, description: TEXT_RULE, externalDocs: [has('url'), 'like { url }'] },
} satisfies Record<string, Rules>;

const SCHEME_TYPE = { oneOf: ['apiKey', 'http', 'mutualTLS', 'oauth2', 'openIdConnect'] };

export function checkRouter(owner: string, router: Router): void {
  if (!(router instanceof Router)) throw new TypeError(`${owner}: its first argument must be the Router to describe`);
}

export function checkDocumentOptions(owner: string, options: OpenApiOptions, extra: readonly unknown[]): void {
  checkOptions(owner, withoutExtensions(options ?? {}), RULES, { required: ['title', 'version'], extra });
  checkSecurity(owner, options.security, options.securitySchemes);
  for (const [name, rules] of Object.entries(DOCUMENT_PARTS)) {
    const settings = { kind: `${name} field`, prefix: `${name}.`, warns: true };
    for (const part of [options[name as keyof typeof DOCUMENT_PARTS] ?? []].flat()) {
      checkOptions(owner, withoutExtensions(part), rules, settings);
    }
  }
  for (const [name, { type }] of Object.entries(options.securitySchemes ?? {})) {
    checkOptions(owner, { type }, { type: SCHEME_TYPE }, { prefix: `securitySchemes.${name}.`, warns: true });
  }
}

export function checkSecurity(owner: string, security: OpenApiSecurity | undefined, schemes: object = {}): void {
  const unknown = security?.flatMap(Object.keys).find((name) => !Object.hasOwn(schemes, name));
  if (unknown !== undefined) throw new TypeError(`${owner}: security names "${unknown}"; add it to securitySchemes`);
}
