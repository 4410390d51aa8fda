import { html, Response } from '@shallot/http';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { launchChromium } from '../../../test/support/browser.ts';
import { start } from '../../../test/support/sockets.ts';
import { cors } from '../../cors/src/index.ts';
import { csrf, csrfField, secureHeaders } from '../src/index.ts';
import { behind } from './behind.ts';

const browser = await launchChromium();
afterAll(() => browser.close());

async function newPage() {
  const page = await browser.newPage();
  onTestFinished(() => page.close());
  return page;
}

test("a site's own form is accepted, and a copy on another origin is refused despite its token", async () => {
  let form = '';
  const site = await start(
    behind([secureHeaders(), csrf({ secret: 'a secret of thirty-two characters' })], (request) => {
      if (request.method === 'POST') return Response.text('saved');
      const button = html`${csrfField(request)}<button>Save</button>`;
      form = html`<form method="post" enctype="multipart/form-data" action="${site.url}/save">${button}</form>`;
      return Response.html(form);
    }),
  );
  const other = await start({ handle: () => Response.html(form) });
  const page = await newPage();
  async function submit(url) {
    await page.goto(url);
    await Promise.all([page.waitForURL('**/save'), page.click('button')]);
    return page.textContent('body');
  }
  expect(await submit(site.url)).toBe('saved');
  expect(await submit(other.url)).toContain(`its origin ${other.url} is not trusted`);
});

test('the default secure headers let another origin read through CORS, but not embed', async () => {
  const api = await start(behind([secureHeaders(), cors({ origins: '*' })]));
  const page = await newPage();
  await page.goto((await start({ handle: () => Response.html('<p>app') })).url);
  expect(await page.evaluate((url) => fetch(url).then((response) => response.text()), api.url)).toBe('ok');
  await expect(page.evaluate((url) => fetch(url, { mode: 'no-cors' }), api.url)).rejects.toThrow(/Failed to fetch/);
});
