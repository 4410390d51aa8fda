import { wholeMatch } from '../pattern/constraints.ts';
import type { Variant } from '../pattern/pattern.ts';
import { type ConstraintOf, RANK, Segment } from '../pattern/segment.ts';
import type { SplitPath } from './path.ts';

export type Pairs = [name: string, value: string][];

/** What takes the remaining segments of a path. */
export interface Tail {
  readonly rank: string;
  readonly key: string;
  /** What a rest parameter's value must match. */
  readonly constraint?: RegExp;
  /** `strict` says whether a trailing slash, or its absence, counts. */
  match(path: SplitPath, from: number, strict: boolean): Pairs | undefined;
}

/** One form of a route's path, ready for the tree. */
export interface Shape {
  readonly segments: readonly Segment[];
  readonly tail: Tail | undefined;
  readonly hasTrailingSlash: boolean;
}

/** The tail of a group's prefix: whatever follows it. */
export const ANY_TAIL: Tail = { rank: '5', key: '', match: () => [] };

export function shapeOf(variant: Variant, constraintOf: ConstraintOf, ignoresCase: boolean, tail?: Tail): Shape {
  const segments = variant.segments.map((parts) => new Segment(parts, constraintOf, ignoresCase));
  const endsInRest = (segments.at(-1)?.rank ?? '') >= RANK.constrainedRest;
  if (endsInRest) tail = restTail(segments.pop() as Segment);
  return { segments, tail, hasTrailingSlash: variant.hasTrailingSlash };
}

function restTail({ rank, key, names, constraints: [constraint] }: Segment): Tail {
  return {
    rank,
    key,
    constraint,
    match({ segments, hasTrailingSlash }, from, strict): Pairs | undefined {
      const isEmpty = from === segments.length;
      if (strict && isEmpty && from > 0 && !hasTrailingSlash) return undefined;
      const value = segments.slice(from).join('/') + (hasTrailingSlash && !isEmpty ? '/' : '');
      return (constraint?.test(value) ?? true) ? [[names[0] as string, value]] : undefined;
    },
  };
}

/** A RegExp sees the path decoded, except for `%2F` and `%25`, so that its slashes are still separators. */
export function regExpTail(pattern: RegExp, ignoresCase: boolean): Tail {
  const whole = wholeMatch({
    source: pattern.source,
    flags: pattern.flags + (ignoresCase && !pattern.ignoreCase ? 'i' : ''),
  });
  return {
    rank: RANK.constrainedRest,
    key: String(whole),
    match({ segments, hasTrailingSlash }, from, strict): Pairs | undefined {
      const path = `/${segments
        .slice(from)
        .map((text) => text.replace(/[%/]/g, encodeURIComponent))
        .join('/')}`;
      const [asSent, other] = path === '/' ? [path] : hasTrailingSlash ? [`${path}/`, path] : [path, `${path}/`];
      const found = whole.exec(asSent as string) ?? (strict || other === undefined ? null : whole.exec(other));
      if (found === null) return undefined;
      const groups = found.groups ? Object.entries(found.groups) : Object.entries([...found]).slice(1);
      return groups.flatMap(
        ([name, value]): Pairs => (value === undefined ? [] : [[name, value.replace(/%2[5F]/g, decodeURIComponent)]]),
      );
    },
  };
}
