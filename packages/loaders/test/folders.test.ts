import { symlinkSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { Router } from '@shallot/router';
import { describe, expect, test } from 'vitest';
import { loadFolderRoutes, loadRouteFiles } from '../src/index.ts';
import { ask, project, refusal } from './support/project.ts';

const ECHO = 'export const GET = ({ params }) => params;';
const inFolder = (files) => Object.fromEntries(Object.entries(files).map(([name, text]) => [`routes/${name}`, text]));

async function loaded(load, files) {
  const router = new Router();
  await load(router, pathToFileURL(project(inFolder(files)).path('routes')));
  return router;
}

describe('loadFolderRoutes', () => {
  test.each([
    ['index.ts', '/', {}],
    ['a/index.mjs', '/a', {}],
    ['a/[id]/b.js', '/a/7/b', { id: '7' }],
    ['[id=int].js', '/7', { id: '7' }],
    ['[name].[ext].js', '/a.txt', { name: 'a', ext: 'txt' }],
    ['a/[[page]].js', '/a', {}],
    ['a/[[page]].js', '/a/2', { page: '2' }],
    ['a/[...rest].js', '/a/b/c', { rest: 'b/c' }],
    ['a/[[...rest]].js', '/a', {}],
    ['a/[[...rest]].js', '/a/b/c', { rest: 'b/c' }],
    ['.well-known/security.txt.js', '/.well-known/security.txt', {}],
    ['cafe\u0301 {x}.js', '/caf%C3%A9%20%7Bx%7D', {}],
  ])('%s answers %s', async (file, path, params) => {
    expect(await ask(await loaded(loadFolderRoutes, { [file]: ECHO }), path)).toBe(`200 ${JSON.stringify(params)}`);
  });

  test('exports spell the last segment and the methods', async () => {
    const router = await loaded(loadFolderRoutes, {
      'users.js': `const f = () => {};
        export { f as index, f as all_users, f as loginHistory, f as $$path, f as _private, f as 'feed.xml' };
        export const $id = { GET: f, DELETE: { target: f, where: { id: 'int' } } };
        export const ANY = f;`,
    });
    expect(
      router
        .routes()
        .map(({ methods, path }) => `${methods} ${path}`)
        .sort(),
    ).toEqual([
      '* /users',
      'DELETE /users/{id}',
      'GET /users',
      'GET /users/all-users',
      'GET /users/feed.xml',
      'GET /users/login-history',
      'GET /users/{id}',
      'GET /users/{path*}',
    ]);
  });

  test('private files, tests, declarations and the sources of built files are left out', async () => {
    const names = ['_lib.js', '_lib/a.js', '.hidden.js', 'a.test.js', 'a.d.ts', 'a.js.map', 'notes.md', 'a.ts'];
    const files = Object.fromEntries(names.map((name) => [name, 'throw 1']));
    expect((await loaded(loadFolderRoutes, { ...files, 'a.js': ECHO })).routes()).toHaveLength(1);
  });

  test("a folder's middleware guards all under it, and the file of its name", async () => {
    const router = await loaded(loadFolderRoutes, {
      'admin/_middleware.js': `import { Response } from 'shallot'; export default [() => new Response(401)];`,
      'admin/deep/a.js': ECHO,
      'admin.js': ECHO,
      'open.js': ECHO,
    });
    const answers = await Promise.all(['/admin/deep/a', '/admin', '/open'].map((path) => ask(router, path)));
    expect(answers).toEqual(['401', '401', '200 {}']);
  });

  test.each([
    [{ 'a.js': 'export const limit = 5;' }, 'routes/a.js, export limit: it is not a route'],
    [{ 'a.js': 'export {};' }, 'routes/a.js: it exports no route'],
    [{ 'a.js': 'export const get = () => {};' }, 'export get: a method is written in capitals'],
    [{ 'a.js': 'export const b = { GET() {}, PSOT() {} };' }, 'did you mean "POST"?'],
    [{ 'a.js': 'export const GET = { target() {}, nmae: "a" };' }, 'did you mean "name"?'],
    [{ 'a.js': ECHO, 'a/index.js': ECHO }, 'routes/a.js, export GET: GET /a is also in routes/a/index.js'],
    [{ '[id.js': ECHO }, 'routes/[id.js, export GET: a bracket'],
    [{ 'a.js': ECHO, '_middleware.js': 'export const a = 1;' }, 'routes/_middleware.js: it has no default export'],
    [{ 'a.md': '' }, 'routes: the folder has no modules'],
    [{}, 'routes: it does not exist'],
  ])('%j is refused', async (files, message) => {
    expect(await refusal(loadFolderRoutes, 'routes', inFolder(files))).toContain(message);
  });

  test('a link in a circle is refused', async () => {
    const { path } = project(inFolder({ 'a.js': ECHO }));
    symlinkSync(path('routes'), path('routes/again'), 'junction');
    await expect(loadFolderRoutes(new Router(), path('routes'))).rejects.toThrow('links to a folder that holds it');
  });
});

describe('loadRouteFiles', () => {
  test("takes functions, lists and routers in the order of their names, and keeps each file's middleware to it", async () => {
    const router = await loaded(loadRouteFiles, {
      'a.js': `import { Response } from 'shallot';
        export default async (routes) => { await 0; routes.use(() => new Response(401)).get('/a', () => 'a'); };`,
      'b/list.js': `export default [{ path: '/b', target: () => 'b' }];`,
      'c.js': `import { Router } from 'shallot'; export default new Router().addRoutes([{ path: '/c', target: () => 'c' }]);`,
    });
    const answers = await Promise.all(router.routes().map(({ path }) => ask(router, path)));
    expect(answers).toEqual(['401', '200 b', '200 c']);
  });

  test.each([
    ['export const a = 1;', 'routes/a.js: its default export must be'],
    [`export default (routes) => routes.get('/{a', () => {});`, 'routes/a.js: route "GET /{a"'],
  ])('%s is refused', async (text, message) => {
    expect(await refusal(loadRouteFiles, 'routes', { 'routes/a.js': text })).toContain(message);
  });
});
