import { once } from 'node:events';
import { createServer } from 'node:http';
import { cors } from '@shallot/cors';
import { Http, Request, UserApiException } from '@shallot/http';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { start } from '../../../test/support/sockets.ts';
import { Processor, Router } from '../src/index.ts';
import { showing } from './support.ts';

async function listen(listener) {
  const server = createServer(listener).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}

describe('resolve', () => {
  test('answers a path, a path and method, or a request, errors included', async () => {
    const route = new Router().createRoute(
      '/a',
      'POST',
      showing((p) => p.getQueryParam('q')),
    );
    expect(await (await route.resolve('/a?q=1', 'post')).json()).toEqual(['1']);
    expect((await route.resolve('/a')).status).toBe(405);
    expect((await route.resolve(new Request('GET', '/nope'))).error).toBeInstanceOf(UserApiException);
  });

  test("answers Node's request, and sendResult writes the response out", async () => {
    const terminate = vi.fn();
    const router = new Router();
    router
      .any(
        '/',
        showing((p) => p.getJSONPostData()),
      )
      .terminate(terminate);
    const url = await listen(async (incoming, outgoing) => {
      router.sendResult((await router.resolve(incoming)).withHeader('x-late', '1'), outgoing);
    });
    const response = await fetch(url, { method: 'POST', body: '{"a":1}' });
    expect([await response.json(), response.headers.get('x-late')]).toEqual([[{ a: 1 }], '1']);
    await vi.waitFor(() => expect(terminate).toHaveBeenCalledTimes(1));
    expect((await fetch(url, { method: 'HEAD' })).headers.get('content-length')).toBe('6');
  });

  test("with no argument gives a listener, as in the manual's first example", async () => {
    const books = new Map([['1', { title: 'Emma' }]]);
    class ShowBook extends Processor {
      async execute() {
        const book = await books.get(this.getPathParam('isbn'));
        if (!book) throw new UserApiException('no such book', Http.CODE_NOT_FOUND);
        this.setResponseData(book);
      }
    }
    const url = await listen(new Router().createRoute('/books/{isbn}', Http.METHOD_GET, ShowBook).resolve());
    expect(await (await fetch(`${url}/books/1`)).json()).toEqual({ title: 'Emma' });
    expect(await (await fetch(`${url}/books/2`)).json()).toEqual({ error: { code: 404, message: 'no such book' } });

    const router = new Router().use(cors({ origins: ['https://app.example'] }));
    router.get('/hello/{name}', (request) => ({ hello: request.params.name })).name('hello');
    const { call } = await start(router);
    expect((await call('GET', router.url('hello', { name: 'Ada' }))).json()).toEqual({ hello: 'Ada' });
  });
});
