import { readFileSync } from 'node:fs';
import { Request, Response } from '@shallot/http';
import { Container, Router } from '@shallot/router';
import { describe, expect, test, vi } from 'vitest';
import { cors } from '../../cors/src/index.ts';
import { ask, yamlApp } from './support/project.ts';

const FROZEN = readFileSync(new URL('./fixtures/format-0.1.yaml', import.meta.url));
const CODE = {
  'App/Security/rules.js': `export class Rules { async check(request) { return request.query.has('scrape'); } }`,
  'App/Security/is-old.js': `export default function isOld(request) { return request.query.has('old'); }`,
  'App/Middleware/Trace.js': `
    const add = (request, name) => request.withAttribute('trace', [...(request.getAttribute('trace') ?? []), name]);
    export default class {
      file(request) { return add(request, 'file'); }
      group(request, next) { return next.handle(add(request, 'group')); }
      async route(request) { return add(request, 'route'); }
    }`,
  'App/Controllers/UserController.ts': `import { Response } from 'shallot';
    export class UserController {
      static count(): number { return 3; }
      show({ params }) { return 'User: ' + params.id; }
      store({ query }) { return query.has('bad') ? Response.text('no', 409) : Response.text('made').withCookie('a', '1'); }
    }`,
  'App/Controllers/Api/PostController.mjs': `export class PostController { show(r) { return r.getAttribute('trace'); } }`,
  'handlers/legacy.js': `export default () => 'default'; export const other = () => 'other';`,
  'ping_handler.js': `export function ping_handler() { return 'pong'; }`,
};

describe('the format of release 0.1', () => {
  test.each([
    ['GET /', '200 Hello'],
    ['GET /number', '200 1.10'],
    ['GET /json', '202 {"a":[1,true,null,"no"],"__proto__":"x"}'],
    ['PUT /list', '200 list'],
    ['PATCH /list', '200 list'],
    ['POST /bar', '200 bar'],
    ['DELETE /any', '200 any'],
    ['GET /merged', '203 own'],
    ['GET /users/42', '200 User: 42'],
    ['GET /users/4242', '404'],
    ['POST /users', '201 made'],
    ['POST /users?bad', '409 no'],
    ['GET /static', '200 3'],
    ['GET /file', '200 default'],
    ['GET /export', '200 other'],
    ['GET /ping', '200 pong'],
    ['POST /old', '405'],
    ['GET /api/v1/posts/a-b', '200 ["file","group","route"]'],
    ['GET /api/v1/posts/A_B', '404'],
    ['GET /api/v1/users/x', '200 User: x'],
    ['GET /api/v1/inner/a', '200 ["file","group"]'],
    ['GET /?q=<script>alert(1)</script>', '200 Hello'],
  ])('%s answers %s', async (line, expected) => {
    const { router } = await yamlApp(FROZEN, CODE);
    const [method, path] = line.split(' ');
    expect((await ask(router, path, method)).replace(/ {"error".*/, '')).toBe(expected);
  });

  test('sets headers, redirects and names', async () => {
    const { router } = await yamlApp(FROZEN, CODE);
    const header = async (path, name, method) => (await router.resolve(path, method)).getHeader(name);
    expect(await header('/number', 'x-id')).toEqual(['007']);
    expect(await header('/number', 'x-on')).toEqual(['true']);
    expect(await header('/number', 'x-many')).toEqual(['a', 'b']);
    expect(await header('/page', 'content-type')).toEqual(['text/html']);
    expect(await header('/merged', 'x-tag')).toEqual(['merged']);
    expect(await header('/users', 'set-cookie', 'POST')).toEqual([expect.stringMatching(/^a=1/), 'b=2']);
    expect([await ask(router, '/old'), await header('/old?a=1', 'location')]).toEqual(['302', ['/new?a=1']]);
    expect([await ask(router, '/people/7'), await header('/people/7', 'location')]).toEqual(['308', ['/users/7']]);
    expect(await header('/people/7', 'x-moved')).toEqual(['1']);
    expect([router.url('404'), router.url('api.post', { slug: 'a' })]).toEqual(['/number', '/api/v1/posts/a']);
    expect(await ask(router, '/docs')).toContain('<td>/api/v1/posts/{slug}</td>');
  });

  test('refuses and logs what the firewall finds, on unknown paths too', async () => {
    const { router, path } = await yamlApp(FROZEN, CODE);
    for (const target of ["/?id=1' OR '1'='1", '/missing?f=../../etc/passwd', '/?scrape', '/?old']) {
      expect(await ask(router, target)).toMatch(/^403/);
    }
    const rules = () => [...readFileSync(path('storage/waf.log'), 'utf8').matchAll(/^\d{4}-.* (\S+) rule/gm)];
    await vi.waitFor(() => expect(rules()).toHaveLength(4), 20_000);
    expect(rules().map(([, name]) => name)).toEqual(['sqlInjection', 'pathTraversal', 'Rules.check', 'isOld']);
  });

  test('limits the rate', async () => {
    const { router } = await yamlApp(FROZEN, CODE);
    const statuses = [];
    for (let count = 0; count < 51; count++) statuses.push((await router.resolve('/')).status);
    expect(statuses).toEqual([...Array(50).fill(200), 429]);
  });
});

describe('middleware', () => {
  const YAML = 'routes: [{ method: GET, path: /, middleware: guard, handler: guard#count }]';
  const guarded = (guard, router) =>
    yamlApp(YAML, { 'guard.js': `let n = 0; export const count = () => ++n; export default ${guard}` }, router);

  test.each([
    ['() => {}', '200 1'],
    ['async () => null', '200 1'],
    ['() => true', '200 1'],
    ['(request, next) => {}', '200 1'],
    ['(...args) => args[1].handle(args[0])', '200 1'],
    ['async (request, next) => (await next.handle(request)).withStatus(201)', '201 1'],
    ['() => "stop"', '200 stop'],
    ['() => ""', '200'],
    ['async () => ({ stop: true })', '200 {"stop":true}'],
    ['() => new Response("fetch", { status: 401 })', '401 fetch'],
    ['() => false', '403 {"error":{"code":403,"message":"forbidden"}}'],
    ['class { process(request, next) { return next.handle(request); } }', '200 1'],
    ['[() => {}, () => "second"]', '200 second'],
  ])('%s gives %s', async (guard, expected) => {
    expect(await ask((await guarded(guard)).router, '/')).toBe(expected);
  });

  test('one that calls next and forgets to return is a 500, and the route does not run twice', async () => {
    const logged = [];
    const logger = { error: ({ err }) => logged.push(err.message) };
    const guard = `async (request, next) => { if (request.query.has('forget')) await next.handle(request); }`;
    const { router } = await guarded(guard, new Router({ logger }));
    expect(await ask(router, '/?forget')).toMatch(/^500/);
    expect(logged).toEqual(['the middleware "guard" called next.handle() but returned no response']);
    expect(await ask(router, '/')).toBe('200 2');
  });

  test('a CORS policy still answers preflights ahead of a guard', async () => {
    const router = new Router().alias('open', cors({ origins: '*' })).alias('shut', () => new Response(401));
    await yamlApp('routes: [{ method: PUT, path: /, middleware: [shut, open], response: a }]', {}, router);
    const headers = { origin: 'https://a.example', 'access-control-request-method': 'PUT' };
    expect((await router.resolve(new Request('OPTIONS', '/', { headers }))).status).toBe(204);
  });
});

describe('the router that is loaded into', () => {
  test('lends its prefix, aliases, placeholders, container and error handlers', async () => {
    const container = new Container().register('greet', () => () => 'hello');
    const router = new Router({ prefix: '/v2', container }).placeholder('isbn', '\\d{13}').onError(() => 'lost');
    router.alias('role', (_, __, role) => Response.text(role));
    const yaml = `routes:
      - { method: GET, path: '/a/{n:isbn}', handler: greet }
      - { method: GET, path: /b, middleware: 'role:admin', response: b }`;
    await yamlApp(yaml, {}, router);
    expect(await ask(router, '/v2/a/9780141439549')).toBe('200 hello');
    expect(await ask(router, '/v2/a/1')).toBe('404 lost');
    expect(await ask(router, '/v2/b')).toBe('200 admin');
  });

  test('makes controllers and middleware classes with its container', async () => {
    const container = new Container();
    const yaml = `routes:
      - { method: GET, path: /a, handler: Shop@name }
      - { method: GET, path: /b, middleware: Shop@name, response: b }`;
    const files = { 'Shop.js': 'export class Shop { constructor(n) { this.n = n; } name() { return this.n; } }' };
    const { router, path } = await yamlApp(yaml, files, new Router({ container }));
    const { Shop } = await import(path('Shop.js'));
    container.register(Shop, () => new Shop('injected'));
    router.get('/c', () => 'c');
    expect([await ask(router, '/a'), await ask(router, '/b')]).toEqual(['200 injected', '200 injected']);
  });

  test("keeps its own routes clear of the file's middleware", async () => {
    const { router } = await yamlApp('middleware: stop', { 'stop.js': 'export default () => "stop"' });
    router.get('/health', () => 'up');
    expect([await ask(router, '/health'), await ask(router, '/other')]).toEqual(['200 up', '200 stop']);
  });
});

test('there is no docs page or firewall unless they are enabled', async () => {
  const { router } = await yamlApp('enableWAF: false\nwaf: { rateLimit: { maxRequests: 1 } }\nroutes:\n');
  for (const path of ['/docs', '/?f=../../etc/passwd']) expect(await ask(router, path)).toMatch(/^404/);
});
