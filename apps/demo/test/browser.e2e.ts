import { readFile } from 'node:fs/promises';
import { cors, html, Router } from 'shallot';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { launchChromium } from '../../../test/support/browser.ts';
import { start } from '../../../test/support/sockets.ts';
import { PATIENTLY, startDemo } from './demo.ts';

let browser = null;
beforeAll(async () => {
  browser = await launchChromium();
});
afterAll(() => browser?.close());

/** A page in a profile of its own. `problems` collects its errors, which include what its CSP blocks. */
async function open(url, options) {
  const page = await browser.newPage(options);
  onTestFinished(() => page.close());
  const problems = [];
  page.on('pageerror', (error) => problems.push(error.message));
  page.on('console', (message) => message.type() === 'error' && problems.push(message.text()));
  await page.goto(url);
  const titles = () => page.locator('.title').allTextContents();
  return { page, problems, untilTitles: (expected) => expect.poll(titles, PATIENTLY).toEqual(expected) };
}

/** A page on `localhost`, which to a browser is another site than 127.0.0.1. */
async function openElsewhere(markup = html`<title>Elsewhere</title>`) {
  const { port } = await start(new Router().fallback(() => markup));
  const { page } = await open(`http://localhost:${port}/`);
  const send = async ([url, method, value]) => {
    try {
      const headers = { 'content-type': 'application/json' };
      const response = await fetch(url, { method, headers, body: JSON.stringify(value) });
      return { status: response.status, body: await response.json() };
    } catch (error) {
      return error.name;
    }
  };
  return { page, origin: `http://localhost:${port}`, fetchJson: (...args) => page.evaluate(send, args) };
}

describe('a page on another origin', () => {
  test('completes a preflighted PATCH, and reads a 404', async () => {
    const demo = await startDemo();
    const { url } = await demo.add({ title: 'peel' });
    const { fetchJson } = await openElsewhere();
    expect(await fetchJson(url, 'PATCH', { completed: true })).toMatchObject({
      status: 200,
      body: { completed: true },
    });
    expect(await fetchJson(`${demo.url}/api/todos/99`, 'PATCH', {})).toEqual({
      status: 404,
      body: { error: { code: 404, message: 'there is no such to-do' } },
    });
  });

  test('reads a 500, and is blocked by a policy that does not list it', async () => {
    const { origin, fetchJson } = await openElsewhere();
    const reached = [];
    const router = new Router().on('start', ({ method, path }) => reached.push(`${method} ${path}`));
    router.patch('/broken', () => Promise.reject(new Error('on purpose'))).use(cors({ origins: [origin] }));
    router.patch('/private', () => ({ secret: 1 })).use(cors({ origins: ['https://app.example'] }));
    const { url } = await start(router);

    expect(await fetchJson(`${url}/broken`, 'PATCH', {})).toEqual({
      status: 500,
      body: { error: { code: 500, message: 'internal server error' } },
    });
    expect(await fetchJson(`${url}/private`, 'PATCH', {})).toBe('TypeError');
    expect(reached).toEqual(['OPTIONS /broken', 'PATCH /broken', 'OPTIONS /private']);
  });

  test("has its form refused, even with the visitor's own token", async () => {
    const demo = await startDemo();
    const { page } = await openElsewhere(html`<form method="post" action="${demo.url}/todos">
      <input name="title" value="forged"><input name="_csrf"><button>Send</button></form>`);
    const elsewhere = page.url();
    await page.goto(demo.url);
    const token = await page.locator('[name=_csrf]').first().inputValue();
    await page.goto(elsewhere);
    await page.fill('[name=_csrf]', token);
    const [response] = await Promise.all([page.waitForResponse(`${demo.url}/todos`), page.click('button')]);
    expect(response.status()).toBe(403);
    expect(await page.getByRole('alert').textContent()).toMatch(/site|origin/);
    expect(await demo.list()).toEqual([]);
  });
});

test.for([true, false])('every form works, with a file, when javaScriptEnabled is %s', async (javaScriptEnabled) => {
  const demo = await startDemo();
  const { page, problems, untilTitles } = await open(demo.url, { javaScriptEnabled });
  const press = (role, name) => Promise.all([page.waitForEvent('load'), page.getByRole(role, { name }).click()]);
  const buffer = Buffer.from('two shallots');

  await page.getByLabel('Title').fill('peel');
  await page.getByLabel('Attachment').setInputFiles({ name: 'résumé 履歴.txt', mimeType: 'text/plain', buffer });
  await press('button', 'Add');
  const [download] = await Promise.all([page.waitForEvent('download'), page.getByText('résumé 履歴.txt').click()]);
  expect([download.suggestedFilename(), await readFile(await download.path())]).toEqual(['résumé 履歴.txt', buffer]);

  await press('button', 'Done: peel');
  await press('link', 'Edit: peel');
  await page.getByLabel('Title').fill('chop');
  await press('button', 'Save');
  expect(await demo.list()).toMatchObject([{ title: 'chop', completed: true, attachment: { size: buffer.length } }]);

  await press('link', 'Edit: chop');
  await press('button', 'Remove');
  expect(demo.storedFiles()).toEqual([]);
  await press('button', 'Delete: chop');
  await untilTitles([]);
  expect(problems).toEqual([]);
});

test('a title of <script> shows as text, in the page and in a live update', async () => {
  const demo = await startDemo();
  const titles = ['<script>', '<script>alert(1)</script><img src=x onerror=alert(2)>'];
  await demo.add({ title: titles[0] });
  const { page, problems, untilTitles } = await open(demo.url);
  await demo.add({ title: titles[1] });
  await untilTitles(titles);
  expect([await page.locator('#list :is(script, img)').count(), problems]).toEqual([0, []]);
});

test("another process's changes arrive live, and leave typing and focus alone", async () => {
  const demo = await startDemo();
  const other = await startDemo({ DATA_DIR: demo.folder });
  const { page, untilTitles } = await open(demo.url);
  await page.getByLabel('Title').pressSequentially('half a th');
  await other.add({ title: 'peel' });
  await untilTitles(['peel']);
  await page.keyboard.type('ought');
  expect(await page.getByLabel('Title').inputValue()).toBe('half a thought');

  await page.getByLabel('Done: peel').focus();
  await other.add({ title: 'chop' });
  await untilTitles(['peel', 'chop']);
  await Promise.all([page.waitForEvent('load'), page.keyboard.press('Enter')]);
  expect(await demo.list()).toMatchObject([{ completed: true }, { completed: false }]);
});

test('live updates resume after a restart, and after an error answer meanwhile', async () => {
  const first = await startDemo();
  const { page, untilTitles } = await open(first.url);
  await first.add({ title: 'peel' });
  await untilTitles(['peel']);
  await first.stop('SIGTERM');

  const { port } = new URL(first.url);
  const standIn = await start(new Router(), { port: Number(port) });
  await page.waitForResponse((response) => response.status() === 404);
  await standIn.server.close();
  await (await startDemo({ DATA_DIR: first.folder, PORT: port })).add({ title: 'chop' });
  await untilTitles(['peel', 'chop']);
});

test('the docs page loads only from the service, and a request sent from it succeeds', async () => {
  const demo = await startDemo();
  const { page, problems } = await open(demo.url);
  const origins = new Set();
  page.on('request', (request) => request.url().startsWith('http') && origins.add(new URL(request.url()).origin));
  await page.getByRole('link', { name: 'API docs' }).click();
  await page.locator('api-request[method=post]').getByRole('button', { name: 'Try' }).click();
  await expect.poll(demo.list, PATIENTLY).toMatchObject([{ title: 'Buy shallots' }]);
  await page
    .locator('api-request[method=post]')
    .getByText(/Created.*201/)
    .waitFor();
  expect([[...origins], problems]).toEqual([[demo.url], []]);
});
