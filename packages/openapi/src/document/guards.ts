import { isDeepStrictEqual } from 'node:util';
import { checkOptions } from '@shallot/http/internal';
import { Pipeline } from '@shallot/middleware';
import type { Entry } from '@shallot/router/internal';
import { freeName } from '../names.ts';
import type { OpenApiSecurity, OpenApiSecurityScheme } from '../openapi-types.ts';
import { distinct } from '../schemas/subschemas.ts';
import { has, isSchemeName, type Rules } from './field-rules.ts';

/**
 * Describes an authentication middleware for the OpenAPI document. Put it in the property `openApiGuard` of your
 * middleware object or function. The guards of `shallot/auth` already have one. A middleware that accepts any one of
 * several kinds of credentials has a list there.
 *
 * @example
 * ```ts
 * const openApiGuard: OpenApiGuard = { name: 'key', scheme: { type: 'apiKey', in: 'query', name: 'key' } };
 * router.use(Object.assign(checkKey, { openApiGuard }));
 * ```
 */
export interface OpenApiGuard {
  /** The scheme's name under `securitySchemes`. If a different scheme has that name, a number is added. */
  readonly name: string;
  /** How a client authenticates. */
  readonly scheme: OpenApiSecurityScheme;
  /** Whether it also lets in a request without credentials. Default false. */
  readonly optional?: boolean;
  /** Whether it may answer 403 to an authenticated client. Default false. */
  readonly forbids?: boolean;
}

/** One middleware's ways in. A request needs only one of them. */
export type GuardChoice = readonly OpenApiGuard[];

const RULES: Rules = {
  name: [isSchemeName, 'a name of letters, digits, dots and dashes'],
  scheme: [has('type'), "like { type: 'http', scheme: 'bearer' }"],
  optional: 'boolean',
  forbids: 'boolean',
};

/** The guards that are in force for a route, outermost first. */
export function guardsOf({ layers }: Entry): GuardChoice[] {
  return layers.flatMap(({ middleware, name, isPartial }) =>
    guardsIn(middleware, name).map((choice) =>
      isPartial ? choice.map((guard) => ({ ...guard, optional: true })) : choice,
    ),
  );
}

function guardsIn(middleware: unknown, name: string): GuardChoice[] {
  const described = (middleware as { openApiGuard?: OpenApiGuard | GuardChoice } | undefined)?.openApiGuard;
  if (described === undefined) {
    return middleware instanceof Pipeline ? middleware.getMiddleware().flatMap((each) => guardsIn(each, name)) : [];
  }
  const choice = [described].flat();
  for (const guard of choice) {
    checkOptions(`the openApiGuard of ${name}`, guard, RULES, { kind: 'field', required: ['name', 'scheme'] });
  }
  return choice.length === 0 ? [] : [choice];
}

/** The descriptions of the answers that a route's guards may give. */
export function refusalsOf(guards: readonly GuardChoice[]): Record<string, string> {
  return {
    ...(guards.length > 0 && { 401: 'The credentials are missing or not valid' }),
    ...(guards.flat().some(({ forbids }) => forbids) && { 403: 'The caller is not allowed to do this' }),
  };
}

/** Whether every way in asks for credentials. A default that lets anyone in must not hide a route's guards. */
export function needsCredentials(security: OpenApiSecurity = []): boolean {
  return security.length > 0 && security.every((way) => Object.keys(way).length > 0);
}

/** The security schemes of a document's guards. Guards that say the same share one. */
export class GuardSchemes {
  readonly #guards = new Map<string, OpenApiGuard>();

  constructor(guards: readonly GuardChoice[]) {
    for (const guard of guards.flat()) this.#guards.set(this.#nameOf(guard), guard);
  }

  /** These schemes and those that the app has written out, which win. */
  besides(given: Record<string, OpenApiSecurityScheme> | undefined): Record<string, OpenApiSecurityScheme> | undefined {
    if (this.#guards.size === 0) return given;
    return { ...Object.fromEntries([...this.#guards].map(([name, { scheme }]) => [name, scheme])), ...given };
  }

  /** A request must satisfy all required guards at once. Each optional one is a further way to do so. */
  securityOf(guards: readonly GuardChoice[]): OpenApiSecurity | undefined {
    if (guards.length === 0) return undefined;
    const isOptional = (choice: GuardChoice): boolean => choice.some(({ optional }) => optional);
    const required = guards.filter((choice) => !isOptional(choice)).reduce(extended, [[]]);
    const ways = [...required, ...guards.filter(isOptional).flatMap((choice) => extended(required, choice))];
    return distinct(ways.map((way) => Object.fromEntries(way.map((guard) => [this.#nameOf(guard), []]))));
  }

  #nameOf({ name, scheme }: OpenApiGuard): string {
    const isAnothers = (candidate: string): boolean =>
      !isDeepStrictEqual(this.#guards.get(candidate)?.scheme ?? scheme, scheme);
    return freeName(name, { has: isAnothers });
  }
}

/** Each way in, joined with each guard of a choice. */
function extended(ways: OpenApiGuard[][], choice: GuardChoice): OpenApiGuard[][] {
  return ways.flatMap((way) => choice.map((guard) => [...way, guard]));
}
