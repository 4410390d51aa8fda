import type { Shape } from './shape.ts';
import { ANY_METHOD, type Leaf, type Matchable } from './tree.ts';

const compareText = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0);

function rankOf({ segments, tail }: Shape): string {
  return segments.reduce((rank, segment) => rank + segment.rank, '') + (tail?.rank ?? '');
}

function compareDetail(a: Shape, b: Shape): number {
  for (const [index, segment] of a.segments.entries()) {
    const difference = (b.segments[index]?.detail ?? 0) - segment.detail;
    if (difference !== 0) return difference;
  }
  return 0;
}

/** How well a route's methods fit: its own, then GET for HEAD, then any. -1 is not at all. */
export function methodFit({ methods }: Matchable, method: string): number {
  if (methods.includes(method)) return 0;
  if (method === 'HEAD' && methods.includes('GET')) return 1;
  return methods.includes(ANY_METHOD) ? 2 : -1;
}

/** Orders leaves that all match one request. Registration order counts only when nothing else tells them apart. */
export function byPrecedence<T extends Matchable>(method: string): (a: Leaf<T>, b: Leaf<T>) => number {
  return (a, b) =>
    compareText(rankOf(a.shape), rankOf(b.shape)) ||
    compareDetail(a.shape, b.shape) ||
    compareText(a.value.host?.rank ?? '9', b.value.host?.rank ?? '9') ||
    Number(b.value.isConditional) - Number(a.value.isConditional) ||
    methodFit(a.value, method) - methodFit(b.value, method) ||
    a.order - b.order;
}
