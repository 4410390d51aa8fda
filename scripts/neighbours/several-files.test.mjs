import assert from 'node:assert/strict';
import { test } from 'node:test';
import { router } from './recipes/src/app.ts';
import { signIn } from './recipes/web/client.ts';
import { serving } from './support.mjs';

const { url } = await serving(router);
const ada = await signIn(url, 'ada', 'password of ada');
const added = await ada['POST /api/notes']({ body: { text: 'Buy shallots' } });
const params = { id: added.data.id };

test('a user signs in, adds a note and reads it back', async () => {
  assert.equal(added.status, 201);
  const { data } = await ada['GET /api/notes/{id}']({ params });
  assert.deepEqual(data, { id: params.id, owner: 'ada', text: 'Buy shallots' });
});

test("another user's note is a 404, as is an unknown one", async () => {
  const bob = await signIn(url, 'bob', 'password of bob');
  assert.equal((await bob['GET /api/notes/{id}']({ params })).status, 404);
  assert.equal((await ada['GET /api/notes/{id}']({ params: { id: 'unknown' } })).status, 404);
});

test('a wrong password, a missing token and an empty note are refused', async () => {
  await assert.rejects(signIn(url, 'ada', 'guess'), { status: 403 });
  assert.equal((await fetch(`${url}/api/notes/${params.id}`)).status, 401);
  assert.equal((await ada['POST /api/notes']({ body: { text: '' } })).status, 422);
});
