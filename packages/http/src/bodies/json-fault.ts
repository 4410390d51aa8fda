const SPACE = /[ \t\n\r]*/y;
const SCALAR = /true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
// biome-ignore lint/suspicious/noControlCharactersInRegex: JSON forbids exactly these in a string
const STRING_PART = /[^"\\\x00-\x1f]+|\\(?:["\\/bfnrt]|u[0-9a-fA-F]{4})/y;

/** Says where invalid JSON goes wrong. Engines give a position for only some faults, each in its own words. */
export function describeJsonFault(text: string): string {
  const at = faultOffset(text);
  const before = text.slice(0, at);
  let line = 1;
  for (let end = before.indexOf('\n'); end !== -1; end = before.indexOf('\n', end + 1)) line++;
  const found = at < text.length ? JSON.stringify(String.fromCodePoint(text.codePointAt(at) as number)) : 'end';
  const hint = text[at] === '\0' ? '; UTF-16 needs a byte-order mark or a charset in Content-Type' : '';
  return `unexpected ${found} at position ${at} (line ${line}, column ${at - before.lastIndexOf('\n')})${hint}`;
}

function faultOffset(text: string): number {
  let at = 0;
  const skip = (pattern: RegExp): boolean => {
    pattern.lastIndex = at;
    const matched = pattern.test(text);
    if (matched) at = pattern.lastIndex;
    return matched;
  };
  const take = (character: string | undefined): boolean => {
    skip(SPACE);
    const matched = character !== undefined && text[at] === character;
    if (matched) at++;
    return matched;
  };
  const endString = (): boolean => {
    while (skip(STRING_PART));
    return text[at] === '"' && take('"');
  };

  const closers: string[] = [];
  for (;;) {
    if (closers.at(-1) === '}' && !(take('"') && endString() && take(':'))) return at;
    const closer = take('{') ? '}' : take('[') ? ']' : undefined;
    if (closer === undefined) {
      if (!(take('"') ? endString() : skip(SCALAR))) return at;
    } else if (!take(closer)) {
      closers.push(closer);
      continue;
    }
    while (take(closers.at(-1))) closers.pop();
    if (closers.length === 0 || !take(',')) return at;
  }
}
