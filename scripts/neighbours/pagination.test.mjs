import assert from 'node:assert/strict';
import { beforeEach, test } from 'node:test';
import { db, router } from './recipes/src/posts.ts';
import { serving } from './support.mjs';

const { url } = await serving(router);
const get = (query) => fetch(`${url}/posts?${new URLSearchParams(query)}`);
const insert = (time, title) => db.prepare('INSERT INTO posts (time, title) VALUES (?, ?)').run(time, title);

/** The titles on each page. `between` runs before every page but the first. */
async function walk(limit, between = () => {}) {
  const pages = [];
  for (let query = { limit }; ; between()) {
    const { items, next } = await (await get(query)).json();
    pages.push(items.map(({ title }) => title).join(''));
    if (next === null) return pages;
    query = { limit, cursor: next };
  }
}

beforeEach(() => {
  db.exec('DELETE FROM posts');
  for (const [title, time] of Object.entries({ a: 30, d: 20, f: 10, c: 20, e: 10, b: 20 })) insert(time, title);
});

test('pages run from the newest post, through equal times, and end without an empty page', async () => {
  assert.deepEqual(await walk(2), ['ab', 'cd', 'ef']);
  assert.deepEqual(await walk(5), ['abcde', 'f']);
  db.exec('DELETE FROM posts');
  assert.deepEqual(await walk(2), ['']);
});

test('posts that are inserted between two pages shift nothing', async () => {
  assert.deepEqual(await walk(2, () => [insert(40, 'x'), insert(20, 'y')]), ['ab', 'cd', 'ef']);
});

test('a cursor outlives the post that it names', async () => {
  assert.deepEqual(await walk(2, () => db.exec("DELETE FROM posts WHERE title = 'b'")), ['ab', 'cd', 'ef']);
});

test('a malformed cursor is a 400', async () => {
  for (const cursor of ['nonsense', '20', '20_', '20_1_1', '-1_1', '1e9_1', '20_1\n', `${'9'.repeat(400)}_1`]) {
    assert.deepEqual(await (await get({ cursor })).json(), {
      error: { code: 400, message: 'the cursor is not valid' },
    });
  }
});

test('a bad limit is a 422', async () => {
  for (const limit of [0, 101, 1.5, 'many']) assert.equal((await get({ limit })).status, 422);
});
