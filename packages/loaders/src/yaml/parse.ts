import { type Alias, isAlias, isMap, isScalar, isSeq, LineCounter, type Node, parseDocument, visit } from 'yaml';
import { LoadError } from '../load-error.ts';
import { advice } from '../nearest.ts';
import { type Content, Value } from './value.ts';

/** Aliases of aliases multiply, so that a few lines could fill the memory. */
const MAX_YAML_VALUES = 500_000;

const PROBLEMS: Record<string, string> = {
  TAB_AS_INDENT: 'this line is indented with a tab; YAML allows only spaces',
  MULTIPLE_DOCS: 'a second document starts here; remove the "---"',
  DUPLICATE_KEY: 'this key is given twice; remove one, or start a new item with "- "',
  BAD_DQ_ESCAPE: 'in double quotes a backslash starts an escape; use single quotes',
  BLOCK_AS_IMPLICIT_KEY: 'a value runs into a key; indent the keys alike, and put text that holds ": " in quotes',
};

/** Parses a file's text into values that know their lines. */
export function parse(text: string, file: string): Value {
  const lineCounter = new LineCounter();
  const lineOf = (offset: number): number => lineCounter.linePos(offset).line;
  const placeOf = (node: unknown): string => `${file}:${lineOf((node as Node | null)?.range?.[0] ?? 0)}`;
  const document = parseDocument(text, { lineCounter, prettyErrors: false, schema: 'core', resolveKnownTags: false });

  const [error] = [...document.errors, ...document.warnings];
  if (error !== undefined) {
    const lines = text.split('\n');
    // A tab upsets the lines around it too, and those may be reported first.
    const { code, message, pos } = document.errors.find((each) => each.code === 'TAB_AS_INDENT') ?? error;
    const line = lineOf(Math.min(pos[0], text.trimEnd().length));
    checkSpaces(lines, file);
    const mayNeedQuotes = /[[{]|:\s+[*@`%!&|>]/.test(lines[line - 1] ?? '');
    const hint = mayNeedQuotes ? '; put text that holds [ ] { } or starts with a symbol in single quotes' : '';
    throw new LoadError(`${file}:${line}`, PROBLEMS[code] ?? `this is not valid YAML: ${message}${hint}`);
  }

  const anchors = new Map<string, Node>();
  const targets = new Map<Alias, Node>();
  visit(document, {
    Node(_, node, path) {
      if (!isAlias(node)) return void (node.anchor && anchors.set(node.anchor, node));
      const target = anchors.get(node.source);
      if (target !== undefined && !path.includes(target)) return void targets.set(node, target);
      const problem = target
        ? 'stands inside its own anchor'
        : `has no anchor above it${advice(node.source, [...anchors.keys()])}`;
      throw new LoadError(placeOf(node), `*${node.source} ${problem}`);
    },
  });

  let count = 0;
  const convert = (node: unknown, place: string, label: string): Value => {
    if (++count > MAX_YAML_VALUES)
      throw new LoadError(place, `the file expands to more than ${MAX_YAML_VALUES} values`);
    return new Value(place, label, contentOf(isAlias(node) ? targets.get(node) : node, label));
  };
  const contentOf = (node: unknown, label: string): Content => {
    if (isScalar(node)) return { text: node.source ?? '', data: node.value };
    if (isSeq(node)) return node.items.map((item) => convert(item, placeOf(item), `an item of ${label}`));
    if (!isMap(node)) return { text: '', data: null };
    const own = new Map<string, Value>();
    const merged: Value[] = [];
    for (const { key, value } of node.items) {
      const place = placeOf(key);
      const name = convert(key, place, 'a key').text();
      if (/^\s/.test(name)) checkSpaces(text.split('\n'), file);
      const converted = convert(value, place, JSON.stringify(name));
      if (name !== '<<' || !isScalar(key) || key.type !== 'PLAIN') own.set(name, converted);
      else merged.push(...(isSeq(isAlias(value) ? targets.get(value) : value) ? converted.list() : [converted]));
    }
    // A mapping's own keys win, then those of the earlier merged mappings (yaml.org/type/merge.html).
    for (const source of merged) for (const [name, value] of source.entries()) if (!own.has(name)) own.set(name, value);
    return own;
  };
  return convert(document.contents, placeOf(document.contents), 'the file');
}

/** Text copied from a web page often has spaces that YAML takes for letters. */
function checkSpaces(lines: readonly string[], file: string): void {
  const index = lines.findIndex((line) => /^[ -]*(?:[\w-]+:)?[^\S \t]/.test(line));
  if (index === -1) return;
  throw new LoadError(`${file}:${index + 1}`, 'this line has a no-break or wide space; use plain spaces');
}
