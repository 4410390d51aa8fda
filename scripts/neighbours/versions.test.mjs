import assert from 'node:assert/strict';
import { test } from 'node:test';
import { apiDocs } from 'shallot/openapi';
import { router } from './recipes/src/versions.ts';
import { serving } from './support.mjs';

router.mount('/docs', apiDocs(router, { title: 'Authors', version: '2' }));
const { url } = await serving(router);

// The forms are those of RFC 9745, sections 2.1 and 3, and RFC 8594, section 3.
const NOTICE = [
  '@1798761600',
  'Sat, 01 Jan 2028 00:00:00 GMT',
  '<https://api.example/moving-to-v2>; rel="deprecation"',
];

async function get(path) {
  const response = await fetch(url + path);
  const notice = ['Deprecation', 'Sunset', 'Link'].map((name) => response.headers.get(name));
  return [response.status, notice, await response.json()];
}

test('until its sunset, version 1 answers and announces its end', async (t) => {
  t.mock.timers.enable({ apis: ['Date'], now: Date.UTC(2028, 0, 1) - 1 });
  assert.deepEqual(await get('/v1/authors/1'), [200, NOTICE, { name: 'Jane Austen' }]);
});

test('from its sunset, version 1 is a 410 with the same headers, and version 2 goes on without them', async (t) => {
  t.mock.timers.enable({ apis: ['Date'], now: Date.UTC(2028, 0, 1) });
  const error = { code: 410, message: 'version 1 has ended; use /v2' };
  assert.deepEqual(await get('/v1/authors/1'), [410, NOTICE, { error }]);
  assert.deepEqual(await get('/v2/authors/1'), [200, [null, null, null], { firstName: 'Jane', lastName: 'Austen' }]);
});

test('the OpenAPI document marks only version 1 as deprecated', async () => {
  const [, , { paths }] = await get('/docs/openapi.json');
  assert.equal(paths['/v1/authors/{id}'].get.deprecated, true);
  assert.equal(paths['/v2/authors/{id}'].get.deprecated, undefined);
});
