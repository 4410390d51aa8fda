import type { Request, Response } from '@shallot/http';
import { bodyOf, checkOptions, isToken, matchOf } from '@shallot/http/internal';
import type { MiddlewareObject } from '@shallot/middleware';
import { queryTextOf } from './query-text.ts';

/** Where {@link methodOverride} looks. The header comes first, then the query, then the form. */
export interface MethodOverrideOptions {
  /** The header's name, or false for none. Default `X-HTTP-Method-Override`. */
  header?: string | false;
  /** The field's name in the query or a form, or false for none. Default `_method`. */
  field?: string | false;
  /**
   * Whether to look in URL-encoded and multipart bodies. Default true.
   *
   * A multipart form is read whole, before the route is known. So the server's limits apply instead of the route's, and
   * the route's middleware has not yet run.
   */
  form?: boolean;
}

const ALLOWED_METHOD = /^(?:PUT|PATCH|DELETE)$/i;
const PEEK_BYTES = 64 * 1024;
// `curl -d` labels JSON as a form, and a real form escapes its brackets. A byte-order mark may come first.
const JSON_START = /^[\0\s\xbb\xbf\xef\xfe\xff]*[[{]/;

function overridden(request: Request, method: string | undefined): Request {
  const name = method?.trim() ?? '';
  return ALLOWED_METHOD.test(name) ? request.withMethod(name) : request;
}

/** Lenient on purpose: whether the other fields are well formed is for their reader to say. */
function fieldIn(urlEncoded: string, field: string): string | undefined {
  return new URLSearchParams(urlEncoded).get(field) ?? undefined;
}

function fieldInQuery(request: Request, field: string): string | undefined {
  try {
    return request.query.get(field);
  } catch {
    return fieldIn(queryTextOf(request), field);
  }
}

async function fieldInUrlEncodedBody(request: Request, field: string): Promise<string | undefined> {
  // Only the start of a body over the limit is read, since its route may allow more.
  const limit = matchOf(request).limits.body;
  const enough = Number(request.getHeaderLine('content-length')) > limit ? Math.min(PEEK_BYTES, limit) : limit;
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of bodyOf(request).chunks()) {
    chunks.push(chunk);
    size += chunk.length;
    if (size > enough) break;
  }
  const bytes = Buffer.concat(chunks);
  if (JSON_START.test(bytes.toString('latin1', 0, 256))) return undefined;
  try {
    return (await request.withBody(bytes.subarray(0, limit)).form()).get(field);
  } catch {
    // The body may be cut short here, or be no form at all. It is for its reader to refuse.
    return fieldIn(bytes.toString('latin1', 0, PEEK_BYTES), field);
  }
}

/** The field in a form body, or no promise at all for any other body. */
function fieldInBody(request: Request, field: string): Promise<string | undefined> | undefined {
  const type = request.getHeaderLine('content-type').split(';', 1)[0]?.trim().toLowerCase();
  if (type === 'application/x-www-form-urlencoded') return fieldInUrlEncodedBody(request, field);
  return type === 'multipart/form-data' ? request.form().then((form) => form.get(field)) : undefined;
}

/**
 * Lets a POST stand for PUT, PATCH or DELETE, which HTML forms cannot send. The value may be in any letter case, and
 * any other value is ignored. The handler can still read the form, and a JSON body is never read.
 *
 * @example
 * ```ts
 * // <form method="post" action="/books/7"><button name="_method" value="DELETE">Delete</button></form>
 * router.use(methodOverride());
 * router.delete('/books/{id}', removeBook);
 * ```
 */
export function methodOverride(options?: MethodOverrideOptions): MiddlewareObject;
export function methodOverride(options: MethodOverrideOptions = {}, ...extra: unknown[]): MiddlewareObject {
  checkOptions(
    'methodOverride',
    options,
    {
      header: [(value) => value === false || isToken(value), 'a header name or false'],
      field: [(value) => value === false || (typeof value === 'string' && value !== ''), 'a field name or false'],
      form: 'boolean',
    },
    { extra },
  );
  const { header = 'X-HTTP-Method-Override', field = '_method', form = true } = options;

  return {
    name: 'methodOverride',
    process(request, next): Response | Promise<Response> {
      if (request.method !== 'POST') return next.handle(request);
      const named = (header && request.getHeaderLine(header)) || (field && fieldInQuery(request, field));
      if (named) return next.handle(overridden(request, named));
      const found = field && form ? fieldInBody(request, field) : undefined;
      return found ? found.then((method) => next.handle(overridden(request, method))) : next.handle(request);
    },
  };
}
