// Builds the site, and reads it from the disk in Chromium.
import { spawnSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { filesUnder } from '../scripts/docs/links.ts';
import { ROOT } from '../scripts/workspace.ts';
import { launchChromium } from './support/browser.ts';

const SITE = join(ROOT, 'docs/api');
const problems = [];
let browser: Awaited<ReturnType<typeof launchChromium>>;

beforeAll(async () => {
  rmSync(SITE, { recursive: true, force: true });
  // The build reports dead links itself. These tests are about what only a browser shows.
  spawnSync(process.execPath, ['scripts/build-docs.ts'], { cwd: ROOT, stdio: ['ignore', 'ignore', 'inherit'] });
  browser = await launchChromium();
}, 300_000);
afterAll(() => browser?.close());
afterEach(() => expect(problems.splice(0)).toEqual([]));

async function open(file, width = 1400) {
  const page = await browser.newPage({ viewport: { width, height: 900 }, offline: true });
  page.on('request', (request) => /^(?:https?|wss?):/.test(request.url()) && problems.push(request.url()));
  page.on('pageerror', (error) => problems.push(error.message));
  await page.goto(pathToFileURL(join(SITE, file)).href);
  return page;
}

test('the navigation has the groups of the index, and modules are named as they are imported', async () => {
  const page = await open('modules/shallot_auth.html');
  const top = page.locator('#tsd-nav-container > li');
  await top.getByText('shallot/auth', { exact: true }).waitFor();
  const titles = (await top.allInnerTexts()).map((text) => text.trim().split('\n')[0]);
  expect(titles).toEqual(['The manual', 'Start', 'Guides', 'Reference', 'API']);
});

test.each([
  ["a word in a guide's text", 'vangesteljasper', 'documents/porting-php.html'],
  ['an exported name', 'jwtAuth', 'functions/shallot_auth.jwtAuth.html'],
])('the search finds %s', async (_, word, file) => {
  const page = await open('index.html');
  await page.click('#tsd-search-trigger');
  await expect
    .poll(
      async () => {
        // What is typed before the index has loaded finds nothing.
        await page.fill('#tsd-search-input', word);
        await page.waitForTimeout(400);
        return page.locator(`#tsd-search-results a[href$="${file}"]`).count();
      },
      { timeout: 30_000 },
    )
    .toBe(1);
});

test('every picture shows, within the width of a phone', async () => {
  const illustrated = filesUnder(SITE).filter(
    (file) => file.endsWith('.html') && /<img /.test(readFileSync(join(SITE, file), 'utf8')),
  );
  expect(illustrated).toEqual(expect.arrayContaining(['documents/architecture.html', 'documents/performance.html']));
  for (const file of illustrated) {
    const page = await open(file, 360);
    expect(await page.evaluate('[...document.images].every((image) => image.naturalWidth > 0)'), file).toBe(true);
    expect(await page.evaluate('document.documentElement.scrollWidth'), file).toBe(360);
  }
});

test.each([
  'modules.html',
  'classes/shallot.Request.html',
  'classes/shallot.Router.html',
  'interfaces/shallot.ProvidingMiddleware.html',
  'interfaces/shallot_auth.BasicAuthOptions.html',
  'documents/bench-servers.html',
])('the long names in %s do not make a phone scroll sideways', async (file) => {
  const page = await open(file, 360);
  await page.locator('.col-content').waitFor();
  expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(360);
});

test("the chart's text is at least 11 pixels high on a phone, and none of it is cut off", async () => {
  const chart = await open('media/performance.svg');
  const { width, smallest, right } = await chart.evaluate(`({
    width: document.documentElement.viewBox.baseVal.width,
    smallest: Math.min(...[...document.querySelectorAll('text')].map((text) => parseFloat(getComputedStyle(text).fontSize))),
    right: Math.max(...[...document.querySelectorAll('text')].map((text) => text.getBBox().x + text.getBBox().width)),
  })`);
  expect(right).toBeLessThanOrEqual(width);
  const page = await open('documents/performance.html', 360);
  const picture = await page.locator('img[src$="performance.svg"]').boundingBox();
  // The picture's box includes 8 pixels of padding on each side.
  expect((smallest * (picture.width - 16)) / width).toBeGreaterThanOrEqual(11);
});

test('members that only the compiler reads are left out of the reference', async () => {
  const page = await open('classes/shallot.Router.html');
  const members = await page.locator('.tsd-index-link').allTextContents();
  expect(members).toContain('get');
  expect(members.filter((name) => name.includes('~'))).toEqual([]);
});
