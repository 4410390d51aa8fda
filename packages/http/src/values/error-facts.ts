import { inspect, types } from 'node:util';
import { brandOf } from '../support/brand.ts';
import { type ApiException, InternalApiException } from './exceptions.ts';
import { type HeaderInit, headerListOf } from './header-list.ts';

/** What an error asks of the response that answers it. */
export interface ErrorFacts {
  readonly status: number;
  /** Whether it is the client's mistake: the client sees its message, and nothing is logged. */
  readonly isClients: boolean;
  /** The name that `defineException` gave it. */
  readonly type?: string;
  readonly details?: unknown;
  readonly headers?: HeaderInit;
}

/** What the router's `defineException` puts on its exceptions. A program's own field named `type` is never sent. */
interface Declaration {
  readonly type: string;
  /** Present until an asynchronous schema has passed the details. It gives what to answer with, and never rejects. */
  readonly checking?: Promise<unknown>;
}

const DECLARATION = Symbol.for('shallot.declaredException');

export function declarationOf(error: Error): Declaration | undefined {
  return (error as { [DECLARATION]?: Declaration })[DECLARATION];
}

const INTERNAL: ErrorFacts = { status: 500, isClients: false };

export function toError(thrown: unknown): Error {
  if (thrown instanceof Error || types.isNativeError(thrown)) return thrown;
  const message =
    typeof thrown === 'function' && thrown.prototype instanceof Error
      ? `the class ${thrown.name} was thrown instead of an Error; write throw new ${thrown.name}(...)`
      : `${inspect(thrown)} was thrown instead of an Error`;
  return new InternalApiException(message, 500, { cause: thrown });
}

/**
 * Reads the exceptions of any installed copy of Shallot, and those of `http-errors`, which mark themselves with `expose`.
 * A `status` alone says nothing: on an HTTP client's error, it is the status that another server gave to this one.
 */
export function factsOf(error: Error): ErrorFacts {
  const { status, details, headers, expose } = error as ApiException & { expose?: unknown };
  if (!Number.isInteger(status) || status < 400 || status > 599) return INTERNAL;
  const kind = brandOf(error) ?? unbrandedKindOf(error);
  if (kind !== undefined) {
    const { type, checking } = declarationOf(error) ?? {};
    return { status, isClients: kind === 'UserApiException', type, details: checking ? undefined : details, headers };
  }
  return typeof expose === 'boolean' ? { status, isClients: expose, headers: ifSendable(headers) } : INTERNAL;
}

/** Version 0.1 puts no brand on its exceptions, so they are known by the names of their classes. */
function unbrandedKindOf(error: Error): string | undefined {
  const names: string[] = [];
  for (let type = Object.getPrototypeOf(error); type !== null; type = Object.getPrototypeOf(type)) {
    names.push(type.constructor?.name);
  }
  // Generated API clients often have an ApiException of their own, so that name alone proves nothing.
  if (!names.includes('ApiException')) return undefined;
  return ['UserApiException', 'InternalApiException'].find((name) => names.includes(name));
}

function ifSendable(headers: HeaderInit | undefined): HeaderInit | undefined {
  try {
    return headers && headerListOf(headers) && headers;
  } catch {
    return undefined;
  }
}
