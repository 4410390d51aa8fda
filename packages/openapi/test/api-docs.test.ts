import { Router } from '@shallot/router';
import { expect, test } from 'vitest';
import { start } from '../../../test/support/sockets.ts';
import { apiDocs, openApiDocument } from '../src/index.ts';
import { INFO, ok } from './support/described.ts';

function app(prefix = '/docs', options = {}) {
  const router = new Router(options);
  router.get('/books', ok);
  return router.mount(prefix, apiDocs(router, INFO));
}

const documentAt = async (router, path) => (await router.resolve(path)).json();

test('nothing is served until the page is mounted', async () => {
  const router = new Router();
  apiDocs(router, INFO);
  expect(router.routes()).toEqual([]);
});

test.each([
  ['/docs', {}, '/docs'],
  ['/docs', {}, '/docs/'],
  ['/', {}, '/'],
  ['/docs', { trailingSlash: 'strict', prefix: '/v1' }, '/v1/docs'],
  ['/docs', { trailingSlash: 'redirect' }, '/docs/'],
  ['/{tenant}/a:b', {}, '/caf%C3%A9/a:b'],
])('mounted at %s with %j, the page at %s finds its viewer and document', async (prefix, options, path) => {
  const router = app(prefix, options);
  const { url } = await start(router);
  const page = await fetch(url + path);
  const markup = await page.text();
  const follow = (attribute) => fetch(new URL(new RegExp(`${attribute}="(.*?)"`).exec(markup)[1], page.url));
  const viewer = await follow('src');
  expect(viewer.headers.get('content-type')).toMatch(/^text\/javascript/);
  expect(await viewer.text()).toContain('rapi-doc');
  expect(await (await follow('spec-url')).json()).toEqual(openApiDocument(router, INFO));
  expect(await (await follow('oauth-receiver')).text()).toContain('<oauth-receiver>');
});

test('the document follows routes that come and go, and never lists the docs', async () => {
  const router = app();
  const pathsNow = async () => Object.keys((await documentAt(router, '/docs/openapi.json')).paths);
  expect(await pathsNow()).toEqual(['/books']);
  const group = router.group('/authors', (authors) => authors.get('/', ok));
  expect(await pathsNow()).toEqual(['/books', '/authors']);
  group.clear();
  expect(await pathsNow()).toEqual(['/books']);
});

test('the docs of a mounted router name its prefix as their server', async () => {
  const api = app();
  const router = new Router().mount('/v1', api).mount('/shops/{shop}', api);
  expect((await documentAt(router, '/v1/docs/openapi.json')).servers).toEqual([{ url: '/v1' }]);
  expect((await documentAt(router, '/shops/7/docs/openapi.json/')).servers).toEqual([{ url: '/shops/7' }]);
});

test('a prefix from the request never names another host', async () => {
  const router = new Router().mount('//{shop}', app());
  const [{ url }] = (await documentAt(router, 'http://localhost//other.example/docs/openapi.json')).servers;
  expect(new URL(url, 'http://localhost').host).toBe('localhost');
});

test('the docs can be served apart from the router that they describe', async () => {
  const api = app();
  expect(await documentAt(apiDocs(api, INFO), '/openapi.json')).toEqual(openApiDocument(api, INFO));
});

test('a browser that has the viewer is not sent it again', async () => {
  const { call } = await start(app());
  const { headers } = await call('GET', '/docs/viewer.js');
  expect((await call('GET', '/docs/viewer.js', { headers: { 'if-none-match': headers.etag } })).status).toBe(304);
});

test("the title and the request's path stay text", async () => {
  const router = new Router();
  router.mount('/{any}', apiDocs(router, { ...INFO, title: '</title><b>' }));
  const answer = await (await start(router)).raw('GET /"><b>');
  expect(answer).toContain('<title>&lt;/title&gt;&lt;b&gt;</title>');
  expect(answer).not.toContain('<b>');
});

test('a bad option throws at once', () => {
  expect(() => apiDocs(new Router(), { title: 'Books' })).toThrow('apiDocs: version must be');
  expect(() => apiDocs(INFO)).toThrow('apiDocs: its first argument must be the Router');
});
