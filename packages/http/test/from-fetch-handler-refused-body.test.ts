import { describe, expect, test, vi } from 'vitest';
import { start } from '../../../test/support/sockets.ts';
import { fromFetchHandler, UserApiException } from '../src/index.ts';

const LARGE = 'x'.repeat(101);
const TOO_LARGE = { error: { code: 413, message: 'the request body is larger than the limit of 100 bytes' } };

/** Posts to a library that echoes a body, and calls `onFailure` if it cannot read it. */
async function post(onFailure, body, headers = {}) {
  const library = (request) => request.text().then((text) => new Response(text), onFailure);
  const { url } = await start(fromFetchHandler(library), { limits: { upload: 100 } });
  const response = await fetch(url, { method: 'POST', body, headers, duplex: 'half' } as RequestInit);
  return [response.status, await response.text()];
}

describe.for<[string, () => unknown]>([
  ['answers 400', () => new Response('aborted', { status: 400 })],
  ['answers 500', () => new Response('something went wrong', { status: 500 })],
  ['throws an error of its own', () => Promise.reject(new TypeError('cannot parse'))],
])('where a library %s for a body that it cannot read', ([, onFailure]) => {
  test('a body above the limit is a 413, whether or not it states its length', async () => {
    expect(await post(onFailure, LARGE)).toEqual([413, JSON.stringify(TOO_LARGE)]);
    expect(await post(onFailure, new Blob([LARGE]).stream())).toEqual([413, JSON.stringify(TOO_LARGE)]);
  });

  test('an unknown content coding is a 415', async () => {
    expect(await post(onFailure, 'x', { 'Content-Encoding': 'rot13' })).toEqual([415, expect.stringMatching('rot13')]);
  });

  test('a body within the limit is its own to answer', async () => {
    expect(await post(onFailure, 'x')).toEqual([200, 'x']);
  });
});

test.for([200, 303, 413])('a library that deals with a refused body keeps its own %i', async (status) => {
  expect(await post(() => new Response('mine', { status }), LARGE)).toEqual([status, 'mine']);
});

test('a UserApiException that the function throws for a refused body stands', async () => {
  const onFailure = () => Promise.reject(new UserApiException('over your quota', 403));
  expect(await post(onFailure, LARGE)).toEqual([403, expect.stringContaining('over your quota')]);
});

test('the answer that a refusal replaces is cancelled', async () => {
  const cancel = vi.fn();
  const body = new ReadableStream({ cancel });
  expect(await post(() => new Response(body, { status: 500 }), LARGE)).toEqual([413, JSON.stringify(TOO_LARGE)]);
  expect(cancel).toHaveBeenCalledOnce();
});
