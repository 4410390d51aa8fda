import { readFileSync } from 'node:fs';
import { Ajv } from 'ajv';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import schema from '../routes.schema.json' with { type: 'json' };
import { loadYamlRoutes } from '../src/index.ts';
import { KEYS } from '../src/yaml/keys.ts';
import { ask, EXAMPLE, refusal, yamlApp } from './support/project.ts';

const TEXT = readFileSync(EXAMPLE, 'utf8');
const utf16 = (text) => Buffer.from(text, 'utf16le');
const isValid = (text) => new Ajv({ strictTypes: false }).validate(schema, parse(text, { merge: true }));

test.each([
  ['as shipped', TEXT],
  ['with a byte-order mark', `\ufeff${TEXT}`],
  ['with CRLF', TEXT.replaceAll('\n', '\r\n')],
  ['with CR', TEXT.replaceAll('\n', '\r')],
  ['in UTF-16LE', utf16(TEXT)],
  ['in UTF-16BE', utf16(TEXT).swap16()],
  ['in UTF-16LE with a mark and CRLF', utf16(`\ufeff${TEXT.replaceAll('\n', '\r\n')}`)],
  ['in UTF-16BE with a mark', utf16(`\ufeff${TEXT}`).swap16()],
  ['with lower-case methods', TEXT.replace(/GET|POST|PUT/g, (method) => method.toLowerCase())],
  ['with trailing blanks and no last newline', TEXT.replaceAll('\n', ' \t\n').trimEnd()],
  ['between document markers', `%YAML 1.1\n---\n${TEXT}...\n`],
  ['as JSON with tabs', JSON.stringify(parse(TEXT, { merge: true }), undefined, '\t')],
])('the example runs %s', async (_, content) => {
  const { router } = await yamlApp(content);
  expect(router.routes()).toHaveLength(7);
  expect(await ask(router, '/')).toBe('200 Welcome to the Café Bookshop');
  expect(await ask(router, '/hours')).toBe('200 {"opens":"09:00","days":["Tuesday","Saturday"]}');
  expect(await ask(router, '/newsletter', 'PUT')).toBe('202 You are on the list');
  expect((await router.resolve('/titles/7')).getHeaderLine('location')).toBe('/api/v1/books/7');
  expect((await router.resolve('/api/v1/books/7')).getHeaderLine('cache-control')).toBe('max-age=60');
  expect(await ask(router, '/api/v1/orders/1234')).toBe('200 {"state":"shipped"}');
  expect(await ask(router, '/api/v1/orders/12')).toMatch(/^404/);
});

const CAFE_LINE = TEXT.slice(0, TEXT.indexOf('é')).split('\n').length;

test.each([
  ['in Latin-1', Buffer.from(TEXT, 'latin1'), `${CAFE_LINE}: this line is not valid UTF-8`],
  ['in cut UTF-16', utf16('a\nb').subarray(0, 5), '2: this line is not valid UTF-16LE'],
  ['in UTF-32', Buffer.from(Uint32Array.from(TEXT, (each) => each.codePointAt(0)).buffer), '1: the file is UTF-32'],
  ['with a NUL', TEXT.replace('é', '\0'), `${CAFE_LINE}: this line has the control character U+0000`],
  ['with tabs', TEXT.replaceAll('\n  ', '\n\t'), '10: this line is indented with a tab'],
])('the example %s is refused with its cause', async (_, content, expected) => {
  expect(await refusal(loadYamlRoutes, 'routes.yaml', { 'routes.yaml': content })).toContain(`routes.yaml:${expected}`);
});

test('the schema accepts the example, with its commented lines too, and refuses mistakes', () => {
  expect(isValid(TEXT)).toBe(true);
  expect(isValid(TEXT.replace(/# (?=[ -]*[a-z]\w*:| {2}- )/g, ''))).toBe(true);
  expect(isValid(TEXT.replace('redirect:', 'redirekt:'))).toBe(false);
  expect(isValid(TEXT.replace('status: 301', 'handler: a'))).toBe(false);
  expect(isValid(TEXT.replace('path: /hours', 'path: hours'))).toBe(false);
});

test.each(Object.entries(KEYS))('the schema has the keys that the loader takes for a %s', (kind, keys) => {
  const { properties, additionalProperties } = kind === 'file' ? schema : schema.definitions[kind];
  expect([Object.keys(properties), additionalProperties]).toEqual([keys, false]);
});
