import { type Request, type Response, UserApiException } from '@shallot/http';
import { respond } from '@shallot/http/internal';
import type { Handler, MiddlewareFunction, MiddlewareObject } from '@shallot/middleware';
import { passAsExempt, passAsSafe } from '../recheck.ts';
import { foreignOrigin } from './foreign-origin.ts';
import { type CsrfOptions, csrfSettingsOf } from './options.ts';
import { isTokenOf } from './token.ts';
import { CsrfVisit, VISIT } from './visit.ts';

// Every other method is checked alike, so it does not matter whether a POST is overridden before or after.
const SAFE_METHODS = ['GET', 'HEAD', 'OPTIONS', 'QUERY'];
const FORM_TYPE = /^(?:application\/x-www-form-urlencoded|multipart\/form-data)\s*(?:;|$)/i;

/**
 * Refuses forged requests with 403. Any method but GET, HEAD, OPTIONS and QUERY must come from the site's pages, and
 * carry a token from {@link csrfToken} or {@link csrfField}. It is an error boundary, so error pages can hold forms.
 *
 * Such a request must pass three checks:
 *
 * 1. `Sec-Fetch-Site` must be `same-origin` or `none`. Without that header, `Origin` must be this site or be missing
 *    too. An origin in `trustedOrigins` also passes, but a sibling subdomain does not.
 * 2. The browser must send the CSRF cookie. It holds a random id, and was set with the browser's first token.
 * 3. The token must be an HMAC-SHA256 of that id. It is looked for in the header, and then in the field of a
 *    URL-encoded or multipart form, but never in the query.
 *
 * It may come before or after `methodOverride`. If later middleware turns a GET into another method, the request is
 * checked as soon as a router matches it. A GET handler may still call a POST route with `router.run`.
 *
 * @example
 * ```ts
 * router.use(csrf({ secret, exempt: ['/api/*'] }));
 * ```
 */
export function csrf(options: CsrfOptions): MiddlewareObject;
export function csrf(options: CsrfOptions, ...extra: unknown[]): MiddlewareObject {
  const settings = csrfSettingsOf(options, extra);
  return {
    name: 'csrf',
    process(request, next): Response | Promise<Response> {
      // A browser keeps one id, so all tokens in one page must be made for the same one.
      const outer = request.getAttribute(VISIT);
      const visit = outer?.covers(settings, request) ? outer : new CsrfVisit(settings, request);
      const handler: Handler = { handle: (inner) => admitVisit(inner, next, visit) };
      if (visit === outer) return respond(handler, request);
      return respond(handler, request.withAttribute(VISIT, visit), (response) => visit.complete(response));
    },
  };
}

function isSafe(request: Request): boolean {
  return SAFE_METHODS.includes(request.method);
}

function admitVisit(request: Request, next: Handler, visit: CsrfVisit): Response | Promise<Response> {
  const { isExempt } = visit.settings;
  const check: MiddlewareFunction = (routed, onward) => guard(routed, onward, visit);
  if (isSafe(request)) return passAsSafe(request, next, isSafe, isExempt, check);
  return isExempt(request) ? passAsExempt(request, next, isExempt, check) : check(request, next);
}

function guard(request: Request, next: Handler, visit: CsrfVisit): Response | Promise<Response> {
  const { trustedOrigins, signer, field, header } = visit.settings;
  // What headers can settle comes first, so that no upload is read only to be refused.
  const foreign = foreignOrigin(request, trustedOrigins);
  if (foreign !== undefined) refuse(foreign);
  const ids = visit.sentIds;
  if (ids.length === 0) refuse(`the ${visit.cookieName} cookie is missing; allow cookies and reload the page`);

  const verify = (token: string | undefined): Response | Promise<Response> => {
    if (!token) refuse(`the token is missing; send it in the ${field} form field or the ${header} header`);
    if (!visit.holders(ids, request).some((holder) => isTokenOf(token, signer, holder))) {
      refuse('the token is not valid for this browser and session; reload the page');
    }
    return next.handle(request);
  };
  const token = request.getHeaderLine(header);
  if (token !== '' || !FORM_TYPE.test(request.getHeaderLine('content-type'))) return verify(token);
  return request.form().then((form) => verify(form.get(field)));
}

function refuse(cause: string): never {
  throw new UserApiException(`CSRF check failed: ${cause}`, 403);
}
