import type { IncomingMessage, ServerResponse } from 'node:http';
import { inspect } from 'node:util';
import {
  type FetchHandler,
  type Html,
  html,
  type NodeListener,
  Request,
  type Response,
  toFetchHandler,
  toNodeListener,
} from '@shallot/http';
import {
  exchangeOf,
  fromNodeRequest,
  matchOf,
  type Responder,
  respond,
  sendResponse,
  settingsOf,
  withMatch,
} from '@shallot/http/internal';
import type { Handler, MiddlewareFunction, MiddlewareObject } from '@shallot/middleware';
import { scopeOf } from './declaring/configurable.ts';
import { Group } from './declaring/group.ts';
import type { PrefixNote } from './declaring/group-types.ts';
import { type ProcessorOptions, setProcessorOption } from './declaring/processor-options.ts';
import type { Route } from './declaring/route.ts';
import type { RouteMatch } from './declaring/route-match.ts';
import { checkRouterOptions, type RouterOptions } from './declaring/router-options.ts';
import { newRouterState } from './declaring/router-state.ts';
import { type RouterEvents, type RouterState, Scope } from './declaring/scope.ts';
import { ROUTER_CALLS } from './declaring/signatures.ts';
import { checkDeclarations } from './declaring/stray-arguments.ts';
import { type AliasedMiddleware, checkedAlias } from './declaring/usable.ts';
import { Dispatcher } from './dispatch/dispatcher.ts';
import { answerOrPassOn } from './dispatch/pass-on.ts';
import { type DispatcherOf, rewriteToPath, rewriteToRoute } from './dispatch/rewrite.ts';
import { type Routing, routingOf, throwing } from './dispatch/routing.ts';
import { entering, isInRouter } from './dispatch/ways.ts';
import { type Constraint, checkedPlaceholder } from './pattern/constraints.ts';
import type { ResponseObject } from './processor/response-object.ts';
import { checkFunction, checkKeys } from './setup/checks.ts';
import { middlewareOf } from './table/layers.ts';
import { printTable } from './table/print.ts';
import type { Table } from './table/table.ts';
import type { RouteReference, UrlOptions, UrlParams } from './urls/urls.ts';

const EVENTS: (keyof RouterEvents)[] = ['start', 'before', 'after', 'end', 'notFound', 'error'];

/** Adapters look for a method under this key, and call it once before the first request. */
const PREPARE: unique symbol = Symbol.for('shallot.prepare');

export let tableOf: (router: Router) => Table;
let dispatcherOf: DispatcherOf;

/**
 * Routes requests to their handlers. It is a handler, a middleware and a fetch handler, and answers 404, 405, HEAD and
 * OPTIONS by itself.
 *
 * It keeps no state about any request, so it serves any number at once. You may add routes while it is serving. A
 * request that has begun keeps the table that it began with.
 *
 * @typeParam Prefix - The `prefix` option, for the types of its routes.
 * @example
 * ```ts
 * const router = new Router();
 * router.get('/hello/{name}', (request) => ({ hello: request.params.name }));
 * await serve(router, { port: 3000 });
 * ```
 */
export class Router<Prefix extends string = ''>
  extends Group<unknown, string extends Prefix ? '' : Prefix>
  implements Handler, MiddlewareObject
{
  /** For `setOption`: the prefix of every route's path. */
  static readonly OPT_REQUEST_PATH_PREFIX = 'requestPathPrefix';
  /** For `setOption`: the media type of processors that set none. */
  static readonly OPT_RESPONSE_TYPE_DEFAULT = 'responseTypeDefault';
  /** For `setOption`: the dotted key of an error's message. */
  static readonly OPT_KEY_ERROR_MESSAGE = 'keyErrorMessage';
  /** For `setOption`: the dotted key of an error's status. */
  static readonly OPT_KEY_ERROR_CODE = 'keyErrorCode';
  /** For `setOption`: what clients see of an internal error. */
  static readonly OPT_INTERNAL_ERROR_MSG = 'internalErrorMessage';
  /** For `setOption`: allow any origin, method and header, but not credentials. */
  static readonly OPT_CORS_PERMISSIVE = 'corsPermissive';

  /** For the compiler only. A router with any prefix can be passed as a plain `Router`. */
  declare readonly '~prefix': PrefixNote<object, string extends Prefix ? '' : Prefix>;

  /** Answers fetch's `Request` with fetch's `Response`. It is bound, so it can be passed on by itself. */
  readonly fetch: FetchHandler = (request, runtime, context) => {
    try {
      this.#fetch ??= toFetchHandler(this);
    } catch (error) {
      return Promise.reject(error);
    }
    return this.#fetch(request, runtime, context);
  };

  readonly #state: RouterState;
  /** The router's error boundary. */
  readonly #respond: Responder = (request, map) => {
    let routed: Request;
    try {
      routed = this.#dispatcher().match(request, entering(this.#state, request));
    } catch (error) {
      return respond(throwing(error), this.#unmatched(request), map);
    }
    return respond((routingOf(routed) as Routing).handler, routed, map);
  };
  #compiled: Dispatcher | undefined;
  #fetch: FetchHandler | undefined;

  static {
    checkDeclarations(Router.prototype, ROUTER_CALLS);
    tableOf = (router) => router.#dispatcher().table;
    dispatcherOf = ({ router }) => (router as Router).#dispatcher();
  }

  constructor(options?: RouterOptions & { prefix?: Prefix | (string & {}) });
  constructor(options: RouterOptions & { prefix?: Prefix | (string & {}) } = {}, ...extra: unknown[]) {
    const scope = new Scope();
    super(scope);
    this.#state = newRouterState(this, scope, options, middlewareOf, () => {
      this.#compiled = undefined;
    });
    scope.router = this.#state;
    scope.declare(() => checkRouterOptions(options, extra));
    this.setOption(Router.OPT_REQUEST_PATH_PREFIX, options.prefix ?? '');
  }

  /**
   * Answers a request. An error becomes a response, so it never throws or rejects. It answers synchronously if the
   * route does.
   */
  handle(request: Request): Response | Promise<Response> {
    return isInRouter(request) ? exchangeOf(request).called(request, this.#respond(request)) : this.#respond(request);
  }

  /**
   * Answers a request. If no route has its path, the router's middleware runs and the request goes on to `next`. The
   * router answers its own errors. What `next` throws travels on outward, past the router's error handlers, unless one
   * of its middleware is an error boundary.
   */
  process(request: Request, next: Handler): Response | Promise<Response> {
    const match = (onward: Handler): Request =>
      this.#dispatcher().match(request, entering(this.#state, request, onward));
    return answerOrPassOn(match, request, next, () => this.#unmatched(request));
  }

  /**
   * Makes a middleware that only matches the request, so that later middleware in a pipeline sees `route` and `params`.
   * Put the router itself at the end, to run the route.
   */
  matcher(): MiddlewareFunction {
    return (request, next) => next.handle(this.#dispatcher().preview(request));
  }

  /** Gives a listener for a Node server. Set-up mistakes throw here. */
  resolve(): NodeListener;
  /** Answers a path, with an error response if need be. The method is GET by default. */
  resolve(path: string, method?: string): Promise<Response>;
  /** Answers a request. Write the response to Node with `sendResult`. */
  resolve(request: Request | IncomingMessage): Promise<Response>;
  resolve(what?: string | Request | IncomingMessage, method = 'GET'): NodeListener | Promise<Response> {
    if (what === undefined) return toNodeListener(this);
    const request = typeof what === 'string' ? new Request(method, what) : what;
    return Promise.resolve(this.handle(request instanceof Request ? request : fromNodeRequest(request)));
  }

  /** Writes a response to Node. */
  sendResult(response: Response, serverResponse: ServerResponse): void {
    sendResponse(response, serverResponse);
  }

  /** Sets one of the `Router.OPT_*` options. */
  setOption<Name extends keyof ProcessorOptions>(name: Name, value: ProcessorOptions[Name]): this {
    return this.#declare(() => setProcessorOption(scopeOf(this), name, value));
  }

  /** The defaults. Its headers and CORS settings apply to every response, and the rest to every processor's. */
  getResponseObject(): ResponseObject {
    return this.#state.defaults;
  }

  /** Names a constraint, for `{id:name}` and `where`. */
  placeholder(name: string, pattern: Constraint): this {
    return this.#declare(() => this.#state.placeholders.set(name, checkedPlaceholder(name, pattern)));
  }

  /** Names a middleware. `use('role:admin,{id}')` then calls it with `'admin'` and the parameter after `next`. */
  alias(name: string, middleware: AliasedMiddleware): this {
    return this.#declare(() => this.#state.aliases.set(name, checkedAlias(name, middleware)));
  }

  /** Listens to an event. A listener only watches: its result is ignored, and its failure is logged. */
  on<Event extends keyof RouterEvents>(event: Event, listener: (...args: RouterEvents[Event]) => unknown): this {
    return this.#declare(() => {
      checkKeys({ [event]: listener }, EVENTS, 'event');
      const { listeners } = this.#state;
      Object.assign(listeners, { [event]: [...(listeners[event] ?? []), checkFunction(listener, 'the listener')] });
    });
  }

  /** The route for a method and a path or URL. It runs nothing, not even `when` predicates. A bad escape throws a 400. */
  find(method: string, path: string, host?: string): RouteMatch | undefined {
    const { routes, shortcut, listed } = this.#dispatcher().table;
    const found = shortcut?.find(method, path, listed);
    if (found !== undefined) return found;
    const request = /^\/[^?#\x80-\uffff]*$/.test(path) ? undefined : new Request(method, path);
    const [match] = routes.search(method.toUpperCase(), request?.path ?? path, host ?? request?.uri.host);
    return match && { route: match.value.route as Route, params: match.params };
  }

  /** The route with this name, or with the handler `[Controller, 'method']`. */
  route(reference: RouteReference): Route | undefined {
    return this.#dispatcher().urls.find(reference)?.route;
  }

  /** All routes in the order of registration, those of mounted routers included. */
  routes(): Route[] {
    return [...this.#dispatcher().table.listed];
  }

  /** A text table of each route's methods, path, name, handler and middleware. */
  printRoutes(): string {
    return printTable(this.#dispatcher().table.entries);
  }

  /** Builds a route's URL. It throws unless the URL would match that route with the same parameters. */
  url(reference: RouteReference, params: UrlParams = {}, options: UrlOptions = {}): string {
    return this.#dispatcher().urls.build(reference, params, options);
  }

  /**
   * Answers a request as if it had asked for another path. Give the path with this router's prefix and those of its
   * groups. If this router is mounted, leave out what stands in front of it. The old query stays, unless the path has
   * its own. These rules also hold for `run`:
   *
   * - A router's own middleware does not run again if the request that you pass has already entered it.
   * - The first route's CORS policy stays in force, since it answered the browser's preflight.
   * - Calls may overlap, as in `Promise.all`. Each sees its own route, and the caller's request keeps the one it had.
   * - Middleware further out sees the route whose response is sent. If the caller only reads the response, that is the
   *   caller's route.
   * - If a call fails and nothing awaits it, the failure is logged.
   * - More than 10 calls inside one another are a 500, and the log shows the paths. Calls in a row do not count.
   */
  rewrite(request: Request, path: string): Response | Promise<Response> {
    return rewriteToPath(this.#state, dispatcherOf, request, path);
  }

  /**
   * Runs a route by name, with a method that it accepts. It rewrites the given request, as `rewrite` does. Without one,
   * it makes a new request and sends that through all middleware.
   */
  run(reference: RouteReference, params: UrlParams = {}, request?: Request): Response | Promise<Response> {
    return rewriteToRoute(this.#state, dispatcherOf, request ?? new Request('GET', '/'), reference, params);
  }

  /** Shows values as escaped HTML, to place in a page or to return. It is empty unless this router has `debug` on. */
  dump(...values: unknown[]): Html {
    return html`${this.#state.options.debug === true && values.map((value) => html`<pre>${inspect(value, { depth: 6 })}</pre>`)}`;
  }

  /** @internal */
  [PREPARE](requestClass: unknown): Responder | undefined {
    if (requestClass !== Request) {
      throw new TypeError(
        'this router comes from another installed copy of Shallot than the server; keep one copy, for example with npm dedupe',
      );
    }
    tableOf(this);
    return this.handle === Router.prototype.handle ? this.#respond : undefined;
  }

  /** This is a method, because V8 calls a private getter through its slow runtime. */
  #dispatcher(): Dispatcher {
    this.#compiled ??= new Dispatcher(scopeOf(this));
    return this.#compiled;
  }

  /** The copy for a request that cannot be matched. Without a table there are no error handlers, but the logger applies. */
  #unmatched(request: Request): Request {
    const match = matchOf(request);
    const { errors } = this.#compiled?.table.root.settings?.(match) ?? settingsOf(this.#state.options, match);
    return withMatch(request, { route: undefined, errors }, true);
  }

  #declare(step: () => unknown): this {
    scopeOf(this).declare(step);
    return this;
  }
}
