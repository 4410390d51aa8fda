import type { PathMatch } from '../matching/matcher.ts';
import { decodeSegment } from '../matching/path.ts';
import { encodeLiteral, encodePath } from '../pattern/encode-path.ts';
import type { Entry } from '../table/entry.ts';

/**
 * The path with the route's literal text spelt as the route spells it, or undefined if it is so already.
 * The matcher takes `/%40admin` for `/@admin`, and may take `/ADMIN` for `/admin`, but a guard that compares text does not.
 */
export function spellingOf({ value: { pattern, shapes }, shape }: PathMatch<Entry>, path: string): string | undefined {
  const written = pattern.variants[shapes.indexOf(shape)]?.segments ?? [];
  const spelt = path.split('/').map((sent, index) => {
    const [text] = written[index - 1] ?? [];
    if (typeof text !== 'string' || sent.startsWith(text)) return sent;
    const literal = encodeLiteral(text);
    if (encodePath(sent).startsWith(literal)) return sent;
    return literal + encodeURIComponent(decodeSegment(sent).slice(text.length));
  });
  const spelling = spelt.join('/');
  return spelling === path ? undefined : spelling;
}
