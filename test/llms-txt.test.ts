// scripts/check-packages.ts follows the links of llms.txt in the real tarball.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { llmsTxtOf } from '../scripts/docs/llms.ts';
import { INDEX, indexEntries } from '../scripts/docs/manual.ts';
import { parsePage } from '../scripts/docs/page.ts';
import { ROOT } from '../scripts/workspace.ts';

const text = llmsTxtOf(readFileSync(join(ROOT, INDEX), 'utf8'), 'A framework');

test('llms.txt has a title, a summary, and under each heading only links with notes, as llmstxt.org asks', () => {
  expect(text).toMatch(/^# Shallot\n\n> A framework\.\n\n(?:[^#\n].*\n+)*(?:## .+\n\n(?:- \[.+\]\(\S+\): .+\n)+\n?)+$/);
});

test("llms.txt lists each page of the index in its group, by its path from the package's root", () => {
  const listed = parsePage('llms.txt', text).links.filter(({ section }) => section !== undefined);
  expect(listed.map(({ section, text, url }) => ({ group: section, title: text, file: url }))).toEqual(
    indexEntries(ROOT),
  );
  expect(listed.map(({ url }) => url)).toEqual(expect.arrayContaining(['docs/routing.md', 'apps/demo/README.md']));
});

test('an entry on several lines becomes one line, and a link to another site is kept', () => {
  const index =
    '# Manual\n\nHello.\n\n## Start\n\n- [A](a.md#b): One\n  two\n- [C](https://example.com/c): Three\n\nBye.\n';
  expect(llmsTxtOf(index, '').split('Hello.\n\n')[1]).toBe(
    '## Start\n\n- [A](docs/a.md#b): One two\n- [C](https://example.com/c): Three\n',
  );
});
