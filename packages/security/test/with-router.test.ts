import { html, Response } from '@shallot/http';
import { expect, test } from 'vitest';
import { start } from '../../../test/support/sockets.ts';
import { cors } from '../../cors/src/index.ts';
import { methodOverride } from '../../extras/src/index.ts';
import { Router } from '../../router/src/index.ts';
import { csrf, csrfField, csrfToken, firewall, rateLimit, secureHeaders, timeout } from '../src/index.ts';

const secret = 'a secret of thirty-two characters';
const FORM = { 'content-type': 'application/x-www-form-urlencoded' };

test('every refusal passes through onError, and carries the CORS and secure headers', async () => {
  const router = new Router().use(
    secureHeaders(),
    cors({ origins: '*' }),
    rateLimit({ limit: 4, windowSeconds: 600 }),
    timeout(50),
    csrf({ secret }),
    firewall(),
  );
  router.onError((error) => Response.text('restyled', error.status));
  router.any('/slow', () => new Promise(() => undefined));
  const { call } = await start(router);
  for (const [method, path, status] of [
    ['GET', '/nowhere', 404],
    ['POST', '/slow', 403],
    ['GET', '/slow?file=../secret', 403],
    ['GET', '/slow', 503],
    ['GET', '/slow', 429],
  ]) {
    const headers = {
      'access-control-allow-origin': '*',
      'x-content-type-options': 'nosniff',
      ratelimit: expect.any(String),
    };
    expect(await call(method, path)).toMatchObject({ status, text: 'restyled', headers });
  }
});

test('the page for a CSRF refusal can offer a form that works', async () => {
  const router = new Router().use(csrf({ secret }));
  router.onError((_error, request) => Response.html(html`<form>${csrfField(request)}</form>`, 403));
  router.post('/', () => 'saved');
  const { call } = await start(router);
  const page = await call('POST', '/');
  const headers = { ...FORM, cookie: page.headers['set-cookie'].split(';')[0] };
  expect((await call('POST', '/', { headers, body: `_csrf=${/value="(.+?)"/.exec(page.text)[1]}` })).text).toBe(
    'saved',
  );
});

test.for([
  ['before', [csrf({ secret }), methodOverride()]],
  ['after', [methodOverride(), csrf({ secret })]],
])('csrf %s methodOverride guards the route that the form really reaches', async ([, middleware]) => {
  const router = new Router().use(...middleware);
  router.get('/token', csrfToken);
  router.delete('/books/{id}', ({ params }) => `deleted ${params.id}`);
  const { call } = await start(router);
  const page = await call('GET', '/token');
  const headers = { ...FORM, cookie: page.headers['set-cookie'].split(';')[0] };
  const send = (body) => call('POST', '/books/7', { headers, body });
  expect((await send('_method=DELETE')).status).toBe(403);
  expect((await send(`_method=DELETE&_csrf=${page.text}`)).text).toBe('deleted 7');
});

test('exemptions see the whole path and the matched route', async () => {
  const exempt = ['/v1/api/*', (request) => request.route?.fullName === 'hook'];
  const router = new Router({ prefix: '/v1' }).use(csrf({ secret, exempt }));
  for (const path of ['/api/books', '/hook', '/books']) router.post(path, () => 'ok').name(path.slice(1));
  const { call } = await start(router);
  const responses = await Promise.all(['/v1/api/books', '/v1/hook', '/v1/books'].map((path) => call('POST', path)));
  expect(responses.map(({ status }) => status)).toEqual([200, 200, 403]);
});

test("a route's limiter can count by path parameter, and leaves other routes alone", async () => {
  const router = new Router();
  router.get('/shops/{shop}', () => 'ok').use(rateLimit({ limit: 1, windowSeconds: 600, key: (r) => r.params.shop }));
  router.get('/', () => 'ok');
  const { call } = await start(router);
  const statuses = [];
  for (const path of ['/shops/a', '/shops/b', '/shops/a', '/']) statuses.push((await call('GET', path)).status);
  expect(statuses).toEqual([200, 200, 429, 200]);
});
