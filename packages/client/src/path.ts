import { refuse, simpleItemsOf } from './values.ts';

// Fills in the router's patterns: text, `{parameters}`, `:parameters` and `[optional parts]`.

interface Parameter {
  readonly name: string;
  readonly isRest: boolean;
  readonly isConstrained: boolean;
}

/** Literal text, a parameter, or an optional run of tokens. */
type Token = string | Parameter | Token[];

/** An escape, a colon's parameter, a brace's parameter, or one character. A constraint may hold classes and braces. */
const PATTERN_TOKEN =
  /\\(.)|(?<=\/|\/:\w[^/{]*[-.,;@~=]):(\w+)(\??)|\{([^:?*}]+)([?*]?)(?::((?:\\.|\[(?:\\.|[^\\\]])*\]|\{[^}]*\}|[^\\[{}])+))?\}|./gsu;

function tokenize(pattern: string): Token[] {
  const outer: Token[][] = [];
  let tokens: Token[] = [];
  for (const found of pattern.matchAll(PATTERN_TOKEN)) {
    const [text, escaped, colonName, colonMark, name = colonName, mark = colonMark, constraint = ''] = found;
    if (name) {
      const parameter = { name, isRest: mark === '*', isConstrained: constraint !== '' };
      const endsSegment = /^(?:$|[/\]]|\[\/)/.test(pattern.slice(found.index + text.length));
      // An optional parameter takes its separator with it.
      const hasSeparator = tokens.at(-1) === '.' || (tokens.at(-1) === '/' && endsSegment);
      const isOptional = mark === '?' || /^\w+\?$/.test(constraint);
      tokens.push(isOptional ? [...(hasSeparator ? tokens.splice(-1) : []), parameter] : parameter);
    } else if (text === '[') {
      outer.push(tokens);
      tokens = [];
    } else if (text === ']') tokens = [...(outer.pop() ?? []), tokens];
    else tokens.push(escaped ?? text);
  }
  return tokens;
}

/** The path that gives a pattern's parameters these values. */
export function fillPath(pattern: string, params: Readonly<Record<string, unknown>>): string {
  const unused = new Set(Object.keys(params).filter((name) => params[name] !== undefined));
  const isGiven = (token: Token): boolean =>
    Array.isArray(token) ? token.some(isGiven) : typeof token !== 'string' && unused.has(token.name);
  let path = '';
  /** The last parameter of this segment, with the text after it, unless a constraint tells where it ends. */
  let last: { name: string; value: string; after: string } | undefined;
  /** The last optional parameter that was left out, and the path at which it would have stood. */
  let gap: { name: string; path: string } | undefined;

  function fill(tokens: Token[], isOptional: boolean): void {
    for (const token of tokens) {
      if (typeof token === 'string') {
        path += token.replace(/[?#\\\s]/, encodeURIComponent);
        if (token === '/') last = undefined;
        if (last) last.after += token;
      } else if (!Array.isArray(token)) fillParameter(token, isOptional);
      else if (isGiven(token)) fill(token, true);
      else leaveOut(token);
    }
  }

  function fillParameter({ name, isRest, isConstrained }: Parameter, isOptional: boolean): void {
    if (!unused.delete(name)) refuse(name, 'it is missing');
    const value = simpleItemsOf(params[name], name).join();
    if (value === '' && !isRest) refuse(name, 'it is empty');
    // The router gives earlier parameters as much of a segment as they can take.
    if (last && (last.after + value).includes(last.after, 1)) refuse(name, `it cannot hold "${last.after}"`);
    if (isOptional && gap?.path === path) refuse(name, `it would be read as "${gap.name}"`);
    if (isRest) refuseDots(value);
    const encoded = encodeURIComponent(value).replaceAll('%2C', ',');
    // A slash at either end of a rest stays encoded, or it would be read as a host or as a trailing slash.
    path += isRest ? encoded.replace(/(?<!^)%2F(?!$)/g, '/') : encoded;
    last = isConstrained ? undefined : { name, value, after: '' };
  }

  function leaveOut(part: Token[]): void {
    const at = part.findIndex((token) => typeof token !== 'string');
    const { name, isConstrained } = (part[at] ?? {}) as Partial<Parameter>;
    if (!name || isConstrained) return;
    const lead = part.slice(0, at).join('');
    gap = { name, path: path + lead };
    // The router would split the last parameter where this part's text begins.
    if (last && !lead.includes('/') && last.value.slice(1, -1).includes(last.after + lead)) {
      refuse(last.name, `it cannot hold "${last.after + lead}"`);
    }
  }

  fill(tokenize(pattern), false);
  for (const name of unused) refuse(name, 'there is no such parameter');
  refuseDots(path);
  // A pattern may be written encoded or not. A percent sign that starts no escape is itself.
  return path.replace(/%(?![\da-f]{2})/gi, '%25') || '/';
}

function refuseDots(path: string): void {
  if (/(?:^|\/)\.\.?(?:\/|$)/.test(path)) refuse(path, 'a URL cannot hold "." or ".."');
}
