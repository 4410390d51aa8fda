import { serve } from '@shallot/http';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { Processor, Route, Router } from '../src/index.ts';
import { ok, pass } from './support.ts';

class Empty {}
class Idle extends Processor {}
class Needy {
  static inject = [Empty];
  handle() {}
  process() {}
}

function expectMistake(step, subject, code, advice) {
  let error: Error;
  try {
    step();
  } catch (thrown) {
    error = thrown;
  }
  expect(error?.code).toBe(`SHALLOT_${code}`);
  expect(error.message.slice(0, subject.length + 2)).toBe(`${subject}: `);
  expect(error.message.slice(error.message.indexOf('; '))).toContain(advice);
}

const A = 'route "GET /a/{id}"';
const route = (router) => router.get('/a/{id}', ok);

describe('a mistake that throws at once quotes its subject and says how to mend it', () => {
  test.each([
    ['a', 'write "/a"'],
    ['/{id', 'add its "}"'],
    ['/id}', 'add its "{"'],
    ['/a[/b', 'add its "]"'],
    ['/a]', 'add its "["'],
    ['/a[]', 'remove it'],
    ['/{}', 'write {name}'],
    ['/{?id}', '{name?}'],
    ['/a?b=1', 'request.query'],
    ['/{a}/{a}', 'rename one'],
    ['/{a}{b}', 'put a separator'],
    ['/{rest*}/a', 'the whole last segment'],
    ['/a/*', 'write {rest*}'],
    ['/a/*splat', 'write {splat*}'],
    ['/:id(\\d+)', 'write {id:constraint}'],
    ['/:path*', '{path*}'],
    ['[/a]b', 'move the slash out'],
    [`/a${'[/b]'.repeat(11)}`, 'split the route'],
  ])('the pattern %s', (pattern, advice) => {
    expectMistake(() => new Router().get(pattern, ok), `route "GET ${pattern}"`, 'BAD_PATTERN', advice);
  });

  test.each([
    [[undefined], 'BAD_TARGET', 'give a function'],
    [[{}], 'BAD_TARGET', 'give a function'],
    [[Empty], 'BAD_TARGET', 'add handle(request)'],
    [[Idle], 'BAD_TARGET', 'add execute()'],
    [[[Empty, 'show']], 'BAD_TARGET', 'add it as a method'],
    [[[pass, ok]], 'BAD_TARGET', 'add middleware with use()'],
    [[pass, ok], 'BAD_SCHEMA', 'add middleware with use()'],
    [[{}, pass, ok], 'BAD_SCHEMA', 'add middleware with use()'],
    [[z.string(), ok], 'BAD_SCHEMA', 'use()'],
    [[{ body: { title: z.string() } }, ok], 'BAD_SCHEMA', 'z.object'],
    [[{ responses: { 200: {} } }, ok], 'BAD_SCHEMA', 'z.object'],
    [[{ json: z.string() }, ok], 'BAD_OPTION', 'choose from params'],
  ])('a target or schema (%#)', (args, code, advice) => {
    expectMistake(() => new Router().get('/a/{id}', ...args), A, code, advice);
  });

  test.each([
    [(r) => r.get('/{id:(}', ok), 'route "GET /{id:(}"', 'BAD_CONSTRAINT', 'mend it'],
    [(r) => r.get(undefined, ok), 'route "GET undefined"', 'BAD_PATTERN', 'give a pattern'],
    [(r) => r.match('GET|POST', '/', ok), 'route "GET|POST /"', 'BAD_METHOD', 'a list'],
    [(r) => r.match('any', '/', ok), 'route "ANY /"', 'BAD_METHOD', "write '*'"],
    [(r) => r.group('/{id}').get('/{id}', ok), 'route "GET /{id}/{id}"', 'BAD_PATTERN', 'rename one'],
    [(r) => r.get('/', ok).name('x') && route(r).name('x'), A, 'DUPLICATE_NAME', 'choose another'],
    [(r) => route(r).name(''), A, 'BAD_OPTION', 'give some text'],
    [(r) => route(r).where('id', '('), A, 'BAD_CONSTRAINT', 'mend it'],
    [(r) => route(r).where('id'), A, 'BAD_CONSTRAINT', 'give a placeholder'],
    [(r) => route(r).defaults({ id: undefined }), A, 'BAD_OPTION', 'give text'],
    [(r) => route(r).host('https://a.example'), A, 'BAD_PATTERN', 'no scheme'],
    [(r) => route(r).use(undefined), A, 'BAD_MIDDLEWARE', 'give a function'],
    [(r) => route(r).use(Empty), A, 'BAD_MIDDLEWARE', 'process()'],
    [(r) => route(r).before('x'), A, 'BAD_OPTION', 'give a function'],
    [(r) => route(r).after(ok, { skip: [] }), A, 'BAD_OPTION', 'choose from except'],
    [(r) => route(r).limits({ size: 1 }), A, 'BAD_OPTION', 'choose from body'],
    [(r) => r.addRoute(route(r)), A, 'DUPLICATE_ROUTE', 'make a new Route'],
    [() => Route.create('/a/{id}', 'GET', ok).resolve(), A, 'BAD_OPTION', 'addRoute()'],
    [() => new Route({ path: '/a/{id}', method: 'GET', handler: ok }), A, 'BAD_OPTION', 'processor'],
    [(r) => r.addRoutes([{ path: '/a/{id}', target: ok, use: pass }]), A, 'BAD_OPTION', 'middleware'],
    [(r) => r.addRoute({}), 'router', 'BAD_OPTION', 'addRoutes'],
    [(r) => r.use('/admin', pass), 'router', 'BAD_MIDDLEWARE', "group('/admin')"],
    [(r) => r.alias('a:b', pass), 'router', 'BAD_MIDDLEWARE', 'without a colon'],
    [(r) => r.alias('a', 'b'), 'router', 'BAD_MIDDLEWARE', 'the middleware itself'],
    [(r) => r.placeholder('a b', 'x+'), 'router', 'BAD_CONSTRAINT', 'one word'],
    [(r) => r.on('finish', ok), 'router', 'BAD_OPTION', 'choose from start'],
    [(r) => r.fallback(ok).fallback(ok), 'router', 'DUPLICATE_ROUTE', 'remove one'],
    [(r) => r.setOption('prefix', '/a'), 'router', 'BAD_OPTION', 'requestPathPrefix'],
    [(r) => r.setOption(Router.OPT_CORS_PERMISSIVE, 'yes'), 'router', 'BAD_OPTION', 'give a boolean'],
    [(r) => r.group(ok), 'group "/"', 'BAD_OPTION', 'give {}'],
    [(r) => r.group('admin'), 'group "admin"', 'BAD_PATTERN', 'write "/admin"'],
    [(r) => r.group({ prefix: '/g', domain: 'a' }), 'group "/g"', 'BAD_OPTION', 'host'],
    [(r) => r.group({ prefix: '/g', cors: { origins: '*', credentials: true } }), 'group "/g"', 'BAD_OPTION', 'list'],
    [(r) => r.mount('/g', ok), 'group "/g"', 'BAD_TARGET', 'give one'],
    [(r) => r.mount('/g', r), 'group "/g"', 'BAD_TARGET', 'mount another'],
    [(r) => r.resource('/g', Empty), 'group "/g"', 'BAD_TARGET', 'add methods'],
    [(r) => r.resource('/g', Empty, { only: ['list'] }), 'group "/g"', 'BAD_OPTION', 'choose from index'],
    [(r) => r.controller('/g', Empty), 'group "/g"', 'BAD_TARGET', 'getIndex'],
    [(r) => r.controller('/g', { getA: ok }, { guard: 'may' }), 'group "/g"', 'BAD_TARGET', 'add that method'],
    [(r) => r.redirect('/old', ''), 'redirect "/old"', 'BAD_TARGET', 'give a path'],
    [(r) => r.redirect('/old', '/new', 200), 'redirect "/old"', 'BAD_OPTION', 'choose from 301'],
    [(r) => r.redirect('/old', '/new/{id}'), 'redirect "/old"', 'BAD_TARGET', 'add it'],
  ])('a declaration (%#)', (declare, subject, code, advice) => {
    expectMistake(() => declare(new Router()), subject, code, advice);
  });

  test.each([
    [{ base: '/' }, 'choose from prefix'],
    [{ trailingSlash: true }, 'choose from ignore'],
    [{ debug: 'false' }, 'true or false'],
    [{ container: {} }, 'wrap yours'],
    [{ runner: 1 }, 'give a function'],
    [{ baseUrl: 'example.com' }, 'https://example.com'],
    [{ allowedHosts: 'example.com' }, '[ ]'],
  ])('the options %j', (options, advice) => {
    expectMistake(() => new Router(options), 'router', 'BAD_OPTION', advice);
  });
});

describe('a mistake that a later call might mend throws when the table is compiled', () => {
  const named = () => new Router().addRoutes([{ path: '/{id}', name: 'x', target: ok }]);

  test.each([
    [(r) => r.get('/a/{other}/', ok) && route(r), A, 'DUPLICATE_ROUTE', 'where(), host() or when()'],
    [(r) => r.match(['GET', 'PUT'], '/a/{id?}', ok) && route(r), A, 'DUPLICATE_ROUTE', 'remove one'],
    [(r) => r.mount('/a', named()).mount('/b', named()), 'route "GET /b/{id}"', 'DUPLICATE_NAME', 'choose another'],
    [(r) => route(r).where('id', 'integer'), A, 'BAD_CONSTRAINT', 'choose from int'],
    [(r) => route(r).where('di', 'int'), A, 'BAD_CONSTRAINT', 'choose from id'],
    [(r) => route(r).bind('di', 'item', ok), A, 'BAD_CONSTRAINT', 'choose from id'],
    [(r) => route(r).host('{id}.example'), A, 'BAD_PATTERN', 'rename one'],
    [(r) => route(r.alias('auth', pass)).use('atuh'), A, 'BAD_MIDDLEWARE', 'choose from auth'],
    [(r) => route(r.alias('own', pass)).use('own:{di}'), A, 'BAD_MIDDLEWARE', 'add it to the path'],
    [(r) => route(r).without(pass), A, 'BAD_MIDDLEWARE', 'given to use()'],
    [(r) => route(r).use(Needy), A, 'BAD_TARGET', 'register it'],
    [(r) => r.get('/a/{id}', Needy), A, 'BAD_TARGET', 'register it'],
    [(r) => r.get('/a/{id}', 'Hello'), A, 'BAD_TARGET', 'Response.text()'],
    [(r) => r.before(ok, { except: ['login'] }), 'router', 'UNKNOWN_ROUTE', 'name()'],
    [(r) => r.redirect('/old', 'new'), 'route "ANY /old"', 'UNKNOWN_ROUTE', 'name()'],
    [(r) => route(r).name('a') && r.redirect('/old', 'a'), 'route "ANY /old"', 'BAD_TARGET', 'add it to the path'],
    [(r) => r.mount('/g', new Router({ allowedHosts: ['a'] })), 'router "/g"', 'BAD_OPTION', 'outermost'],
  ])('a declaration (%#)', async (declare, subject, code, advice) => {
    const router = new Router();
    declare(router);
    expectMistake(() => router.resolve(), subject, code, advice);
    expectMistake(() => router.find('GET', '/'), subject, code, advice);
    await expect(serve(router, { port: 0 })).rejects.toThrow(subject);
  });

  test('where, host or when tells two routes apart', () => {
    const router = new Router();
    route(router);
    route(router).where('id', 'int');
    route(router).host('a.example');
    route(router).when(ok);
    expect(router.routes()).toHaveLength(4);
  });
});

describe('a URL that cannot be built', () => {
  test.each([
    [(r) => r.url('a'), A, 'pass it to url()'],
    [(r) => r.url('a', { id: 1, page: 2 }), A, '{ query }'],
    [(r) => r.url('a', { id: 1 }, { absolute: true }), A, 'set baseUrl'],
    [(r) => r.route('a').host('*.example') && r.url('a', { id: 1 }), A, 'write {name}'],
    [(r) => r.get(/x/, ok).name('x') && r.url('x'), 'route "GET /x/"', 'give the route a pattern'],
  ])('quotes the route (%#)', (build, subject, advice) => {
    const router = new Router();
    route(router).name('a');
    expectMistake(() => build(router), subject, 'BAD_URL', advice);
  });

  test('names what it could not find', () => {
    const router = new Router();
    route(router).name('books.show');
    expect(() => router.url('book')).toThrow('no route named "book"; choose from books.show');
    expect(() => router.url([Needy, 'handle'])).toThrow('no route has the target Needy.handle');
    expect(() => router.rewrite(undefined, 'books.show')).toThrow('use run()');
  });
});
