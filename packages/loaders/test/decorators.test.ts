import { Container, Router } from '@shallot/router';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { loadControllers } from '../src/index.ts';
import { ask, compiled, project, ROOT, refusal } from './support/project.ts';

const IMPORTS = `import { Any, Controller, Delete, Get, Head, Match, Options, Patch, Post, Put } from 'shallot/loaders';
  const wrap = (method) => function (...args) { return 'wrapped ' + method.apply(this, args); };`;

/** Compiles and runs a module, and gives its exports. */
const build = (source, options) => import(project({ 'a.js': compiled(IMPORTS + source, options) }).path('a.js'));

async function routerOf(source) {
  const router = new Router();
  await loadControllers(router, (await build(source)).A);
  return router;
}

test('each decorator routes its method, with no need for Symbol.metadata', async () => {
  const before = Symbol.metadata;
  const router = await routerOf(`@Controller('/a') export class A {
    @Get() @Post() @Put() @Patch() @Delete() @Head() @Options() @Any() @Match(['purge', 'LOCK'], '/b') all() {}
  }`);
  expect(router.routes().map(({ methods, path }) => `${methods} ${path}`)).toEqual([
    ...['GET', 'POST', 'PUT', 'PATCH', 'DELETE', 'HEAD', 'OPTIONS', '*'].map((method) => `${method} /a`),
    'PURGE,LOCK /a/b',
  ]);
  expect(Symbol.metadata).toBe(before);
});

test('options name, constrain and surround a route', async () => {
  const router = await routerOf(`
    const step = (name) => (request) => request.withAttribute('steps', request.getAttribute('steps') + name);
    const layer = (name) => (request, next) => next.handle(step(name)(request));
    @Controller({ name: 'a.', middleware: layer('1') }) export class A {
      @Get('/{id}', {
        name: 'show', where: { id: 'int' }, attributes: { steps: '0' }, middleware: layer('2'), before: step('3'),
        after: (_, response) => response.withStatus(203),
      })
      show(request) { return request.getAttribute('steps'); }
    }`);
  expect(await ask(router, router.url('a.show', { id: 1 }))).toBe('203 0123');
  expect(await ask(router, '/x')).toMatch(/^404/);
});

test('a schema validates the request', async () => {
  const { make } = await build(`export const make = (schema) => {
    @Controller() class A { @Get('/', { schema }) index(request) { return request.valid.query; } }
    return A;
  };`);
  const router = new Router();
  await loadControllers(router, make({ query: z.object({ n: z.coerce.number() }) }));
  expect([await ask(router, '/?n=1'), (await router.resolve('/?n=x')).status]).toEqual(['200 {"n":1}', 422]);
});

test('a class is made for each request or by the container, and an instance is shared', async () => {
  const { A } = await build(`@Controller() export class A {
    #n; constructor(n = 0) { this.#n = n; } @Get() count() { return ++this.#n; }
  }`);
  const counts = async (source, options) => {
    const router = new Router(options);
    await loadControllers(router, source);
    return [await ask(router, '/'), await ask(router, '/')];
  };
  expect(await counts(A)).toEqual(['200 1', '200 1']);
  expect(await counts(new A(10))).toEqual(['200 11', '200 12']);
  expect(await counts(A, { container: new Container().singleton(A, () => new A(20)) })).toEqual(['200 21', '200 22']);
});

test('routes are inherited, and an override may keep or replace them', async () => {
  const router = await routerOf(`
    class Base { @Get('/a') a() { return 'base'; } @Get('/b') b() {} @Get('/c') c() {} }
    @Controller() export class A extends Base { b() { return 'own'; } @Get('/d') @wrap c() { return 'c'; } }`);
  const answers = await Promise.all(['/a', '/b', '/d'].map((path) => ask(router, path)));
  expect([...answers, router.routes().length]).toEqual(['200 base', '200 own', '200 wrapped c', 3]);
});

test('a folder gives each controller once, and passes over base classes and other exports', async () => {
  const { path } = project({
    'c/a.js': compiled(`${IMPORTS} export class Base { @Get() index() {} } export class Other {} export const n = 1;
      @Controller('/a') export class A extends Base {}`),
    'c/deep/index.js': `export * from '../a.js';`,
  });
  const router = new Router();
  await loadControllers(router.group('/v1'), path('c'));
  expect(router.routes().map((route) => route.path)).toEqual(['/v1/a']);
});

test.each([
  ['export class A { @Get() a() {} }', 'A: it is not a controller; add @Controller()'],
  ['@Controller() export class A {}', 'A: it has no routes'],
  ['export class A {}', 'no module in it exports a class with @Controller()'],
  ['@Controller() export class A { @Get("/{a") show() {} }', 'A.show: route "GET /{a"'],
  ['@Controller() export class A { @Get("/", { were: {} }) a() {} }', 'did you mean "where"?'],
  ['@Controller() export class A { @wrap @Get() a() {} }', 'replaced the method "a"'],
  ['@Controller() export class A { @Get() static a() {} }', 'not static'],
  ['@Controller() export class A { @Get() #a() {} }', 'use a public method'],
  ['@Controller() export class A { @Get() a = () => {}; }', 'for a method, not a field'],
  ['@Controller() export class A { @Get a() {} }', 'lacks its parentheses'],
  ['@Controller export class A {}', 'lacks its parentheses'],
])('%s is refused', async (source, message) => {
  expect(await refusal(loadControllers, 'c', { 'c/a.js': compiled(IMPORTS + source) })).toContain(message);
});

test('legacy decorators are refused with the setting to change', async () => {
  const building = build('export class A { @Get() a() {} }', { experimentalDecorators: true });
  await expect(building).rejects.toThrow('turn experimentalDecorators off');
});

test('the compiler accepts a typed controller, and refuses a method that cannot take a request', () => {
  const source = `import { type Request, Router } from 'shallot';
    import { Controller, Get, loadControllers, loadFolderRoutes } from 'shallot/loaders';
    @Controller('/a') class A {
      @Get('/{id}') show(request: Request<{ id: string }>) { return request.params.id; }
      @Get() async index() {}
      @Get('/b') wrong(id: number) {}
      @Get('/c', { nmae: 'c' }) misspelt() {}
    }
    await loadControllers(new Router(), A, new A());
    await loadFolderRoutes(new Router().group('/{shop}'), 'routes');`;
  const file = project({ 'a.ts': source }).path('a.ts');
  const { config } = ts.readConfigFile(`${ROOT}/tsconfig.base.json`, ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, ROOT);
  const program = ts.createProgram([file], { ...options, typeRoots: [`${ROOT}/node_modules/@types`] });
  const errors = program.getSemanticDiagnostics(program.getSourceFile(file));
  expect(errors.map((error) => error.file.getLineAndCharacterOfPosition(error.start).line + 1)).toEqual([6, 7]);
});
