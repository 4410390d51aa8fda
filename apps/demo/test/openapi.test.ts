import { symlinkSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { validate } from '@readme/openapi-parser';
import { Validator } from '@seriousme/openapi-schema-validator';
import { expect, test } from 'vitest';
import { run, scratchFolder, startDemo } from './demo.ts';

const MODULES = fileURLToPath(new URL('../node_modules', import.meta.url));
const TSC = createRequire(import.meta.url).resolve('typescript/bin/tsc');

const CLIENT = `
import createClient from 'openapi-fetch';
import type { paths } from './api.js';

declare const process: { argv: string[] };
const client = createClient<paths>({ baseUrl: process.argv[2] });

const added = await client.POST('/api/todos', { body: { title: 'peel' } });
const params = { path: { id: added.data?.id ?? 0 } };
const changed = await client.PATCH('/api/todos/{id}', { params, body: { completed: true } });
await client.DELETE('/api/todos/{id}', { params });
const gone = await client.GET('/api/todos/{id}', { params });
console.log(JSON.stringify([changed.data?.title, changed.data?.completed, gone.error?.error.message]));
`;

test('outside validators accept the document, which holds the API and nothing else', async () => {
  const demo = await startDemo();
  const { body: document } = await demo.api('GET', '/docs/openapi.json');
  expect(Object.keys(document.paths)).toEqual(['/api/todos', '/api/todos/{id}', '/api/todos/{id}/attachment']);
  expect(await new Validator().validate(structuredClone(document))).toEqual({ valid: true });
  expect(await validate(document)).toMatchObject({ valid: true, warnings: [] });
  expect(demo.output).not.toMatch(/warning/i);
});

test('a generated client calls the service, and a wrong field does not compile', { timeout: 180_000 }, async () => {
  const demo = await startDemo();
  const cwd = scratchFolder();
  symlinkSync(MODULES, join(cwd, 'node_modules'), 'junction');
  async function node(...args) {
    const program = run(process.execPath, args, { cwd });
    return { code: await program.ended, output: program.output };
  }

  const generator = join(MODULES, 'openapi-typescript/bin/cli.js');
  expect(await node(generator, `${demo.url}/docs/openapi.json`, '-o', 'api.d.ts')).toMatchObject({ code: 0 });
  writeFileSync(join(cwd, 'client.mts'), CLIENT);
  const wrong = CLIENT.replace('title:', 'name:').replace('completed: true', "completed: 'yes'");
  writeFileSync(join(cwd, 'wrong.mts'), wrong.replace('data?.completed', 'data?.done'));

  const options = ['--noEmit', '--strict', '--skipLibCheck', '--module', 'nodenext'];
  const compiled = await node(TSC, ...options, 'client.mts', 'wrong.mts');
  expect(compiled.output.match(/^\S.*/gm)).toEqual([
    expect.stringMatching(/^wrong\.mts.*'name' does not exist/),
    expect.stringMatching(/^wrong\.mts.*'string' is not assignable to type 'boolean/),
    expect.stringMatching(/^wrong\.mts.*'done' does not exist/),
  ]);
  expect(await node('client.mts', demo.url)).toEqual({ code: 0, output: '["peel",true,"there is no such to-do"]\n' });
});
