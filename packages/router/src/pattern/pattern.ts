import { malformed, type Parameter, type Token, tokenize } from './tokens.ts';

/** The literal text and parameters of one segment. */
export type Parts = readonly (string | Parameter)[];

/** A pattern with each optional part taken or left. */
export interface Variant {
  readonly segments: readonly Parts[];
  readonly hasTrailingSlash: boolean;
}

export interface Pattern {
  /** Those that take the earlier optional parts come first. */
  readonly variants: readonly Variant[];
  readonly parameters: readonly Parameter[];
}

const MAX_VARIANTS = 1024;

/** Puts a prefix before a path. The path `/` is the prefix itself. */
export function joinPaths(prefix: string, path: string): string {
  const start = prefix.endsWith('/') ? prefix.slice(0, -1) : prefix;
  return start !== '' && path === '/' ? start : start + path;
}

export function checkedPath(path: string): string {
  if (typeof path !== 'string') throw malformed(`the path is ${typeof path}; give a pattern such as "/books/{id}"`);
  if (!/^(?:$|\[*\/)/.test(path)) throw malformed(`a path starts with a slash; write "/${path}"`);
  return path;
}

export function parsePattern(pattern: string): Pattern {
  const tokens = tokenize(pattern);
  return { variants: expand(tokens).map(toVariant), parameters: parametersOf(tokens) };
}

export function parametersOf(tokens: readonly Token[]): Parameter[] {
  const parameters = tokens.flatMap((token) => (Array.isArray(token) ? parametersOf(token) : token));
  return checkNames(parameters.filter((token) => typeof token !== 'string'));
}

export function checkNames(parameters: Parameter[]): Parameter[] {
  const repeated = parameters.find(({ name }, index) => parameters.findIndex((other) => other.name === name) < index);
  if (repeated) throw malformed(`the parameter "${repeated.name}" appears twice; rename one`);
  return parameters;
}

function expand(tokens: readonly Token[]): Parts[] {
  let runs: Parts[] = [[]];
  for (const token of tokens) {
    const choices = Array.isArray(token) ? [...expand(token), []] : [[token]];
    runs = runs.flatMap((run) => choices.map((choice) => [...run, ...choice]));
    if (runs.length > MAX_VARIANTS) throw malformed('it has too many optional parts; nest them, or split the route');
  }
  return runs;
}

/** Cuts a run of parts at a separator, and joins neighbouring text. */
export function splitParts(run: Parts, separator: string): Parts[] {
  const segments: (string | Parameter)[][] = [[]];
  const add = (part: string | Parameter): void => {
    const segment = segments.at(-1) as (string | Parameter)[];
    const last = segment.at(-1);
    if (typeof last === 'object' && typeof part === 'object') {
      throw malformed(`nothing tells {${last.name}} from {${part.name}}; put a separator between them`);
    }
    if (typeof last === 'string' && typeof part === 'string') segment[segment.length - 1] = last + part;
    else if (part !== '') segment.push(part);
  };
  for (const part of run) {
    if (typeof part !== 'string') add(part);
    else {
      for (const [index, text] of part.split(separator).entries()) {
        if (index > 0) segments.push([]);
        add(text);
      }
    }
  }
  return segments;
}

function toVariant(run: Parts): Variant {
  const [beforeSlash, ...segments] = splitParts(run, '/');
  if (beforeSlash?.length) throw malformed('without its optional parts it has no leading slash; move the slash out');
  const hasTrailingSlash = segments.at(-1)?.length === 0;
  for (const [index, parts] of segments.entries()) {
    if (parts.length === 1 && typeof parts[0] === 'string' && /^\*\w*$/.test(parts[0])) {
      throw malformed(
        `"${parts[0]}" is no wildcard; write {${parts[0].slice(1) || 'rest'}*}, or %2A for the character`,
      );
    }
    const rest = parts.find((part) => typeof part === 'object' && part.isRest) as Parameter | undefined;
    if (rest && (parts.length > 1 || index < segments.length - 1)) {
      throw malformed(`{${rest.name}*} takes the rest of the path; make it the whole last segment`);
    }
  }
  if (hasTrailingSlash) segments.pop();
  return {
    segments: segments.map((parts) => parts.map((part) => (typeof part === 'string' ? decodeLiteral(part) : part))),
    hasTrailingSlash: hasTrailingSlash && segments.length > 0,
  };
}

/** A pattern may be written encoded or not. A percent sign that starts no escape is itself. */
function decodeLiteral(text: string): string {
  try {
    return text.includes('%') ? decodeURIComponent(text) : text;
  } catch {
    return text;
  }
}
