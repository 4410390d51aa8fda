import { sendableBodyOf } from './body.ts';
import { queryOf } from './fields.ts';
import { fillPath } from './path.ts';
import { resultOf } from './result.ts';
import type { Client } from './types/route-calls.ts';
import { headerTextOf } from './values.ts';

/** Headers by name. One that is `undefined` is left out. */
type HeaderFields = Readonly<Record<string, string | undefined>> | Headers;

/** The settings of a client. */
export interface ClientOptions {
  /**
   * The URL that each path is added to, such as `https://example.com/v1`. Default: the page's origin, or else
   * `http://localhost`.
   */
  baseUrl?: string | URL;
  /** Sent with every call, unless the call has a header of the same name. A function runs anew for each call. */
  headers?: HeaderFields | (() => HeaderFields | Promise<HeaderFields>);
  /**
   * Sends a request. Default: the global `fetch`. `router.fetch` calls an app in memory, and the client then follows no
   * redirects and keeps no cookies.
   */
  fetch?: (request: Request) => Response | Promise<Response>;
}

const isData = (value: unknown): boolean => /Object|Headers|Undefined|Null/.test({}.toString.call(value));

/** Warns once of arguments that have no effect. Released versions took them, so this does not throw. */
function checkCall(warned: Set<string>, name: string, isValid: boolean, keys: string, [extra]: unknown[]): void {
  // A number is the index that `map` passes.
  if ((isValid && (extra === undefined || typeof extra === 'number')) || warned.has(name)) return;
  warned.add(name);
  console.warn(`${name} cannot use part of its arguments; give one object with ${keys}`);
}

const OPTION_NAMES = 'baseUrl, headers, fetch';
const CALL_PARTS = ['params', 'query', 'body', 'headers', 'signal'];

interface Input {
  readonly params?: Readonly<Record<string, unknown>>;
  readonly query?: object;
  readonly body?: unknown;
  readonly headers?: object;
  readonly signal?: AbortSignal;
}

/**
 * Makes a client for the routes that a module exports. Call a route by its method and full pattern, as in
 * `api['GET /books/{id}']`. {@link Client} tells what a call takes.
 *
 * `Routes` is `typeof routes` for a module or an object, a union for several, and `ReturnType<typeof addRoutes>` for a
 * function that returns its routes in an object. Members that are not routes are ignored. The compiler's work is
 * proportional to the number of routes, since a router's type does not grow. In a large project, emit the server's
 * declaration files, and import the routes' types from those.
 *
 * A route for several methods has a key for each, and one from `any` has keys for GET, POST, PUT, PATCH and DELETE.
 * These routes have no key:
 *
 * - One from a loader, `resource`, `controller`, `map`, `addRoutes`, `createRoute` or `redirect`. Declare it with
 *   `get`, `post` and so on, or generate a client from the OpenAPI document.
 * - One whose path is a RegExp, or whose path, method or group prefix has the type `string`. Write a string literal.
 * - One whose group was passed to a function as a plain `Group`. Write `Group<unknown, '/api'>` there.
 *
 * A key lacks these parts of the URL:
 *
 * - The prefix under which a router is mounted. Wrap its routes in {@link Under}.
 * - The prefix of a router that was passed to a function as a plain `Router`. Write `Router<'/api'>` there.
 * - A router's prefix that is not a literal in the `new Router` call, and a route's `host`. Put them in `baseUrl`.
 *
 * A key does not choose the route that answers. If `/books/new` exists beside `/books/{id}`, it answers a call with
 * `id: 'new'`. Constrain the parameter, as in `{id:int}`.
 *
 * @typeParam Routes - The type of a module or object that holds routes, or a union of several.
 * @typeParam OwnError - The JSON of errors, for an app that writes its own.
 * @example
 * ```ts
 * const api = createClient<typeof routes>({ baseUrl: 'http://localhost:3000' });
 * const result = await api['GET /books/{id}']({ params: { id: 7 } });
 * console.log(result.ok ? result.data.title : result.error.error.message);
 * ```
 */
export function createClient<Routes, OwnError = never>(options?: ClientOptions): Client<Routes, OwnError>;
export function createClient<Routes, OwnError = never>(
  options: ClientOptions = {},
  ...extra: unknown[]
): Client<Routes, OwnError> {
  const { baseUrl = '', headers: common, fetch: send, ...others } = options ?? {};
  const [unknown] = Object.keys(others);
  if (unknown) throw new TypeError(`createClient has no option "${unknown}"; choose from ${OPTION_NAMES}`);
  const isValid =
    isData(options) &&
    (isData(common) || typeof common === 'function') &&
    typeof (send ?? fetch) === 'function' &&
    (typeof baseUrl === 'string' || `${baseUrl}`.includes('/'));
  const warned = new Set<string>();
  checkCall(warned, 'createClient', isValid, `${OPTION_NAMES} of the right types`, extra);
  if (/[?#]/.test(`${baseUrl}`)) throw new TypeError('baseUrl cannot have a query or a fragment');
  const base = `${baseUrl}`.replace(/\/$/, '') || ('location' in globalThis ? '' : 'http://localhost');

  async function call(method: string, pattern: string, input: Input = {}, ...more: unknown[]): Promise<object> {
    const isKnown = isData(input) && Object.keys(input).every((key) => CALL_PARTS.includes(key));
    checkCall(warned, `${method} ${pattern}`, isKnown, CALL_PARTS.join(', '), more);
    const url = base + fillPath(pattern, input.params ?? {}) + queryOf(input.query ?? {});
    const headers = new Headers();
    for (const given of [typeof common === 'function' ? await common() : common, input.headers]) {
      for (const [name, value] of given instanceof Headers ? given : Object.entries(given ?? {})) {
        if (value !== undefined) headers.set(name, headerTextOf(value, name));
      }
    }
    const body = sendableBodyOf(input.body, headers);
    // A stream can be sent only with `duplex`.
    const init = { method, headers, body, signal: input.signal, duplex: 'half' } as RequestInit;
    return resultOf(await (send ?? fetch)(new Request(url, init)), method);
  }

  return new Proxy({} as Client<Routes, OwnError>, {
    get(target, key): unknown {
      // Other keys, such as the `then` that `await` looks for, are not routes.
      const [, method, pattern = ''] = (typeof key === 'string' && /^(\S+) (.+)$/s.exec(key)) || [];
      return method ? call.bind(null, method, pattern) : Reflect.get(target, key);
    },
  });
}
