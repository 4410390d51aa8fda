import { Response, UserApiException } from '@shallot/http';
import { expect, onTestFinished, test, vi } from 'vitest';
import { start } from '../../../test/support/sockets.ts';
import { apiDocs } from '../../openapi/src/index.ts';
import { rateLimit } from '../../security/src/index.ts';
import { anyOf, basicAuth, jwtAuth, memoryStore, sessions, tokenAuth } from '../src/index.ts';
import { app, cookieOf, guarded, OTHER_SECRET, SECRET } from './support.ts';

const tokens = tokenAuth({ verify: (token) => token === 't-ada' && 'ada' });
const keys = tokenAuth({ header: 'X-API-Key', verify: (key) => key === 'k-bob' && 'bob' });
const staff = basicAuth({ verify: (name, password) => password === 'open' && name });
const [ADA, BOB] = [{ authorization: 'Bearer t-ada' }, { 'x-api-key': 'k-bob' }];
const challengesOf = (response) => response.getHeader('www-authenticate');

/** Serves what `with` is given by a provider. `who` gives that, or the status of a refusal. */
function providing(caller) {
  const made = app();
  made.router.with({ caller }).get('/', ({ given }) => ({ caller: given.caller ?? 'nobody' }));
  async function who(headers) {
    const response = await made.ask('/', headers);
    return response.status === 200 ? (await response.json()).caller : response.status;
  }
  return { ...made, who };
}

test('the first guard that passes gives the identity, even after one that has refused', async () => {
  const { who, logs } = providing(anyOf(tokens, keys));
  const requests = [ADA, BOB, { ...ADA, ...BOB }, { authorization: 'Bearer stale', ...BOB }, {}];
  expect(await Promise.all(requests.map(who))).toEqual(['ada', 'bob', 'ada', 'bob', 401]);
  expect(logs).toEqual([]);
});

test("each guard's find tells which of them has passed", async () => {
  const { router, ask } = app();
  router.get('/', (request) => [tokens.find(request), keys.find(request)]).use(anyOf(tokens, keys));
  expect(await (await ask('/', BOB)).json()).toEqual([null, 'bob']);
});

test('a stranger gets every challenge, each on a line of its own', async () => {
  const { raw } = await start(providing(anyOf(tokens, staff)).router);
  const answer = await raw('GET /');
  expect(answer.match(/^www-authenticate: .*$/gim).map((line) => line.slice(18))).toEqual([
    'Bearer realm="api"',
    'Basic realm="api", charset="UTF-8"',
  ]);
  expect(answer).toContain('Bearer <token>\\", or send a name and password');
});

test('bad credentials get the reason of the guard that they were meant for, and the other challenges', async () => {
  const [ours, theirs] = [SECRET, OTHER_SECRET].map((secret) => jwtAuth({ secret }));
  const { send } = guarded(anyOf(keys, ours, theirs));
  expect(challengesOf(await send(await theirs.sign({}, { expiresIn: -1 })))).toEqual([
    'Bearer realm="api", error="invalid_token", error_description="the token has expired"',
    'ApiKey realm="api"',
  ]);
});

test('every answer varies by the headers of all guards that were asked', async () => {
  const { router, ask } = providing(anyOf(tokens, keys));
  const seen = [];
  router.use(async (request, next) => {
    const response = await next.handle(request);
    seen.push(response.getHeaderLine('vary'));
    return response;
  });
  await ask('/', ADA);
  await ask('/', BOB);
  expect(seen).toEqual(['Authorization', 'X-API-Key, Authorization']);
  expect((await ask('/')).getHeaderLine('vary')).toBe('Accept, Authorization, X-API-Key');
});

test('optional lets a stranger in and refuses bad credentials, and of then throws every challenge', async () => {
  const either = anyOf(tokens, keys);
  const { router, ask, who } = providing(either.optional);
  router.get('/of', (request) => either.of(request)).use(either.optional);
  expect(await Promise.all([{}, BOB, { 'x-api-key': 'wrong' }].map(who))).toEqual(['nobody', 'bob', 401]);
  expect((await ask('/')).getHeaderLine('vary')).toBe('Authorization, X-API-Key');
  expect(challengesOf(await ask('/of'))).toEqual(['Bearer realm="api"', 'ApiKey realm="api"']);
});

test('require judges the identity, whichever guard gave it', async () => {
  const { who, ask } = providing(anyOf(tokens, keys).require((name) => name === 'bob'));
  expect(await Promise.all([{}, ADA, BOB].map(who))).toEqual([401, 403, 'bob']);
  expect(challengesOf(await ask('/', ADA))).toEqual(['Bearer realm="api", error="insufficient_scope"']);
});

test("a guard's own require is a 403 unless another guard passes, under optional too", async () => {
  const either = anyOf(
    tokens.require(() => false),
    keys,
  );
  expect(await Promise.all([ADA, { ...ADA, ...BOB }].map(providing(either).who))).toEqual([403, 'bob']);
  expect(await providing(either.optional).who(ADA)).toBe(403);
});

const partners = basicAuth({ verify: (name, password) => password === 'sesame' && name });
const bobWith = (password) => ({ ...BOB, authorization: `Basic ${btoa(`eve:${password}`)}` });
const refusedKeys = keys.require(() => false);

test.each([
  ['passes after it', anyOf(staff, keys)],
  ['passes before it', anyOf(keys, staff)],
  ['answers 403', anyOf(refusedKeys, staff)],
  ['is in an inner anyOf', anyOf(staff, anyOf(keys, partners))],
  ['is in an outer anyOf', anyOf(anyOf(tokens, staff), keys)],
])('a wrong password is counted, though another guard %s', async (_, guard) => {
  const { router, who } = providing(guard);
  router.use(rateLimit({ limit: 2, windowSeconds: 60, count: ({ status }) => status === 401 }));
  const answers = [];
  for (const password of ['open', 'one', 'two', 'open']) answers.push(await who(bobWith(password)));
  expect(answers).toEqual(['eve', 401, 401, 429]);
});

test('a password is shown to every basicAuth, and is ignored where there is none', async () => {
  expect(await providing(anyOf(staff, keys, partners)).who(bobWith('sesame'))).toBe('eve');
  expect(await providing(anyOf(tokens, keys)).who(bobWith('wrong'))).toBe('bob');
});

test('an answer varies by the header of a password, though an earlier guard has passed', async () => {
  const response = await providing(anyOf(keys, staff)).ask('/', BOB);
  expect(response.getHeaderLine('vary').split(', ').sort()).toEqual(['Authorization', 'X-API-Key']);
});

test('one anyOf may stand inside another', async () => {
  const { who, ask } = providing(anyOf(anyOf(tokens, keys), staff).optional);
  const requests = [BOB, { authorization: `Basic ${btoa('eve:open')}` }, {}, { 'x-api-key': 'wrong' }];
  expect(await Promise.all(requests.map(who))).toEqual(['bob', 'eve', 'nobody', 401]);
  expect(challengesOf(await ask('/', requests[3]))).toHaveLength(3);
});

test("a handler's own 401 is passed on, and the handler runs once", async () => {
  const { router, ask } = app();
  let runs = 0;
  router.use(anyOf(tokens, keys)).get('/', () => {
    throw new UserApiException(`run ${++runs}`, 401);
  });
  expect((await (await ask('/', { ...ADA, ...BOB })).json()).error.message).toBe('run 1');
});

test('a guard that fails is no 401 and no stranger, and is logged even if another passes', async () => {
  const broken = tokenAuth({ verify: () => Promise.reject(new Error('the database is away')) });
  const { who, logs } = providing(anyOf(broken, keys).optional);
  expect([await who(ADA), await who({ ...ADA, ...BOB })]).toEqual([500, 'bob']);
  expect(logs.map(({ err }) => err.message)).toEqual(['the database is away', 'the database is away']);
});

test("an app's own guard may refuse with a response", async () => {
  const ticket = {
    of: (request) => request.query.get('ticket'),
    process: (request, next) =>
      request.query.has('ticket') ? next.handle(request) : new Response(401).withHeader('WWW-Authenticate', 'Ticket'),
  };
  const { ask } = providing(anyOf(ticket, tokens));
  expect(await (await ask('/?ticket=7')).json()).toEqual({ caller: '7' });
  expect(challengesOf(await ask('/'))).toEqual(['Ticket', 'Bearer realm="api"']);
});

test.each([undefined, null, false])('a middleware that lets a stranger in as %s passes nobody', async (nobody) => {
  const lax = { name: 'lax', of: () => nobody, process: (request, next) => next.handle(request) };
  const { who, logged } = providing(anyOf(lax, tokens));
  expect(await who({})).toBe(500);
  expect(logged()).toContain('lax let a request in without an identity');
});

test.each([
  ['alone', false],
  ['behind use(session)', true],
])('a session.require %s passes a signed-in browser, and leaves the others to the token', async (_, isUsed) => {
  const session = sessions({ secret: SECRET, store: memoryStore() });
  const either = anyOf(
    session.require(({ user }) => user !== undefined),
    tokens,
  );
  const { router, ask, logs } = app();
  if (isUsed) router.use(session);
  router.with({ session }).get('/in', ({ given }) => given.session.set({ user: 'eve', visits: 0 }));
  router.with({ caller: either.optional }).get('/maybe', ({ given }) => (given.caller ? 'somebody' : 'nobody'));
  router.with({ caller: either }).get('/', ({ given: { caller } }) => {
    if (typeof caller === 'string') return caller;
    caller.set({ visits: caller.data.visits + 1 });
    return `${caller.data.user} ${caller.data.visits}`;
  });
  const cookie = cookieOf(await ask('/in'));
  const texts = [];
  for (const headers of [cookie, cookie, ADA]) texts.push(await (await ask('/', headers)).text());
  expect(texts).toEqual(['eve 1', 'eve 2', 'ada']);
  expect((await ask('/', ADA)).getHeaderLine('vary')).toMatch(/^(?=.*Cookie).*Authorization/);
  const stranger = await ask('/');
  expect([stranger.status, challengesOf(stranger)]).toEqual([401, ['Bearer realm="api"']]);
  expect([await (await ask('/maybe')).text(), logs]).toEqual(['nobody', []]);
});

test("onError hears once of the refusal that stands, and not of a session's that a token makes up for", async () => {
  const session = sessions({ secret: SECRET });
  const either = anyOf(
    session.require((_, { query }) => query.has('open')),
    tokens,
  );
  const { router, ask } = app();
  const heard = [];
  router.onError((error) => void heard.push(error.status));
  router.get('/', () => 'in').use(either);
  router.get('/closed', () => 'in').use(either.require(() => false));
  const answers = [await ask('/', ADA), await ask('/'), await ask('/closed?open')];
  expect([answers.map(({ status }) => status), heard]).toEqual([
    [200, 401, 403],
    [401, 403],
  ]);
});

test.each([
  ['one name', undefined, 1],
  ['a name each', 'admin', 0],
])('two sessions inside anyOf whose cookies have %s are checked for a clash', (_, cookieName, warnings) => {
  const emitWarning = vi.spyOn(process, 'emitWarning').mockReturnValue();
  onTestFinished(() => emitWarning.mockRestore());
  const [shop, admin] = [{}, { cookieName }].map((options) => sessions({ secret: SECRET, ...options }));
  const { router } = app();
  router
    .use(shop)
    .get('/', () => 'in')
    .use(
      anyOf(
        shop.require(() => true),
        admin.require(() => true),
      ),
    );
  router.routes();
  expect(emitWarning.mock.calls.filter(([message]) => message.includes('use the cookie'))).toHaveLength(warnings);
});

test('the OpenAPI document has one way in for each guard', async () => {
  const { router, ask } = app();
  const either = anyOf(tokens, keys);
  const signedIn = sessions({ secret: SECRET }).require(() => true);
  const guards = {
    either: [either],
    optional: [either.optional],
    require: [either.require(() => true)],
    both: [staff, either],
    session: [anyOf(signedIn, tokens)],
  };
  for (const [name, uses] of Object.entries(guards)) router.get(`/${name}`, () => 'in').use(...uses);
  router.mount('/docs', apiDocs(router, { title: 'Books', version: '1' }));
  const { paths, components } = await (await ask('/docs/openapi.json')).json();
  const waysOf = (name) => paths[`/${name}`].get.security.map((way) => Object.keys(way).join('+'));
  expect(Object.keys(guards).map(waysOf)).toEqual([
    ['bearer', 'apiKey'],
    ['', 'bearer', 'apiKey'],
    ['bearer', 'apiKey'],
    ['basic+bearer', 'basic+apiKey'],
    ['session', 'bearer'],
  ]);
  expect(Object.keys(components.securitySchemes).sort()).toEqual(['apiKey', 'basic', 'bearer', 'session']);
  expect(['either', 'require'].map((name) => 403 in paths[`/${name}`].get.responses)).toEqual([false, true]);
});

test.each([
  ['no guard', [], 'anyOf takes guards'],
  ['a list', [[tokens, keys]], 'argument 1 is not a guard'],
  ['a guard that was not made', [tokens, jwtAuth], 'argument 2 is not a guard'],
  ['an optional guard', [tokens, keys.optional], 'anyOf(first, second).optional'],
  ['an optional anyOf', [anyOf(tokens, keys).optional, staff], 'argument 1 is optional'],
  ['sessions without a test', [sessions({ secret: SECRET }), tokens], 'give its require(…)'],
])('%s throws at start-up', (_, guards, message) => {
  expect(() => anyOf(...guards)).toThrow(message);
});
