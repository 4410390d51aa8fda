import { Response, UserApiException } from '@shallot/http';
import { Pipeline } from '@shallot/middleware';
import { expect, onTestFinished, test } from 'vitest';
import { launchChromium } from '../../../test/support/browser.ts';
import { start } from '../../../test/support/sockets.ts';
import { cors } from '../src/index.ts';

test('in Chromium a listed page reads answers and errors, and another is blocked', async () => {
  const site = { handle: () => Response.html('<title>page</title>') };
  const [listed, unlisted] = [await start(site), await start(site)];
  const reached = [];
  const handle = async (request) => {
    reached.push(request.path);
    if (request.path === '/missing') throw new UserApiException('no such book', 404);
    if (request.path === '/broken') throw new Error('bug');
    return Response.json(await request.json()).withHeader('ETag', '"1"');
  };
  const policy = cors({ origins: [listed.url], credentials: true, exposeHeaders: ['ETag'] });
  const api = await start(new Pipeline({ handle }).pipe(policy));
  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();

  const patch = (path) =>
    page.evaluate(async (url) => {
      const headers = { 'Content-Type': 'application/json', Authorization: 'Bearer ada' };
      const response = await fetch(url, { method: 'PATCH', credentials: 'include', headers, body: '{"a":1}' });
      return [response.status, response.headers.get('etag'), await response.json()];
    }, api.url + path);

  await page.goto(listed.url);
  expect(await patch('/')).toEqual([200, '"1"', { a: 1 }]);
  expect(await patch('/missing')).toEqual([404, null, { error: { code: 404, message: 'no such book' } }]);
  expect(await patch('/broken')).toEqual([500, null, { error: { code: 500, message: 'internal server error' } }]);
  await page.goto(unlisted.url);
  await expect(patch('/blocked')).rejects.toThrow(/Failed to fetch/);
  expect(reached).toEqual(['/', '/missing', '/broken']);
});
