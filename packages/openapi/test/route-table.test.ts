import { Response } from '@shallot/http';
import { Router } from '@shallot/router';
import { expect, test } from 'vitest';
import { apiDocs, OPENAPI, routeTable } from '../src/index.ts';
import { INFO, ok } from './support/described.ts';

async function rowsAt(router, path) {
  const markup = await (await router.resolve(path)).text();
  const rows = markup.match(/<tr>.*?<\/tr>/g);
  return rows.map((row) => [...row.matchAll(/<t[hd]\b[^>]*>(.*?)<\/t[hd]>/g)].map(([, cell]) => cell));
}

test('it lists every route but its own and the docs, hidden and later ones included', async () => {
  const router = new Router();
  router.mount('/routes', routeTable(router)).mount('/docs', apiDocs(router, INFO));
  expect(await rowsAt(router, '/routes')).toEqual([['Method', 'Path', 'Name', 'Target', 'Middleware']]);
  const guard = (request, next) => next.handle(request);
  router.get('/books/{id:int}', ok).name('books.show').use(guard);
  router.any('/health', ok).attribute(OPENAPI, false);
  expect((await rowsAt(router, '/routes/')).slice(1)).toEqual([
    ['GET', '/books/{id:int}', 'books.show', 'ok', 'guard'],
    ['ANY', '/health', '', 'ok', ''],
  ]);
});

test('patterns and names stay text', async () => {
  const router = new Router();
  router.get('/<b>', ok).name('"&"');
  expect((await rowsAt(routeTable(router), '/'))[1].slice(1, 3)).toEqual(['/&lt;b&gt;', '&quot;&amp;&quot;']);
});

test('middleware on the page guards it alone', async () => {
  const router = new Router();
  const page = routeTable(router).use(() => new Response(401));
  router.mount('/routes', page).get('/books', ok);
  expect([(await router.resolve('/routes')).status, (await router.resolve('/books')).status]).toEqual([401, 200]);
});
