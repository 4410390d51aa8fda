import { SetupError } from '../setup/setup-error.ts';
import { compileSource, isPlaceholderName } from './constraints.ts';

export interface Parameter {
  readonly name: string;
  /** A placeholder's name or a regular expression, as written in the pattern. */
  readonly constraint: string | undefined;
  readonly isRest: boolean;
}

/** Literal text, a parameter, or an optional run of tokens. */
export type Token = string | Parameter | Token[];

const NAME = /^([\p{L}\p{N}_][\p{L}\p{N}_-]*)([?*]?)(?::(.+))?$/su;
/**
 * A `:name` is a parameter at the start of a segment, or after a separator in a segment that starts with such a
 * parameter. So in `/:id:undo`, the `:undo` is plain text.
 */
const COLON_NAME = /(?<=\/|\/:\w[^/{]*[-.,;@~=]):(\w+)(\??)/y;
const LITERAL_TEXT = /[^\\[\]{}:?#]+/y;

export function malformed(problem: string): SetupError {
  return new SetupError('BAD_PATTERN', problem);
}

/** Reads a pattern's grammar: text, `{parameters}`, `:parameters` and `[optional parts]`. */
export function tokenize(pattern: string): Token[] {
  const outer: Token[][] = [];
  let tokens: Token[] = [];
  const addText = (text: string): void => {
    tokens.push(typeof tokens.at(-1) === 'string' ? `${tokens.pop()}${text}` : text);
  };
  const read = (sticky: RegExp, at: number): RegExpExecArray | null => {
    sticky.lastIndex = at;
    return sticky.exec(pattern);
  };

  for (let at = 0; at < pattern.length; ) {
    const character = pattern[at] as string;
    const colonName = character === ':' ? read(COLON_NAME, at) : null;
    if (colonName !== null || character === '{') {
      const end = colonName ? at + colonName[0].length : closingBrace(pattern, at) + 1;
      if (colonName && /[(*+]/.test(pattern[end] ?? '')) {
        const name = colonName[1];
        throw malformed(`"${pattern[end]}" after :${name} would be text; write {${name}:constraint} or {${name}*}`);
      }
      const [parameter, isOptional] = parseParameter(pattern.slice(at + 1, colonName ? end : end - 1));
      if (isOptional) addOptional(tokens, parameter, /^(?:$|[/\]]|\[\/)/.test(pattern.slice(end)));
      else tokens.push(parameter);
      at = end;
    } else if (character === '[') {
      outer.push(tokens);
      tokens = [];
      at++;
    } else if (character === ']') {
      const optional = tokens;
      if (outer.length === 0) throw malformed('a "]" closes nothing; add its "[", or write \\] for the character');
      if (optional.length === 0) throw malformed('the optional part "[]" is empty; remove it');
      tokens = outer.pop() as Token[];
      tokens.push(optional);
      at++;
    } else if (character === '}') {
      throw malformed('a "}" closes nothing; add its "{", or write \\} for the character');
    } else if (character === '?' || character === '#') {
      throw malformed(`a path has no "${character}"; write {name?} for an optional part, and read request.query`);
    } else {
      const text = character === '\\' ? pattern.slice(at, at + 2) : (read(LITERAL_TEXT, at)?.[0] ?? character);
      addText(character === '\\' ? text.slice(1) : text);
      at += text.length;
    }
  }
  if (outer.length > 0) throw malformed('a "[" is never closed; add its "]", or write \\[ for the character');
  return tokens;
}

/** An optional parameter takes its separator with it, so `/posts/{page?}` is `/posts[/{page}]`. */
function addOptional(tokens: Token[], parameter: Parameter, endsSegment: boolean): void {
  const before = tokens.at(-1);
  if (typeof before === 'string' && (before.endsWith('.') || (before.endsWith('/') && endsSegment))) {
    tokens.splice(-1, 1, before.slice(0, -1), [before.slice(-1), parameter]);
  } else {
    tokens.push([parameter]);
  }
}

function closingBrace(pattern: string, start: number): number {
  let depth = 0;
  let inClass = false;
  for (let at = start; at < pattern.length; at++) {
    const character = pattern[at];
    if (character === '\\') at++;
    else if (inClass) inClass = character !== ']';
    else if (character === '[') inClass = true;
    else if (character === '{') depth++;
    else if (character === '}' && --depth === 0) return at;
  }
  throw malformed(`"${pattern.slice(start)}" is never closed; add its "}", or write \\{ for the character`);
}

function parseParameter(text: string): [Parameter, isOptional: boolean] {
  const [, name, mark, written] = NAME.exec(text) ?? [];
  if (name === undefined) {
    throw malformed(`{${text}} is not a parameter; write {name}, {name?}, {name*} or {name:constraint}`);
  }
  const isOptionalPlaceholder = written?.endsWith('?') === true && isPlaceholderName(written.slice(0, -1));
  const constraint = isOptionalPlaceholder ? written.slice(0, -1) : written;
  if (constraint !== undefined && !isPlaceholderName(constraint)) compileSource(constraint);
  return [{ name, constraint, isRest: mark === '*' }, mark === '?' || isOptionalPlaceholder];
}
