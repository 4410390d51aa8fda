import { Request, Uri } from '@shallot/http';
import type { Rule } from '@shallot/http/internal';
import { checkValue } from './option-rules.ts';

/**
 * The requests that a guard does not check. List whole paths, or functions that return true for such a request. In a
 * path, `*` stands for one segment, and a final `/*` for that path and all below it.
 *
 * A function cannot be async. A path is compared with `request.path`, as that guard sees it:
 *
 * - Letter case matters, and a trailing slash does not.
 * - The path includes the router's prefix. Inside a mount, it lacks the prefix that the mount has removed.
 * - Needless escapes are decoded, so `/%61pi/x` counts as `/api/x`. But `/api%2Fx` is not below `/api`.
 * - No path exempts a request with a dot segment, such as `/api/../admin`, whether or not the dots are escaped.
 *
 * The list is checked again whenever a router matches the request again. That happens after a middleware such as
 * `methodOverride` rewrites it, on `router.rewrite` and `router.run`, and when a route declines it. If the request is
 * no longer exempt, the guard runs before the new route, even if that route opts out with `without`. A rate limit still
 * counts the request once. The guard's place matters:
 *
 * - On a router or in front of one, the list is checked every time.
 * - In front of a mount, it is checked against the path with the mount's prefix. A function that exempts the mount also
 *   exempts later matches inside it.
 * - On a group or a route, it does not follow the request to another route of that router, whose own middleware
 *   applies.
 * - In a pipeline without a router, nothing matches again, so put the guard after any middleware that rewrites.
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
  return patternSegmentsOf(new Request('GET', new Uri().withPath(path)).path);
}

function isListed(path: string, patterns: readonly string[][]): boolean {
  if (patterns.length === 0) return false;
  const segments = patternSegmentsOf(path);
  return patterns.some((pattern) => fitsExemption(pattern, segments)) && !DOT_SEGMENT.test(path);
}

/** Segments stay encoded, so `%2F` is no separator. */
function patternSegmentsOf(path: string): string[] {
  const segments = path.split('/');
  return segments.at(-1) === '' ? segments.slice(0, -1) : segments;
}

function fitsExemption(pattern: readonly string[], segments: readonly string[]): boolean {
  const isOpen = pattern.at(-1) === '*';
  if (!isOpen && pattern.length !== segments.length) return false;
  const fixed = isOpen ? pattern.slice(0, -1) : pattern;
  return fixed.every((part, index) => (part === '*' ? Boolean(segments[index]) : part === segments[index]));
}
