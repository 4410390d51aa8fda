import { type Params, type Request, type Response, UserApiException } from '@shallot/http';
import { isResponse, matchOf, toResponse, withMatch } from '@shallot/http/internal';
import type { Handler, MiddlewareFunction, MiddlewareObject, ProvidingMiddleware } from '@shallot/middleware';
import { isClass } from '../injection/container.ts';
import { SetupError } from '../setup/setup-error.ts';
import { andThen } from '../targets/and-then.ts';
import { hasMethod } from '../targets/kinds.ts';
import type { Use } from './scope.ts';
import { checkCalled } from './usable.ts';

/** What `with` takes: the provider of each value, by the value's name. */
export type Providers<P extends Params = Params, Given = unknown> = Readonly<
  Record<string, AnyProviding | ((request: Request<P, unknown, Given>) => unknown)>
>;

/**
 * A middleware that gives a value. It names no type for that value, because the compiler would then infer that type for
 * the inner call in `with({ user: jwtAuth(…) })`.
 */
type AnyProviding = MiddlewareObject & { readonly of?: CallableFunction };

/** Refuses a middleware whose type has no `of`, not even an optional one. */
export type WithValues<Added> = {
  readonly [Name in keyof Added]: Added[Name] extends { process: unknown }
    ? 'of' extends keyof Added[Name]
      ? unknown
      : { readonly of: CallableFunction }
    : unknown;
};

/** What is given once some providers have been added. A name that is used again has the newer value. */
export type GivenBy<Added, Outer> = {
  readonly [Name in keyof Outer | keyof Added]: Name extends keyof Added
    ? ValueOf<Added[Name]>
    : Outer[Name & keyof Outer];
} extends infer Given extends Readonly<Record<PropertyKey, unknown>>
  ? Given
  : never;

/** A provider that may be absent, as in `{ ...(isPrivate && { user: auth }) }`, may give nothing. */
type ValueOf<Provider> = Provider extends (request: never) => infer Result
  ? Accepted<Awaited<Result>>
  : Provider extends { of?(request: never): infer Value }
    ? Value
    : undefined;

// biome-ignore lint/suspicious/noConfusingVoidType: a function without a result returns void, not undefined
type Accepted<Result> = Result extends void | null | false | Response | globalThis.Response
  ? never
  : // A record with a name and a message is no error. Only an error has a stack that is optional.
    Result extends Error
    ? 'stack' extends keyof Result
      ? Partial<Pick<Result, 'stack'>> extends Pick<Result, 'stack'>
        ? never
        : Result
      : Result
    : Result;

type Providing = ProvidingMiddleware<unknown> & Required<Pick<ProvidingMiddleware<unknown>, 'of'>>;

/** The middleware that runs some providers in order, and puts their values into `request.given`. */
export function usesOf(providers: Providers): Use[] {
  const isRecord = typeof providers === 'object' && providers !== null && !Array.isArray(providers);
  // A module of providers has the symbol `toStringTag`, which is not enumerable.
  const hasSymbol = isRecord && Object.getOwnPropertySymbols({ ...providers }).length > 0;
  if (!isRecord || hasSymbol || hasMethod(providers, 'process') || Object.keys(providers).length === 0) {
    throw new SetupError('BAD_MIDDLEWARE', 'with() gives each value a name; write with({ user: auth })');
  }
  return Object.entries<unknown>(providers).flatMap(([name, provider]): Use[] => {
    checkProvider(name, provider);
    if (typeof provider === 'function') return [{ value: provider, provides: name, giver: calling(name, provider) }];
    const giver = asking(name, provider);
    return [
      { value: provider, provides: name },
      { value: giver, provides: name, giver },
    ];
  });
}

function checkProvider(
  name: string,
  provider: unknown,
): asserts provider is Providing | ((request: Request) => unknown) {
  if (typeof provider === 'object' && hasMethod(provider, 'process') && hasMethod(provider, 'of')) return;
  const isFunction = typeof provider === 'function' && !isClass(provider);
  if (isFunction) checkCalled(provider);
  if (isFunction && provider.length < 2) return;
  throw new SetupError(
    'BAD_MIDDLEWARE',
    isFunction || hasMethod(provider, 'process')
      ? `the provider of "${name}" is a middleware that has no value to give; add it with use()`
      : `the provider of "${name}" is ${provider === null ? 'null' : typeof provider}; give a guard, sessions, or a function of the request`,
    { word: name },
  );
}

function asking(name: string, provider: Providing): MiddlewareFunction {
  const giver: MiddlewareFunction = (request, next) => {
    const give: Handler['handle'] = (passed) => next.handle(giving(passed, name, provider.of(passed), giver));
    return ranForAnotherRoute(provider, request) ? provider.process(request, { handle: give }) : give(request);
  };
  return giver;
}

/** A router's own middleware does not run again after a rewrite, but a provider has to judge the route that names it. */
function ranForAnotherRoute(provider: Providing, request: Request): boolean {
  type Spared = { readonly way: { readonly entered: readonly { middleware?: unknown; owner?: string }[] } };
  const spared = (matchOf(request).routing as Spared | undefined)?.way.entered;
  return spared?.some(({ middleware, owner }) => middleware === provider && owner === 'router') === true;
}

/** `notes[params.id]` gives one of these for an id such as `constructor` or `__proto__`. */
const INHERITED: ReadonlySet<unknown> = new Set([
  Object.prototype,
  ...Object.getOwnPropertyNames(Object.prototype).map((name) => Reflect.get(Object.prototype, name)),
]);

function calling(name: string, provider: (request: Request) => unknown): MiddlewareFunction {
  const giver: MiddlewareFunction = (request, next) =>
    andThen(provider(request), (value) => {
      if (value === undefined || value === null || INHERITED.has(value)) throw new UserApiException('not found', 404);
      if (value === false) throw new UserApiException('forbidden', 403);
      if (value instanceof Error || isResponse(value)) return toResponse(value, request);
      // A guard that is only returned has not run, and must not pass for a value.
      if (hasMethod(value, 'process') && hasMethod(value, 'of')) {
        throw new TypeError(`the provider of "${name}" returned a guard; give with() the guard itself`);
      }
      return next.handle(giving(request, name, value, giver));
    });
  return giver;
}

/** The values are in the match, so a request that is matched again leaves them behind. */
function giving(request: Request, name: string, value: unknown, giver: MiddlewareFunction): Request {
  const values = Object.freeze({ ...request.given, [name]: value });
  return withMatch(request, { given: { values, giver, outer: matchOf(request).given } });
}
