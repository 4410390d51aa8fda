import { Response, Router } from 'shallot';
import { compress, requestId } from 'shallot/extras';
import { secureHeaders } from 'shallot/security';
import { expect, test } from 'vitest';

test('the route table calls built-in middleware by name', () => {
  const router = new Router().use(requestId(), secureHeaders());
  router.get('/', () => 'home').use(compress());
  expect(router.printRoutes()).toContain('requestId, secureHeaders, compress');
});

test('the header constants name the keys of a response object’s header', () => {
  const header = new Router().getResponseObject().setHeader('X-Version', '2').getHeader('x-version');
  expect([header[Response.HEADER_NAME], header[Response.HEADER_VALUES]]).toEqual(['X-Version', ['2']]);
});

test('a download with an empty name is still a download', async () => {
  const router = new Router();
  router.get('/', () => Response.file(import.meta.filename, { download: '' }));
  expect((await router.resolve('/')).getHeaderLine('content-disposition')).toMatch(/^attachment;/);
});

test('an absolute URL for a request without a host is the client’s mistake', async () => {
  const router = new Router();
  router.get('/', (request) => router.url('home', {}, { absolute: true, from: request })).name('home');
  expect((await router.resolve('/')).status).toBe(400);
});
