import type { Sample, Samples } from './samples.ts';
import type { Work } from './work.ts';

// `JSON.parse` cannot pause, and takes hundreds of milliseconds over a million small objects. This scan builds none.

const JSON_SPACE = /[ \t\n\r]*/y;
const SCALAR = /true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
// biome-ignore lint/suspicious/noControlCharactersInRegex: JSON forbids exactly these in a string
const STRING_PIECE = /(?:[^"\\\x00-\x1f]{1,64}|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4}){1,256}/y;
const REPORT_EVERY = 1024;

/** An open array or object. */
interface OpenBracket {
  readonly closer: string;
  /** The field that its items belong to. */
  readonly field: string | undefined;
  readonly isIgnored: boolean;
}

/** Whether the text is JSON that nests no deeper than allowed. */
export function isJson(text: string, maxDepth: number): Work<boolean> {
  // With the whole document ignored, the scan yields nothing but its progress.
  return new Scan(text).samples(maxDepth, new Set(), true) as Work<boolean>;
}

/** Every key and string of a JSON text, outside the ignored fields. */
export function jsonSamples(text: string, maxDepth: number, ignored: ReadonlySet<string>): Samples {
  return new Scan(text).samples(maxDepth, ignored, false);
}

class Scan {
  readonly #text: string;
  #at = 0;
  #reported = 0;

  constructor(text: string) {
    this.#text = text;
  }

  /** Ends with whether all of the text was JSON. */
  *samples(maxDepth: number, ignored: ReadonlySet<string>, ignoresAll: boolean): Generator<Sample | number, boolean> {
    const open: OpenBracket[] = [{ closer: '', field: undefined, isIgnored: ignoresAll }];
    for (;;) {
      if (this.#isReportDue()) yield this.#report();
      let { closer, field, isIgnored } = open.at(-1) as OpenBracket;
      if (closer === '}') {
        field = this.#take('"') ? yield* this.#string() : undefined;
        if (field === undefined || !this.#take(':')) return false;
        isIgnored ||= ignored.has(field);
        if (!isIgnored) yield [field, field];
      }

      closer = this.#take('{') ? '}' : this.#take('[') ? ']' : '';
      if (closer !== '') {
        if (open.length > maxDepth) return false;
        if (!this.#take(closer)) {
          open.push({ closer, field, isIgnored });
          continue;
        }
      } else if (this.#take('"')) {
        const value = yield* this.#string();
        if (value === undefined) return false;
        if (!isIgnored) yield [value, field];
      } else if (!this.#skip(SCALAR)) {
        return false;
      }

      while (open.length > 1 && this.#take((open.at(-1) as OpenBracket).closer)) open.pop();
      if (open.length === 1) return this.#skip(JSON_SPACE) && this.#at === this.#text.length;
      if (!this.#take(',')) return false;
    }
  }

  /** The rest of a string whose opening quote has been taken, or undefined if it is malformed. */
  *#string(): Work<string | undefined> {
    let value = '';
    for (let start = this.#at; this.#text[start] !== '"'; start = this.#at) {
      if (!this.#skip(STRING_PIECE)) return undefined;
      const piece = this.#text.slice(start, this.#at);
      value += piece.includes('\\') ? JSON.parse(`"${piece}"`) : piece;
      if (this.#isReportDue()) yield this.#report();
    }
    this.#at++;
    return value;
  }

  #take(character: string): boolean {
    if (this.#text.charCodeAt(this.#at) <= 0x20) this.#skip(JSON_SPACE);
    if (this.#text[this.#at] !== character) return false;
    this.#at++;
    return true;
  }

  #skip(pattern: RegExp): boolean {
    pattern.lastIndex = this.#at;
    if (!pattern.test(this.#text)) return false;
    this.#at = pattern.lastIndex;
    return true;
  }

  #isReportDue(): boolean {
    return this.#at - this.#reported >= REPORT_EVERY;
  }

  #report(): number {
    const done = this.#at - this.#reported;
    this.#reported = this.#at;
    return done;
  }
}
