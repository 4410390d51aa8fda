import { LoadError } from '../load-error.ts';
import { advice } from '../nearest.ts';

/** A scalar keeps its spelling, so that `1.10`, `007` and `true` stay as written where text is meant. */
export type Content = { readonly text: string; readonly data: unknown } | Value[] | Map<string, Value>;

/** One value of a YAML file, with anchors and merge keys resolved. It knows its line, and reads itself as a type. */
export class Value {
  /** `routes.yaml:12`. */
  readonly place: string;
  /** What messages call it. */
  readonly label: string;
  readonly #content: Content;

  constructor(place: string, label: string, content: Content) {
    this.place = place;
    this.label = label;
    this.#content = content;
  }

  get isScalar(): boolean {
    return 'text' in this.#content;
  }

  get isEmpty(): boolean {
    return 'text' in this.#content && this.#content.data === null;
  }

  fail(problem: string, cause?: unknown): never {
    throw new LoadError(this.place, problem, cause);
  }

  text(): string {
    const content = this.#content;
    if (this.isEmpty)
      this.fail(`${this.label} has no value; give one, in quotes if it is empty, null or starts with #`);
    if ('text' in content) return content.text;
    return this.fail(`${this.label} must be text, not ${this.#shown}; if it starts with [ or {, put it in quotes`);
  }

  boolean(): boolean {
    const text = this.isScalar && !this.isEmpty ? this.text() : '';
    if (/^(?:true|yes|on)$/i.test(text)) return true;
    if (/^(?:false|no|off)$/i.test(text)) return false;
    return this.fail(`${this.label} must be true or false, not ${this.#shown}`);
  }

  integer(least: number, most: number): number {
    const number = this.isScalar && !this.isEmpty && /^\d+$/.test(this.text()) ? Number(this.text()) : Number.NaN;
    if (number >= least && number <= most) return number;
    return this.fail(`${this.label} must be a whole number from ${least} to ${most}, not ${this.#shown}`);
  }

  /** A list whose items are all commented out is an empty one. */
  list(): Value[] {
    if (Array.isArray(this.#content)) return this.#content;
    if (this.isEmpty) return [];
    return this.fail(`${this.label} must be a list, not ${this.#shown}; start each item with "- "`);
  }

  oneOrList(): Value[] {
    return this.isScalar && !this.isEmpty ? [this] : this.list();
  }

  entries(): Map<string, Value> {
    if (this.#content instanceof Map) return this.#content;
    if (this.isEmpty) return new Map();
    return this.fail(`${this.label} must be a mapping, not ${this.#shown}; write lines of "key: value"`);
  }

  /** A mapping with known keys. Keys that start with `x-` are the user's own, such as holders of anchors. */
  fields<Key extends string>(owner: string, keys: readonly Key[]): Partial<Record<Key, Value>> {
    const entries = [...this.entries()].filter(([key]) => !key.startsWith('x-'));
    for (const [key, value] of entries) {
      if (!keys.includes(key as Key)) value.fail(`${owner} has no key ${JSON.stringify(key)}${advice(key, keys)}`);
    }
    return Object.fromEntries(entries) as Partial<Record<Key, Value>>;
  }

  json(): unknown {
    const content = this.#content;
    if (Array.isArray(content)) return content.map((item) => item.json());
    if (content instanceof Map) return Object.fromEntries([...content].map(([key, value]) => [key, value.json()]));
    const { data, text } = content;
    if (typeof data !== 'number') return data;
    const isRounded = /^[-+]?\d+$/.test(text) && !Number.isSafeInteger(data);
    if (Number.isFinite(data) && !isRounded && !/^[-+]?0\d/.test(text)) return data;
    return this.fail(`JSON cannot keep the number ${text} as it is written; put it in quotes`);
  }

  get #shown(): string {
    if (!('text' in this.#content)) return Array.isArray(this.#content) ? 'a list' : 'a mapping';
    return this.isEmpty ? 'nothing' : JSON.stringify(this.#content.text);
  }
}
