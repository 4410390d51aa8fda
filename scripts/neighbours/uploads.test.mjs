import assert from 'node:assert/strict';
import { hash, randomBytes } from 'node:crypto';
import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { basename, join } from 'node:path';
import { test } from 'node:test';
import { cors, Router } from 'shallot';
import { Upload } from 'tus-js-client';
import { auth } from './recipes/src/auth.ts';
import { addUploads } from './recipes/src/uploads.ts';
import { serving, until } from './support.mjs';

const directory = mkdtempSync('uploads-');
const FILE = randomBytes(3_000_000);
const TUS = { 'Tus-Resumable': '1.0.0' };
const BYTES = { 'Content-Type': 'application/offset+octet-stream', 'Upload-Offset': '0' };
const ada = { Authorization: `Bearer ${await auth.sign({ sub: 'ada' })}` };
const bob = { Authorization: `Bearer ${await auth.sign({ sub: 'Боб' })}` };
const pathOf = (location) => join(directory, basename(location));

async function start(router = new Router(), folder = directory) {
  addUploads(router.group('/api').with({ user: auth }), folder);
  return (await serving(router)).url;
}
const url = await start();
const restarted = await start();
const limited = await start(new Router().limits({ upload: 1_000_000 }));
const withCors = await start(new Router().use(cors({ origins: ['https://app.example'] })));
const logged = [];
const lost = mkdtempSync('lost-');
const broken = await start(new Router({ logger: { error: ({ err }) => logged.push(err.code) } }), lost);

const send = (method, path, headers, body) => fetch(url + path, { method, headers: { ...TUS, ...headers }, body });

async function create(user) {
  const response = await send('POST', '/api/uploads', { ...user, 'Upload-Length': FILE.length });
  assert.equal(response.status, 201);
  return response.headers.get('Location');
}

/** Sends the file with the real client, and gives the offset at which each of its PATCH requests began. */
function upload(options) {
  return new Promise((resolve, reject) => {
    const offsets = [];
    const job = new Upload(FILE, {
      headers: ada,
      retryDelays: [],
      onBeforeRequest: (each) => void (each.getMethod() === 'PATCH' && offsets.push(+each.getHeader('Upload-Offset'))),
      onSuccess: () => resolve({ offsets, stored: readFileSync(pathOf(job.url)) }),
      onError: reject,
      ...options,
    });
    job.start();
  });
}

for (const [name, origin] of Object.entries({ 'the same server': url, 'a new server': restarted })) {
  test(`an upload that is cut in mid-request resumes on ${name}, and sends only the rest`, async () => {
    const location = await create(ada);
    const headers = { ...TUS, ...BYTES, ...ada, 'Content-Length': FILE.length };
    const patch = request(url + location, { method: 'PATCH', headers });
    const cut = new Promise((resolve) => patch.on('error', resolve));
    patch.write(FILE.subarray(0, 1_234_567));
    await until(() => statSync(pathOf(location)).size === 1_234_567);
    patch.destroy();
    await cut;

    const { offsets, stored } = await upload({ uploadUrl: origin + location });
    assert.deepEqual(offsets, [1_234_567]);
    assert.ok(stored.equals(FILE));
    assert.ok(FILE.equals(await (await send('GET', location, ada)).bytes()));
  });
}

test('a file above the limit of one request is a 413, and arrives in chunks', async () => {
  const endpoint = `${limited}/api/uploads`;
  const location = await create(ada);
  const whole = await fetch(limited + location, {
    method: 'PATCH',
    headers: { ...TUS, ...BYTES, ...ada },
    body: FILE.subarray(0, 1_000_001),
  });
  assert.equal(whole.status, 413);
  const { offsets, stored } = await upload({ endpoint, chunkSize: 1_000_000 });
  assert.deepEqual(offsets, [0, 1_000_000, 2_000_000]);
  assert.ok(stored.equals(FILE));
});

test('without a token nothing is created', async () => {
  const before = readdirSync(directory);
  assert.equal((await send('POST', '/api/uploads', { 'Upload-Length': 1 })).status, 401);
  assert.deepEqual(readdirSync(directory), before);
});

test('only its owner can read, continue or delete an upload', async () => {
  const location = await create(ada);
  await upload({ uploadUrl: url + location });
  // tus takes the id from the end of the whole URL, which is why the recipe checks the owner inside tus.
  const inQuery = `${await create(bob)}?from=${location}`;
  for (const method of ['HEAD', 'GET', 'PATCH', 'DELETE']) {
    const statusOf = async (path, headers) => (await send(method, path, { ...BYTES, ...headers })).status;
    assert.equal(await statusOf(location, {}), 401, method);
    assert.equal(await statusOf(location, bob), 404, method);
    assert.equal(await statusOf(location, { ...bob, Owner: hash('sha256', 'ada') }), 404, method);
    assert.equal(await statusOf(inQuery, bob), 404, method);
  }
  assert.equal((await send('DELETE', location, ada)).status, 204);
});

test("only the app's own CORS policy lets another origin in", async () => {
  const allowedBy = async (server, Origin) => {
    const headers = { ...TUS, ...ada, Origin, 'Upload-Length': 1 };
    return (await fetch(`${server}/api/uploads`, { method: 'POST', headers })).headers.get(
      'Access-Control-Allow-Origin',
    );
  };
  assert.equal(await allowedBy(url, 'https://app.example'), null);
  assert.equal(await allowedBy(withCors, 'https://other.example'), null);
  assert.equal(await allowedBy(withCors, 'https://app.example'), 'https://app.example');
});

test('a failure of the disk is logged, and the client learns nothing about it', async () => {
  rmSync(lost, { recursive: true });
  writeFileSync(lost, 'a file in place of the folder');
  const response = await fetch(`${broken}/api/uploads`, {
    method: 'POST',
    headers: { ...TUS, ...ada, 'Upload-Length': 1 },
  });
  assert.equal(response.status, 500);
  assert.doesNotMatch(await response.text(), /EEXIST|lost-/);
  assert.deepEqual(logged, ['EEXIST']);
});
