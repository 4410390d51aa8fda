import { execFile } from 'node:child_process';
import { mkdtemp, rm, symlink, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { Router } from '@shallot/router';
import openapiTS, { astToString } from 'openapi-typescript';
import { expect, onTestFinished, test } from 'vitest';
import { z } from 'zod';
import { start } from '../../../test/support/sockets.ts';
import { apiDocs } from '../src/index.ts';
import { INFO } from './support/described.ts';

const CLIENT = `
import createClient from 'openapi-fetch';
import type { components, paths } from './api.js';

const api = createClient<paths>({ baseUrl: 'URL' });
const { data } = await api.PUT('/books/{id}', { params: { path: { id: 7 } }, body: { title: 'Emma' } });
const book: components['schemas']['Book'] | undefined = data;
const { error } = await api.PUT('/books/{id}', { params: { path: { id: 7 } }, body: { title: '' } });
const listed = await api.GET('/books', { params: { query: { tag: ['a'] } } });
console.log(JSON.stringify([book?.sequels[0]?.title, book?.added.slice(0, 4), error?.error.code, listed.data]));

export async function mistakes() {
  // @ts-expect-error: a wrong field
  await api.PUT('/books/{id}', { params: { path: { id: 7 } }, body: { name: 'Emma' } });
  // @ts-expect-error: a wrong parameter
  await api.PUT('/books/{id}', { params: { path: { id: 'x' } }, body: { title: 'Emma' } });
  // @ts-expect-error: a wrong path
  await api.GET('/authors');
  // @ts-expect-error: a field that the response lacks
  data?.author;
}`;

test('a generated client calls the server, and its mistakes are compile errors', async () => {
  const Book = z
    .object({
      title: z.string(),
      added: z.date(),
      get sequels() {
        return z.array(Book);
      },
    })
    .meta({ id: 'Book' });
  const router = new Router();
  router.put(
    '/books/{id:int}',
    { body: z.object({ title: z.string().min(1) }), responses: { 200: Book } },
    (request) => {
      const book = { title: request.valid.body.title, added: new Date(0), sequels: [] };
      return { ...book, sequels: [book] };
    },
  );
  router.get('/books', { query: z.object({ tag: z.array(z.string()) }) }, (request) => request.valid.query);
  const { url, call } = await start(router.mount('/docs', apiDocs(router, INFO)));

  const folder = await mkdtemp(join(tmpdir(), 'shallot-client-'));
  onTestFinished(() => rm(folder, { recursive: true }));
  await symlink(join(import.meta.dirname, '../node_modules'), join(folder, 'node_modules'), 'junction');
  await writeFile(join(folder, 'package.json'), '{ "type": "module" }');
  await writeFile(
    join(folder, 'api.d.ts'),
    astToString(await openapiTS((await call('GET', '/docs/openapi.json')).text)),
  );
  await writeFile(join(folder, 'client.ts'), CLIENT.replace('URL', url));

  const node = (...args) => promisify(execFile)(process.execPath, args, { cwd: folder }).catch((failure) => failure);
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  expect((await node(tsc, '--strict', '--skipLibCheck', '--module', 'nodenext', 'client.ts')).stdout).toBe('');
  expect(JSON.parse((await node('client.js')).stdout)).toEqual(['Emma', '1970', 422, { tag: ['a'] }]);
});
