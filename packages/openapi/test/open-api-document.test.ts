import { once } from 'node:events';
import { Router } from '@shallot/router';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { OPENAPI, openApiDocument } from '../src/index.ts';
import { described, INFO, json, ok, ref } from './support/described.ts';

const securitySchemes = { bearer: { type: 'http', scheme: 'bearer' } };

describe('options', () => {
  test('info, tags and security go into the document', async () => {
    const info = { ...INFO, description: 'A *library*', license: { name: 'MIT' }, 'x-logo': 'logo.png' };
    const rest = { tags: [{ name: 'Books' }], security: [{ bearer: [] }] };
    const document = await described(new Router(), { ...info, ...rest, securitySchemes });
    expect(document).toEqual({
      openapi: '3.1.0',
      info,
      ...rest,
      paths: {},
      components: { schemas: {}, securitySchemes },
    });
    expect(document.tags).not.toBe(rest.tags);
  });

  test.each([
    [undefined, 'title must be'],
    [{ title: 'Books' }, "version must be text such as '1.0.0', not undefined"],
    [{ ...INFO, version: 1 }, "version must be text such as '1.0.0', not 1"],
    [{ ...INFO, server: [] }, 'there is no option "server"; choose from'],
    [{ ...INFO, servers: ['https://example.com'] }, 'servers must be like [{ url:'],
    [{ ...INFO, securitySchemes: { 'a b': { type: 'http' } } }, 'securitySchemes must be like'],
    [{ ...INFO, security: [{ bearer: [] }] }, 'security names "bearer"; add it to securitySchemes'],
    [{ ...INFO, errorBody: { type: 'object' } }, 'errorBody must be a Standard Schema'],
  ])('%j is refused', (options, message) => {
    expect(() => openApiDocument(new Router(), options)).toThrow(message);
  });

  test('a group is refused in place of a router', () => {
    expect(() => openApiDocument(new Router().group('/a'), INFO)).toThrow('must be the Router');
  });

  test('a warning goes to the process, unless onWarning takes it or throws', async () => {
    const router = new Router();
    router.get('/', { responses: { 2000: 'Fine' } }, ok);
    const warned = once(process, 'warning');
    openApiDocument(router, INFO);
    expect((await warned)[0].message).toContain('response "2000" of route "GET /" is left out');
    const onWarning = (message) => expect.fail(message);
    expect(() => openApiDocument(router, { ...INFO, onWarning })).toThrow('from 100 to 599');
  });
});

describe('responses', () => {
  async function responsesOf(schemas, options) {
    const router = new Router();
    router.post('/', schemas, ok);
    return (await described(router, options)).paths['/'].post.responses;
  }

  test('a route that declares nothing may answer anything, or an error', async () => {
    const responses = await responsesOf({});
    expect(Object.keys(responses)).toEqual(['2XX', 'default']);
    expect(json(responses.default)).toEqual(ref('ErrorBody'));
  });

  test('a description has no body, unless its status is an error', async () => {
    const responses = await responsesOf({ responses: { 204: z.void(), 303: 'See the book', 404: 'No such book' } });
    expect(Object.keys(responses)).toEqual(['204', '303', '404', 'default']);
    expect([responses[204], responses[303]]).toEqual([{ description: 'No Content' }, { description: 'See the book' }]);
    expect(json(responses[404])).toEqual(ref('ErrorBody'));
  });

  test("a string is plain text, and a schema's description is the response's", async () => {
    expect((await responsesOf({ responses: { 200: z.string().describe('A greeting') } }))[200]).toMatchObject({
      description: 'A greeting',
      content: { 'text/plain': { schema: { type: 'string' } } },
    });
  });

  test('errorBody replaces the body of every error', async () => {
    const responses = await responsesOf({ body: z.string() }, { errorBody: z.array(z.string()) });
    expect([json(responses[422]).type, json(responses.default).type]).toEqual(['array', 'array']);
  });

  test.each([
    ['error.code', 'error.message'],
    ['status', 'message'],
    ['meta.http.status', 'fault.text'],
  ])('real errors fit the schemas with the keys %s and %s', async (codeKey, messageKey) => {
    const api = new Router()
      .setOption(Router.OPT_KEY_ERROR_CODE, codeKey)
      .setOption(Router.OPT_KEY_ERROR_MESSAGE, messageKey);
    api.get('/books', { query: z.object({ page: z.string() }) }, ok);
    const router = new Router().mount('/api', api);
    const { schemas } = (await described(router)).components;
    for (const [path, name, other] of [
      ['/api/books', 'ValidationErrorBody', '"in":"query"'],
      ['/api/nothing', 'ErrorBody', 'not found'],
    ]) {
      const text = await (await router.resolve(path)).text();
      const closed = JSON.parse(JSON.stringify(schemas[name]), (_, value) =>
        value?.type === 'object' ? { ...value, additionalProperties: false } : value,
      );
      expect(text).toContain(other);
      expect(z.fromJSONSchema(closed).safeParse(JSON.parse(text)).error).toBeUndefined();
      expect(z.fromJSONSchema(closed).safeParse({}).success).toBe(false);
    }
  });
});

describe('OPENAPI', () => {
  test('false hides a route or a group, and true shows a route in a hidden group', async () => {
    const router = new Router();
    router.get('/health', { responses: { 200: z.object({}).meta({ id: 'Secret' }) } }, ok).attribute(OPENAPI, false);
    router.group({ prefix: '/admin', attributes: { openapi: false } }, (admin) => {
      admin.get('/users', ok).attribute(OPENAPI, { summary: 'Still hidden' });
      admin.get('/status', ok).attribute(OPENAPI, true);
    });
    const document = await described(router);
    expect(Object.keys(document.paths)).toEqual(['/admin/status']);
    expect(JSON.stringify(document)).not.toContain('Secret');
    expect((await router.resolve('/health')).status).toBe(200);
  });

  test("a group's fields reach its routes, whose own win", async () => {
    const router = new Router();
    const session = { name: 'session', in: 'cookie', schema: { type: 'string' } };
    const shared = { tags: ['Admin'], security: [{ bearer: [] }], parameters: [session] };
    const admin = router.group('/admin').attribute(OPENAPI, { ...shared, responses: { 401: { description: 'Who?' } } });
    admin.get('/users', ok);
    const requestBody = { content: { 'multipart/form-data': { schema: { type: 'object' } } } };
    const own = {
      operationId: 'logIn',
      security: [],
      requestBody,
      responses: { 303: { description: 'In' } },
      'x-a': 1,
    };
    const texts = { tags: ['Session'], summary: 'Log in', description: 'With a *form*', deprecated: true };
    admin.post('/login', texts, ok).attribute(OPENAPI, own);
    const { paths } = await described(router, { securitySchemes });
    expect(paths['/admin/users'].get).toMatchObject(shared);
    expect(paths['/admin/login'].post).toMatchObject({ ...own, ...texts, parameters: [session] });
    expect(Object.keys(paths['/admin/login'].post.responses)).toEqual(['303', '401', 'default']);
  });

  test('an operation made of an open and a guarded route allows both ways', async () => {
    const router = new Router();
    router.get('/{id:int}', ok).attribute(OPENAPI, { security: [{ bearer: [] }] });
    router.get('/{id}', ok);
    expect((await described(router, { securitySchemes })).paths['/{id}'].get.security).toEqual([{ bearer: [] }, {}]);
  });

  test.each([
    ['false', "must be true, false or an object, not 'false'"],
    [{ hidden: true }, 'there is no openapi field "hidden"; choose from'],
    [{ security: [{ key: [] }] }, 'security names "key"'],
    [{ security: ['bearer'] }, 'security must be like'],
    [{ tags: 'Books' }, 'tags must be a list'],
    [{ parameters: {} }, 'parameters must be a list'],
    [{ responses: { 404: 'None' } }, 'responses must be like'],
  ])('%j is refused, quoting the route', (value, message) => {
    const router = new Router();
    router.get('/books', ok).attribute('openapi', value);
    expect(() => openApiDocument(router, INFO)).toThrow(message);
    expect(() => openApiDocument(router, INFO)).toThrow('route "GET /books"');
  });
});
