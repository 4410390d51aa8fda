import { boundedPattern, PIECE, replaced, search } from './bounded-pattern.ts';
import type { Spelling } from './samples.ts';
import type { Work } from './work.ts';

const SYSTEM_FILE = boundedPattern(
  String.raw`^(?:file:)?/{1,4}(?:etc/(?:passwd|shadow)\b|proc/self/)`,
  String.raw`^[a-z]:[\\/]windows[\\/]win\.ini`,
);

// A naive filter turns `....//` into `../`, and some servers read `..;` as `..`.
const DISGUISED = boundedPattern(String.raw`(?:^|[\\/])(?:\.{4}[\\/]{2}|\.\.;[\\/])`);

const PARENT = boundedPattern(String.raw`(?:^|[\\/])\.\.(?:[\\/]|$)`);

// A relative path that is only mentioned is harmless: in a link, in brackets, in quotes or in mid-sentence. Used as a
// file's name, the value would include the text after the path too, and so would name no real file.
const RELATIVE = String.raw`(?:\.\.[\\/]){1,16}(?![\\/.]{0,64}(?:etc|proc|windows)[\\/])[\w./\\#@~-]{0,200}`;
const MENTION = boundedPattern(
  String.raw`(?<=\(['"]?|[a-z] ['"\x60]|(?:href|src)=['"]|^\x60)${RELATIVE}(?=[)'"\x60]| ")`,
  String.raw`(?<=\w )${RELATIVE}(?=,? \w{1,32} \w{1,32}(?:[ ,]|\.?$))`,
);

export function* isPathTraversal({ text }: Spelling): Work<boolean> {
  if (!text.includes('/') && !text.includes('\\')) return false;
  if ((yield* search(text.slice(0, 64).toLowerCase(), SYSTEM_FILE)) !== -1) return true;
  if (!text.includes('..')) return false;
  if ((yield* search(text, DISGUISED)) !== -1) return true;
  if ((yield* search(text, PARENT)) === -1 || !(yield* climbs(text))) return false;
  return (yield* search(yield* replaced(text, MENTION, () => '_'), PARENT)) !== -1;
}

/** A sentence may mention `../../docs`, so text with spaces counts only if, read as a path, it leaves its folder. */
function* climbs(text: string): Work<boolean> {
  const isSentence = /\s/.test(text);
  let depth = 0;
  for (let start = 0, end = 0; end <= text.length; end++) {
    if (end % PIECE === PIECE - 1) yield PIECE;
    if (end < text.length && text[end] !== '/' && text[end] !== '\\') continue;
    const segment = text.slice(start, end);
    start = end + 1;
    if (segment === '..') {
      if (!isSentence || --depth < 0) return true;
    } else if (segment !== '' && segment !== '.') {
      depth++;
    }
  }
  return false;
}
