import { Response, UserApiException } from '@shallot/http';
import { Pipeline } from '@shallot/middleware';
import { describe, expect, test } from 'vitest';
import { start } from '../../../test/support/sockets.ts';
import { cors } from '../../cors/src/index.ts';
import { basicAuth, safeEqual, tokenAuth } from '../src/index.ts';
import { app, guarded } from './support.ts';

const USERS = new Map([
  ['t-ada', { name: 'ada', role: 'admin' }],
  ['t-bob', { name: 'bob', role: 'reader' }],
]);
const byToken = (options = {}) => tokenAuth({ verify: async (token) => USERS.get(token), ...options });
const bearer = (token) => ({ authorization: `Bearer ${token}` });
const challengeOf = (response) => response.getHeaderLine('www-authenticate');

describe('a token guard', () => {
  test('asks a stranger for a token without an error code, and logs nothing', async () => {
    const { ask, logs } = guarded(byToken());
    for (const headers of [{}, { authorization: 'Basic YTpi' }, { authorization: 'Bearert-ada' }]) {
      const response = await ask('/me', headers);
      expect([response.status, challengeOf(response)]).toEqual([401, 'Bearer realm="api"']);
    }
    expect(logs).toEqual([]);
  });

  test.each(
    ['Bearer nobodys', 'Bearer', 'Bearer t-ada t-bob', 'Bearer t-äda', ['Bearer t-ada', 'Bearer t-bob']].map((each) => [
      each,
    ]),
  )('answers %j with invalid_token, and neither logs nor repeats it', async (authorization) => {
    const { ask, logs } = guarded(byToken());
    const response = await ask('/me', { authorization });
    expect(response.status).toBe(401);
    expect(challengeOf(response)).toMatch(/^Bearer realm="api", error="invalid_token"/);
    expect((await response.text()) + challengeOf(response)).not.toMatch(/nobodys|t-/);
    expect(logs).toEqual([]);
  });

  test.each(['bearer t-ada', 'BEARER t-ada', 'Bearer   t-ada'])('takes "%s"', async (authorization) => {
    const response = await guarded(byToken()).ask('/me', { authorization });
    expect(await response.json()).toEqual({ identity: USERS.get('t-ada') });
  });

  test.each([undefined, null, false, 0, ''])('refuses when verify gives %j', async (result) => {
    expect(await guarded(tokenAuth({ verify: () => result })).statusOf('any')).toBe(401);
  });

  test('reads another scheme, or a header of its own, and then no other', async () => {
    const [token, key] = [guarded(byToken({ scheme: 'Token' })), guarded(byToken({ header: 'X-API-Key' }))];
    expect((await token.ask('/me', { authorization: 'token t-ada' })).status).toBe(200);
    expect(challengeOf(await token.send('t-ada'))).toBe('Token realm="api"');
    expect((await key.ask('/me', { 'x-api-key': 't-ada' })).getHeaderLine('vary')).toBe('X-API-Key');
    expect(challengeOf(await key.send('t-ada'))).toBe('ApiKey realm="api"');
  });

  test('keeps the token out of the log and the body when verify fails with an error that quotes it', async () => {
    const token = 'sk_live/4f9a+8b7c';
    const failures = [
      [500, new Error(`no row for ${token}`)],
      [500, new Error('query failed', { cause: { params: [token] } })],
      [500, new Error(`GET /keys/${encodeURIComponent(token)} failed`)],
      [500, token],
      [403, new UserApiException(`${token} is suspended`, 403)],
    ];
    for (const [status, failure] of failures) {
      const { send, logs, logged } = guarded(tokenAuth({ verify: () => Promise.reject(failure) }));
      const response = await send(token);
      expect([response.status, logs.length]).toEqual([status, status === 500 ? 1 : 0]);
      expect(logged() + (await response.text())).not.toContain('4f9a');
    }
  });

  test('passes on any other error of verify as it is, so that an outage is no 401', async () => {
    const failure = new Error('the database is away');
    const { send, logs } = guarded(tokenAuth({ verify: () => Promise.reject(failure) }));
    expect((await send('a-long-enough-token')).status).toBe(500);
    expect(logs[0].err).toBe(failure);
  });
});

describe('a Basic guard', () => {
  const echo = (options) => guarded(basicAuth({ verify: (name, password) => [name, password], ...options }));
  const basic = (text, encoding = 'utf8') => `Basic ${Buffer.from(text, encoding).toString('base64')}`;

  test.each([
    ['Basic QWxhZGRpbjpvcGVuIHNlc2FtZQ==', ['Aladdin', 'open sesame']],
    ['basic dGVzdDoxMjPCow==', ['test', '123£']],
    [basic('ada:pä:ss'), ['ada', 'pä:ss']],
    [basic('ada:pä:ss', 'latin1'), ['ada', 'pä:ss']],
    [basic('key:'), ['key', '']],
  ])('reads "%s" from a socket', async (authorization, identity) => {
    const { call } = await start(echo().router);
    expect((await call('GET', '/me', { headers: { authorization } })).json()).toEqual({ identity });
  });

  test.each([
    '',
    'Basic',
    'Basic !!!',
    'Basic YT!pi',
    'Basic YTpi YTpi',
    'Basic YTpi=',
    basic('no colon'),
    basic('a:b\n'),
    basic('a\0:b'),
  ])('answers %j with the challenge of RFC 7617, and logs nothing', async (authorization) => {
    const { ask, logs } = echo({ realm: 'The "back" office' });
    const response = await ask('/me', { authorization });
    expect([response.status, logs]).toEqual([401, []]);
    expect(challengeOf(response)).toBe('Basic realm="The \\"back\\" office", charset="UTF-8"');
  });

  test('keeps the password out of the log', async () => {
    const verify = (_, password) => Promise.reject(new Error(`cannot hash ${password}`));
    const { ask, logged } = echo({ verify });
    await ask('/me', { authorization: basic('ada:correct horse') });
    expect(logged()).toContain('cannot hash [hidden]');
    expect(logged()).not.toContain('horse');
  });
});

describe('of, find, optional and require', () => {
  test('of is a logged 500 on a route that the guard does not cover, where find gives undefined', async () => {
    const { router, ask, logs } = app();
    const auth = byToken();
    router.use(auth);
    router.get('/of', (request) => auth.of(request)).without(auth);
    router.get('/find', (request) => auth.find(request) ?? 'nobody').without(auth);
    expect(await (await ask('/find', bearer('t-ada'))).text()).toBe('nobody');
    expect((await ask('/of', bearer('t-ada'))).status).toBe(500);
    expect(logs[0].message).toContain('tokenAuth does not guard this route');
  });

  test('optional lets a stranger in, refuses a bad token, and tells caches that the answer varies', async () => {
    const { router, ask } = app();
    const auth = byToken();
    router.use(auth.optional).get('/', (request) => auth.find(request)?.name ?? 'nobody');
    router.get('/of', (request) => auth.of(request));
    const stranger = await ask('/');
    expect([await stranger.text(), stranger.getHeaderLine('vary')]).toEqual(['nobody', 'Authorization']);
    expect(await (await ask('/', bearer('t-ada'))).text()).toBe('ada');
    expect((await ask('/', bearer('wrong'))).status).toBe(401);
    expect(challengeOf(await ask('/of'))).toBe('Bearer realm="api"');
  });

  test('require is a 401 for a stranger, and a 403 unless the predicate gives true', async () => {
    const { router, ask, logs } = app();
    const auth = byToken();
    router.get('/admin', () => 'in').use(auth.require(async (user) => user.role === 'admin'));
    router.get('/users/{name}', () => 'in').use(auth.require((user, { params }) => user.name === params.name));
    router.get('/vague', () => 'in').use(auth.require((user) => user.role));
    const statusOf = async (path, token) => (await ask(path, token && bearer(token))).status;
    expect([await statusOf('/admin'), await statusOf('/admin', 't-ada')]).toEqual([401, 200]);
    expect([await statusOf('/users/bob', 't-bob'), await statusOf('/users/ada', 't-bob')]).toEqual([200, 403]);
    expect(await statusOf('/vague', 't-ada')).toBe(403);
    expect(challengeOf(await ask('/admin', bearer('t-bob')))).toBe('Bearer realm="api", error="insufficient_scope"');
    expect(logs).toEqual([]);
  });

  test('a request that meets one guard three times is verified once', async () => {
    const { router, ask } = app();
    const seen = [];
    const auth = tokenAuth({ verify: (token) => seen.push(token) });
    router.use(auth.optional);
    router
      .get('/{id}', () => 'in')
      .use(
        auth,
        auth.require(() => true),
      );
    expect([(await ask('/1', bearer('a'))).status, (await ask('/1')).status, seen]).toEqual([200, 401, ['a']]);
  });

  test('two guards of one kind each see their own identity, and one does not open the other', async () => {
    const { router, ask } = app();
    const [user, service] = [byToken(), byToken({ header: 'X-Service' })];
    const nobody = tokenAuth({ verify: () => false });
    router.use(user, service);
    router.get('/', (request) => [user, service, nobody].map((guard) => guard.find(request)?.name ?? 'none'));
    router.get('/closed', () => 'in').use(nobody);
    const headers = { ...bearer('t-ada'), 'x-service': 't-bob' };
    expect(await (await ask('/', headers)).json()).toEqual(['ada', 'bob', 'none']);
    expect((await ask('/closed', headers)).status).toBe(401);
  });
});

describe('copies of a request', () => {
  test('`router.run` calls with other credentials, or none, each get their own identity and leave the caller its own', async () => {
    const { router, ask } = app();
    const auth = byToken();
    const nameIn = (request) => auth.find(request)?.name ?? 'nobody';
    router.get('/who', nameIn).name('who').use(auth.optional);
    router
      .get('/all', async (request) => {
        const copies = [request.withHeader('Authorization', 'Bearer t-bob'), request.withoutHeader('Authorization')];
        const names = await Promise.all(copies.map(async (copy) => (await router.run('who', {}, copy)).text()));
        return [...names, nameIn(request)];
      })
      .use(auth);
    expect(await (await ask('/all', bearer('t-ada'))).json()).toEqual(['bob', 'nobody', 'ada']);
  });

  test('a `router.run` call to another tenant is verified for that tenant', async () => {
    const { router, ask } = app();
    const auth = tokenAuth({ verify: (token, { params }) => token === params.tenant });
    const tenants = router.group('/{tenant}').use(auth);
    tenants.get('/files', () => 'files').name('files');
    tenants.get('/peek/{other}', (request) => router.run('files', { tenant: request.params.other }, request));
    expect((await ask('/a/peek/a', bearer('a'))).status).toBe(200);
    expect((await ask('/a/peek/b', bearer('a'))).status).toBe(401);
  });

  test('a retry with a fresh token is judged afresh', async () => {
    const { router, ask } = guarded(byToken());
    router.use((request, next) =>
      next.handle(request).catch(() => next.handle(request.withHeader('Authorization', 'Bearer t-bob'))),
    );
    expect((await (await ask('/me', bearer('stale'))).json()).identity.name).toBe('bob');
  });
});

test('a guard works in a pipeline without a router', async () => {
  const auth = byToken();
  const { call } = await start(new Pipeline().pipe(auth).pipe((request) => Response.text(auth.of(request).name)));
  expect((await call('GET', '/', { headers: bearer('t-ada') })).text).toBe('ada');
  expect((await call('GET', '/')).headers['www-authenticate']).toBe('Bearer realm="api"');
});

test('a preflight needs no token, and a 401 has the CORS headers', async () => {
  const { router, ask } = guarded(byToken());
  const origin = 'https://app.example';
  router.use(cors({ origins: [origin] }));
  expect((await ask('/me', { origin, 'access-control-request-method': 'GET' }, 'OPTIONS')).status).toBe(204);
  expect((await ask('/me', { origin })).getHeaderLine('access-control-allow-origin')).toBe(origin);
});

test('mistakes in the options throw at start-up', () => {
  expect(() => tokenAuth({})).toThrow('tokenAuth: verify must be a function');
  expect(() => byToken({ headers: 'X-Key' })).toThrow('did you mean "header"');
  expect(() => byToken({ scheme: 'Bearer ' })).toThrow('scheme must be one word');
  expect(() => basicAuth({ verify: () => true, realm: 'a\r\nb' })).toThrow('realm must be printable ASCII');
  expect(() => byToken().require('admin')).toThrow('require takes a function');
});

test('safeEqual is true only for the same text, and never for a setting that is blank or missing', () => {
  expect(safeEqual('pä:ss', 'pä:ss')).toBe(true);
  const pairs = [
    ['pä:ss', 'pa:ss'],
    ['a', 'ab'],
    ['\ud800', '\ud801'],
    ['', ''],
  ];
  expect(pairs.filter(([given, expected]) => safeEqual(given, expected))).toEqual([]);
  expect(() => safeEqual('undefined', undefined)).toThrow('safeEqual compares two strings');
});
