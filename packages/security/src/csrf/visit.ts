import { attributeKey, type Html, html, type Request, type Response } from '@shallot/http';
import { isHttps } from '../own-origin.ts';
import type { CsrfSettings } from './options.ts';
import { isRandomId, makeToken, randomId, type TokenOwner } from './token.ts';

export const VISIT = attributeKey<CsrfVisit>('csrf');

/** The attribute in which `sessions` lists the changes of id that a token outlasts. An empty id is no session. */
const SESSION_CHANGES = 'csrf.sessionChanges';

/** One request's cookie and token. Nothing is parsed, signed or set until someone asks. */
export class CsrfVisit {
  readonly settings: CsrfSettings;
  readonly #request: Request;
  #newId: string | undefined;
  #issued: { session: string; token: string } | undefined;
  #isAnswered = false;

  constructor(settings: CsrfSettings, request: Request) {
    this.settings = settings;
    this.#request = request;
  }

  /** Whether a request that meets the same guard again, as through `router.run`, is still this visit. */
  covers(settings: CsrfSettings, request: Request): boolean {
    return settings === this.settings && request.getHeaderLine('cookie') === this.#request.getHeaderLine('cookie');
  }

  get cookieName(): string {
    const { cookieName, cookie } = this.settings;
    // Browsers let neither a sibling subdomain nor a plain HTTP page set a cookie with this prefix.
    const fitsPrefix = this.#isSecure() && cookie.domain === undefined && (cookie.path ?? '/') === '/';
    return cookieName ?? (fitsPrefix ? '__Host-csrf' : 'csrf');
  }

  /** The ids in the browser's cookies. It has several if another path or domain has set one of the same name. */
  get sentIds(): string[] {
    return this.#request.cookieValues(this.cookieName).filter(isRandomId);
  }

  /** Each pair of browser id and session id for which a valid token may have been made, recent session ids included. */
  holders(ids: readonly string[], request: Request): TokenOwner[] {
    const session = this.#sessionOf(request);
    const changes = request.getAttribute(SESSION_CHANGES, []) as readonly { from: string; to: string }[];
    const sessions = [session, ...changes.filter(({ to }) => to === session).map(({ from }) => from)];
    return ids.flatMap((id) => sessions.map((each): TokenOwner => [id, each]));
  }

  #sessionOf(request: Request): string {
    const session: unknown = this.settings.session?.(request) ?? '';
    // A promise or an object would sign alike for every session, and so bind nothing.
    if (typeof session !== 'string') throw new TypeError('csrf: session must return a string or undefined');
    return session;
  }

  token(request: Request): string {
    // The last cookie has the shortest path, so the browser sends it wherever the form leads.
    const id = this.sentIds.at(-1) ?? this.#makeId();
    const session = this.#sessionOf(request);
    if (this.#issued?.session !== session) {
      this.#issued = { session, token: makeToken(this.settings.signer, [id, session]) };
    }
    return this.#issued.token;
  }

  /** Adds what a response that holds a token needs. */
  complete(response: Response): Response {
    this.#isAnswered = true;
    if (this.#issued === undefined) return response;
    // A shared cache must not hand one visitor's token to the next.
    response = response.withVary('Cookie');
    if (!response.hasHeader('cache-control')) response = response.withHeader('Cache-Control', 'private, no-cache');
    if (this.#newId === undefined) return response;
    return response.withCookie(this.cookieName, this.#newId, { ...this.settings.cookie, secure: this.#isSecure() });
  }

  #makeId(): string {
    if (this.#newId === undefined && this.#isAnswered) {
      throw new Error('it is too late to set the CSRF cookie; call csrfToken(request) before returning the response');
    }
    this.#newId ??= randomId();
    return this.#newId;
  }

  #isSecure(): boolean {
    const { cookie, cookieName = '' } = this.settings;
    // Browsers drop such a cookie unless it is Secure.
    const needsSecure = cookie.sameSite === 'none' || cookie.partitioned || /^__(?:Host|Secure)-/i.test(cookieName);
    return needsSecure || (cookie.secure ?? isHttps(this.#request));
  }
}

function csrfVisitOf(request: Request): CsrfVisit {
  const visit = request.getAttribute(VISIT);
  if (visit !== undefined) return visit;
  throw new Error('this request has no CSRF token; add csrf({ secret }) in front of the code that asks for one');
}

/**
 * A token for the page that answers this request. Asking for it sets the cookie, if the browser has none yet.
 *
 * So a streamed page must ask before its handler returns. The response gets `Vary: Cookie`, and `Cache-Control:
 * private, no-cache` unless it has its own `Cache-Control`.
 *
 * Each page gets a different token. All stay valid for as long as the cookie, the session and the secret stay the same.
 *
 * @example
 * ```ts
 * router.get('/token', (request) => ({ token: csrfToken(request) }));
 * ```
 */
export function csrfToken(request: Request): string {
  return csrfVisitOf(request).token(request);
}

/**
 * The hidden input that carries the token in a form.
 *
 * @example
 * ```ts
 * html`<form method="post">${csrfField(request)}<button>Save</button></form>`;
 * ```
 */
export function csrfField(request: Request): Html {
  return html`<input type="hidden" name="${csrfVisitOf(request).settings.field}" value="${csrfToken(request)}">`;
}
