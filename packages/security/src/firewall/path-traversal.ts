import { boundedPattern } from './bounded-pattern.ts';

const SYSTEM_FILE = boundedPattern(
  String.raw`^(?:file:)?/{1,4}(?:etc/(?:passwd|shadow)\b|proc/self/)`,
  String.raw`^[a-z]:[\\/]windows[\\/]win\.ini`,
);

// A naive filter turns `....//` into `../`, and some servers read `..;` as `..`.
const DISGUISED = boundedPattern(String.raw`(?:^|[\\/])(?:\.{4}[\\/]{2}|\.\.;[\\/])`);

export function isPathTraversal(text: string): boolean {
  if (!/[\\/]/.test(text)) return false;
  if (SYSTEM_FILE.test(text.slice(0, 64).toLowerCase())) return true;
  if (!text.includes('..')) return false;
  // A sentence may mention `../../docs`, so text with spaces counts only if, read as a path, it leaves its folder.
  const isSentence = /\s/.test(text);
  let depth = 0;
  for (const segment of text.split(/[\\/]/)) {
    if (segment === '..') {
      if (!isSentence || --depth < 0) return true;
    } else if (segment !== '' && segment !== '.') {
      depth++;
    }
  }
  return DISGUISED.test(text);
}
