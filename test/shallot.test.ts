import { Processor, Response, Router } from 'shallot';
import { compress, requestId } from 'shallot/extras';
import { secureHeaders } from 'shallot/security';
import { expect, test } from 'vitest';
import { start } from './support/sockets.ts';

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

test('__proto__ is ordinary data as a path parameter and in a dotted key', async () => {
  class Dotted extends Processor {
    execute() {
      this.getResponseObject().addResponseData(this.getQueryParam('key'), this.getPathParam('__proto__'));
    }
  }
  const router = new Router();
  router.get('/{__proto__}', Dotted);
  const { text } = await (await start(router)).call('GET', '/yes?key=__proto__.polluted');
  expect([text, {}.polluted]).toEqual(['{"__proto__":{"polluted":"yes"}}', undefined]);
});

test('router.fetch takes the client’s address from the runtime’s second argument', async () => {
  const router = new Router();
  router.get('/', ({ ip }) => ({ ip }));
  const bunServer = { requestIP: () => ({ address: '192.0.2.1' }) };
  expect(await (await router.fetch(new Request('http://localhost/'), bunServer)).json()).toEqual({ ip: '192.0.2.1' });
});
