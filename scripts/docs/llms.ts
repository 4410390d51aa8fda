// Makes the package's llms.txt, the list of its pages for language models. The format is that of llmstxt.org.
import { readFileSync, writeFileSync } from 'node:fs';
import { join, posix } from 'node:path';

const PREFACE =
  'The links lead to files of this package. [The README](README.md) shows a whole app. ' +
  'The types and doc comments in `dist/*.d.ts` give the exact behaviour of each name.';

/** Rewrites the manual's index for the package's root. The index's introduction and its lists are kept. */
export function llmsTxtOf(index: string, summary: string): string {
  const fromRoot = index.replace(/(?<=\]\()(?![a-z]+:)[^)]+/g, (path) => posix.join('docs', path));
  const [introduction = '', ...sections] = fromRoot.replace(/^# .*/, '').split(/^(?=## )/m);
  // The format allows nothing but a list of links under a heading.
  const lists = sections.map((section) => {
    const [heading, ...lines] = section.replace(/\r?\n +/g, ' ').split(/\r?\n/);
    return `${heading}\n\n${lines.filter((line) => line.startsWith('- [')).join('\n')}`;
  });
  return `${['# Shallot', `> ${summary}.`, PREFACE, introduction.trim(), ...lists].join('\n\n')}\n`;
}

export function writeLlmsTxt(root: string): void {
  const read = (file: string): string => readFileSync(join(root, file), 'utf8');
  const { description }: { description: string } = JSON.parse(read('package.json'));
  writeFileSync(join(root, 'llms.txt'), llmsTxtOf(read('docs/README.md'), description));
}
