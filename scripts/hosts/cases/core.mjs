import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import {
  around,
  CallableMiddleware,
  Container,
  cors,
  defineException,
  errorBoundary,
  FallbackHandler,
  fromFetchHandler,
  html,
  mapResponse,
  NextHandler,
  Pipeline,
  Processor,
  Response,
  Router,
  signedCookies,
  UserApiException,
} from 'shallot';
import { ApiError, createClient, unwrap } from 'shallot/client';
import { apiDocs, routeTable } from 'shallot/openapi';
import * as z from 'zod';
import { SECRET } from './values.mjs';

const Count = z.object({ count: z.int() });

export const CORE = {
  cors: {
    setUp: (router) => router.use(cors({ origins: ['https://app.example'] })).get('/', () => 'shared'),
    async check({ call }) {
      const { headers } = await call('/', { headers: { origin: 'https://app.example' } });
      assert.equal(headers.get('access-control-allow-origin'), 'https://app.example');
    },
  },
  Pipeline: {
    setUp(router) {
      const mark = new CallableMiddleware(async (request, next) => (await next.handle(request)).withStatus(201));
      const inner = new Pipeline(new NextHandler(() => Response.text('piped')));
      router.mount('/', new Pipeline(new FallbackHandler((request) => inner.handle(request))).pipe(mark));
    },
    check: ({ gives }) => gives('/', 201, 'piped'),
  },
  errorBoundary: {
    setUp(router) {
      const accept = async (request, next) => (await next.handle(request)).withStatus(202);
      router.get('/', () => Promise.reject(new UserApiException('no such book', 404))).use(accept, errorBoundary());
    },
    check: ({ gives }) => gives('/', 202, /no such book/),
  },
  around: {
    setUp(router) {
      const named = around({
        request: (request) => request.withAttribute('name', 'Ada'),
        response: (response) => response.withStatus(201),
      });
      router.get('/', async (request) => request.getAttribute('name')).use(named);
    },
    check: ({ gives }) => gives('/', 201, 'Ada'),
  },
  mapResponse: {
    setUp: (router) => router.get('/', () => html`<b>${'<'}</b>`).use(mapResponse((made) => made.withStatus(201))),
    check: ({ gives }) => gives('/', 201, '<b>&lt;</b>'),
  },
  fromFetchHandler: {
    setUp(router) {
      const echo = async (request) => new globalThis.Response(await request.text(), { status: 201 });
      router.mount('/', fromFetchHandler(echo));
    },
    check: ({ gives }) => gives('/', 201, 'é', { method: 'POST', body: 'é' }),
  },
  signedCookies: {
    setUp(router) {
      const cookies = signedCookies(SECRET);
      router.get('/', (request) => cookies.set(Response.text(cookies.get(request, 'a') ?? 'none'), 'a', 'signed'));
    },
    async check({ cookiesOf, gives }) {
      const cookie = cookiesOf(await gives('/', 200, 'none'));
      await gives('/', 200, 'signed', { headers: { cookie } });
      await gives('/', 200, 'none', { headers: { cookie: cookie.replace('signed', 'forged') } });
    },
  },
  Processor: {
    setUp(router) {
      class Greet extends Processor {
        execute() {
          this.setResponseData({ hello: this.getJSONPostData().name });
        }
      }
      router.post('/', Greet);
    },
    check: ({ gives, json }) => gives('/', 200, /"hello":"Ada"/, json({ name: 'Ada' })),
  },
  Container: {
    setUp(router) {
      const container = new Container().singleton('greeting', () => 'hello');
      router.get('/', () => container.get('greeting'));
    },
    check: ({ gives }) => gives('/', 200, 'hello'),
  },
  defineException: {
    setUp(router) {
      const TooFew = defineException('too-few', { status: 409, details: Count });
      router.get('/', { throws: [TooFew] }, () => Promise.reject(new TooFew({ count: 0 })));
    },
    check: ({ gives }) => gives('/', 409, /"type":"too-few".*"count":0/),
  },
  with: {
    setUp: (router) =>
      router.with({ book: async ({ query }) => query.get('title') }).get('/', ({ given }) => given.book),
    async check({ gives }) {
      await gives('/?title=Emma', 200, 'Emma');
      await gives('/', 404);
    },
  },
  yields: {
    setUp(router) {
      router.get('/', { yields: Count }, async function* ({ query }) {
        yield { count: 1, secret: true };
        await sleep(20);
        if (query.has('fail')) throw new UserApiException('it broke');
        yield { count: 2 };
      });
    },
    async check({ gives, url }) {
      await gives('/', 200, /data: {"count":1}\n\ndata: {"count":2}/);
      const api = createClient({ baseUrl: url });
      const read = async (query) => Array.fromAsync(await unwrap(api['GET /']({ query })));
      assert.deepEqual(await read({}), [{ count: 1 }, { count: 2 }]);
      await assert.rejects(read({ fail: 1 }), /it broke/);
    },
  },
  createClient: {
    setUp(router) {
      const inner = new Router();
      inner.get('/count', () => ({ count: 1 }));
      const api = createClient({ baseUrl: 'http://inner.test', fetch: inner.fetch });
      router.get('/', async () => [
        await unwrap(api['GET /count']()),
        await unwrap(api['GET /none']()).catch((error) => error instanceof ApiError),
      ]);
    },
    check: ({ gives }) => gives('/', 200, '[{"count":1},true]'),
  },
  apiDocs: {
    setUp(router) {
      router.post('/counts', { body: Count }, () => 'kept');
      router.mount('/docs', apiDocs(router, { title: 'Counts', version: '1' }));
    },
    check: ({ gives }) => gives('/docs/openapi.json', 200, /"count":\s*{/),
  },
  routeTable: {
    setUp(router) {
      router.get('/counts', () => []);
      router.mount('/table', routeTable(router));
    },
    check: ({ gives }) => gives('/table', 200, /\/counts/),
  },
};
