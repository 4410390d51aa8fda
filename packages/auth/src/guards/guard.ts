import { type AttributeKey, attributeKey, type Request, Response, UserApiException } from '@shallot/http';
import type { Rule } from '@shallot/http/internal';
import { checkOptions, exchangeOf } from '@shallot/http/internal';
import type { Handler, MiddlewareObject, ProvidingMiddleware } from '@shallot/middleware';
import { matching } from '../option-rules.ts';
import { Refusal, type Scheme } from './scheme.ts';

/**
 * Middleware that answers 401 unless the request proves who sent it.
 *
 * Add it with `with`, or with `use`. Each guard keeps its own identity, so several can cover one route, and a request
 * must then pass them all. The OpenAPI document lists a route's guards without further settings.
 *
 * When it runs:
 * - It runs before validation, and after a CORS policy, which answers preflights and adds its headers to the 401.
 * - A request that meets it twice is verified once, unless its credentials, method, host or path have changed.
 * - If it was added with the router's own `use`, it does not run again after `router.run` or a rewrite. The identity
 *   then stays even if the headers have changed, and the predicate of `require` is not called again. So put a guard
 *   that looks at the route or its parameters on a group or a route.
 *
 * Its 401 or 403 is not logged, and never repeats the credentials. It matches a scheme such as `Bearer` in any letter
 * case. It adds the header that it reads to `Vary`, on errors too, so that no cache gives one caller's response to
 * another.
 */
export interface Guard<Identity> extends MiddlewareObject {
  /**
   * The identity of whoever sent the request. If `optional` has let a stranger in, this throws the guard's 401. On a
   * route that this guard does not cover, the answer is a logged 500.
   */
  of(request: Request): Identity;
  /** The identity of whoever sent the request, or undefined if this guard has not identified anyone. */
  find(request: Request): Identity | undefined;
  /** The same guard, except that it lets in a request without credentials. Bad credentials are still a 401. */
  readonly optional: ProvidingMiddleware<Identity | undefined>;
  /** The same guard with one more check: it answers 403 unless the predicate returns `true` for the identity. */
  require(
    predicate: (identity: Identity, request: Request) => boolean | Promise<boolean>,
  ): ProvidingMiddleware<Identity>;
}

/** The settings that every guard has. */
export interface GuardOptions {
  /** What the OpenAPI document and the route table call the guard. */
  name?: string;
  /** Names what is protected, in `WWW-Authenticate`. Default `api`. */
  realm?: string;
}

export const GUARD_RULES: Readonly<Record<keyof GuardOptions, Rule>> = {
  name: matching(/^[\w.-]+$/, 'a name of letters, digits, dots, dashes and underscores'),
  realm: matching(/^[ -~]+$/, 'printable ASCII text'),
};

/** What a `verify` function gives for someone whom it knows. */
export type Verified<Result> = Exclude<Awaited<Result>, false | 0 | 0n | '' | null | undefined>;

/** Gives the identity, something falsy, or a `Refusal` that says what is wrong. */
type Identify = (credentials: string, request: Request) => unknown;

type Predicate<Identity> = Parameters<Guard<Identity>['require']>[0];

/** What a guard found out about one copy of a request. A stranger has no identity. */
export interface GuardFinding<Identity> {
  readonly identity: Identity | undefined;
  /** Where the credentials came from, if this package has read them. */
  readonly scheme?: Scheme;
  /** What to throw if a stranger may not go on. */
  missing(): unknown;
}

/** The schemes that a middleware of this package reads. */
export const SCHEMES: unique symbol = Symbol('schemes');

/** What tells one kind of guard from another. */
interface GuardParts<Identity> {
  readonly name: string;
  readonly key: AttributeKey<GuardFinding<Identity>>;
  readonly schemes: readonly Scheme[];
  /** What other packages read from the guard, or from its `optional` or `require`. */
  describe(variant: { optional: boolean; forbids: boolean }): { openApiGuard: unknown; ownCookie?: unknown };
  /** Throws for bad credentials. Otherwise it gives `onward` the request, with a finding under `key`. */
  examine(request: Request, onward: (known: Request) => Promise<Response>): Promise<Response>;
}

/**
 * Whether a look-up found nobody, though its result may be truthy. A query without rows gives an empty list, and
 * `keys[token]` gives what all objects inherit for a token such as `constructor` or `__proto__`.
 */
function isNobody(found: unknown): boolean {
  const isInherited = typeof found === 'function' || found === Object.prototype;
  return !found || isInherited || (Array.isArray(found) && found.length === 0);
}

/** A guard that reads credentials from a header, as `jwtAuth`, `basicAuth` and `tokenAuth` do. */
export function guardOf<Identity>(
  kind: string,
  options: GuardOptions,
  scheme: Scheme,
  identify: Identify,
): Guard<Identity> {
  type Grounded = GuardFinding<Identity> & { readonly grounds: readonly unknown[] };
  const { name = kind } = options;
  const { missing } = scheme;
  // Each guard has a key of its own. Its empty name keeps the credentials out of `getAttributes`.
  const key = attributeKey<GuardFinding<Identity>>('');

  async function findingFor(request: Request): Promise<Grounded> {
    const credentials = scheme.read(request);
    // A guard that a request meets twice verifies once, unless the request has since been changed or matched again.
    const grounds = [credentials, request.method, request.path, request.params, request.getHeaderLine('host')];
    const earlier = request.getAttribute(key) as Grounded | undefined;
    if (earlier?.grounds.every((each, index) => each === grounds[index])) return earlier;
    if (credentials === undefined) return { identity: undefined, scheme, missing, grounds };
    const identity = identityFrom<Identity>(await identify(credentials, request), name, scheme);
    return { identity, scheme, missing, grounds };
  }

  return guardFrom({
    name,
    key,
    schemes: [scheme],
    describe: (variant) => ({
      openApiGuard: { name: options.name ?? scheme.name, scheme: scheme.described, ...variant },
    }),
    async examine(request, onward): Promise<Response> {
      // A cache must not give one caller's answer to another, nor a stranger's to someone who is signed in.
      try {
        return (await onward(request.withAttribute(key, await findingFor(request)))).withVary(scheme.header);
      } catch (error) {
        oweVary(request, [scheme.header]);
        throw error;
      }
    },
  });
}

/** The identity in what a look-up gave. It throws the scheme's 401 if there is none. */
export function identityFrom<Identity>(found: unknown, name: string, scheme: Scheme): Identity {
  if (found instanceof Refusal) throw scheme.invalid(found);
  if (isNobody(found)) throw scheme.invalid();
  if (found instanceof Error || found instanceof Response || found instanceof globalThis.Response) {
    const given = found instanceof Error ? 'an error' : 'a response';
    throw new TypeError(`${name} got ${given} as the identity; to refuse a request, return false or throw`);
  }
  return found as Identity;
}

/**
 * Asks the error boundary to add these headers to `Vary`. A guard that an exception passes through has no response to
 * add them to.
 */
export function oweVary(request: Request, names: readonly string[]): void {
  const { answers } = exchangeOf(request);
  answers.owedVary = [...new Set([...(answers.owedVary ?? []), ...names])];
}

/** Builds what every guard has: `of`, `find`, `optional` and `require`. */
export function guardFrom<Identity>({ name, key, schemes, describe, examine }: GuardParts<Identity>): Guard<Identity> {
  function findingOf(request: Request): GuardFinding<Identity> {
    const finding = request.getAttribute(key);
    if (finding !== undefined) return finding;
    throw new Error(`${name} does not guard this route; add it with use() in front of the code that calls of()`);
  }

  function of(request: Request): Identity {
    const { identity, missing } = findingOf(request);
    if (identity === undefined) throw missing();
    return identity;
  }

  function variant(suffix: string, optional: boolean, predicate?: Predicate<Identity>): MiddlewareObject {
    const forbids = predicate !== undefined;
    const middleware = {
      name: name + suffix,
      ...describe({ optional, forbids }),
      [SCHEMES]: schemes,
      process: (request: Request, next: Handler): Promise<Response> =>
        examine(request, async (known) => {
          if (!optional) of(known);
          if (forbids && (await predicate(of(known), known)) !== true) {
            const headers = findingOf(known).scheme?.forbiddenHeaders;
            throw new UserApiException('you are not allowed to do this', 403, { headers });
          }
          return next.handle(known);
        }),
    };
    return middleware;
  }

  return {
    ...variant('', false),
    of,
    find: (request) => request.getAttribute(key)?.identity,
    optional: { ...variant('.optional', true), of: (request) => findingOf(request).identity },
    require(predicate, ...extra: unknown[]): ProvidingMiddleware<Identity> {
      if (extra.some((value) => typeof value === 'function')) {
        throw new TypeError(`${name}: require would ignore a second test; join them with && in one function`);
      }
      checkOptions(`${name}.require`, {}, {}, { extra });
      if (typeof predicate === 'function') return { ...variant('.require', false, predicate), of };
      throw new TypeError(`${name}: require takes a function of the identity, not ${typeof predicate}`);
    },
  };
}
