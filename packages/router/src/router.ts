import type { IncomingMessage, ServerResponse } from 'node:http';
import { inspect } from 'node:util';
import {
  type FetchHandler,
  type Html,
  html,
  type NodeListener,
  type Params,
  Request,
  type Response,
  toFetchHandler,
  toNodeListener,
} from '@shallot/http';
import { errorSettingsOf, exchangeOf, fromNodeRequest, PREPARE, sendResponse } from '@shallot/http/internal';
import type { Handler, MiddlewareFunction, MiddlewareObject } from '@shallot/middleware';
import { scopeOf } from './declaring/configurable.ts';
import { Group } from './declaring/group.ts';
import type { Route } from './declaring/route.ts';
import { checkRouterOptions, type RouterOptions } from './declaring/router-options.ts';
import { type RouterEvents, type RouterState, Scope } from './declaring/scope.ts';
import { type AliasedMiddleware, checkedAlias } from './declaring/usable.ts';
import { Dispatcher } from './dispatch/dispatcher.ts';
import { answerAtEdge, answerOrPassOn } from './dispatch/edge.ts';
import { rewriteToPath, rewriteToRoute } from './dispatch/rewrite.ts';
import { type Constraint, checkedPlaceholder } from './pattern/constraints.ts';
import { type ProcessorOptions, setProcessorOption } from './processor/options.ts';
import { ResponseObject } from './processor/response-object.ts';
import { checkFunction, checkKeys } from './setup-error.ts';
import { printTable } from './table/print.ts';
import type { Table } from './table/table.ts';
import type { RouteReference, UrlOptions, UrlParams } from './urls/urls.ts';

/** What `find` found. */
export interface RouteMatch {
  /** The most specific route. */
  readonly route: Route;
  /** Its parameters, decoded. */
  readonly params: Params;
}

const EVENTS: (keyof RouterEvents)[] = ['start', 'before', 'after', 'end', 'notFound', 'error'];

export let tableOf: (router: Router) => Table;

/**
 * Routes requests to their targets. It is a handler, a middleware and a fetch handler, and answers 404, 405, HEAD and
 * OPTIONS by itself.
 *
 * @example
 * ```ts
 * const router = new Router();
 * router.get('/hello/{name}', (request) => ({ hello: request.params.name }));
 * await serve(router, { port: 3000 });
 * ```
 */
export class Router extends Group implements Handler, MiddlewareObject {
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

  /** Answers fetch's `Request` with fetch's `Response`. It is bound, so it can be passed on by itself. */
  readonly fetch: FetchHandler = async (request, runtime) => {
    this.#fetch ??= toFetchHandler(this);
    return this.#fetch(request, runtime);
  };

  readonly #state: RouterState;
  readonly #unguarded: Handler = { handle: (request) => this.#dispatcherFor(request).handle(request) };
  #compiled: Dispatcher | undefined;
  #fetch: FetchHandler | undefined;

  static {
    tableOf = (router) => router.#dispatcher.table;
  }

  constructor(options: RouterOptions = {}) {
    const scope = new Scope();
    super(scope);
    this.#state = {
      router: this,
      options: { ...options },
      placeholders: new Map(),
      aliases: new Map(),
      listeners: {},
      defaults: new ResponseObject(undefined, () => scope.declare(() => undefined)),
      instances: new Map(),
      named: new Map(),
      errorFormat: {},
      isPermissive: false,
      onChange: () => {
        this.#compiled = undefined;
      },
    };
    scope.router = this.#state;
    scope.declare(() => checkRouterOptions(options));
    this.setOption(Router.OPT_REQUEST_PATH_PREFIX, options.prefix ?? '');
  }

  /** Answers a request. It never throws or rejects, and answers synchronously if the route does. */
  handle(request: Request): Response | Promise<Response> {
    return answerAtEdge(this.#unguarded, request);
  }

  /** Answers a request, or passes it to `next`, through the router's middleware, if no route has its path. */
  process(request: Request, next: Handler): Response | Promise<Response> {
    return answerOrPassOn((onward) => this.#dispatcherFor(request).handle(request, onward), request, next);
  }

  /** Matching as a pipeline step of its own: later middleware sees `route` and `params`, and the router dispatches. */
  matcher(): MiddlewareFunction {
    return (request, next) => next.handle(this.#dispatcher.match(request));
  }

  /** Gives a listener for a Node server. Set-up mistakes throw here. */
  resolve(): NodeListener;
  /** Answers a path, with an error response if need be. */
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

  /** The defaults: its headers and CORS settings apply to every response, and its type to every processor's. */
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
    const { routes, listed } = this.#dispatcher.table;
    const winner = routes.quick(method, path);
    if (winner !== undefined && (!winner.isForAny || method === method.toUpperCase())) {
      // Filled in afterwards, or V8 would fetch the route from memory only to check its class.
      const found = { route: undefined as Route | undefined, params: winner.params(path) };
      found.route = listed[winner.index];
      return found as RouteMatch;
    }
    const request = /^\/[^?#\x80-\uffff]*$/.test(path) ? undefined : new Request(method, path);
    const [match] = routes.search(method.toUpperCase(), request?.path ?? path, host ?? request?.uri.host);
    return match && { route: match.value.route as Route, params: match.params };
  }

  /** The route with a name, or with the target `[Controller, 'method']`. */
  route(reference: RouteReference): Route | undefined {
    return this.#dispatcher.urls.find(reference)?.route;
  }

  /** All routes in the order of registration, those of mounted routers included. */
  routes(): Route[] {
    return [...this.#dispatcher.table.listed];
  }

  /** The routes as a table of text. */
  printRoutes(): string {
    return printTable(this.#dispatcher.table.entries);
  }

  /** Builds a URL that matches back to the route and the same parameters, or throws. */
  url(reference: RouteReference, params: UrlParams = {}, options: UrlOptions = {}): string {
    return this.#dispatcher.urls.build(reference, params, options);
  }

  /** Answers a request as if it had asked for another path. Router middleware that it has passed does not run again. */
  rewrite(request: Request, path: string): Response | Promise<Response> {
    return rewriteToPath(this.#dispatcher, request, path);
  }

  /** Runs a route by name, middleware included: as a rewrite of the given request, or else for a new one. */
  run(reference: RouteReference, params: UrlParams = {}, request?: Request): Response | Promise<Response> {
    return rewriteToRoute(this.#dispatcher, request ?? new Request('GET', '/'), reference, params);
  }

  /** Values as escaped markup, to place in a page or return. Unless `debug` is on, it is empty. */
  dump(...values: unknown[]): Html {
    return html`${this.#state.options.debug === true && values.map((value) => html`<pre>${inspect(value, { depth: 6 })}</pre>`)}`;
  }

  /** @internal */
  [PREPARE](): Handler {
    tableOf(this);
    return this.handle === Router.prototype.handle ? this.#unguarded : this;
  }

  get #dispatcher(): Dispatcher {
    this.#compiled ??= new Dispatcher(scopeOf(this));
    return this.#compiled;
  }

  #dispatcherFor(request: Request): Dispatcher {
    try {
      return this.#dispatcher;
    } catch (error) {
      // No entry has put the router's logger in force, since there is no table.
      exchangeOf(request).errors = errorSettingsOf(this.#state.options, exchangeOf(request).errors);
      throw error;
    }
  }

  #declare(step: () => unknown): this {
    scopeOf(this).declare(step);
    return this;
  }
}
