import zlib from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { start } from '../../../test/support/sockets.ts';
import { Response } from '../src/index.ts';
import { concat, inChunks, post, refusal } from './support/forms.ts';

const TEXT = 'grüß dich '.repeat(20_000);
const echo = { handle: async (request) => Response.text(await request.text()) };
const textOf = (body, coding) => post(body, { 'content-encoding': coding }).text();

describe.for([
  ['gzip', 'gzipSync'],
  ['deflate', 'deflateSync'],
  ['deflate', 'deflateRawSync'],
  ['br', 'brotliCompressSync'],
  ['zstd', 'zstdCompressSync'],
])('%s from %s', ([coding, compressor]) => {
  const headers = { 'content-encoding': coding };
  const body = zlib[compressor](TEXT);

  test('is undone, whole or a byte at a time', async () => {
    const { call } = await start(echo);
    expect((await call('POST', '/', { headers, body })).text).toBe(TEXT);
    expect(await textOf(inChunks(body, 1), coding)).toBe(TEXT);
  });

  test.for([
    ['cut', body.subarray(0, -2)],
    ['followed by more', concat(body, 'more')],
    ['not compressed at all', '{"plain":true}'],
  ])('is a 400 that names the coding when %s', async ([, broken]) => {
    await expect(textOf(broken, coding)).rejects.toMatchObject(refusal(400, `not valid ${coding} data`));
  });

  test('is stopped at the limit, however small it is', async () => {
    const { call } = await start(echo, { limits: { body: 10_000 } });
    const response = await call('POST', '/', { headers, body });
    expect(response).toMatchObject({ status: 413, text: expect.stringMatching(/decompressed .* 10000 bytes/) });
  });
});

test('stacked codings are undone from last to first, in any spelling', async () => {
  expect(await textOf(zlib.gzipSync(zlib.deflateSync('a')), 'Deflate, identity,, X-GZIP')).toBe('a');
});

test('a fault in the outer of two codings is blamed on that one', async () => {
  const body = zlib.gzipSync(zlib.deflateSync(TEXT)).subarray(0, -20);
  await expect(textOf(body, 'deflate, gzip')).rejects.toMatchObject(refusal(400, /^the body is not valid gzip/));
});

test('an empty body is empty in any coding', async () => {
  expect([await textOf('', 'gzip'), await textOf(undefined, 'other')]).toEqual(['', '']);
});

test.for([
  ['compress', /compress.*not supported/],
  ['constructor', /constructor.*not supported/],
  ['gzip, gzip, gzip, gzip', /more than 3/],
])('%s is a 415 that lists what is supported', async ([coding, message]) => {
  const { call } = await start(echo);
  expect(await call('POST', '/', { headers: { 'content-encoding': coding }, body: 'a' })).toMatchObject({
    status: 415,
    text: expect.stringMatching(message),
    headers: { 'accept-encoding': 'gzip, deflate, br, zstd' },
  });
});
