import { type Request, type Response, UserApiException } from '@shallot/http';
import { bodyOf, exchangeOf, oneLine } from '@shallot/http/internal';
import type { Handler, MiddlewareFunction, MiddlewareObject } from '@shallot/middleware';
import { uriOf } from '../own-origin.ts';
import { passAsExempt } from '../recheck.ts';
import { bodySamples } from './body-samples.ts';
import { type Finding, findIn } from './find.ts';
import { type FirewallEvent, type FirewallOptions, type FirewallSettings, firewallSettingsOf } from './options.ts';
import { fieldSamples, pathSamples } from './samples.ts';
import { atOnce, inSlices } from './work.ts';

type Detection = Omit<FirewallEvent, 'message'>;

/**
 * Refuses with 403 a request whose path, query or textual body looks like SQL injection, script injection or path
 * traversal. It is a heuristic that stops common probes. You still need bound parameters and escaping.
 *
 * It inspects:
 * - the path, each of its segments, and each query name and value, all decoded once and decoded twice
 * - each key and string of JSON, whatever type it declares, and each name and value of a URL-encoded form
 * - the text fields and file names in the first `limits.body` bytes of a multipart form
 * - the whole of other text, XML, or a body that does not parse, up to `limits.body`
 *
 * It skips headers, cookies, the contents of files and binary bodies. It also skips a body that declares a length above
 * `limits.body`, unless that is multipart. A malformed or oversized body is an error only when the handler reads it,
 * which it can still do in any way. The firewall waits for the part that it inspects, so exempt a route that must see
 * text as it streams in.
 *
 * At the default `limits.body`, ordinary text takes a quarter of a second of processor time or less. A body that is
 * built to be costly takes about a second, and the costliest known one 1.7 s. The built-in rules take linear time, and
 * other requests run between slices of the work. Only decoding the charset cannot pause. That takes under 50 ms at the
 * default, and longer as `limits.body` grows.
 *
 * @example
 * ```ts
 * router.use(firewall({ ignoreFields: ['password'], log: (event) => console.warn(event.message) }));
 * ```
 */
export function firewall(options?: FirewallOptions): MiddlewareObject;
export function firewall(options: FirewallOptions = {}, ...extra: unknown[]): MiddlewareObject {
  const settings = firewallSettingsOf(options, extra);
  const guard: MiddlewareFunction = (request, next) => inspect(request, next, settings);
  return {
    name: 'firewall',
    process: (request, next) =>
      settings.isExempt(request) ? passAsExempt(request, next, settings.isExempt, guard) : guard(request, next),
  };
}

function inspect(request: Request, next: Handler, settings: FirewallSettings): Response | Promise<Response> {
  // The limit on headers keeps the path and the query short enough to need no pause.
  refuseFor(atOnce(findIn(pathSamples(request.path), settings)), 'path', request, settings);
  // Not `request.query`, which throws for bad bytes. Whether those matter is for the handler to say.
  const query = uriOf(request)?.query ?? request.requestTarget.replace(/^[^?]*\??/, '');
  if (query !== '') {
    const samples = fieldSamples(new URLSearchParams(`?${query}`), settings.ignoreFields);
    refuseFor(atOnce(findIn(samples, settings)), 'query', request, settings);
  }
  const isDone = settings.requestRules.length === 0 && bodyOf(request).isAbsent;
  return isDone ? next.handle(request) : inspectRest(request, next, settings);
}

async function inspectRest(request: Request, next: Handler, settings: FirewallSettings): Promise<Response> {
  for (const rule of settings.requestRules) {
    if (await rule.matchesRequest?.(request)) {
      refuse({ rule: rule.name, location: 'request', field: undefined }, request, settings);
    }
  }
  if (settings.builtInRules.length + settings.textRules.length > 0 && !bodyOf(request).isAbsent) {
    const samples = await bodySamples(request, settings.ignoreFields);
    refuseFor(await inSlices(findIn(samples, settings)), 'body', request, settings);
  }
  return next.handle(request);
}

function refuseFor(
  found: Finding | undefined,
  location: Detection['location'],
  request: Request,
  settings: FirewallSettings,
): void {
  if (found !== undefined) refuse({ rule: found.rule, location, field: found.field }, request, settings);
}

function refuse(match: Detection, request: Request, { log }: FirewallSettings): never {
  const { rule, location, field } = match;
  const place = field === undefined ? location : `${location} field ${JSON.stringify(field)}`;
  const reason = `the firewall's ${rule} rule refused the ${place}`;
  if (log !== undefined) {
    const message = oneLine(`${request.ip ?? '-'} ${request.method} ${request.path}: ${reason}`);
    new Promise((resolve) => resolve(log({ ...match, message }, request))).catch((error) =>
      exchangeOf(request).logError(request, error),
    );
  }
  throw new UserApiException(reason, 403);
}
