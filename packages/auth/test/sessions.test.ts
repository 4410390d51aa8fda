import { Readable } from 'node:stream';
import { Response, UserApiException } from '@shallot/http';
import { describe, expect, test } from 'vitest';
import { start } from '../../../test/support/sockets.ts';
import { csrf, csrfToken } from '../../security/src/index.ts';
import { memoryStore, sessions } from '../src/index.ts';
import { app, clock, cookieOf, OTHER_SECRET, SECRET, site } from './support.ts';

describe.each([
  ['sealed in the cookie', () => undefined],
  ['in a store', memoryStore],
])('a session %s', (_, makeStore) => {
  const makeSite = (options) => site({ store: makeStore(), ...options });

  test('sets no cookie unless it changes', async () => {
    const { ask, signIn } = makeSite();
    const cookie = await signIn();
    const requests = [
      ['/data'],
      ['/set'],
      ['/sign-out'],
      ['/data', cookie],
      ['/set?user=ada', cookie],
      ['/missing', cookie],
    ];
    for (const [path, headers] of requests) expect((await ask(path, headers)).getHeader('set-cookie')).toEqual([]);
  });

  test.each([
    [302, () => Response.redirect('/')],
    [409, () => Promise.reject(new UserApiException('taken', 409))],
    [500, () => JSON.parse('{')],
  ])('is saved when the answer is a %i', async (status, answer) => {
    const { router, session, ask, dataOf } = makeSite();
    router.get('/try', (request) => {
      session.of(request).set({ tries: 1 });
      return answer();
    });
    const response = await ask('/try');
    expect([response.status, await dataOf(cookieOf(response))]).toEqual([status, { tries: 1 }]);
  });

  test('keeps its id through set, and its data through renew, which changes the id', async () => {
    const { ask, signIn, dataOf } = makeSite();
    const idOf = async (cookie) => (await ask('/id', cookie)).text();
    const first = cookieOf(await ask('/set?a=1'));
    const id = await idOf(first);
    const second = cookieOf(await ask('/set?b=2', first));
    expect([await idOf(), await idOf(second)]).toEqual(['none', id]);
    const renewed = await signIn(second);
    expect(await idOf(renewed)).not.toBe(id);
    expect(await dataOf(renewed)).toEqual({ a: '1', b: '2', user: 'ada' });
  });

  test('destroy deletes the cookie where it was set, and a later set begins a new session', async () => {
    const { router, session, ask, signIn, dataOf } = makeSite({ cookie: { domain: 'books.example', path: '/app' } });
    router.get('/bye', (request) => {
      session.of(request).destroy();
      session.of(request).set({ notice: 'bye' });
    });
    const deletion = (await ask('/sign-out', await signIn())).getHeaderLine('set-cookie');
    expect(deletion).toMatch(/^session=; Max-Age=0; Domain=books.example; Path=\/app;/);
    expect(await dataOf(cookieOf(await ask('/bye', await signIn())))).toEqual({ notice: 'bye' });
  });

  test('ends maxAge after its last change, whatever the browser keeps', async () => {
    const pass = clock();
    const { ask, signIn, dataOf } = makeSite({ maxAge: 60 });
    const first = await signIn();
    pass(59);
    const cookie = cookieOf(await ask('/set?a=1', first));
    pass(59);
    expect(await dataOf(cookie)).toEqual({ user: 'ada', a: '1' });
    pass(1);
    expect(await dataOf(cookie)).toEqual({});
  });

  test('stays readable after the response, when a change throws', async () => {
    const { router, session, ask, signIn } = makeSite();
    let kept: unknown;
    router.get('/stream', (request) => {
      kept = request;
    });
    await ask('/stream', await signIn());
    expect(session.of(kept).data).toEqual({ user: 'ada' });
    for (const method of ['set', 'renew', 'destroy'])
      expect(() => session.of(kept)[method]({ a: 1 })).toThrow('too late');
  });

  test('ties CSRF tokens to itself in one line', async () => {
    const { router, session, ask, signIn } = makeSite();
    router.use(csrf({ secret: SECRET, session: (request) => session.of(request).id }));
    router.get('/form', csrfToken);
    router.post('/form', () => 'saved');
    const own = await signIn();
    const form = await ask('/form', own);
    const token = await form.text();
    const post = async ({ cookie }) =>
      (await ask('/form', { cookie: `${cookie}; ${cookieOf(form).cookie}`, 'x-csrf-token': token }, 'POST')).status;
    expect([await post(own), await post(await signIn()), await post(await signIn(own))]).toEqual([200, 403, 403]);
  });

  test('is shared with `router.run` calls that meet the middleware again, and saved once', async () => {
    const { router, ask } = app();
    const session = sessions({ secret: SECRET, store: makeStore() });
    const group = router.group('/').use(session);
    group.get('/mark/{name}', (request) => session.of(request).set({ [request.params.name]: true })).name('mark');
    group.get('/data', (request) => session.of(request).data).name('data');
    group.get('/both', async (request) => {
      await Promise.all(['a', 'b'].map((name) => router.run('mark', { name }, request)));
    });
    group.get('/as-stranger', (request) => router.run('data', {}, request.withoutHeader('Cookie')));
    const response = await ask('/both');
    expect(response.getHeader('set-cookie')).toHaveLength(1);
    expect(await (await ask('/data', cookieOf(response))).json()).toEqual({ a: true, b: true });
    expect(await (await ask('/as-stranger', cookieOf(response))).json()).toEqual({});
  });

  test('is not seen by an overlapping request until it is saved', async () => {
    const { router, session, ask, signIn, dataOf } = makeSite();
    const cookie = await signIn();
    router.get('/change', (request) => {
      session.of(request).set({ user: 'bob' });
      return dataOf(cookie);
    });
    expect(await (await ask('/change', cookie)).json()).toEqual({ user: 'ada' });
  });
});

describe('a sealed cookie', () => {
  test('hides its data, and is an empty session once any byte is changed or cut', async () => {
    const { ask, signIn, dataOf, logs } = site();
    const { cookie } = await signIn();
    for (const part of cookie.split('.')) expect(Buffer.from(part, 'base64url').toString()).not.toContain('"ada"');
    // The last character of a part has bits that stand for nothing, so the change is to a high bit.
    for (let index = 'session='.length; index < cookie.length; index++) {
      const changed = cookie.slice(0, index) + (/[A-P]/.test(cookie[index]) ? 'w' : 'A') + cookie.slice(index + 1);
      expect([await dataOf({ cookie: changed }), await dataOf({ cookie: cookie.slice(0, index) })]).toEqual([{}, {}]);
    }
    expect((await ask('/data', { cookie: 'session=v1.%ff%00ü' })).status).toBe(200);
    expect(logs).toEqual([]);
  });

  test('opens while its secret is listed, and is sealed with the first at its next change', async () => {
    const old = await site().signIn();
    const [during, after] = [site({ secret: [OTHER_SECRET, SECRET] }), site({ secret: OTHER_SECRET })];
    expect(await after.dataOf(old)).toEqual({});
    expect(await after.dataOf(cookieOf(await during.ask('/set?a=1', old)))).toEqual({ user: 'ada', a: '1' });
  });

  test('does not open under another name', async () => {
    const { cookie } = await site().signIn();
    expect(await site({ cookieName: 'admin' }).dataOf({ cookie: cookie.replace('session', 'admin') })).toEqual({});
  });

  test('that would be too large is a logged 500 that suggests a store, and the unsent stream is released', async () => {
    const { router, session, ask, logs } = site();
    const stream = new Readable({ read: () => undefined });
    router.get('/big', (request) => {
      session.of(request).set({ note: 'x'.repeat(3000) });
      return Response.stream(stream);
    });
    const response = await ask('/big');
    expect([response.status, response.getHeader('set-cookie'), stream.destroyed]).toEqual([500, [], true]);
    expect(logs[0].message).toMatch(/too large for a cookie.*give sessions a store/);
    expect((await ask(`/set?note=${'x'.repeat(2800)}`)).status).toBe(204);
  });
});

describe('the cookie', () => {
  const lineOf = async (options, serving, proto) => {
    const { call } = await start(site(options).router, serving);
    const { headers } = await call('GET', '/sign-in', { headers: proto && { 'x-forwarded-proto': proto } });
    return headers['set-cookie'].replace(/=[^;]*/, '');
  };
  const plain = 'session; Max-Age=86400; Path=/; HttpOnly; SameSite=Lax';
  const secure = '__Host-session; Max-Age=86400; Path=/; HttpOnly; Secure; SameSite=Lax';

  test("is secure when the request's scheme is https, as a trusted proxy reports it", async () => {
    expect(await lineOf()).toBe(plain);
    expect(await lineOf({}, { trustProxy: ['loopback'] }, 'https')).toBe(secure);
    expect(await lineOf({}, {}, 'https')).toBe(plain);
  });

  test('follows the settings, and is secure wherever browsers insist', async () => {
    expect(await lineOf({ cookie: { secure: true } })).toBe(secure);
    expect(await lineOf({ cookie: { secure: false } }, { trustProxy: ['loopback'] }, 'https')).toBe(plain);
    expect(await lineOf({ cookieName: 'sid', cookie: { sameSite: 'none' } })).toMatch(/^sid;.*Secure; SameSite=None/);
  });

  test('cannot be planted over HTTPS under the name without the prefix', async () => {
    const { ask, signIn } = site({ store: memoryStore() });
    expect(await (await ask('https://books.example/data', await signIn())).json()).toEqual({});
    const own = cookieOf(await ask('https://books.example/sign-in'));
    expect(await (await ask('https://books.example/data', own)).json()).toEqual({ user: 'ada' });
  });
});

describe('caching', () => {
  const cachingOf = (response) => ['vary', 'cache-control'].map((name) => response.getHeaderLine(name));

  test('an answer varies by cookie only if it looked at the session, and is private if there was one', async () => {
    const { router, ask, signIn } = site();
    router.get('/logo', () => 'logo');
    const cookie = await signIn();
    expect(cachingOf(await ask('/logo', cookie))).toEqual(['', '']);
    expect(cachingOf(await ask('/data'))).toEqual(['Cookie', '']);
    expect(cachingOf(await ask('/data', cookie))).toEqual(['Cookie', 'private, no-cache']);
    expect(cachingOf(await ask('/sign-in'))).toEqual(['Cookie', 'private, no-cache']);
  });

  test.each([
    ['public, max-age=60, s-maxage=600', 'private, max-age=60'],
    ['private="A, B", no-transform', 'private, no-transform'],
    ['no-store', 'private, no-store'],
  ])('with the cookie, "%s" becomes "%s"', async (given, sent) => {
    const { router, session, ask } = site();
    router.get('/', (request) => {
      session.of(request).set({ seen: true });
      return new Response(200, { headers: { 'Cache-Control': given, 'CDN-Cache-Control': 'max-age=600' } });
    });
    const response = await ask('/');
    expect([response.getHeaderLine('cache-control'), response.hasHeader('cdn-cache-control')]).toEqual([sent, false]);
  });
});

describe('the data', () => {
  const within = async (work) => {
    const { router, session, ask, logs } = site();
    router.get('/', (request) => work(session.of(request)));
    const response = await ask('/');
    return logs[0]?.message ?? response.json();
  };

  test('is a frozen copy, from which undefined removes a field', async () => {
    const seen = await within((session) => {
      const cart = ['a'];
      session.set({ cart, gone: 1 });
      session.set({ gone: undefined });
      cart.push('b');
      expect(() => session.data.cart.push('c')).toThrow(TypeError);
      return Object.entries(session.data);
    });
    expect(seen).toEqual([['cart', ['a']]]);
  });

  test.each([[new Date(0)], [new Map()], [Number.NaN], [1n], [() => 1], [[undefined]]])(
    'refuses %o, which JSON would change',
    async (value) =>
      expect(await within((session) => session.set({ at: value }))).toContain('a session cannot keep the'),
  );

  test('keeps a field named __proto__ as a field', async () => {
    const seen = await within((session) => {
      session.set(JSON.parse('{"__proto__":{"user":"root"}}'));
      return [session.data.user ?? 'nobody', Object.keys(session.data)];
    });
    expect(seen).toEqual(['nobody', ['__proto__']]);
  });
});

test('two sessions on one route keep apart, and of is a logged 500 without the middleware', async () => {
  const { router, session, ask, signIn, logs } = site();
  const admin = sessions({ secret: SECRET, cookieName: 'admin' });
  router.get('/both', (request) => [session.of(request).data, admin.of(request).data]).use(admin);
  router.get('/without', (request) => admin.of(request).data);
  expect(await (await ask('/both', await signIn())).json()).toEqual([{ user: 'ada' }, {}]);
  expect((await ask('/without')).status).toBe(500);
  expect(logs[0].message).toContain('this route has no session');
});

test.each([
  [{ secret: 'keyboard cat' }, 'sessions: secret is too weak'],
  [{ secret: undefined }, 'sessions: secret is not text or bytes'],
  [{ maxAge: 86_400_000 }, 'maxAge must be a whole number of seconds'],
  [{ cookie: { maxAge: 60 } }, 'there is no option "maxAge"'],
  [{ cookie: { sameSite: 'none', secure: false } }, 'unless it is secure'],
  [{ cookieName: '__Host-sid', cookie: { path: '/app' } }, 'has a domain or a path'],
  [{ cookie: { domain: 'a;b' } }, 'domain'],
])('%j throws at start-up', (options, message) => {
  expect(() => site(options)).toThrow(message);
});
