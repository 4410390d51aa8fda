import { kebabCase } from '@shallot/router/internal';

const PARAMETER = /(\[\[[^[\]]+\]\]|\[[^[\]]+\])/;

/** The pattern that a file's or folder's name spells. Windows allows no `:`, `?` or `*` in a name. */
export function segmentOfName(name: string): string {
  const pieces = name.split(PARAMETER).map((piece, index) => (index % 2 === 0 ? literal(piece) : parameter(piece)));
  const isOptionalRest = /^\[\[\.\.\.[^[\]]+\]\]$/.test(name);
  return isOptionalRest ? `[/${pieces.join('')}]` : `/${pieces.join('')}`;
}

/** The pattern that an export's name spells. */
export function segmentOfExport(name: string): string {
  if (name === 'default' || name === 'index') return '';
  if (name.startsWith('$$')) return `/{${name.slice(2) || 'rest'}*}`;
  if (name.startsWith('$')) return `/{${name.slice(1) || 'id'}}`;
  return /^[\p{L}\p{N}_]+$/u.test(name) ? `/${kebabCase(name)}` : segmentOfName(name);
}

function literal(text: string): string {
  if (/[[\]]/.test(text)) throw new SyntaxError('a bracket in its path has no partner; write [name] or [...name]');
  // macOS may hand out names decomposed, while clients send them composed.
  return text.normalize().replace(/[\\{}:]/g, '\\$&');
}

function parameter(text: string): string {
  const [, rest, name, placeholder] = /^\[+(\.\.\.)?(.*?)(?:=(.*?))?\]+$/s.exec(text) ?? [];
  const mark = rest ? '*' : text.startsWith('[[') ? '?' : '';
  return `{${name}${mark}${placeholder === undefined ? '' : `:${placeholder}`}}`;
}
