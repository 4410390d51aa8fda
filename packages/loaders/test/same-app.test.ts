import { Router } from '@shallot/router';
import { describe, expect, test } from 'vitest';
import { start } from '../../../test/support/sockets.ts';
import { loadControllers, loadFolderRoutes, loadRouteFiles, loadYamlRoutes } from '../src/index.ts';
import { compiled, project } from './support/project.ts';

const SHOP = `
  import { Response, UserApiException } from 'shallot';
  export const home = () => 'welcome';
  export const list = (request) => ({ q: request.query.get('q') });
  export const create = async (request) => Response.json(await request.json(), 201);
  export const newest = () => ({ id: 'newest' });
  export const show = ({ params }) => {
    if (params.id === '0') throw new UserApiException('no such book', 404);
    return { id: params.id };
  };
  export const remove = () => {};
  export const file = ({ params }) => params.path;
  export const moved = ({ params }) => Response.redirect('/books/' + params.id, 301);
  export const stats = (request) => ({ user: request.getAttribute('user') });
  export const stamp = async (request, next) => (await next.handle(request)).withHeader('X-Shop', 'open');
  export const auth = (request, next) => {
    if (request.bearerToken !== 'secret') throw new UserApiException('who are you?', 401);
    return next.handle(request.withAttribute('user', 'owner'));
  };`;

const IN_CODE = `
  import * as shop from '../shop.js';
  export default (routes) => {
    routes.use(shop.stamp);
    routes.get('/', shop.home);
    routes.get('/books', shop.list);
    routes.post('/books', shop.create);
    routes.get('/books/{id:int}', shop.show).name('book');
    routes.delete('/books/{id:int}', shop.remove);
    routes.get('/books/newest', shop.newest);
    routes.get('/files/{path*}', shop.file);
    routes.get('/titles/{id}', shop.moved);
    routes.group('/admin').use(shop.auth).get('/stats', shop.stats);
  };`;

const WAYS = {
  code: [{ 'app/routes.js': IN_CODE }, async (router, app) => (await import(`${app}/routes.js`)).default(router)],
  'route files': [{ 'app/routes.js': IN_CODE }, loadRouteFiles],
  YAML: [
    {
      app: `
middleware: shop#stamp
routes:
  - { method: GET, path: /, response: welcome }
  - { method: GET, path: '/files/{path*}', handler: shop#file }
  - { method: GET, path: '/titles/{id}', redirect: book, status: 301 }
groups:
  - prefix: /books
    constraints: { id: int }
    routes:
      - { method: GET, path: /, handler: shop#list }
      - { method: POST, path: /, handler: shop#create }
      - { method: GET, path: '/{id}', handler: shop#show, name: book }
      - { method: DELETE, path: '/{id}', handler: shop#remove }
      - { method: GET, path: /newest, handler: shop#newest }
  - prefix: /admin
    middleware: shop#auth
    routes:
      - { method: GET, path: /stats, handler: shop#stats }`,
    },
    loadYamlRoutes,
  ],
  folders: [
    {
      'app/_middleware.js': `export { stamp as default } from '../shop.js';`,
      'app/index.js': `export { home as GET } from '../shop.js';`,
      'app/books/index.js': `export { list as GET, create as POST, newest } from '../../shop.js';`,
      'app/books/[id=int].js': `import { show } from '../../shop.js';
        export const GET = { target: show, name: 'book' };
        export { remove as DELETE } from '../../shop.js';`,
      'app/files/[...path].js': `export { file as default } from '../../shop.js';`,
      'app/titles.js': `export { moved as $id } from '../shop.js';`,
      'app/admin.js': `export { auth as middleware, stats } from '../shop.js';`,
    },
    loadFolderRoutes,
  ],
  decorators: [
    {
      'app/controllers.js': compiled(`
        import { Controller, Delete, Get, Post } from 'shallot/loaders';
        import * as shop from '../shop.js';
        @Controller({ middleware: shop.stamp })
        export class Site {
          @Get() home() { return shop.home(); }
          @Get('/files/{path*}') file(request) { return shop.file(request); }
          @Get('/titles/{id}') moved(request) { return shop.moved(request); }
          @Get('/admin/stats', { middleware: shop.auth }) stats(request) { return shop.stats(request); }
        }
        @Controller({ prefix: '/books', where: { id: 'int' }, middleware: shop.stamp })
        export class Books {
          @Get() list(request) { return shop.list(request); }
          @Post() create(request) { return shop.create(request); }
          @Get('/{id}', { name: 'book' }) show(request) { return shop.show(request); }
          @Delete('/{id}') remove() {}
          @Get('/newest') newest() { return shop.newest(); }
        }`),
    },
    loadControllers,
  ],
};

describe.each(Object.entries(WAYS))('the shop, written with %s', (_, [files, load]) => {
  async function open() {
    const router = new Router();
    await load(router, project({ 'shop.js': SHOP, ...files }).path('app'));
    return { router, ...(await start(router)) };
  }

  test('has the same routes and names', async () => {
    const { router } = await open();
    const table = router.routes().map((route) => `${route.methods} ${route.path.replace(':int', '')}`);
    expect(table.sort()).toEqual([
      'DELETE /books/{id}',
      'GET /',
      'GET /admin/stats',
      'GET /books',
      'GET /books/newest',
      'GET /books/{id}',
      'GET /files/{path*}',
      'GET /titles/{id}',
      'POST /books',
    ]);
    expect(router.url('book', { id: 7 })).toBe('/books/7');
  });

  test('answers with text, JSON, nothing and redirects', async () => {
    const { call } = await open();
    expect(await call('GET', '/')).toMatchObject({
      text: 'welcome',
      headers: { 'content-type': 'text/plain; charset=utf-8', 'x-shop': 'open' },
    });
    expect((await call('GET', '/books?q=a+b')).json()).toEqual({ q: 'a b' });
    expect(await call('POST', '/books', { body: '{"a":1}' })).toMatchObject({ status: 201, text: '{"a":1}' });
    expect(await call('DELETE', '/books/7')).toMatchObject({ status: 204, text: '' });
    expect(await call('GET', '/titles/7')).toMatchObject({ status: 301, headers: { location: '/books/7' } });
  });

  test('matches parameters, constraints and the rest of a path', async () => {
    const { call } = await open();
    expect((await call('GET', '/books/7')).json()).toEqual({ id: '7' });
    expect((await call('GET', '/books/newest')).json()).toEqual({ id: 'newest' });
    expect((await call('GET', '/books/seven')).status).toBe(404);
    expect((await call('GET', '/files/a/caf%C3%A9.txt')).text).toBe('a/café.txt');
  });

  test('answers HEAD, OPTIONS, a wrong method and an exception', async () => {
    const { call } = await open();
    expect(await call('HEAD', '/')).toMatchObject({ text: '', headers: { 'content-length': '7' } });
    expect((await call('OPTIONS', '/books')).status).toBe(204);
    const wrong = await call('PUT', '/books');
    expect([wrong.status, wrong.headers.allow.split(', ').sort()]).toEqual([405, ['GET', 'HEAD', 'OPTIONS', 'POST']]);
    expect((await call('GET', '/books/0')).json()).toEqual({ error: { code: 404, message: 'no such book' } });
  });

  test('guards the admin routes', async () => {
    const { call } = await open();
    expect((await call('GET', '/admin/stats')).status).toBe(401);
    const allowed = await call('GET', '/admin/stats', { headers: { authorization: 'Bearer secret' } });
    expect(allowed).toMatchObject({ text: '{"user":"owner"}', headers: { 'x-shop': 'open' } });
  });
});
