import { boundedPattern, replaced, search, squeezed } from './bounded-pattern.ts';
import type { Spelling } from './samples.ts';
import type { Work } from './work.ts';

const { raw } = String;

// Families of events by their first letters, so that `online=1` and `once=true` are no handlers.
const DOM_EVENTS =
  'abort|animation|auxclick|before|begin|blur|canplay|change|click|content|context|copy|cut|dblclick|drag|drop|end|' +
  'error|finish|focus|hashchange|input|invalid|key|load|message|mouse|page|paste|play|pointer|reset|resize|scroll|' +
  'select|start|submit|toggle|touch|transition|unload|wheel';
const HANDLER = `on(?:${DOM_EVENTS})[a-z]{0,24} ?=`;

// Browsers drop tabs and line breaks from a URL's scheme.
const SCHEME = `(?:${['javascript', 'vbscript'].map((word) => [...word].join(' ?')).join('|')}) ?:`;
const URL_START = raw`(?:^|= ?['"]?|\]\(|url\(['"]?) ?`;

const ANYWHERE = boundedPattern(
  '</?script(?:[ />]|$)',
  // Breaking out of a quoted attribute or a string in a script.
  `['"][ /]{0,4}(?:autofocus )?${HANDLER}`,
  raw`['"] ?[-+;] ?(?:alert|confirm|prompt|eval)[(\x60]`,
  // "JavaScript: The Good Parts" is a title, so the scheme counts only when code follows.
  raw`${URL_START}${SCHEME}(?:[\w.$]{0,64}[(\x60=[]|/[/*]| (?:alert|confirm|prompt|eval|void)[(\x60])`,
  raw`${URL_START}${SCHEME} ?(?:document|window|location)\.[a-z]{1,24} ?[.(=]`,
  `${URL_START}data:text/html[;,]`,
);

const TAG_START = boundedPattern('<[a-z]');

const AFTER_A_TAG = boundedPattern(
  `[ /]${HANDLER}`,
  `= ?['"]? ?${SCHEME}`,
  '[ /]srcdoc ?=',
  // `List<Object>` is no element, so these count only with an attribute that loads something.
  '<(?:iframe|frame|embed|object|base|meta)[ /](?:[^<>]{0,100}[ /])?(?:src|data|href|http-equiv) ?=',
);

const CHARACTER_REFERENCE =
  /&#x0{0,16}([0-9a-f]{1,2})(?![0-9a-f]);?|&#0{0,16}(\d{1,3})(?!\d);?|&(colon|tab|newline|lpar);/gi;
const NAMED_CHARACTERS: Record<string, string> = { colon: ':', tab: ' ', newline: ' ', lpar: '(' };

export function* isScriptInjection({ plain }: Spelling): Work<boolean> {
  if (!/[<'":&]/.test(plain)) return false;
  const hasReference = plain.includes('&') && (yield* search(plain, CHARACTER_REFERENCE)) !== -1;
  const text = hasReference
    ? yield* squeezed(yield* replaced(plain, CHARACTER_REFERENCE, referencedCharacterOf))
    : plain;
  if ((yield* search(text, ANYWHERE)) !== -1) return true;
  const tag = text.includes('<') ? yield* search(text, TAG_START) : -1;
  return tag !== -1 && (yield* search(text, AFTER_A_TAG, tag)) !== -1;
}

/** A character reference can spell a URL inside an attribute, but never opens a tag or closes a quote. */
function referencedCharacterOf([reference, hex, decimal, name]: RegExpExecArray): string {
  if (name !== undefined) return NAMED_CHARACTERS[name.toLowerCase()] as string;
  const character = String.fromCharCode(hex === undefined ? Number(decimal) : Number.parseInt(hex, 16));
  return `<>"'`.includes(character) ? reference : character;
}
