import { expect, onTestFinished, test, vi } from 'vitest';
import { Pipeline } from '../../middleware/src/index.ts';
import { around, errorBoundary, Request, Response } from '../src/index.ts';

function appWith(...middleware) {
  const logs = [];
  const logger = { error: (_, message) => logs.push(message) };
  const handled = [];
  const handle = (request) => {
    handled.push(request);
    if (request.path === '/fails') throw new Error('a fault');
    return Response.text(request.getAttribute('name', 'nobody'));
  };
  const app = new Pipeline({ handle }).through([errorBoundary({ logger }), ...middleware]);
  return { logs, handled, ask: (path = '/') => app.handle(new Request('GET', path)) };
}

test('both halves run without a promise, and the second gets the request that the first passed on', async () => {
  const { ask } = appWith(
    around({
      request: (request) => request.withAttribute('name', 'Ada'),
      response: (response, request) => response.withHeader('X-Name', request.getAttribute('name')),
    }),
  );
  const response = ask();
  expect([response.getHeaderLine('X-Name'), await response.text()]).toEqual(['Ada', 'Ada']);
  expect([ask('/fails').status, ask('/fails').getHeaderLine('X-Name')]).toEqual([500, 'Ada']);
});

test.each([
  ['at once', () => Response.text('no', 403)],
  ['later', async () => Response.text('no', 403)],
])('an answer that the first half gives %s passes neither the handler nor the second half', async (_, request) => {
  const { ask, handled } = appWith(around({ request, response: (response) => response.withStatus(200) }));
  expect([(await ask()).status, handled]).toEqual([403, []]);
});

test.each([undefined, false, true, { path: '/' }, new globalThis.Request('http://a/')])(
  'a first half that returns %s lets nothing pass, and the log names it',
  async (result) => {
    const { ask, handled, logs } = appWith(around({ name: 'admins', request: async () => result }));
    expect([(await ask()).status, handled]).toEqual([500, []]);
    expect(logs).toEqual([expect.stringMatching(/"admins" returned .* return the request, or a Response/)]);
  },
);

test('a second half that returns nothing is named in the log', () => {
  const { ask, logs } = appWith(around({ name: 'timing', response: () => undefined }));
  expect([ask().status, logs]).toEqual([500, [expect.stringContaining('"timing" returned nothing')]]);
});

test('a second half whose arguments are swapped is told their order', () => {
  const { ask, logs } = appWith(around({ response: (_request, response) => response.withHeader('X-Name', 'Ada') }));
  expect([ask().status, logs]).toEqual([500, [expect.stringContaining('its arguments are (response, request)')]]);
});

test('a first half that expects next earns a warning at start-up', () => {
  const warn = vi.spyOn(process, 'emitWarning').mockImplementation(() => undefined);
  onTestFinished(() => warn.mockRestore());
  around({ request: (request) => request, response: (response, _request) => response });
  expect(warn).not.toHaveBeenCalled();
  around({ request: (request, next) => next.handle(request) });
  expect(warn.mock.calls.map(([message]) => message)).toEqual([expect.stringContaining('request gets no next')]);
});

test('without a second half, an exception travels on', () => {
  const next = { handle: () => Promise.reject(new Error('a fault')) };
  return expect(around({ request: (same) => same }).process(new Request('GET', '/'), next)).rejects.toThrow('a fault');
});

test('options that could do nothing are refused', () => {
  expect(() => around({})).toThrow('give it a request function, a response function or both');
  expect(() => around({ before: () => true })).toThrow('there is no option "before"');
});
