import { Readable } from 'node:stream';
import { html, Response } from '@shallot/http';
import { describe, expect, test } from 'vitest';
import { start } from '../../../test/support/sockets.ts';
import { Router } from '../src/index.ts';
import { answerOf, answersOf, ask, logged, TRANSPORTS } from './support.ts';

describe.each(TRANSPORTS)('what a function returns, %s', (_, open) => {
  test.each([
    ['a Response', () => Response.text('a', 201), 201, 'text/plain', 'a'],
    ["fetch's Response", () => globalThis.Response.json([1], { status: 201 }), 201, 'application/json', '[1]'],
    ['markup', () => html`<p>${'<'}</p>`, 200, 'text/html', '<p>&lt;</p>'],
    ['a string', () => '<p>', 200, 'text/plain', '<p>'],
    ['an empty string', () => '', 200, 'text/plain', ''],
    ['bytes', () => Buffer.from('a'), 200, 'application/octet-stream', 'a'],
    ['an ArrayBuffer', () => new Uint8Array([97]).buffer, 200, 'application/octet-stream', 'a'],
    ['a Node stream', () => Readable.from(['a', 'b']), 200, 'application/octet-stream', 'ab'],
    ['a web stream', () => new Blob(['a']).stream(), 200, 'application/octet-stream', 'a'],
    ['a Blob', () => new Blob(['a'], { type: 'text/csv' }), 200, 'text/csv', 'a'],
    ['nothing', () => {}, 204, undefined, ''],
    ['null', () => null, 200, 'application/json', 'null'],
    ['zero', () => 0, 200, 'application/json', '0'],
    ['false', () => false, 200, 'application/json', 'false'],
    ['a promise', async () => ({ a: 1 }), 200, 'application/json', '{"a":1}'],
    ['a Date', () => new Date(0), 200, 'application/json', '"1970-01-01T00:00:00.000Z"'],
    ['data with a constructor key', () => ({ constructor: 1 }), 200, 'application/json', '{"constructor":1}'],
  ])('%s', async (_name, target, status, type, text) => {
    const router = new Router();
    router.get('/', target);
    const answer = await (await open(router))('GET', '/');
    expect([answer.status, answer.headers['content-type']?.split(';')[0], answer.text]).toEqual([status, type, text]);
  });
});

test("two cookies in fetch's Response are two header lines", async () => {
  const router = new Router();
  const headers = ['a=1', 'b=2'].map((cookie) => ['set-cookie', cookie]);
  router.get('/', () => new globalThis.Response('', { headers }));
  expect((await (await start(router)).call('GET', '/')).headers['set-cookie']).toEqual(['a=1', 'b=2']);
});

test.each([
  [() => () => 1, 'returned a function'],
  [() => ({ id: 1n }), 'BigInt'],
])('a value that cannot be sent is a logged 500 (%#)', async (target, cause) => {
  const { router, logs } = logged();
  router.get('/', target);
  expect([await answerOf(router, '/'), logs[0].message]).toEqual([500, expect.stringContaining(cause)]);
});

describe('kinds of target', () => {
  class Counter {
    #count: number;
    constructor(count = 0) {
      this.#count = count;
    }
    handle() {
      return ++this.#count;
    }
    show(request) {
      return `${request.params.id} ${++this.#count}`;
    }
  }

  test.each([
    ['a fixed response', Response.text('fixed'), ['fixed', 'fixed']],
    ['a handler, which is shared', new Counter(), ['1', '2']],
    ['a class, made for each request', Counter, ['1', '1']],
    ['a class with arguments', [Counter, [5]], ['6', '6']],
    ["a class's method", [Counter, 'show'], ['7 1', '7 1']],
    ["an object's method", [new Counter(), 'show'], ['7 1', '7 2']],
  ])('%s', async (_, target, answers) => {
    const router = new Router();
    router.get('/{id}', target);
    expect(await answersOf(router, '/7', '/7')).toEqual(answers);
  });

  test('a runner decides how functions and methods are called', async () => {
    const router = new Router({ runner: (action, request) => action(...Object.values(request.params)) });
    const object = {
      mark: '!',
      show(id) {
        return id + this.mark;
      },
    };
    router.get('/f/{a}/{b}', (a, b) => a + b);
    router.get('/m/{id}', [object, 'show']);
    router.get('/h/{id}', { handle: (id) => id });
    expect(await answersOf(router, '/f/1/2', '/m/3', '/h/4')).toEqual(['12', '3!', '4']);
  });
});

describe('resource', () => {
  const actions = ['index', 'create', 'store', 'show', 'edit', 'update', 'destroy'];
  const books = Object.fromEntries(actions.map((name) => [name, ({ params }) => `${name}${params.id ?? ''}`]));

  test.each([
    ['GET /books', 'index'],
    ['GET /books/create', 'create'],
    ['POST /books', 'store'],
    ['GET /books/7', 'show7'],
    ['GET /books/7/edit', 'edit7'],
    ['PUT /books/7', 'update7'],
    ['PATCH /books/7', 'update7'],
    ['DELETE /books/7', 'destroy7'],
  ])('%s is %s, and is named so', async (line, answer) => {
    const router = new Router();
    router.resource('/books', books);
    expect(await answerOf(router, line)).toBe(answer);
    expect(router.find(...line.split(' ')).route.fullName).toBe(`books.${answer.replace('7', '')}`);
  });

  test('has the actions that the controller has, or those listed, under the name and parameter given', () => {
    const router = new Router();
    router.resource('/shops/{shop}/books', { show: books.show }, { parameter: 'isbn' }).where('isbn', 'int');
    router.resource('/b', books, { name: 'novels', only: ['index'] });
    expect(router.routes().map(({ fullName, path }) => `${fullName} ${path}`)).toEqual([
      'shops.books.show /shops/{shop}/books/{isbn}',
      'novels.index /b',
    ]);
  });
});

describe('controller', () => {
  class Base {
    getInherited() {
      return 'reached';
    }
  }
  class Animals extends Base {
    getIndex() {
      return 'index';
    }
    getView(_request, id, format = 'html', ...more) {
      return [id, format, ...more];
    }
    postSaveHTMLDraft() {
      return 'saved';
    }
    anyPing(request) {
      return request.method;
    }
    helper() {
      return 'reached';
    }
    get getAccessor() {
      return () => 'reached';
    }
    async mayEnter({ query }) {
      return { yes: true, login: Response.redirect('/login'), truthy: 'yes' }[query.get('key')];
    }
  }

  test.each([
    ['/animals', 'index'],
    ['/animals/view/7', '["7","html"]'],
    ['/animals/view/7/a%2Fb/%2520/', '["7","a/b","%20"]'],
    ['/animals/view', 404],
    ['POST /animals/save-html-draft', 'saved'],
    ['/animals/save-html-draft', 405],
    ['PUT /animals/ping', 'PUT'],
    ...['helper', 'inherited', 'accessor', 'constructor', 'to-string', 'toString', '__proto__', 'may-enter'].map(
      (name) => [`/animals/${name}`, 404],
    ),
  ])('%s gives %s', async (line, answer) => {
    for (const controller of [Animals, new Animals()]) {
      const router = new Router();
      router.controller('/animals', controller);
      expect(await answerOf(router, line)).toBe(answer);
    }
  });

  test('only true gets past the guard', async () => {
    const router = new Router();
    router.controller('/a', Animals, { guard: 'mayEnter' });
    expect(await answersOf(router, '/a?key=yes', '/a?key=truthy', '/a')).toEqual(['index', 403, 403]);
    expect((await ask(router, '/a?key=login')).headers.location).toBe('/login');
  });

  test('URLs are built by name or by action', () => {
    const router = new Router();
    router.controller('/animals', Animals, { name: 'zoo' });
    expect(router.url('zoo.getView', { arg1: 7, args: 'a/b' })).toBe('/animals/view/7/a/b');
    expect(router.url([Animals, 'getIndex'])).toBe('/animals');
  });
});
