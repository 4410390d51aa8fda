import type { ErrorBody, Failure } from './types/results.ts';

/** A failure of any route. Its body has a `type` if it comes from `defineException`. */
type ThrownFailure = Failure<number, ErrorBody & { error: { type?: string } }>;

type Told = { message?: unknown; details?: unknown };

/**
 * A failure as an error. `unwrap` throws it, and so does the loop over a stream that the server ends with a refusal.
 * Its message is the server's. For an invalid request, it also names the first issue.
 *
 * @example
 * ```ts
 * const isMissing = error instanceof ApiError && error.status === 404;
 * ```
 */
export class ApiError extends Error {
  /** The HTTP status of the failure. */
  declare readonly status: number;
  /** The failure, with the parsed body as its `error`. An app that writes its own errors has another shape there. */
  declare readonly failure: ThrownFailure;

  constructor(failure: Failure<number, unknown>) {
    const { status } = failure;
    // Shallot's JSON, a problem document, or the most usual shape of an app's own.
    const body = failure.error as (Told & { error?: Told; detail?: unknown }) | null;
    const message = body?.error?.message ?? body?.detail ?? body?.message;
    const cause = status === 422 ? firstIssueOf((body?.error ?? body)?.details) : '';
    super(typeof message === 'string' ? message + cause : `status ${status}`);
    Object.assign(this, { name: 'ApiError', status, failure });
  }
}

/** A console shows only the message of an uncaught error, so that has to say which field was wrong. */
function firstIssueOf(details: unknown): string {
  const issue = Array.isArray(details) ? details[0] : undefined;
  return issue?.in && Array.isArray(issue.path) ? ` (${[issue.in, ...issue.path].join('.')}: ${issue.message})` : '';
}

/**
 * Gives the `data` of a call that succeeds, and throws an {@link ApiError} for one that fails. That is what libraries
 * such as TanStack Query expect.
 *
 * @example
 * ```ts
 * const book = await unwrap(api['GET /books/{id}']({ params: { id: 7 } }));
 * ```
 */
export async function unwrap<Result extends { readonly ok: boolean; readonly data: unknown }>(
  call: Result | PromiseLike<Result>,
): Promise<Extract<Result, { readonly ok: true }>['data']> {
  const result: { readonly ok: boolean; readonly data: unknown } = await call;
  if (result.ok) return result.data;
  throw new ApiError(result as Failure<number, unknown>);
}
