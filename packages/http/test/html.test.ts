import { expect, test } from 'vitest';
import { html } from '../src/index.ts';

test('interpolated text is escaped for elements and quoted attributes', () => {
  expect(String(html`<p title="${`"'`}">${'<b>&amp;'}</p>`)).toBe('<p title="&quot;&#39;">&lt;b&gt;&amp;amp;</p>');
});

test('nested markup stays markup, and arrays are joined', () => {
  expect(String(html`<ul>${['<', ['a']].map((item) => html`<li>${item}`)}</ul>`)).toBe('<ul><li>&lt;<li>a</ul>');
});

test('undefined, null and false leave nothing, but zero shows', () => {
  expect(String(html`${undefined}${null}${false}${0}`)).toBe('0');
});

test('an object cannot pose as markup', () => {
  expect(String(html`${{ toString: () => '<b>' }}`)).toBe('&lt;b&gt;');
});
