import { brand, brandOf } from '../support/brand.ts';
import { textOf } from '../support/text.ts';

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' };

/** Markup made by the {@link html} tag, which is safe to send and to place in other markup. */
export class Html {
  readonly #markup: string;

  static {
    brand(Html, 'Html');
  }

  /** @internal */
  constructor(markup: string) {
    this.#markup = markup;
  }

  /** The markup as text. */
  toString(): string {
    return this.#markup;
  }
}

export function isHtml(value: unknown): value is Html {
  return brandOf(value) === 'Html';
}

function renderValue(value: unknown): string {
  if (isHtml(value)) return value.toString();
  if (Array.isArray(value)) return value.map(renderValue).join('');
  if (value === undefined || value === null || value === false) return '';
  return textOf(value, 'a value in html`…`').replace(/[&<>"']/g, (character) => ENTITIES[character] as string);
}

/**
 * A template tag that escapes what it interpolates, for use in text and quoted attributes. The result of another `html`
 * tag is not escaped again. An array is joined, and `undefined`, `null` and `false` add nothing.
 *
 * Put an array in as it is. `join` would make a plain string of its markup, which would be escaped again. A handler's
 * plain string is sent as `text/plain`, so return the markup itself.
 *
 * Escaping does not make a value safe in these places:
 *
 * - An attribute without quotes. Add the quotes.
 * - A whole URL in `href` or `src`. Check that it starts with `https://`, since a `javascript:` URL needs no special
 *   character.
 * - A part of a URL. Use `router.url` or `encodeURIComponent`.
 * - `<script>`, `<style>`, or an attribute such as `onclick`. Write `data-user="${JSON.stringify(user)}"` instead, and
 *   let the page's script read it with `JSON.parse(element.dataset.user)`.
 *
 * @example
 * ```ts
 * html`<ul>${titles.map((title) => html`<li>${title}</li>`)}</ul>`;
 * ```
 */
export function html(strings: TemplateStringsArray, ...values: unknown[]): Html {
  if (typeof strings[0] !== 'string') throw new TypeError('html is a tag, as in html`<p>…</p>`');
  return new Html(strings.reduce((markup, text, index) => markup + renderValue(values[index - 1]) + text));
}
