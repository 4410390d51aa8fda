// Runs the recipes of docs/templates.md as they are written there.
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { ROOT } from '../scripts/workspace.ts';
import { html } from '../src/index.ts';

const sections = readFileSync(join(ROOT, 'docs/templates.md'), 'utf8').split(/^## /m);
const sectionOf = (title) => sections.find((section) => section.startsWith(title));

/** Saves a section's code and templates in a new project, and gives its router and what that logs. */
async function appOf(section) {
  const folder = mkdtempSync(join(tmpdir(), 'shallot-templates-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(ROOT, join(folder, 'node_modules/shallot'));
  symlinkSync(join(ROOT, 'node_modules/eta'), join(folder, 'node_modules/eta'));
  for (const [, file, text] of section.matchAll(/as `(\S+)`:\n\n```html\n(.*?)\n```/gs)) {
    mkdirSync(dirname(join(folder, file)), { recursive: true });
    writeFileSync(join(folder, file), text);
  }
  const given = `import { Router } from 'shallot';
    export const logged = [];
    export const router = new Router({ logger: { error: (details) => logged.push(details) } });`;
  writeFileSync(join(folder, 'app.ts'), `${given}\n${/```ts\n(.*?)```/s.exec(section)[1]}`);
  return { folder, ...(await import(join(folder, 'app.ts'))) };
}

test.each(['The `html` tag', 'A template engine'])('"%s" gives the escaped page that it shows', async (title) => {
  const section = sectionOf(title);
  const [, path, page] = /```text\nGET (\S+)\n(.*?)\n```/s.exec(section);
  const response = await (await appOf(section)).router.resolve(encodeURI(path));
  expect(response.getHeaderLine('Content-Type')).toBe('text/html; charset=utf-8');
  expect(await response.text()).toBe(page);
  expect(path).toContain('<script>');
  expect(page).not.toContain('<script>');
});

test('JSON in a data- attribute cannot leave the attribute', () => {
  const markup = html`<div data-user="${JSON.stringify({ name: '"><script>' })}"></div>`;
  expect(`${markup}`).toBe('<div data-user="{&quot;name&quot;:&quot;\\&quot;&gt;&lt;script&gt;&quot;}"></div>');
});

test('a missing template is a logged 500 that hides its cause', async () => {
  const { folder, router, logged } = await appOf(sectionOf('A template engine'));
  rmSync(join(folder, 'views/hello.eta'));
  const response = await router.resolve('/hello');
  expect(await response.json()).toEqual({ error: { code: 500, message: 'internal server error' } });
  expect(logged).toHaveLength(1);
});
