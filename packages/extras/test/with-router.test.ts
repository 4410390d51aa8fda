import helmet from 'helmet';
import { expect, test, vi } from 'vitest';
import { Response, Router, UserApiException } from '../../../src/index.ts';
import { start } from '../../../test/support/sockets.ts';
import {
  accessLog,
  compress,
  etag,
  fromConnect,
  methodOverride,
  REQUEST_ID,
  requestId,
  staticFiles,
} from '../src/index.ts';
import { FORM, folderOf, NAVIGATION } from './support.ts';

async function site() {
  const entries = [];
  const root = folderOf({ 'index.html': 'app', 'app.js': 'run();\n'.repeat(500), 'docs/index.html': 'docs' });
  const router = new Router().use(
    requestId(),
    accessLog({ logger: { info: (entry) => entries.push(entry) } }),
    fromConnect(helmet()),
    compress(),
    etag(),
    methodOverride(),
    staticFiles({ root, fallback: 'index.html' }),
  );
  router.get('/books/{id}', ({ params }) => {
    if (params.id !== '7') throw new UserApiException('no such book', 404);
    return { id: 7 };
  });
  router.delete('/books/{id}', async (request) => ({ id: request.params.id, why: (await request.form()).get('why') }));
  return { router, entry: () => vi.waitUntil(() => entries[0], 20_000), ...(await start(router)) };
}

test('the log has the matched pattern and the id that the client got', async () => {
  const { call, entry } = await site();
  const { headers } = await call('GET', '/books/7');
  expect(await entry()).toMatchObject({ route: '/books/{id}', status: 200, requestId: headers['x-request-id'] });
});

test('a form reaches the DELETE route, which is the one logged', async () => {
  const { call, entry } = await site();
  const answer = await call('POST', '/books/7', { headers: FORM, body: '_method=DELETE&why=read' });
  expect(answer.json()).toEqual({ id: '7', why: 'read' });
  expect(await entry()).toMatchObject({ method: 'POST', route: '/books/{id}', status: 200 });
});

test.each([
  ['GET', '/nothing', 404],
  ['PUT', '/books/7', 405],
])("%s %s is a logged %i with an id and helmet's headers", async (method, path, status) => {
  const { call, entry } = await site();
  const headers = { 'x-request-id': expect.any(String), 'x-content-type-options': 'nosniff' };
  expect(await call(method, path)).toMatchObject({ status, headers });
  expect((await entry()).status).toBe(status);
  expect((await entry()).route).toBeUndefined();
});

test("the app's page answers neither for a route nor for a route's own 404", async () => {
  const { call } = await site();
  const visit = (path) => call('GET', path, { headers: NAVIGATION });
  expect(await visit('/settings')).toMatchObject({ status: 200, text: 'app' });
  expect((await visit('/books/7')).json()).toEqual({ id: 7 });
  expect(await visit('/books/8')).toMatchObject({ status: 404, text: expect.stringContaining('no such book') });
  expect((await visit('/docs')).headers.location).toBe('/docs/');
});

test('a file is compressed, and then revalidated by its weak tag', async () => {
  const { call } = await site();
  const { headers } = await call('GET', '/app.js', { headers: { 'accept-encoding': 'br' } });
  expect(headers).toMatchObject({ 'content-encoding': 'br', etag: expect.stringMatching(/^W\//) });
  const again = await call('GET', '/app.js', { headers: { 'accept-encoding': 'br', 'if-none-match': headers.etag } });
  expect([again.status, again.headers.etag]).toEqual([304, headers.etag]);
});

test('staticFiles works as the target of a route', async () => {
  const router = new Router();
  router.get('/assets/{rest*}', staticFiles({ root: folderOf({ 'a.txt': 'a' }), prefix: '/assets' }));
  const { call } = await start(router);
  expect([(await call('GET', '/assets/a.txt')).text, (await call('GET', '/assets/b.txt')).status]).toEqual(['a', 404]);
});

test('onError gets the error of Connect middleware, and the request id', async () => {
  const router = new Router().use(
    requestId({ generate: () => 'r1' }),
    fromConnect((_req, _res, next) => next(new Error('refused'))),
  );
  router.onError((error, request) => Response.json([error.message, request.getAttribute(REQUEST_ID)], 403));
  expect((await (await start(router)).call('GET', '/')).json()).toEqual(['refused', 'r1']);
});
