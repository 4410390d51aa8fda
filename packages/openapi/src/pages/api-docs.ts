import { type Request, Response, Uri } from '@shallot/http';
import type { Router } from '@shallot/router';
import { tableOf } from '@shallot/router/internal';
import { openApiDocument } from '../document/document.ts';
import { guardsOf } from '../document/guards.ts';
import { checkDocumentOptions, checkRouter, type OpenApiOptions } from '../document/options.ts';
import { serversAt } from '../document/servers.ts';
import { listedEntriesOf, unlistedRouter } from '../listed-entries.ts';
import type { OpenApiDocument } from '../openapi-types.ts';
import { DOCUMENT, OAUTH_RETURN, oauthReturnPage, SCRIPT, viewerPage, viewerScript } from './viewer.ts';

/**
 * Makes a docs page to mount, where readers can try requests. It follows later changes to the routes, and does not list
 * its own. It loads nothing from other sites, and sends its own `Content-Security-Policy`. These are served below it:
 *
 * - `openapi.json` is the OpenAPI document.
 * - `viewer.js` is RapiDoc, the script that draws the page. It is part of Shallot, so a bundle of your app contains it.
 * - `oauth-receiver.html` is the redirect URL to register with an OAuth provider.
 *
 * The page sends its requests to the document's `servers`, or else to its own origin. If the router that holds the docs
 * is itself mounted under a prefix, the page adds that prefix.
 *
 * @example
 * ```ts
 * router.mount('/docs', apiDocs(router, { title: 'Books', version: '1.0.0' }));
 * ```
 */
export function apiDocs(router: Router, options: OpenApiOptions): Router;
export function apiDocs(router: Router, options: OpenApiOptions, ...extra: unknown[]): Router {
  checkRouter('apiDocs', router);
  checkDocumentOptions('apiDocs', options, extra);
  // A router makes a new table whenever its routes change.
  const documents = new WeakMap<object, OpenApiDocument>();

  function sendDocument(request: Request): Response {
    const table = tableOf(router);
    const document = documents.get(table) ?? openApiDocument(router, options);
    documents.set(table, document);
    const servers = document.servers ?? serversAt(outerPrefixOf(request.path));
    return Response.json({ ...document, servers }).withHeader('Cache-Control', 'no-cache');
  }

  /** If the described router is itself mounted, its paths lack what stands before this route's in the request. */
  function outerPrefixOf(path: string): string | undefined {
    const own = tableOf(router).entries.filter(({ route }) => route?.target === sendDocument);
    const depths = own.flatMap(({ shapes }) => shapes.map(({ segments }) => segments.length));
    if (depths.length === 0) return undefined;
    const segments = new Uri().withPath(path).path.replace(/\/$/, '').split('/');
    const prefix = segments.slice(0, -Math.max(...depths)).join('/');
    // As a URL, `//a` would name a host.
    return prefix.startsWith('//') ? `/.${prefix}` : prefix;
  }

  function hasAuthentication(): boolean {
    return options.securitySchemes !== undefined || listedEntriesOf(router).some((entry) => guardsOf(entry).length > 0);
  }

  // The `shallot openapi` command finds this on the route's target, by the key's name.
  Object.assign(sendDocument, { [Symbol.for('shallot.apiDocs')]: { router, options, outerPrefixOf } });

  const pages = unlistedRouter();
  pages.get('/', (request) => viewerPage(request, options.title, hasAuthentication()));
  pages.get(`/${DOCUMENT}`, sendDocument);
  pages.get(`/${SCRIPT}`, viewerScript);
  pages.get(`/${OAUTH_RETURN}`, oauthReturnPage);
  return pages;
}
