import { Request, Response, UserApiException } from '@shallot/http';
import { Pipeline } from '@shallot/middleware';
import { describe, expect, test, vi } from 'vitest';
import { start } from '../../../test/support/sockets.ts';
import { cors } from '../src/index.ts';

const APP = 'https://app.example';
const OTHER = 'https://other.example';
const ALLOW_ORIGIN = 'access-control-allow-origin';
const PREFLIGHT_VARY = 'Origin, Access-Control-Request-Method, Access-Control-Request-Headers';
const ok = { handle: () => Response.text('ok') };
const failWith = (error) => () => {
  throw error;
};

/** Serves middleware in front of `ok`. Answers hold only the status and the headers that CORS is about. */
async function serveBehind(...middleware) {
  const { call, logs } = await start(new Pipeline(ok).through(middleware), { limits: { body: 10 } });
  async function send(method, headers, body) {
    const response = await call(method, '/', { headers, body });
    const relevant = Object.entries(response.headers).filter(([name]) => /^(access-control-|vary)/.test(name));
    return { status: response.status, ...Object.fromEntries(relevant) };
  }
  const preflight = (origin, method, names) =>
    send('OPTIONS', { origin, 'access-control-request-method': method, 'access-control-request-headers': names });
  return { send, preflight, logs };
}

describe('actual requests', () => {
  test("'*' answers everyone alike, so it needs no Vary", async () => {
    const { send } = await serveBehind(cors({ origins: '*', exposeHeaders: '*' }));
    const expected = { status: 200, [ALLOW_ORIGIN]: '*', 'access-control-expose-headers': '*' };
    expect([await send('GET', { origin: APP }), await send('GET')]).toEqual([expected, expected]);
  });

  test('a listed origin is echoed, and any other request runs without the headers', async () => {
    const { send } = await serveBehind(cors({ origins: [APP], credentials: true, exposeHeaders: ['ETag', 'Link'] }));
    expect(await send('GET', { origin: APP })).toEqual({
      status: 200,
      [ALLOW_ORIGIN]: APP,
      'access-control-allow-credentials': 'true',
      'access-control-expose-headers': 'ETag, Link',
      vary: 'Origin',
    });
    for (const origin of [OTHER, undefined])
      expect(await send('GET', { origin })).toEqual({ status: 200, vary: 'Origin' });
  });

  test.for([
    ['Accept', 'Accept, Origin'],
    ['accept, origin', 'accept, origin'],
    ['*', '*'],
  ])('Vary: %s becomes %s, also when the origin is absent or refused', async ([given, vary]) => {
    const { send } = await serveBehind(cors({ origins: [APP] }), () => new Response(200, { headers: { Vary: given } }));
    for (const origin of [APP, OTHER, undefined]) expect((await send('GET', { origin })).vary).toBe(vary);
  });

  test.for([
    [401, failWith(new UserApiException('sign in', 401))],
    [404, () => new Response(404)],
    [405, () => Promise.reject(new UserApiException('no', 405))],
    [413, (request) => request.text()],
    [500, failWith(new Error('bug'))],
    [500, () => undefined],
  ])('a %i from a later middleware carries the headers', async ([status, middleware]) => {
    const { send, logs } = await serveBehind(cors({ origins: [APP] }), middleware);
    expect(await send('POST', { origin: APP }, 'x'.repeat(11))).toMatchObject({ status, [ALLOW_ORIGIN]: APP });
    expect(logs).toHaveLength(status === 500 ? 1 : 0);
  });

  test('a synchronous handler stays synchronous', () => {
    const request = new Request('GET', '/', { headers: { origin: APP } });
    expect(cors({ origins: [APP] }).process(request, ok)).toBeInstanceOf(Response);
  });
});

describe('origins', () => {
  test.for([
    ['https://*.app.example', 'https://a.app.example', true],
    ['https://*.app.example', 'https://a.b.app.example', true],
    ['https://*.app.example', 'https://evilapp.example', false],
    ['https://*.app.example', APP, false],
    ['https://*.app.example', 'https://.app.example', false],
    ['https://*.app.example', 'http://a.app.example', false],
    ['https://*.app.example', 'https://a.app.example:8443', false],
    ['https://*.app.example', 'https://a.app.example.evil.example', false],
    ['https://*.app.example', 'https://evil.example/.app.example', false],
    ['https://*.app.example:8443', 'https://a.app.example:8443', true],
    ['HTTPS://App.Example:443', APP, true],
    ['https://bücher.example', 'https://xn--bcher-kva.example', true],
    ['http://[::1]:3000', 'http://[::1]:3000', true],
    [APP, 'https://appXexample', false],
    [APP, 'null', false],
    ['null', 'null', true],
    ['null', 'capacitor://localhost', false],
    ['capacitor://localhost', 'capacitor://localhost', true],
    ['capacitor://localhost', 'ionic://localhost', false],
    ['capacitor://localhost', 'null', false],
    [/^http:\/\/localhost:\d+$/g, 'http://localhost:5173', true],
    [/./, 'null', false],
  ])('%s against %s is %s, every time', async ([entry, origin, isAllowed]) => {
    const { send } = await serveBehind(cors({ origins: [entry] }));
    for (const method of ['GET', 'POST']) {
      expect((await send(method, { origin }))[ALLOW_ORIGIN]).toBe(isAllowed ? origin : undefined);
    }
  });

  test('a predicate sees the origin and the request, and may be async', async () => {
    const { send } = await serveBehind(
      cors({ origins: async (origin, { method }) => origin === APP && method === 'GET' }),
    );
    expect(await send('GET', { origin: APP })).toHaveProperty(ALLOW_ORIGIN, APP);
    expect(await send('PUT', { origin: APP })).not.toHaveProperty(ALLOW_ORIGIN);
  });

  test.for([failWith(new Error('db')), () => Promise.reject(new Error('db'))])(
    'a failing predicate allows nothing (%#)',
    async (origins) => {
      const { send, logs } = await serveBehind(cors({ origins }));
      const answer = await send('GET', { origin: APP });
      expect(answer).toEqual({ status: 500, vary: expect.stringContaining('Origin') });
      expect(logs).toHaveLength(1);
    },
  );
});

describe('preflights', () => {
  const deny = () => new Response(401);

  test('by default what is asked for is echoed, without reaching authentication', async () => {
    const { preflight } = await serveBehind(cors({ origins: [APP], credentials: true, maxAge: 0 }), deny);
    expect(await preflight(APP, 'PATCH', 'authorization,content-type')).toEqual({
      status: 204,
      [ALLOW_ORIGIN]: APP,
      'access-control-allow-credentials': 'true',
      'access-control-allow-methods': 'PATCH',
      'access-control-allow-headers': 'authorization, content-type',
      'access-control-max-age': '0',
      vary: PREFLIGHT_VARY,
    });
  });

  test('lists are sent whole, and the safelisted methods need no listing', async () => {
    const { preflight } = await serveBehind(
      cors({ origins: '*', methods: ['put', 'DELETE'], allowHeaders: ['X-Key'] }),
    );
    for (const method of ['PUT', 'POST']) {
      expect(await preflight(APP, method, 'x-key')).toMatchObject({
        [ALLOW_ORIGIN]: '*',
        'access-control-allow-methods': 'PUT, DELETE',
        'access-control-allow-headers': 'X-Key',
      });
    }
  });

  test.for([
    [OTHER, 'PUT', undefined, `origin ${OTHER} is not allowed`],
    [APP, 'DELETE', undefined, 'method DELETE is not allowed'],
    [APP, 'PUT', 'x-key, x-other', 'header x-other is not allowed'],
  ])('%s %s %s is refused without CORS headers, and onRefusal hears why', async ([origin, method, names, reason]) => {
    const onRefusal = vi.fn();
    const policy = cors({ origins: [APP], methods: ['PUT'], allowHeaders: ['X-Key'], onRefusal });
    const { preflight } = await serveBehind(policy, deny);
    expect(await preflight(origin, method, names)).toEqual({ status: 204, vary: PREFLIGHT_VARY });
    expect(onRefusal).toHaveBeenCalledExactlyOnceWith(expect.any(Request), reason);
  });

  test('what is not a method or header name is never echoed', async () => {
    const { preflight } = await serveBehind(cors({ origins: '*' }));
    expect(await preflight(APP, 'PUT, DELETE')).not.toHaveProperty(ALLOW_ORIGIN);
    expect(await preflight(APP, 'PUT', 'a b')).not.toHaveProperty(ALLOW_ORIGIN);
  });

  test('an OPTIONS request that is no preflight reaches the handler', async () => {
    const { send, preflight } = await serveBehind(cors({ origins: [APP] }));
    expect(await send('OPTIONS', { origin: APP })).toMatchObject({ status: 200, [ALLOW_ORIGIN]: APP });
    expect((await preflight(undefined, 'PUT')).status).toBe(200);
  });
});

describe('onRefusal', () => {
  test.for([
    [200, () => undefined],
    [403, async () => new Response(403)],
    [403, failWith(new UserApiException('no', 403))],
  ])('it can let a request run or stop it (%#)', async ([status, onRefusal]) => {
    const { send } = await serveBehind(cors({ origins: [APP], onRefusal }));
    expect(await send('POST', { origin: OTHER })).toEqual({ status, vary: expect.stringContaining('Origin') });
  });

  test("a page's requests to its own origin are no refusal", async () => {
    const { send } = await serveBehind(cors({ origins: [APP], onRefusal: () => new Response(403) }));
    const statusOf = async (headers) => (await send('POST', { host: 'api.example', ...headers })).status;
    expect(await statusOf({ origin: 'http://api.example' })).toBe(200);
    expect(await statusOf({ origin: 'https://api.example', 'sec-fetch-site': 'same-origin' })).toBe(200);
    expect(await statusOf({ origin: 'https://www.api.example', 'sec-fetch-site': 'same-site' })).toBe(403);
  });
});

describe('nested policies', () => {
  test('the innermost decides', async () => {
    const { send } = await serveBehind(cors({ origins: '*' }), cors({ origins: [APP] }));
    expect(await send('GET', { origin: OTHER })).toEqual({ status: 200, vary: 'Origin' });
    expect(await send('GET', { origin: APP })).toEqual({ status: 200, [ALLOW_ORIGIN]: APP, vary: 'Origin' });
  });

  test('its decision also covers an exception thrown between the two', async () => {
    const failAfter = async (request, next) => failWith(new Error('bug'))(await next.handle(request));
    const { send } = await serveBehind(cors({ origins: '*' }), failAfter, cors({ origins: [APP] }));
    expect(await send('GET', { origin: APP })).toMatchObject({ status: 500, [ALLOW_ORIGIN]: APP });
    expect(await send('GET', { origin: OTHER })).not.toHaveProperty(ALLOW_ORIGIN);
  });
});

test.for([
  [undefined, /origins must be/],
  [{ origins: APP }, /origins must be/],
  [{ origin: '*' }, /no option "origin"/],
  [{ origins: '*', credentials: true }, /refuse origins '\*' with credentials/],
  [{ origins: ['*'] }, /write origins: '\*'/],
  [{ origins: [`${APP}/`] }, /no browser sends/],
  [{ origins: [`${APP}/api`] }, /no browser sends/],
  [{ origins: ['app.example'] }, /no browser sends/],
  [{ origins: ['http://localhost:*'] }, /no browser sends/],
  [{ origins: [undefined] }, /no browser sends/],
  [{ origins: [APP], credentials: 'true' }, /true or false/],
  [{ origins: [APP], credentials: true, exposeHeaders: ['*'] }, /ignore exposeHeaders '\*'/],
  [{ origins: '*', exposeHeaders: ['Set-Cookie'] }, /never show Set-Cookie/],
  [{ origins: '*', methods: 'GET' }, /methods must be/],
  [{ origins: '*', allowHeaders: ['A, B'] }, /not one valid name/],
  [{ origins: '*', maxAge: 1.5 }, /whole number of seconds/],
  [{ origins: '*', onRefusal: 403 }, /must be a function/],
])('%j throws at start-up', ([options, message]) => {
  expect(() => cors(options)).toThrow(message);
});
