import { type OpenApiDocument, type OpenApiOptions, openApiDocument } from '@shallot/openapi';
import type { Router } from '@shallot/router';

/** What `apiDocs` notes on the target that serves its document. */
interface Docs {
  readonly router: Router;
  readonly options: OpenApiOptions;
  /** The prefix under which the described router is mounted, given the whole path of the document. */
  outerPrefixOf(path: string): string | undefined;
}

const DOCS = Symbol.for('shallot.apiDocs');

/**
 * The document that an app serves through `apiDocs`, or else one of all its routes. The flags win over its options.
 *
 * If the app has several `apiDocs` and none describes the whole router, it also gets a document of all its routes.
 */
export function documentOf(app: Router, flags: { title?: string; version?: string }): OpenApiDocument {
  const all = app.routes().flatMap(({ target, path }) => {
    const docs = (Object(target) as { [DOCS]?: Docs })[DOCS];
    return docs ? [{ ...docs, prefix: docs.outerPrefixOf(path) }] : [];
  });
  const served = all.find(({ router }) => router === app) ?? (all.length === 1 ? all[0] : undefined);
  // Several parts may each have docs of their own. The document of the whole then needs the schemes of them all.
  const schemes = all.flatMap(({ options }) => Object.entries(options.securitySchemes ?? {}));
  const options = served?.options ?? {
    title: 'API',
    version: '1.0.0',
    securitySchemes: schemes.length > 0 ? Object.fromEntries(schemes) : undefined,
  };
  const document = openApiDocument(served?.router ?? app, {
    onWarning: (message) => console.error(`shallot: ${message}`),
    ...options,
    title: flags.title ?? options.title,
    version: flags.version ?? options.version,
  });
  return document.servers || !served?.prefix ? document : { ...document, servers: [{ url: served.prefix }] };
}
