import type { Request } from '@shallot/http';
import { encodePath } from '@shallot/http/internal';
import type { OptionCheck } from './option-check.ts';

/**
 * The requests that a guard leaves alone: whole paths, and functions that return true. In a path, `*` stands for one
 * segment, and a final `/*` for that path and all below it.
 *
 * @example
 * ```ts
 * const exempt: Exemptions = ['/health', '/api/*', (request) => request.route?.fullName === 'webhook'];
 * ```
 */
export type Exemptions = readonly (string | ((request: Request) => boolean))[];

// A rewrite or a proxy further in could resolve these to a path that is not exempt. Some servers read `..;` as `..`.
const DOT_SEGMENT = /(?:[/\\]|%(?:25)?(?:2f|5c))(?:\.|%(?:25)?2e){1,2}(?:$|[/\\;#]|%(?:25)?(?:2f|5c|3b|00))/i;

/** Checks exemptions at start-up, and gives their test. */
export function exemptionTest(exempt: Exemptions | undefined, check: OptionCheck): (request: Request) => boolean {
  if (exempt === undefined) return () => false;
  check.expect(Array.isArray(exempt), 'exempt', `a list such as ['/api/*']`, exempt);
  const predicates = exempt.filter((entry) => typeof entry === 'function');
  const patterns = exempt.filter((entry) => typeof entry !== 'function').map((path) => patternOf(path, check));
  return (request) =>
    // Only `true` counts, because the promise of an async function would exempt everything.
    isListed(request.path, patterns) || predicates.some((predicate) => predicate(request) === true);
}

function patternOf(path: string, check: OptionCheck): string[] {
  const isPattern = typeof path === 'string' && path.startsWith('/') && !/[^/]\*|\*[^/]|[{}?#]|\/:/.test(path);
  check.expect(isPattern, 'each exempt path', 'like /hooks/stripe, /hooks/*/events or /api/*', path);
  return segmentsOf(encodePath(path));
}

function isListed(path: string, patterns: readonly string[][]): boolean {
  if (patterns.length === 0) return false;
  const segments = segmentsOf(path);
  return patterns.some((pattern) => matches(pattern, segments)) && !DOT_SEGMENT.test(path);
}

/** Segments stay encoded, so `%2F` is no separator, and a path in an odd spelling keeps its guard. */
function segmentsOf(path: string): string[] {
  const segments = path.replace(/%[0-9a-f]{2}/gi, (escaped) => escaped.toUpperCase()).split('/');
  return segments.at(-1) === '' ? segments.slice(0, -1) : segments;
}

function matches(pattern: readonly string[], segments: readonly string[]): boolean {
  const isOpen = pattern.at(-1) === '*';
  if (!isOpen && pattern.length !== segments.length) return false;
  const fixed = isOpen ? pattern.slice(0, -1) : pattern;
  return fixed.every((part, index) => (part === '*' ? Boolean(segments[index]) : part === segments[index]));
}
