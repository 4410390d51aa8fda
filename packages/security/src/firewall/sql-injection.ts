import { boundedPattern, PIECE, search, squeezed } from './bounded-pattern.ts';
import type { Spelling } from './samples.ts';
import type { Work } from './work.ts';

const { raw } = String;
const either = (...alternatives: string[]): string => `(?:${alternatives.join('|')})`;

// SQL's words are English, so none of them counts alone. Most patterns begin where input breaks out of its place in a
// statement: at a closing quote, or at the end of a leading number.
const SQL_QUOTE = `['"\`]`;
const BREAK_OUT = raw`(?:${SQL_QUOTE}|^-?\d{1,20})(?: ?\)){0,4} ?`;
const JOIN = raw`(?:(?:or|and|xor|having|where)\b|\|\||&&) ?(?:not )?(?:\( ?){0,4}`;
const IN_NAME = raw`[\w.$\[\]"\x60]`;
const SQL_NAME = `${IN_NAME}{1,64}`;
const SQL_NUMBER = raw`-?\d[\da-fx.]{0,20}`;
const SQL_TEXT = `(?:'[^']{0,40}'|"[^"]{0,40}")`;
const SLEEP = raw`sleep ?\( ?[\d.]{1,10} ?\)`;
const SQL_COMMENT = raw`(?:--|#|/\*)`;
const END = `(?: ?(?:;|${SQL_COMMENT})|$)`;
// A dash in a sentence has words behind it. A probe's comment is empty, or has a few characters to keep its space.
const BARE_COMMENT = raw`(?: ?(?:; ?)?(?:--[-+ ]{0,4}$|/\*|#$)| ?; ?--|-- \w{1,8}$)`;
// The end of a quoted value that is one word. A number with `"` behind it is a length in inches.
const WORD_BREAK_OUT = raw`^(?!\d{1,4}")[\w.@%-]{0,64}${SQL_QUOTE}(?: ?\)){0,4} ?`;
// Trying each shorter part of a name in vain would be most of the work on a long list.
const COLUMN = `${SQL_NAME}(?!${IN_NAME})(?: as ${SQL_NAME}(?!${IN_NAME}))?`;
// "Union Select Committee, House of Lords" starts like a list of columns, but only SQL goes on in one of these ways.
const AFTER_COLUMN = either(
  raw`\(|\|\|| from (?!(?:the|an?|our|its|their) )`,
  raw` ?, ?(?:[@*'(]|null\b|0x|\d{1,3}(?: ?,|${END}))`,
);
const SQL_COLUMNS =
  COLUMN +
  either(AFTER_COLUMN, `(?: ?, ?${COLUMN}){1,8}(?:${AFTER_COLUMN}|${BARE_COMMENT})`, `(?: ?, ?${COLUMN}){8} ?,`);

const STATEMENTS = [
  `(?:drop|truncate) (?:table|database|schema) (?:if exists )?${SQL_NAME}(?: cascade)?${END}`,
  `alter table ${SQL_NAME} (?:add|drop|rename) `,
  `delete from ${SQL_NAME}(?: where |${END})`,
  raw`insert into ${SQL_NAME} ?(?:\(|values|select)`,
  `update ${SQL_NAME} set ${SQL_NAME} ?=`,
  raw`select (?:\*|@@|null\b|\w{1,32}\()`,
  raw`exec(?:ute)?(?: (?:master\.|[sx]p_|@)|\()`,
  'declare @',
  `shutdown ?${SQL_COMMENT}`,
];

// "Like 2 times a year" is no SQL, where only one of a few words can follow a number.
const ROUGH_AMOUNT = raw` \d{1,4} (?!(?:x?or|and|union|limit|order|group|having|into|escape|i[ns]|not|div|mod)\b)[a-z]`;
const COMPARED = raw` ?(?:=|<>|!=|[<>]=?|like\b(?!${ROUGH_AMOUNT})) ?(?:[-\d'"(@]|\w{1,32}\()`;

const CONDITION = either(
  // ' or 1=1, ' or 'a'='a, ' or x=x
  `${SQL_NUMBER}${COMPARED}`,
  raw`(?<text>'[^']{0,40}|"[^"]{0,40})['"] ?(?:=|like) ?\k<text>(?:['"]|$)`,
  raw`(?<same>[a-z]\w{0,20}) ?= ?\k<same>\b`,
  // ' or true--
  raw`(?:true|\d{1,20})(?:${BARE_COMMENT}| ?limit \d)`,
  // ' and (select ..., ' and ascii(substring(...
  raw`(?:exists ?)?\( ?select[ (]`,
  raw`(?:ascii|substr(?:ing)?|length|char|concat|cast|convert|benchmark|if)\(`,
  SLEEP,
);

// A search tries each alternative at each quote of a text, so those that begin alike share their beginning.
const INJECTION = boundedPattern(
  BREAK_OUT +
    either(
      `${JOIN}${CONDITION}`,
      `[;+,] ?${SLEEP}`,
      raw`(?:order|group) by \d{1,4}(?: ?, ?\d{1,4}){0,20} ?${SQL_COMMENT}`,
      `; ?${either(...STATEMENTS)}`,
    ),
  // These two look back from their rarer end. A name can hold quotes, and would be read again from each of them.
  ` (?=like '%|is not null ?${SQL_COMMENT})(?<=${BREAK_OUT}${JOIN}${SQL_NAME} )`,
  raw`union(?<=(?:${BREAK_OUT}|^|\d |null )union)(?: all| distinct)?[ (]{1,4}select ?` +
    raw`(?:[\d*@(]|null\b|'[^']{0,40}' ?(?:,|${SQL_COMMENT})|${SQL_COLUMNS})`,
  `; ?drop (?:table|database) ${SQL_NAME} ?(?:;|--)`,
  raw`${WORD_BREAK_OUT}${JOIN}(?:true|\d{1,20}) ?--`,
  // admin'--, which cuts off the rest of the statement
  raw`^[\w.@-]{0,64}${SQL_QUOTE}\){0,4} ?(?:; ?)?(?:--(?: -)?|#|/\*)$`,
  raw`\b(?:pg_sleep|load_file|extractvalue|updatexml) ?\( ?[\d'"]`,
  raw`\b(?:waitfor delay|into (?:out|dump)file|xp_cmdshell) ?'`,
);

// `' or 'b'>'a` is a probe, but "I think 'Alien' and 'Aliens' > 'Prometheus'" is a sentence. So compared texts count
// only from the first loose quote on, which is one that is neither an apostrophe nor an end of some quoted words.
const TEXTS_COMPARED = boundedPattern(`${BREAK_OUT}${JOIN}${SQL_TEXT}${COMPARED}`);
const LONGEST_COMPARISON = 80;
const APOSTROPHE = raw`'(?<=[a-z]')(?:[stmd]|re|ve|ll)\b`;
// In `name = 'x'` the quotes are code.
const BEFORE_QUOTATION = raw`^|(?:[^=<>]|['"] [=<>]{1,2}) \(?`;
const WORDS = raw`(?!${JOIN})[\w\x80-\uffff](?:[\w\x80-\uffff .,:!?&/-]|${APOSTROPHE}){0,60}(?<! )`;
const LOOSE_QUOTE = boundedPattern(
  ...[...'\'"`'].map((quote) => {
    const quotation = raw`(?<=${BEFORE_QUOTATION})${quote}${WORDS}${quote}(?!\w)`;
    return `(?!${APOSTROPHE}|${quotation})${quote}(?<!${quotation})`;
  }),
  // Input in a number's place breaks out without a quote.
  raw`^-?\d{1,20}(?: ?\)){0,4} ?${JOIN}`,
);

export function* isSqlInjection({ plain }: Spelling): Work<boolean> {
  if (yield* hasInjection(plain)) return true;
  const opening = plain.indexOf('/*');
  if (opening === -1 || !plain.includes('*/', opening + 2)) return false;
  return yield* hasInjection(yield* squeezed(yield* withoutComments(plain)));
}

function* hasInjection(plain: string): Work<boolean> {
  if ((yield* search(plain, INJECTION)) !== -1) return true;
  if (!/['"]/.test(plain) || (yield* search(plain, TEXTS_COMPARED)) === -1) return false;
  const loose = yield* search(plain, LOOSE_QUOTE);
  // The loose quote may also be the last of the comparison.
  return loose !== -1 && (yield* search(plain, TEXTS_COMPARED, Math.max(0, loose - LONGEST_COMPARISON))) !== -1;
}

/** A database reads a comment as a space, except that MySQL runs the inside of one that starts with `!`. */
function* withoutComments(text: string): Work<string> {
  let kept = '';
  const parts: string[] = [];
  let from = 0;
  for (let start = text.indexOf('/*'); start !== -1; start = text.indexOf('/*', from)) {
    const end = text.indexOf('*/', start + 2);
    if (end === -1) break;
    const inside = text[start + 2] === '!' ? text.slice(start + 3, end).replace(/^\d{5,6}/, '') : '';
    parts.push(text.slice(from, start), ' ', inside, ' ');
    from = end + 2;
    if (parts.length < PIECE) continue;
    kept += parts.splice(0).join('');
    yield PIECE;
  }
  return kept + parts.join('') + text.slice(from);
}
