import { type Request, Response } from '@shallot/http';
import {
  checkOptions,
  exchangeOf,
  isResponse,
  isThenable,
  isToken,
  type Match,
  matchOf,
  respond,
  toResponse,
  withMatch,
} from '@shallot/http/internal';
import type { Handler, MiddlewareObject } from '@shallot/middleware';
import { originTest, SHARES_LAYER } from '@shallot/middleware/internal';
import type { OriginPredicate } from './options.ts';
import { type CorsOptions, checkCorsOptions, namesOf } from './options.ts';

const SAFELISTED_METHODS = ['GET', 'HEAD', 'POST'];
/** The headers that grant something. */
const GRANTS = ['allow-origin', 'allow-credentials', 'expose-headers', 'allow-methods', 'allow-headers', 'max-age'].map(
  (name) => `access-control-${name}`,
);
const PREFLIGHT_VARY = 'Origin, Access-Control-Request-Method, Access-Control-Request-Headers';

/** The method that a preflight asks about, or undefined for any other request. */
export function preflightMethodOf(request: Request): string | undefined {
  if (request.method !== 'OPTIONS' || !request.hasHeader('origin')) return undefined;
  return request.getHeaderLine('access-control-request-method') || undefined;
}

/** What a policy has decided about a request: the origin that may read the answer, if any. */
class Verdict {
  readonly policy: CorsPolicy;
  readonly origin: string | undefined;

  constructor(policy: CorsPolicy, origin: string | undefined) {
    this.policy = policy;
    this.origin = origin;
  }
}

/** The verdict of the last policy on the way to a match. */
function verdictIn({ notes }: Match): Verdict | undefined {
  while (notes !== undefined && !(notes.note instanceof Verdict)) notes = notes.rest;
  return notes?.note as Verdict | undefined;
}

/** The CORS protocol of the Fetch standard, section 3.3. It is an error boundary, so errors carry its headers too. */
export class CorsPolicy implements MiddlewareObject {
  readonly [SHARES_LAYER]: unknown = CorsPolicy.prototype.process;
  /** Undefined when any origin is allowed. */
  readonly #allows: OriginPredicate | undefined;
  readonly #credentials: boolean;
  readonly #methods: string[] | undefined;
  readonly #allowHeaders: string[] | undefined;
  readonly #exposeHeaders: string;
  readonly #maxAge: number | undefined;
  readonly #onRefusal: CorsOptions['onRefusal'];

  constructor(options: CorsOptions) {
    checkCorsOptions(options);
    const { origins, methods = '*', allowHeaders = '*', exposeHeaders = [] } = options;
    if (origins !== '*') this.#allows = typeof origins === 'function' ? origins : originTest('cors', origins);
    this.#credentials = options.credentials === true;
    this.#methods = namesOf(methods, 'methods')?.map((method) => method.toUpperCase());
    this.#allowHeaders = namesOf(allowHeaders, 'allowHeaders');
    this.#exposeHeaders = namesOf(exposeHeaders, 'exposeHeaders')?.join(', ') ?? '*';
    this.#maxAge = options.maxAge;
    this.#onRefusal = options.onRefusal;
  }

  process(request: Request, next: Handler): Response | Promise<Response> {
    // A router puts a route's policy in front of the whole chain, so one inside a pipeline is met twice.
    if (verdictIn(matchOf(request))?.policy === this) return next.handle(request);
    const origin = request.getHeaderLine('origin');
    if (this.#allows === undefined) return this.#allow(request, next, '*');
    if (origin === '') return this.#pass(request, next, undefined);
    let allowed: boolean | Promise<boolean>;
    try {
      allowed = this.#allows(origin, request);
    } catch (error) {
      allowed = Promise.reject(error);
    }
    if (!isThenable(allowed)) return this.#decide(request, next, origin, allowed);
    return allowed.then(
      (result) => this.#decide(request, next, origin, result),
      (error) => this.#pass(request, { handle: () => Promise.reject(error) }, undefined),
    );
  }

  #decide(request: Request, next: Handler, origin: string, allowed: boolean): Response | Promise<Response> {
    return allowed
      ? this.#allow(request, next, origin)
      : this.#refuse(request, next, `origin ${origin} is not allowed`);
  }

  #allow(request: Request, next: Handler, origin: string): Response | Promise<Response> {
    const method = preflightMethodOf(request);
    if (method === undefined) return this.#pass(request, next, origin);

    const headers = request
      .getHeaderLine('access-control-request-headers')
      .split(',')
      .map((name) => name.trim())
      .filter(Boolean);
    const refusal = this.#preflightRefusal(method, headers);
    if (refusal !== undefined) return this.#refuse(request, next, refusal);
    // Names are echoed, because a wildcard covers neither requests with credentials nor Authorization.
    const allowHeaders = (this.#allowHeaders ?? headers).join(', ');
    return new Response(204, {
      headers: {
        'Access-Control-Allow-Origin': origin,
        'Access-Control-Allow-Credentials': this.#credentials ? 'true' : undefined,
        'Access-Control-Allow-Methods': this.#methods?.join(', ') ?? method,
        'Access-Control-Allow-Headers': allowHeaders || undefined,
        'Access-Control-Max-Age': this.#maxAge,
        Vary: PREFLIGHT_VARY,
      },
    });
  }

  #preflightRefusal(method: string, headers: readonly string[]): string | undefined {
    const methodAllowed = SAFELISTED_METHODS.includes(method) || (this.#methods?.includes(method) ?? isToken(method));
    if (!methodAllowed) return `method ${method} is not allowed`;
    const allowed = this.#allowHeaders?.map((name) => name.toLowerCase());
    const refused = headers.find((name) => !(allowed?.includes(name.toLowerCase()) ?? isToken(name)));
    return refused === undefined ? undefined : `header ${refused} is not allowed`;
  }

  #refuse(request: Request, next: Handler, reason: string): Response | Promise<Response> {
    const isPreflight = preflightMethodOf(request) !== undefined;
    const proceed = (passed: Request): Response | Promise<Response> =>
      isPreflight ? new Response(204, { headers: { Vary: PREFLIGHT_VARY } }) : next.handle(passed);
    const onRefusal = this.#onRefusal;
    if (onRefusal === undefined) return this.#pass(request, { handle: proceed }, undefined);
    const handle = async (passed: Request): Promise<Response> => {
      // Browsers send Origin with a page's own POSTs too, and those are no refusal.
      const answer = isSameOrigin(request) ? undefined : await onRefusal(request, reason);
      // A response from `fetch()` has a URL, and is not sent. A callback such as `() => fetch(auditUrl)` returns one
      // without meaning it as the answer.
      return isResponse(answer) && !(answer as { url?: string }).url ? toResponse(answer, request) : proceed(passed);
    };
    return this.#pass(request, { handle }, undefined);
  }

  #pass(request: Request, next: Handler, origin: string | undefined): Response | Promise<Response> {
    const note = new Verdict(this, origin);
    const passed = withMatch(request, { notes: { note, rest: matchOf(request).notes } });
    return respond(next, passed, CorsPolicy.#complete);
  }

  /** The innermost policy outranks the others. Each applies its verdict again, as middleware may replace a response. */
  static #complete(response: Response, request: Request): Response {
    const { policy, origin } = verdictIn(exchangeOf(request).matchBehind(request, response)) as Verdict;
    return policy.#decorate(response, origin);
  }

  /** The policy alone says who may read a response, whatever a handler or an upstream server has put into it. */
  #decorate(response: Response, origin: string | undefined): Response {
    // A cache must know that the answer depends on Origin, also when this request had none.
    if (origin !== '*') response = response.withVary('Origin');
    if (origin === undefined) return GRANTS.reduce((rest, name) => rest.withoutHeader(name), response);
    response = response.withHeader('Access-Control-Allow-Origin', origin);
    response = this.#credentials
      ? response.withHeader('Access-Control-Allow-Credentials', 'true')
      : response.withoutHeader('access-control-allow-credentials');
    return this.#exposeHeaders ? response.withHeader('Access-Control-Expose-Headers', this.#exposeHeaders) : response;
  }
}

function isSameOrigin(request: Request): boolean {
  const site = request.getHeaderLine('sec-fetch-site');
  if (site !== '') return site === 'same-origin';
  return request.getHeaderLine('origin') === `${request.uri.scheme}://${request.uri.authority}`;
}

/**
 * Makes a CORS policy for a pipeline, a router, a group or one route. A setting that no browser would accept throws.
 *
 * - A request from an allowed origin gets the handler's response with the CORS headers. Any other request gets it
 *   without them. The policy is an error boundary, so this holds for errors too.
 * - A preflight gets a 204, without CORS headers if it is refused, and nothing further runs. Any other OPTIONS request
 *   is treated like the rest.
 * - Every response gets `Vary: Origin`, unless `origins` is `'*'`.
 * - The policy replaces or removes an `Access-Control-Allow-Origin` or `Access-Control-Allow-Credentials` that a
 *   handler or an upstream server has set.
 *
 * A router runs the innermost policy before other middleware, even one inside a `Pipeline` that was given to `use`. A
 * preflight is answered by the policy of the route that it asks about, and a 404 or 405 under a group's prefix uses
 * that group's. In a pipeline outside a router, the innermost policy that a request reaches still decides its headers,
 * but the first answers every preflight.
 *
 * @example
 * ```ts
 * router.use(cors({ origins: ['https://app.example'], credentials: true }));
 * ```
 */
export function cors(options: CorsOptions): MiddlewareObject;
export function cors(options: CorsOptions, ...extra: unknown[]): MiddlewareObject {
  checkOptions('cors', {}, {}, { extra });
  return new CorsPolicy(options);
}
