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
