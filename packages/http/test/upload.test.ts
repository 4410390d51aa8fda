import { randomBytes } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { expect, test, vi } from 'vitest';
import { start } from '../../../test/support/sockets.ts';
import { Response } from '../src/index.ts';
import {
  echoForm,
  inChunks,
  MULTIPART,
  multipart,
  part,
  post,
  refusal,
  scratchFolder,
  sha,
  watchTemporaryFiles,
} from './support/forms.ts';

const filesOf = (...contents) => multipart(...contents.map((content) => part('name=file; filename=a.bin', content)));
const eventually = (check) => vi.waitFor(check, { timeout: 30_000 });

/** Posts files to a server, and gives what `use` made of them there. */
async function withUploads(contents, limits, use) {
  let result: unknown;
  const handle = async (request) => {
    result = await use((await request.form()).files('file'));
    return new Response(204);
  };
  const { call, logs } = await start({ handle }, { limits });
  await call('POST', '/', { headers: MULTIPART, body: filesOf(...contents) });
  expect(logs).toEqual([]);
  return result;
}

test('a small file never touches the disk', async () => {
  const list = watchTemporaryFiles();
  expect(await withUploads([randomBytes(1024 * 1024)], {}, list)).toEqual([]);
});

test('a large file waits in a private folder, which goes after the response', async () => {
  const list = watchTemporaryFiles();
  const content = randomBytes(6 * 1024 * 1024);
  const seen = await withUploads([content], {}, async ([file]) => ({
    mode: statSync(list()[0]).mode & 0o777,
    size: file.size,
    hashes: [sha(await file.bytes()), sha(await buffer(file.stream()))],
  }));
  expect(seen).toEqual({ mode: 0o700, size: content.length, hashes: [sha(content), sha(content)] });
  await eventually(() => expect(list()).toEqual([]));
});

test('small files share one allowance of memory', async () => {
  const list = watchTemporaryFiles();
  const paths = await withUploads(Array(10).fill('x'.repeat(100)), { spill: 350 }, list);
  expect(paths.filter((path) => /[/\\]\d+$/.test(path))).toHaveLength(7);
});

test('a request made in memory stores nothing, since no response will end it', async () => {
  const list = watchTemporaryFiles();
  const form = await post(filesOf(Buffer.alloc(2 * 1024 * 1024)), MULTIPART).form();
  expect(form.file('file').size).toBe(2 * 1024 * 1024);
  expect(list()).toEqual([]);
});

// On Linux /dev/shm is another file system than the temporary folder, where a rename cannot reach.
test.for([
  ['memory', 100, undefined],
  ['disk', 0, undefined],
  ['disk, across file systems', 0, existsSync('/dev/shm') ? '/dev/shm' : undefined],
])('moveTo keeps a file from %s, once', async ([, spill, parent]) => {
  const folder = scratchFolder(parent);
  const list = watchTemporaryFiles();
  const target = join(folder, 'new', 'kept.txt');
  mkdirSync(join(folder, 'taken', 'inside'), { recursive: true });
  await withUploads(['hello'], { spill }, async ([file]) => {
    await expect(file.moveTo(join(folder, 'taken'))).rejects.toThrow();
    await file.moveTo(target);
    await expect(file.moveTo(join(folder, 'again'))).rejects.toThrow(/already moved/);
    expect(String(await buffer(file.stream()))).toBe('hello');
  });
  await eventually(() => expect(list()).toEqual([]));
  expect(readFileSync(target, 'utf8')).toBe('hello');
  expect(readdirSync(folder).sort()).toEqual(['new', 'taken']);
});

test('changing what an upload hands out does not change the upload', async () => {
  const form = await post(filesOf('abc'), MULTIPART).form();
  const file = form.file('file');
  (await file.bytes()).fill(0);
  for await (const chunk of file.stream()) chunk.fill(0);
  form.files('file').pop();
  expect(() => Object.assign(file, { name: 'b' })).toThrow(TypeError);
  expect(String(Buffer.from(await form.file('file').bytes()))).toBe('abc');
});

test.for(['declared', 'chunked'])('a %s upload over the limit is a 413, and leaves no file', async (kind) => {
  const list = watchTemporaryFiles();
  const { call, logs } = await start(echoForm, { limits: { upload: 200_000, spill: 1000 } });
  const whole = filesOf(Buffer.alloc(400_000));
  const body = kind === 'declared' ? whole : inChunks(whole, 10_000);
  const response = await call('POST', '/', { headers: MULTIPART, body });
  expect(response).toMatchObject({ status: 413, text: expect.stringContaining('limit of 200000 bytes') });
  expect([list(), logs]).toEqual([[], []]);
});

test('an upload cancelled halfway fails its reader, and leaves no file', async () => {
  const list = watchTemporaryFiles();
  let outcome: unknown;
  const handle = async (request) => {
    outcome = await request.form().catch((error) => error);
    throw outcome;
  };
  const { port, logs } = await start({ handle }, { limits: { spill: 1000 } });
  const body = filesOf(Buffer.alloc(100_000));
  const socket = connect(port, '127.0.0.1');
  socket.write(`POST / HTTP/1.1\r\nHost: a\r\nContent-Type: ${MULTIPART['content-type']}\r\n`);
  socket.write(`Content-Length: ${body.length}\r\n\r\n`);
  socket.write(body.subarray(0, 50_000));
  await eventually(() => expect(list()).toHaveLength(2));
  socket.destroy();
  await eventually(() => expect(outcome).toMatchObject(refusal(400, /before its body was complete/)));
  expect([list(), logs]).toEqual([[], []]);
});

test('the files go when the handler throws', async () => {
  const list = watchTemporaryFiles();
  const handle = (request) => request.form().then(() => Promise.reject(new Error(`${list().length} entries`)));
  const { call, logs } = await start({ handle }, { limits: { spill: 0 } });
  expect((await call('POST', '/', { headers: MULTIPART, body: filesOf('abc') })).status).toBe(500);
  expect(logs[0].err.message).toBe('2 entries');
  await eventually(() => expect(list()).toEqual([]));
});

test.for([0, 50])('no file stays from a form that is read %i ms after the handler answered', async (delay) => {
  const list = watchTemporaryFiles();
  let reading: Promise<unknown> | undefined;
  const handle = (request) => {
    const read = () => request.form().catch((error) => error);
    reading = delay ? new Promise((resolve) => setTimeout(resolve, delay)).then(read) : read();
    return new Response(202);
  };
  const { call } = await start({ handle }, { limits: { spill: 0 } });
  await call('POST', '/', { headers: MULTIPART, body: filesOf('abc') });
  await reading;
  await eventually(() => expect(list()).toEqual([]));
});
