import { attributeKey, type Request, Response } from '@shallot/http';
import { exchangeOf, matchOf, withMatch } from '@shallot/http/internal';
import type { ProvidingMiddleware } from '@shallot/middleware';
import { hasMethods } from '../option-rules.ts';
import { type Guard, type GuardFinding, guardFrom, oweVary, SCHEMES } from './guard.ts';
import { errorIn, isStrangers, joinedRejection, type Rejection } from './rejections.ts';
import type { Scheme } from './scheme.ts';

/**
 * What `anyOf` reads of a guard. It names no type for the identity, because the compiler would then infer that type for
 * a call such as `jwtAuth(…)` that is written as an argument.
 */
type Member = Omit<ProvidingMiddleware<unknown>, 'of'> & { readonly of?: CallableFunction };

/** Refuses a middleware whose type has no `of`, not even an optional one. */
type WithIdentities<Guards> = {
  readonly [Index in keyof Guards]: 'of' extends keyof Guards[Index] ? unknown : { readonly of: CallableFunction };
};

interface Described {
  readonly optional?: boolean;
  readonly forbids?: boolean;
}

type Known = ProvidingMiddleware<unknown> & {
  of(request: Request): unknown;
  readonly openApiGuard?: Described | readonly Described[];
  readonly ownCookie?: object;
  readonly [SCHEMES]?: readonly Scheme[];
};

/**
 * A guard that passes if any of some guards does. They are tried in order, and the first to pass gives the identity.
 * It takes guards, their `require(…)`, and a `session.require(…)`.
 *
 * If none passes, the answer is the one that says most: a failure such as a provider's outage, then a 403, then a 401
 * with the challenge of each guard that was tried. A failure is logged even if a later guard passes.
 *
 * If one of the guards is a `basicAuth`, a request with Basic credentials is judged by such guards alone. So a wrong
 * password is always a 401 that `rateLimit({ count })` can count, whatever other credentials come with it.
 *
 * The OpenAPI document lists each guard as a way in. With two issuers, name a user by `iss` and `sub` together, since
 * both may use the same `sub`.
 *
 * @example
 * ```ts
 * const caller = anyOf(jwtAuth({ secret }), tokenAuth({ header: 'X-API-Key', verify: findAccount }));
 * router.with({ caller }).get('/me', ({ given }) => given.caller);
 * ```
 */
export function anyOf<Guards extends readonly Member[]>(
  ...guards: Guards & NoInfer<WithIdentities<Guards>>
): Guard<Guards[number] extends { of?(request: never): infer Identity } ? Identity : never>;
export function anyOf(...guards: Known[]): Guard<unknown> {
  if (guards.length === 0) throw new TypeError('anyOf takes guards, as in anyOf(tokens, apiKeys)');
  guards.forEach(checkMember);
  const key = attributeKey<GuardFinding<unknown>>('');
  const schemes = guards.flatMap((guard) => guard[SCHEMES] ?? []);
  const passwordHeaders = schemes.filter(({ hasPassword }) => hasPassword).map(({ header }) => header);

  async function examine(request: Request, onward: (known: Request) => Promise<Response>): Promise<Response> {
    const rejections: Rejection[] = [];
    // The answer also depends on the credentials that were not accepted.
    const vary = (response: Response): Response => response.withVary(...(exchangeOf(request).answers.owedVary ?? []));
    // A password would change the answer, even if a guard passes before `basicAuth` has its turn.
    if (passwordHeaders.length > 0) oweVary(request, passwordHeaders);
    for (const guard of guardsToAsk(guards, request)) {
      const scheme = guard[SCHEMES]?.find((each) => each.read(request) !== undefined);
      const outcome = await attempt(guard, request, (passed, identity) => {
        // An earlier guard may have failed with an internal error. That will reach no error boundary now, so it is
        // logged here.
        for (const { error } of rejections) exchangeOf(request).logError(request, error);
        return onward(passed.withAttribute(key, { identity, scheme, missing: () => joinedRejection(rejections) }));
      });
      if (outcome instanceof Response) return vary(outcome);
      rejections.push({ ...outcome, wasSent: scheme !== undefined });
    }
    if (!rejections.every(isStrangers)) throw joinedRejection(rejections);
    return vary(
      await onward(request.withAttribute(key, { identity: undefined, missing: () => joinedRejection(rejections) })),
    );
  }

  return guardFrom({
    name: `anyOf(${guards.map(({ name = 'guard' }) => name).join(', ')})`,
    key,
    schemes,
    describe: ({ optional, forbids }) => ({
      openApiGuard: guards
        .flatMap(descriptionsOf)
        .map((each) => ({ ...each, optional, forbids: forbids || each.forbids === true })),
      ownCookie: guards.flatMap(({ ownCookie = [] }) => ownCookie),
    }),
    examine,
  });
}

/**
 * A request with a password goes only to the guards that check passwords. If another guard could let it in, a wrong
 * password would get no 401 for a rate limit to count, and a caller whom that guard knows could guess without limit.
 */
function guardsToAsk(guards: readonly Known[], request: Request): readonly Known[] {
  const findsPassword = (scheme: Scheme): boolean => scheme.hasPassword === true && scheme.read(request) !== undefined;
  const forPassword = guards.filter((guard) => guard[SCHEMES]?.some(findsPassword));
  return forPassword.length > 0 ? forPassword : guards;
}

/** Runs a guard, and the rest of the request inside it. What fails behind the guard is no reason to try another. */
async function attempt(
  guard: Known,
  request: Request,
  onward: (passed: Request, identity: unknown) => Promise<Response>,
): Promise<Response | { error: unknown }> {
  let hasPassed = false;
  const handle = (passed: Request): Promise<Response> => {
    const identity = guard.of(passed);
    if (identity === undefined || identity === null || identity === false)
      throw new TypeError(`anyOf: ${guard.name ?? 'a guard'} let a request in without an identity`);
    hasPassed = true;
    return onward(passed, identity);
  };
  const given = SCHEMES in guard ? request : withoutErrorHandlers(request, () => hasPassed);
  try {
    const response = await guard.process(given, { handle });
    if (hasPassed) return response;
    // A guard that is an error boundary, as that of sessions is, refuses with a response.
    oweVary(request, response.getHeader('vary'));
    return { error: errorIn(response) };
  } catch (error) {
    if (hasPassed) throw error;
    return { error };
  }
}

/**
 * Hides the app's error handlers from a guard until it has passed. The guard may be an error boundary, as that of
 * sessions is, and `onError` must not run for its refusal while a later guard may still let the request in.
 */
function withoutErrorHandlers(request: Request, hasPassed: () => boolean): Request {
  const { errors } = matchOf(request);
  const first = async (_error: Error, _request: unknown, status: number): Promise<Response | undefined> =>
    hasPassed() ? undefined : new Response(status);
  return withMatch(request, { errors: { ...errors, renderers: [first, ...errors.renderers] } });
}

function descriptionsOf({ openApiGuard = [] }: Known): Described[] {
  return [openApiGuard].flat();
}

function checkMember(guard: Known, index: number): void {
  const subject = `anyOf: argument ${index + 1}`;
  if (!hasMethods(guard, 'process', 'of')) {
    throw new TypeError(`${subject} is not a guard; give each guard as an argument, as in anyOf(tokens, apiKeys)`);
  }
  if (descriptionsOf(guard).some(({ optional }) => optional)) {
    throw new TypeError(`${subject} is optional, so everyone would pass; write anyOf(first, second).optional`);
  }
  if (guard.name === 'sessions') {
    throw new TypeError(`${subject} gives every visitor a session, so everyone would pass; give its require(…)`);
  }
}
