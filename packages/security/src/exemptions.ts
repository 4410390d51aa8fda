import { Request, Uri } from '@shallot/http';
import type { Rule } from '@shallot/http/internal';
import { checkValue } from './option-rules.ts';

/**
 * The requests that a guard does not check. List whole paths, or functions that return true for such a request. In a
 * path, `*` stands for one segment, and a final `/*` for that path and all below it.
 *
 * @example
 * ```ts
 * const exempt: Exemptions = ['/health', '/api/*', (request) => request.route?.fullName === 'webhook'];
 * ```
 */
export type Exemptions = readonly (string | ((request: Request) => boolean))[];

// A rewrite or a proxy further in could resolve these to a path that is not exempt. Some servers read `..;` as `..`.
const DOT_SEGMENT = /(?:[/\\]|%(?:25)?(?:2f|5c))(?:\.|%(?:25)?2e){1,2}(?:$|[/\\;#]|%(?:25)?(?:2f|5c|3b|00))/i;

export const EXEMPT: Rule = [Array.isArray, `a list such as ['/api/*']`];

const PATTERN: Rule = [
  (path) => typeof path === 'string' && path.startsWith('/') && !/[^/]\*|\*[^/]|[{}?#]|\/:/.test(path),
  'like /hooks/stripe, /hooks/*/events or /api/*',
];

/** Checks each exemption at start-up, and gives their test. */
export function exemptionTest(owner: string, exempt: Exemptions | undefined): (request: Request) => boolean {
  if (exempt === undefined) return () => false;
  const predicates = exempt.filter((entry) => typeof entry === 'function');
  const patterns = exempt.filter((entry) => typeof entry !== 'function').map((path) => exemptionOf(owner, path));
  return (request) =>
    // Only `true` counts, because the promise of an async function would exempt everything.
    isListed(request.path, patterns) || predicates.some((predicate) => predicate(request) === true);
}

function exemptionOf(owner: string, path: string): string[] {
  checkValue(owner, 'each exempt path', path, PATTERN);
  // A request spells its path in one way, and the pattern must spell it alike.
  return segmentsOf(new Request('GET', new Uri().withPath(path)).path);
}

function isListed(path: string, patterns: readonly string[][]): boolean {
  if (patterns.length === 0) return false;
  const segments = segmentsOf(path);
  return patterns.some((pattern) => fitsExemption(pattern, segments)) && !DOT_SEGMENT.test(path);
}

/** Segments stay encoded, so `%2F` is no separator. */
function segmentsOf(path: string): string[] {
  const segments = path.split('/');
  return segments.at(-1) === '' ? segments.slice(0, -1) : segments;
}

function fitsExemption(pattern: readonly string[], segments: readonly string[]): boolean {
  const isOpen = pattern.at(-1) === '*';
  if (!isOpen && pattern.length !== segments.length) return false;
  const fixed = isOpen ? pattern.slice(0, -1) : pattern;
  return fixed.every((part, index) => (part === '*' ? Boolean(segments[index]) : part === segments[index]));
}
