import { attributeKey, mapResponse, type Request, type Response, UserApiException } from '@shallot/http';
import { checkOptions, signerOf } from '@shallot/http/internal';
import type { Handler, MiddlewareObject, ProvidingMiddleware } from '@shallot/middleware';
import { neverShared, privateByDefault } from './caching.ts';
import type { Change } from './change.ts';
import { cookieChooser } from './cookie.ts';
import type { IncomingSession, Keeper } from './keeper.ts';
import { isWorthExtending, type Lifetime } from './life.ts';
import { checkSessionOptions, type SessionOptions } from './options.ts';
import { sealedKeeper } from './sealed.ts';
import { openSession, type Session } from './session.ts';
import { withTimeout } from './store-timeout.ts';
import { storedKeeper } from './stored.ts';

/** The middleware that {@link sessions} makes. */
export interface Sessions<
  Fields extends object = Record<string, unknown>,
  Flash extends object = Record<string, unknown>,
> extends MiddlewareObject {
  /**
   * The request's session. On a route that this middleware does not cover, the answer is a logged 500.
   *
   * A response that depends on a session must not reach another user through a cache, so this affects its headers:
   *
   * - Calling `of` or `find` adds `Vary: Cookie`. If a session exists, `Cache-Control` defaults to `private, no-cache`.
   * - After a change, `Cache-Control` always has `private`. `public`, `s-maxage` and headers such as
   *   `CDN-Cache-Control` are removed.
   *
   * `with({ session })` counts as a call. Without it, a handler that streams a page must call `of` or `find` before it
   * returns its response.
   */
  of(request: Request): Session<Fields, Flash>;
  /**
   * The request's session, or undefined if none was loaded. Use it in error handlers, since an error may come from the
   * store, or from a middleware that runs before this one.
   */
  find(request: Request): Session<Fields, Flash> | undefined;
  /**
   * The same middleware with a check: it answers 403 unless the predicate returns `true` for the session's data. The
   * OpenAPI document shows its routes as protected.
   */
  require(
    predicate: (data: Readonly<Partial<Fields>>, request: Request) => boolean | Promise<boolean>,
  ): ProvidingMiddleware<Session<Fields, Flash>>;
}

/** The attribute that tells `csrf` of a recent change of the session's id, so that it accepts tokens from before it. */
const SESSION_CHANGES = 'csrf.sessionChanges';

/** One pass of a request through the middleware. */
interface SessionVisit {
  readonly arrival: IncomingSession;
  /** The cookie's value as the browser sent it. */
  readonly sent: string | undefined;
  readonly session: Session;
  readonly close: () => Change | undefined;
  isUsed: boolean;
}

/**
 * Remembers data for each browser, in an encrypted cookie or in a store. The session is saved even if the handler
 * throws, because this middleware is an error boundary.
 *
 * Put it before any middleware that retries a request, so that all attempts share one session. A route that you call by
 * passing the request to `router.run` shares the session too. If this middleware was added with the router's own `use`,
 * that holds even for a copy of the request with other cookies.
 *
 * @example
 * ```ts
 * const session = sessions<{ user?: string }>({ secret });
 * router.use(session);
 * router.get('/who', (request) => session.of(request).data.user ?? 'nobody');
 * ```
 */
export function sessions<
  Fields extends object = Record<string, unknown>,
  Flash extends object = Record<string, unknown>,
>(options: SessionOptions): Sessions<Fields, Flash>;
export function sessions<
  Fields extends object = Record<string, unknown>,
  Flash extends object = Record<string, unknown>,
>(options: SessionOptions, ...extra: unknown[]): Sessions<Fields, Flash> {
  checkSessionOptions(options, extra);
  const { maxAge = 86_400, rolling = false } = options;
  const lifetime = { maxAge, rolling };
  const keeper = keeperOf(options, lifetime);
  const cookieFor = cookieChooser(options);
  // The router warns if two middleware of one app own a cookie of the same name.
  const ownCookie = { owner: 'sessions', names: [cookieFor(false).name, cookieFor(true).name] };
  const key = attributeKey<SessionVisit>('');

  async function save(change: Change, response: Response, { arrival, sent }: SessionVisit): Promise<Response> {
    const { name, attributes } = arrival.cookie;
    const isOver = change.to === undefined && sent !== undefined;
    const cleared = isOver ? response.withoutCookie(name, attributes) : response;
    return forThisBrowser(keeper.save(change, arrival, cleared), response);
  }

  const onTheWayOut = mapResponse((response, request) => {
    const visit = request.requireAttribute(key);
    const change = visit.close();
    if (!visit.isUsed) return response;
    const varied = response.withVary('Cookie');
    if (change !== undefined) return save(change, varied, visit);
    const { saved, end = 0 } = visit.arrival;
    if (saved === undefined) return varied;
    if (!isWorthExtending(saved, end, lifetime)) return privateByDefault(varied);
    return forThisBrowser(keeper.extend(saved, visit.arrival, varied), varied);
  });

  function find(request: Request): Session<Fields, Flash> | undefined {
    const visit = request.getAttribute(key);
    if (visit !== undefined) visit.isUsed = true;
    return visit?.session as Session<Fields, Flash> | undefined;
  }

  function of(request: Request): Session<Fields, Flash> {
    const session = find(request);
    if (session !== undefined) return session;
    throw new Error(
      'this route has no session; add sessions with use() in front of the code that calls of(), or call find()',
    );
  }

  function process(request: Request, next: Handler): Response | Promise<Response> {
    const cookie = cookieFor(request.uri.scheme === 'https');
    const sent = request.cookies[cookie.name];
    // A request that comes by again, as in `router.run`, goes on with the session that the outer pass will save.
    const outer = request.getAttribute(key);
    if (outer !== undefined && outer.sent === sent) return next.handle(request);
    const enter = (arrival: IncomingSession): Response | Promise<Response> => {
      const [session, close] = openSession(arrival.saved);
      const entered = withSessionChange(request, arrival).withAttribute(key, {
        arrival,
        sent,
        session,
        close,
        isUsed: false,
      });
      return onTheWayOut.process(entered, next);
    };
    if (sent === undefined) return enter({ cookie, ids: [] });
    return keeper.load(request, cookie).then(enter);
  }

  const middleware: Sessions<Fields, Flash> = {
    name: 'sessions',
    find,
    of,
    process,
    require(predicate, ...more: unknown[]): ProvidingMiddleware<Session<Fields, Flash>> {
      checkPredicate(predicate, more);
      const check = async (request: Request, next: Handler): Promise<Response> => {
        if ((await predicate(of(request).data, request)) === true) return next.handle(request);
        throw new UserApiException('you are not allowed to do this', 403);
      };
      const scheme = { type: 'apiKey', in: 'cookie', name: cookieFor(true).name };
      const guard = {
        name: 'sessions.require',
        openApiGuard: { name: 'session', scheme, forbids: true },
        ownCookie,
        of,
        process: (request: Request, next: Handler) => process(request, { handle: (inner) => check(inner, next) }),
      };
      return guard;
    },
  };
  return Object.assign(middleware, { ownCookie });
}

function keeperOf({ secret, store, storeTimeout = 2000 }: SessionOptions, lifetime: Lifetime): Keeper {
  const signer = signerOf(secret, 'sessions', 'secret');
  if (store === undefined) return sealedKeeper(signer.keys, lifetime);
  return storedKeeper(signer, lifetime, withTimeout(store, storeTimeout));
}

/**
 * Keeps a page's CSRF token valid in two cases: the page is older than the visitor's first session, or a second click
 * on "sign in" arrives after the first has renewed the session. That request has an empty session, so it gains nothing.
 */
function withSessionChange(request: Request, { saved, renewedId }: IncomingSession): Request {
  const change = saved?.isFirst ? { from: '', to: saved.id } : renewedId && { from: renewedId, to: '' };
  if (!change) return request;
  return request.withAttribute(SESSION_CHANGES, [...(request.getAttribute(SESSION_CHANGES, []) as object[]), change]);
}

/** Waits for a response to get its cookies, and keeps it out of shared caches. */
function forThisBrowser(withCookies: Promise<Response>, response: Response): Promise<Response> {
  return withCookies.then(neverShared, (error) => {
    // An error is sent in this response's place, so a stream that it holds would stay open.
    releaseBody(response).catch(() => undefined);
    throw error;
  });
}

function checkPredicate(predicate: unknown, extra: readonly unknown[]): void {
  if (extra.some((value) => typeof value === 'function')) {
    throw new TypeError('sessions: require would ignore a second test; join them with && in one function');
  }
  checkOptions('sessions.require', {}, {}, { extra });
  if (typeof predicate === 'function') return;
  throw new TypeError(`sessions: require takes a function of the session's data, not ${typeof predicate}`);
}

async function releaseBody(response: Response): Promise<void> {
  await response.stream().cancel();
}
