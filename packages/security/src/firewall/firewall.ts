import { type Request, type Response, UserApiException } from '@shallot/http';
import { bodyOf, isThenable, logError, oneLine, targetOfRequest, toError } from '@shallot/http/internal';
import type { Handler, MiddlewareObject } from '@shallot/middleware';
import { bodySamples } from './body-samples.ts';
import { type FirewallEvent, type FirewallOptions, type FirewallSettings, firewallSettingsOf } from './options.ts';
import { fieldSamples, pathSamples, percentDecoded, type Sample } from './samples.ts';

type Match = Omit<FirewallEvent, 'message'>;

/**
 * Refuses with 403 a request whose path, query or textual body looks like SQL injection, script injection or path
 * traversal. It is a heuristic: it sheds common probes, and replaces neither bound parameters nor escaping.
 *
 * @example
 * ```ts
 * router.use(firewall({ ignoreFields: ['password'], log: (event) => console.warn(event.message) }));
 * ```
 */
export function firewall(options: FirewallOptions = {}): MiddlewareObject {
  const settings = firewallSettingsOf(options);
  return {
    name: 'firewall',
    process(request, next): Response | Promise<Response> {
      if (settings.isExempt(request)) return next.handle(request);
      inspect(pathSamples(request.path), 'path', request, settings);
      // Not `request.query`, which throws for bad bytes. Whether those matter is for the handler to say.
      const { search } = targetOfRequest(request);
      if (search !== '') {
        inspect(fieldSamples(new URLSearchParams(`?${search}`), settings.ignoreFields), 'query', request, settings);
      }
      const isDone = settings.requestRules.length === 0 && bodyOf(request).isAbsent;
      return isDone ? next.handle(request) : inspectRest(request, next, settings);
    },
  };
}

async function inspectRest(request: Request, next: Handler, settings: FirewallSettings): Promise<Response> {
  for (const rule of settings.requestRules) {
    if (await rule.matchesRequest?.(request)) {
      refuse({ rule: rule.name, location: 'request', field: undefined }, request, settings);
    }
  }
  if (settings.textRules.length > 0 && !bodyOf(request).isAbsent) {
    inspect(await bodySamples(request, settings.ignoreFields), 'body', request, settings);
  }
  return next.handle(request);
}

function inspect(
  samples: Iterable<Sample>,
  location: Match['location'],
  request: Request,
  settings: FirewallSettings,
): void {
  for (const [text, field] of samples) {
    if (text === '') continue;
    // Decoded once more, for code further in that decodes twice.
    const decoded = percentDecoded(text);
    for (const rule of settings.textRules) {
      const matches = rule.matchesText?.(text) || (decoded !== text && rule.matchesText?.(decoded));
      if (isThenable(matches)) throw new TypeError(`firewall: matchesText of ${rule.name} must not be async`);
      if (matches) refuse({ rule: rule.name, location, field: field?.slice(0, 100) }, request, settings);
    }
  }
}

function refuse(match: Match, request: Request, { log }: FirewallSettings): never {
  const { rule, location, field } = match;
  const place = field === undefined ? location : `${location} field ${JSON.stringify(field)}`;
  const reason = `the firewall's ${rule} rule refused the ${place}`;
  if (log !== undefined) {
    const message = oneLine(`${request.ip ?? '-'} ${request.method} ${request.path}: ${reason}`);
    new Promise((resolve) => resolve(log({ ...match, message }, request))).catch((error) =>
      logError(toError(error), request),
    );
  }
  throw new UserApiException(reason, 403);
}
