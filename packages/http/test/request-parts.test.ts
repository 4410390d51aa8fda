import { randomBytes } from 'node:crypto';
import { PassThrough } from 'node:stream';
import { buffer, text } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { start } from '../../../test/support/sockets.ts';
import { Response } from '../src/index.ts';
import { inChunks, MULTIPART, multipart, part, post, refusal, sha, watchTemporaryFiles } from './support/forms.ts';

const BODY = multipart(
  part('name=title', 'é'),
  part('name=none; filename=""', ''),
  part('name=file; filename="dir/a.csv"', '1,2', 'Content-Type: text/csv'),
);
const partsOf = (body) => post(body, MULTIPART).parts()[Symbol.asyncIterator]();

test('parts come in order, without an empty file input', async () => {
  const seen = [];
  for await (const each of post(inChunks(BODY, 3), MULTIPART).parts()) {
    seen.push([each.field, each.filename, each.type, await each.text(), (await each.bytes()).length]);
  }
  expect(seen).toEqual([
    ['title', undefined, 'text/plain', 'é', 2],
    ['file', 'a.csv', 'text/csv', '1,2', 3],
  ]);
});

test('content is handed over before the rest has arrived', async () => {
  const body = new PassThrough();
  body.write(part('name=file; filename=a', 'first'));
  const { value } = await partsOf(body).next();
  expect(String(Buffer.from((await value.stream().getReader().read()).value))).toBe('first');
});

test('the body is pulled only as fast as a part is read', async () => {
  let pulls = 0;
  async function* endless() {
    yield part('name=file; filename=a', '');
    for (; ; pulls++) yield Buffer.alloc(65_536);
  }
  const reader = (await partsOf(endless()).next()).value.stream().getReader();
  for (let count = 0; count < 5; count++) await reader.read();
  await new Promise((resolve) => setTimeout(resolve, 20));
  expect(pulls).toBeLessThan(10);
});

test('a large file is streamed without being stored, though it is too large for bytes()', async () => {
  const list = watchTemporaryFiles();
  const content = randomBytes(300_000);
  const handle = async (request) => {
    const seen = [];
    for await (const each of request.parts()) {
      if (each.field === 'streamed') seen.push(sha(await buffer(each.stream())), list());
      else seen.push(await each.bytes().catch((error) => error.status));
    }
    return Response.json(seen);
  };
  const { call } = await start({ handle }, { limits: { body: 1000, spill: 0 } });
  const body = multipart(part('name=whole; filename=a', content), part('name=streamed; filename=b', content));
  expect((await call('POST', '/', { headers: MULTIPART, body })).json()).toEqual([413, sha(content), []]);
});

test('a part that is passed over is skipped, and cannot be read later', async () => {
  const parts = partsOf(BODY);
  const first = (await parts.next()).value;
  const second = (await parts.next()).value;
  await expect(first.text()).rejects.toThrow(/before the next part/);
  expect(await text(second.stream())).toBe('1,2');
  expect(() => second.stream()).toThrow(/already read/);
});

test('a cut part fails its reader, and then the loop', async () => {
  const parts = partsOf(part('name=file; filename=a', 'half'));
  const fault = refusal(400, /final boundary/);
  await expect(text((await parts.next()).value.stream())).rejects.toMatchObject(fault);
  await expect(parts.next()).rejects.toMatchObject(fault);
});

test('after leaving the loop early, a small body can still be read as a form', async () => {
  const request = post(inChunks(BODY, 10), MULTIPART);
  for await (const each of request.parts()) if (each.field === 'title') break;
  expect((await request.form()).file('file').size).toBe(3);
});

test('a body of another type is a 415', async () => {
  const parts = post('{}', { 'content-type': 'application/json' }).parts();
  await expect(parts[Symbol.asyncIterator]().next()).rejects.toMatchObject(refusal(415, /application\/json/));
});
