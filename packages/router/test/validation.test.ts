import { toStandardJsonSchema } from '@valibot/to-json-schema';
import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { Processor, Router } from '../src/index.ts';
import { answerOf, ask, logged, ok, TRANSPORTS, throwing } from './support.ts';

const isFree = async (name) => name !== 'taken';
const LIBRARIES = [
  {
    library: 'Zod',
    params: z.object({ id: z.coerce.number() }),
    query: z.object({ tag: z.array(z.string()), page: z.string().default('1') }),
    headers: z.object({ 'x-key': z.string() }),
    body: z.object({ authors: z.array(z.object({ name: z.string() })) }),
    slow: z.object({ name: z.string().refine(isFree, 'is taken') }),
  },
  {
    library: 'Valibot',
    params: v.object({ id: v.pipe(v.string(), v.transform(Number), v.number()) }),
    query: toStandardJsonSchema(v.object({ tag: v.array(v.string()), page: v.optional(v.string(), '1') })),
    headers: v.object({ 'x-key': v.string() }),
    body: v.object({ authors: v.array(v.object({ name: v.string() })) }),
    slow: v.objectAsync({ name: v.pipeAsync(v.string(), v.checkAsync(isFree, 'is taken')) }),
  },
];
const valid = (request) => request.valid;
const json = (value) => ({ headers: { 'content-type': 'application/json' }, body: JSON.stringify(value) });

describe.each(LIBRARIES)('$library', ({ params, query, headers, body, slow }) => {
  describe.each(TRANSPORTS)('%s', (_, open) => {
    const serveBooks = () => {
      const router = new Router();
      router.post('/{id}', { params, query, headers, body }, valid);
      return open(router);
    };

    test("request.valid holds the schemas' results", async () => {
      const init = { headers: { 'X-Key': 'k' }, body: '{"authors":[{"name":"Austen"}],"isAdmin":true}' };
      expect((await (await serveBooks())('POST', '/7?tag=a', init)).json()).toEqual({
        params: { id: 7 },
        query: { tag: ['a'], page: '1' },
        headers: { 'x-key': 'k' },
        body: { authors: [{ name: 'Austen' }] },
      });
    });

    test('a failure is a 422 with the part, path and message of every issue', async () => {
      const answer = await (await serveBooks())('POST', '/x', json({ authors: [{ name: 1 }] }));
      const message = expect.stringMatching(/\w/);
      expect(answer.status).toBe(422);
      expect(answer.json().error.details).toEqual([
        { in: 'params', path: ['id'], message },
        { in: 'query', path: ['tag'], message },
        { in: 'headers', path: ['x-key'], message },
        { in: 'body', path: ['authors', 0, 'name'], message },
      ]);
    });
  });

  test('an async schema is awaited', async () => {
    const router = new Router();
    router.match('PUT', '/', { body: slow }, valid);
    expect((await ask(router, 'PUT /', json({ name: 'free' }))).json()).toEqual({ body: { name: 'free' } });
    const { details } = (await ask(router, 'PUT /', json({ name: 'taken' }))).json().error;
    expect(details).toEqual([{ in: 'body', path: ['name'], message: 'is taken' }]);
  });

  test.each([
    ['application/x-www-form-urlencoded', 'tag=a'],
    ['multipart/form-data; boundary=b', '--b\r\nContent-Disposition: form-data; name="tag"\r\n\r\na\r\n--b--\r\n'],
  ])('a form sent as %s is validated, and one value fits a list', async (type, content) => {
    const router = new Router();
    router.post('/', { body: query }, valid);
    const answer = await ask(router, 'POST /', { headers: { 'content-type': type }, body: content });
    expect(answer.json()).toEqual({ body: { tag: ['a'], page: '1' } });
  });

  test('processors, controllers, resources and routes as data are validated too', async () => {
    class Save extends Processor {
      execute() {
        this.setResponseData(this.getRequest().valid);
      }
    }
    const schema = { body: slow };
    const router = new Router().addRoutes([{ method: 'POST', path: '/data', schema, target: valid }]);
    router.post('/processor', schema, Save);
    router.post('/method', schema, [{ valid }, 'valid']);
    router.resource('/resource', { store: valid }, { schemas: { store: schema } });
    router.controller('/controller', { postIndex: valid }, { schemas: { postIndex: schema } });
    for (const path of ['/data', '/processor', '/method', '/resource', '/controller']) {
      expect(await answerOf(router, `POST ${path}`, json({ name: 'a' }))).toBe('{"body":{"name":"a"}}');
      expect(await answerOf(router, `POST ${path}`, json({}))).toBe(422);
    }
  });

  test('a missing body is a 422, malformed JSON a 400, and a huge failure lists 100 issues', async () => {
    const router = new Router();
    router.post('/', { body }, valid);
    expect(await answerOf(router, 'POST /')).toBe(422);
    expect(await answerOf(router, 'POST /', { ...json(0), body: '{' })).toBe(400);
    const answer = await ask(router, 'POST /', json({ authors: Array(500).fill(1) }));
    expect(answer.json().error.details).toHaveLength(100);
  });
});

test('middleware refuses a request before validation tells it anything', async () => {
  const router = new Router();
  router.post('/', { body: z.string() }, ok).before(() => false);
  expect(await answerOf(router, 'POST /', json(1))).toBe(403);
});

test('a schema that throws is a logged 500', async () => {
  const { router, logs } = logged();
  router.get('/', { query: { '~standard': { validate: throwing(new Error('schema')) } } }, ok);
  expect([await answerOf(router, '/'), logs[0].err.message]).toEqual([500, 'schema']);
});

test('a declaration that only documents validates nothing, and stays on the route', async () => {
  const schema = { summary: 'Lists', responses: { 200: z.number(), 404: 'none' } };
  const router = new Router();
  expect(router.get('/', schema, ok).schema).toBe(schema);
  expect(await answerOf(router, '/')).toBe('ok');
});

test.each([
  ['named', z.object({ tag: z.array(z.string()) }).meta({ id: 'Filter' })],
  ['nullable', z.object({ tag: z.array(z.string()).nullable() })],
  ['made of named parts', z.object({ tag: z.array(z.string()).meta({ id: 'Tags' }) })],
  ['combined', z.intersection(z.object({ tag: z.array(z.string()) }), z.object({}))],
])('a field sent once is a list of one for a schema that is %s', async (_, query) => {
  const router = new Router();
  router.get('/', { query }, (request) => request.valid.query);
  expect(await (await router.resolve('/?tag=a')).json()).toEqual({ tag: ['a'] });
});
