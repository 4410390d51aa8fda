import { execFile } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { gzipSync } from 'node:zlib';
import { expect, onTestFinished, test, vi } from 'vitest';
import { findProgram, launchChromium } from '../../../test/support/browser.ts';
import { start } from '../../../test/support/sockets.ts';
import { Response } from '../src/index.ts';
import { echoForm, scratchFolder, sha, watchTemporaryFiles } from './support/forms.ts';

const LARGE = randomBytes(5 * 1024 * 1024);

/** Runs curl in a folder that holds the given files, and parses its answer. */
async function curl(files, ...args) {
  const cwd = scratchFolder();
  for (const [name, content] of Object.entries(files)) writeFileSync(join(cwd, name), content);
  const { stdout } = await promisify(execFile)(findProgram('curl'), ['-sS', '--noproxy', '*', ...args], { cwd });
  return JSON.parse(stdout);
}

test.for([[[]], [['-H', 'Transfer-Encoding: chunked']], [['--form-escape']]])('curl -F %j uploads', async ([args]) => {
  const { url } = await start(echoForm);
  const files = { 'résumé 履歴.pdf': LARGE, 'a"b.txt': 'x' };
  const form = ['title=Köln', 'file=@résumé 履歴.pdf', 'file=@a"b.txt'].flatMap((field) => ['-F', field]);
  expect(await curl(files, ...args, ...form, url)).toEqual({
    fields: { title: 'Köln' },
    files: [
      { name: 'résumé 履歴.pdf', type: 'application/pdf', size: LARGE.length, sha: sha(LARGE) },
      { name: 'a"b.txt', type: 'text/plain', size: 1, sha: sha('x') },
    ],
  });
});

test('curl reads the 413 of an upload that it is still sending', async () => {
  const { url } = await start(echoForm, { limits: { upload: 2 * 1024 * 1024 } });
  const answer = await curl({ big: LARGE }, '-H', 'Transfer-Encoding: chunked', '-F', 'file=@big', url);
  expect(answer.error.code).toBe(413);
});

test.for([
  [['-d', '{"city":"Köln"}']],
  [['--data-urlencode', 'city=Köln']],
  [['--data-binary', '@form.txt']],
  [['--data-binary', '@json.gz', '-H', 'Content-Encoding: gzip']],
])('curl %j gives the same input', async ([args]) => {
  const { url } = await start({ handle: async (request) => Response.json(await request.input()) });
  const files = { 'form.txt': 'city=Köln\n', 'json.gz': gzipSync('{"city":"Köln"}') };
  expect(await curl(files, ...args, url)).toEqual({ city: 'Köln' });
});

test.for([
  ['UTF-8', 'résumé "履歴".pdf'],
  ['windows-1252', 'résumé €.pdf'],
])('Chromium submits a form in %s with a file and an empty input', async ([charset, name]) => {
  const form = `<form method="post" enctype="multipart/form-data" accept-charset="${charset}">
    <input name="city" value="Köln €"><input type="hidden" name="_charset_">
    <input type="file" name="file" id="chosen"><input type="file" name="file"><button>Send</button></form>`;
  const { url } = await start({
    handle: (request) => (request.method === 'GET' ? Response.html(form) : echoForm.handle(request)),
  });
  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.goto(url);
  await page.setInputFiles('#chosen', { name, mimeType: 'application/pdf', buffer: LARGE });
  const list = watchTemporaryFiles();
  const [response] = await Promise.all([
    page.waitForResponse((each) => each.request().method() === 'POST'),
    page.click('button'),
  ]);
  expect(await response.json()).toEqual({
    fields: { city: 'Köln €', _charset_: charset },
    files: [{ name, type: 'application/pdf', size: LARGE.length, sha: sha(LARGE) }],
  });
  await vi.waitFor(() => expect(list()).toEqual([]), { timeout: 30_000 });
});
