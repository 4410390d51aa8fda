import { describe, expect, onTestFinished, test, vi } from 'vitest';
import {
  ApiException,
  errorBoundary,
  InternalApiException,
  Request,
  Response,
  UserApiException,
} from '../src/index.ts';
import { respond, settingsOf, stepOf, withStep } from '../src/internal.ts';
import { recorder, serving } from './support/wire.ts';

const throwing = (thrown) => ({
  handle() {
    throw thrown;
  },
});

async function answerTo(handler, { accept, ...options } = {}) {
  const { logs, logger } = recorder();
  const request = new Request('GET', '/a', { headers: { accept } });
  const response = await errorBoundary({ logger, ...options }).process(request, handler);
  return { response, logs, text: await response.text() };
}

describe('exceptions', () => {
  test('each has its default status and its own name', () => {
    const made = [new ApiException('a'), new UserApiException('a'), new InternalApiException('a')];
    expect(made.map((error) => `${error.name} ${error.status}`)).toEqual([
      'ApiException 500',
      'UserApiException 400',
      'InternalApiException 500',
    ]);
  });

  test('the third argument is options only if it has nothing but options', () => {
    const cause = new Error('below');
    expect(new UserApiException('a', 400, cause).cause).toBe(cause);
    expect(new UserApiException('a', 400, { cause, details: [1] })).toMatchObject({ cause, details: [1] });
    expect(new UserApiException('a', 400, { code: 7, details: 'x' })).toMatchObject({
      cause: { code: 7 },
      details: undefined,
    });
  });

  test('a status that is no error, or a bad header, throws where it is written', () => {
    expect(() => new UserApiException('a', 200)).toThrow('from 400 to 599');
    expect(() => new UserApiException('a', 400, { headers: { A: 'b\nc' } })).toThrow('line break');
  });
});

describe('error responses', () => {
  test("a client's mistake is shown with its details and headers, and is not logged", async () => {
    const error = new UserApiException('sign in', 401, { details: [1], headers: { 'WWW-Authenticate': ['A', 'B'] } });
    const { response, text, logs } = await answerTo(throwing(error));
    expect(text).toBe('{"error":{"code":401,"message":"sign in","details":[1]}}');
    expect([response.getHeader('www-authenticate'), response.withStatus(403).error, logs]).toEqual([
      ['A', 'B'],
      error,
      [],
    ]);
  });

  test("the server's fault is hidden and logged, unless debug adds the stack", async () => {
    const error = new InternalApiException('secret', 503, { details: 'secret' });
    const { text, logs } = await answerTo(throwing(error));
    expect(text).toBe('{"error":{"code":503,"message":"internal server error"}}');
    expect(logs).toEqual([{ err: error, method: 'GET', path: '/a', message: 'GET /a failed: secret' }]);
    expect(JSON.parse((await answerTo(throwing(error), { debug: true })).text).error.stack).toContain('secret');
  });

  test('a browser gets an escaped page', async () => {
    const error = new UserApiException('<script>', 404, { details: '<img>' });
    const { response, text } = await answerTo(throwing(error), { accept: 'text/html,*/*;q=0.8' });
    expect(response.getHeaders()).toEqual({ 'content-type': ['text/html; charset=utf-8'], Vary: ['Accept'] });
    expect(text).toMatch(/<h1>404 Not Found<\/h1>\n<p>&lt;script&gt;<\/p>.*&lt;img&gt;/s);
  });

  test('a client that asks for RFC 9457 gets it', async () => {
    const { text } = await answerTo(throwing(new UserApiException('taken', 409)), {
      accept: 'application/problem+json',
    });
    expect(JSON.parse(text)).toEqual({ type: 'about:blank', title: 'Conflict', status: 409, detail: 'taken' });
  });

  test('details that JSON cannot hold give a 500', async () => {
    const { response, logs } = await answerTo(throwing(new UserApiException('a', 400, { details: 1n })));
    expect([response.status, logs.length]).toEqual([500, 1]);
  });

  test.each([
    ['a thrown string', throwing('oops').handle, "'oops' was thrown"],
    ['a thrown undefined', () => Promise.reject(), 'undefined was thrown'],
    ['a class thrown without new', throwing(UserApiException).handle, 'write throw new UserApiException(...)'],
    ['returning nothing', async () => undefined, 'returned nothing'],
    ['returning data', () => ({ a: 1 }), 'returned { a: 1 }'],
    ["returning fetch's Response", () => new globalThis.Response(), "fetch's Response"],
  ])('%s is a 500 and a log line that names the cause', async (_, handle, message) => {
    const { call, logs } = await serving(handle);
    expect((await call('GET', '/')).status).toBe(500);
    expect(logs).toMatchObject([{ message: expect.stringContaining(message) }]);
  });
});

describe('errorBoundary', () => {
  test('a synchronous handler gets a synchronous answer', () => {
    const response = new Response();
    expect(errorBoundary().process(new Request('GET', '/'), { handle: () => response })).toBe(response);
  });

  test('an error that passes two boundaries is logged once', async () => {
    const handle = (request) => Promise.reject(errorBoundary().process(request, throwing(new Error('a'))).error);
    expect((await answerTo({ handle })).logs).toHaveLength(1);
  });

  test("an inner boundary's options do not reach errors further out", async () => {
    const handle = (request) => {
      errorBoundary({ debug: true }).process(request, { handle: () => new Response() });
      throw new Error('secret');
    };
    expect((await answerTo({ handle })).text).not.toContain('secret');
  });

  test.each([
    ['throws', throwing(new Error('full')).handle],
    ['rejects', () => Promise.reject(new Error('full'))],
  ])('a logger that %s falls back on standard error, where text cannot forge a line', async (_, error) => {
    const printed = vi.spyOn(console, 'error').mockImplementation(() => undefined);
    onTestFinished(() => printed.mockRestore());
    const { response } = await answerTo(throwing(new Error('a\nforged')), { logger: { error } });
    expect(response.status).toBe(500);
    expect(printed.mock.calls).toEqual([
      [expect.not.stringMatching(/^forged/m)],
      [expect.stringContaining('logger failed')],
    ]);
  });
});

describe('renderers', () => {
  async function renderedBy(...renderers) {
    const { logs, logger } = recorder();
    const request = new Request('GET', '/');
    const step = stepOf(request);
    const errors = { ...settingsOf({ logger }).errors, renderers };
    const { status } = await respond(
      throwing(new Error('first')),
      withStep(request, step.next({ ...step.match, errors })),
    );
    return [status, ...logs.map(({ err }) => err.message)];
  }

  test('the first that answers decides, and only a 5xx is logged', async () => {
    expect(
      await renderedBy(
        async () => undefined,
        async () => new Response(409),
      ),
    ).toEqual([409]);
    expect(await renderedBy(async () => new Response(502))).toEqual([502, 'first']);
  });

  test('one that throws replaces the error, and a fault of its own does not hide the first', async () => {
    expect(await renderedBy(throwing(new UserApiException('mapped', 409)).handle)).toEqual([409]);
    expect(await renderedBy(throwing(new Error('second')).handle)).toEqual([500, 'first', 'second']);
  });

  test('an error page whose file is missing hides neither the status nor the error', async () => {
    expect(await renderedBy(async () => Response.file('no/such/page.html').withStatus(500))).toEqual([
      500,
      'first',
      expect.stringContaining('error page'),
    ]);
  });
});
