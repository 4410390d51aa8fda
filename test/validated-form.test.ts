// Runs the HTML form of docs/validation.md as it is written there.
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { ROOT } from '../scripts/workspace.ts';

const [, example] = /## Forms and files.*?```ts\n(.*?)```/s.exec(
  readFileSync(join(ROOT, 'docs/validation.md'), 'utf8'),
);

async function app() {
  const folder = mkdtempSync(join(tmpdir(), 'shallot-form-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(ROOT, join(folder, 'node_modules/shallot'));
  symlinkSync(join(ROOT, 'node_modules/zod'), join(folder, 'node_modules/zod'));
  const given = `import { Router } from 'shallot';
    export const readers = [];
    export const router = new Router();
    const subscribe = async (reader) => readers.push(reader);`;
  writeFileSync(join(folder, 'app.ts'), `${given}\n${example.replace(/^declare .*/m, '')}`);
  const { router, readers } = await import(join(folder, 'app.ts'));
  const submit = (fields) =>
    router.fetch(new Request('http://localhost/join', { method: 'POST', body: new URLSearchParams(fields) }));
  return { router, readers, submit };
}

test('the form starts empty and without messages', async () => {
  const page = await (await (await app()).router.resolve('/join')).text();
  expect(page).toContain('<input name="email" value="">');
  expect(page).not.toMatch(/alert|checked/);
});

test('a valid form reaches the handler with its checkbox as a boolean, and redirects', async () => {
  const { submit, readers } = await app();
  const response = await submit({ email: 'ada@example.com' });
  await submit({ email: 'bob@example.com', weekly: 'on' });
  expect([response.status, response.headers.get('Location')]).toEqual([303, '/thanks']);
  expect(readers).toEqual([
    { email: 'ada@example.com', weekly: false },
    { email: 'bob@example.com', weekly: true },
  ]);
});

test.each([
  ['"><b>', '&quot;&gt;&lt;b&gt;'],
  ['', ''],
])('the invalid email %j is shown again as text, with its message', async (email, escaped) => {
  const { submit, readers } = await app();
  const response = await submit({ email, weekly: 'on' });
  const page = await response.text();
  expect([response.status, response.headers.get('Content-Type')]).toEqual([422, 'text/html; charset=utf-8']);
  expect(page).toContain('<p role="alert">Enter an email address.</p>');
  expect(page).toContain(`<input name="email" value="${escaped}">`);
  expect(page).toContain('type="checkbox" checked>');
  expect(readers).toEqual([]);
});
