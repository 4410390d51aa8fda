// Both styles of the API, each behind a real socket. `api.mjs` is written beside this file by the install check.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { cors, Http, Processor, Router, serve, UserApiException } from './api.mjs';

const books = { find: async (isbn) => (isbn === '42' ? { title: 'Emma' } : undefined) };

class ShowBook extends Processor {
  async execute() {
    const book = await books.find(this.getPathParam('isbn'));
    if (!book) throw new UserApiException('no such book', Http.CODE_NOT_FOUND);
    this.setResponseData(book);
  }
}
const listener = new Router().createRoute('/books/{isbn}', Http.METHOD_GET, ShowBook).resolve();
const plain = createServer(listener).listen(0, '127.0.0.1');
await once(plain, 'listening');
const book = (isbn) =>
  fetch(`http://127.0.0.1:${plain.address().port}/books/${isbn}`).then((response) => response.json());
assert.deepEqual(await book(42), { title: 'Emma' });
assert.deepEqual(await book(7), { error: { code: 404, message: 'no such book' } });
plain.close().closeAllConnections();

const router = new Router().use(cors({ origins: ['https://app.example'] }));
router.get('/hello/{name}', (request) => ({ hello: request.params.name })).name('hello');
router.post('/upload', async (request) => (await request.form()).file('photo').name);
const server = await serve(router, { port: 0, trustProxy: ['127.0.0.1'] });
const hello = await fetch(server.url + router.url('hello', { name: 'Zoë' }), {
  headers: { origin: 'https://app.example' },
});
assert.equal(hello.headers.get('access-control-allow-origin'), 'https://app.example');
assert.deepEqual(await hello.json(), { hello: 'Zoë' });

// Multipart is loaded on first use, so this shows that lazy imports survive the build.
const body = new FormData();
body.set('photo', new Blob(['bytes']), 'me.png');
assert.equal(await (await fetch(`${server.url}/upload`, { method: 'POST', body })).text(), 'me.png');
await server.close();
