import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import { Request, Response } from '@shallot/http';
import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { start } from '../../../test/support/sockets.ts';
import { boundedPattern } from '../src/firewall/bounded-pattern.ts';
import { firewall } from '../src/index.ts';
import { behind } from './behind.ts';
import { ORDINARY, PROBES } from './firewall-corpus.ts';

const FORM = 'application/x-www-form-urlencoded';
const MULTIPART = 'multipart/form-data; boundary=b';
const PROBE = "' or 1=1 --";

const typed = (type, body, headers) => ({ headers: { 'content-type': type, ...headers }, body });
const part = (label, content) => `--b\r\nContent-Disposition: form-data; ${label}\r\n\r\n${content}\r\n`;
const echo = async (request) => new Response(200, { body: await buffer(request.stream()) });

/** The statuses of a text sent in each place that the firewall inspects. */
async function everywhere(call, text) {
  const encoded = encodeURIComponent(text);
  const responses = await Promise.all([
    call('GET', `/search/${text === '..' ? 'a' : encoded}`),
    call('GET', `/?q=${encoded}`),
    call('POST', '/', typed(FORM, String(new URLSearchParams({ a: '1', q: text })))),
    call('POST', '/', typed('application/json', JSON.stringify({ a: [{ q: text }] }))),
    call('POST', '/', typed(MULTIPART, `${part('name="q"', text)}--b--\r\n`)),
    call('POST', '/', typed('text/plain', text)),
  ]);
  return responses.map(({ status }) => status);
}

test.for(ORDINARY)('%j passes', async (text) => {
  const { call } = await start(behind(firewall()));
  expect(await everywhere(call, text)).toEqual(Array(6).fill(200));
});

describe.for(Object.keys(PROBES))('%s', (rule) => {
  test.for(PROBES[rule])('refuses %j, unless switched off', async (text) => {
    const [on, off] = [await start(behind(firewall())), await start(behind(firewall({ [rule]: false })))];
    expect(await everywhere(on.call, text)).toEqual(Array(6).fill(403));
    expect(await everywhere(off.call, text)).toEqual(Array(6).fill(200));
  });
});

test.for(['/a/../b', '/a/%2e%2e/b', '/a/%252e%252e/b', '/?bad=%ff&q=%3Cscript%3E', '/?%3Cscript%3E', '/?q=1&q=../a'])(
  'the target %s is refused',
  async (target) => {
    const { raw } = await start(behind(firewall()));
    expect(await raw(`GET ${target}`)).toMatch(/^HTTP\/1.1 403/);
  },
);

describe('bodies', () => {
  const json = JSON.stringify({ q: PROBE });
  test.for([
    ['JSON escapes', typed('application/json', '{"q":"\\u003cscript\\u003e"}')],
    ['a JSON key', typed('application/json', '{"<script>":1}')],
    ['a field named __proto__', typed('application/json', `{"__proto__":${json}}`)],
    ['UTF-16', typed('application/json', Buffer.from(`\ufeff${json}`, 'utf16le'))],
    ['gzip', typed('application/json', gzipSync(json), { 'content-encoding': 'gzip' })],
    ['JSON labelled as a form', typed(FORM, json)],
    ['JSON labelled as an image', typed('image/png', json)],
    ['a form that is JSON too', typed(FORM, '["&q=1+or+1=1&"]')],
    ['a form without a label', { body: 'q=1+or+1%3D1' }],
    ['a file name', typed(MULTIPART, `${part('name="f"; filename="<svg onload=f()>"', 'x')}--b--\r\n`)],
  ])('a probe is found in %s', async ([, init]) => {
    const { call } = await start(behind(firewall()));
    expect((await call('POST', '/', init)).status).toBe(403);
  });

  test.for([
    ['JSON', 'application/json', '{ "a" : 1 }'],
    ['malformed JSON', 'application/json', '{"a":'],
    ['bytes that are not UTF-8', 'text/plain', '\xff\xfe\xfd'],
    ['an unknown charset', 'text/plain; charset=klingon', 'abc'],
    ['a form with a bad escape', FORM, 'a=%ff'],
    ['broken multipart', MULTIPART, '--b\r\nnonsense'],
    ['multipart without a boundary', 'multipart/form-data', 'abc'],
    ["a file's content", MULTIPART, `${part('name="f"; filename="a.html"', '<script>')}--b--\r\n`],
    ['binary data', 'application/zip', 'PK<script>'],
    ['text above the body limit', 'text/csv', 'a,b\n'.repeat(100_000)],
    ['an upload above the body limit', MULTIPART, `${part('name="f"; filename="a"', 'x'.repeat(400_000))}--b--\r\n`],
  ])('%s reaches the handler byte for byte, declared or chunked', async ([, type, text]) => {
    const { call } = await start(behind(firewall(), echo), { limits: { body: 1000 } });
    const bytes = Buffer.from(text, 'latin1');
    for (const body of [bytes, Readable.from([bytes])]) {
      expect((await call('POST', '/', typed(type, body))).bytes.equals(bytes)).toBe(true);
    }
  });

  test.for([
    ['malformed JSON', () => typed('application/json', '{"a":'), 400],
    ['broken gzip', () => typed('application/json', '{}', { 'content-encoding': 'gzip' }), 400],
    ['an unknown coding', () => typed('application/json', '{}', { 'content-encoding': 'zip' }), 415],
    ['a body above the limit', () => typed('application/json', Readable.from([`"${'a'.repeat(2000)}"`])), 413],
  ])('%s is an error only for a handler that reads it', async ([, init, status]) => {
    const handle = async (request) => Response.json(request.path === '/read' ? await request.json() : 'unread');
    const { call } = await start(behind(firewall(), handle), { limits: { body: 1000 } });
    expect((await call('POST', '/', init())).status).toBe(200);
    expect((await call('POST', '/read', init())).status).toBe(status);
  });

  test('a field in front of a large file is inspected, and a clean upload still reaches form()', async () => {
    const handle = async (request) => Response.json((await request.form()).file('f').size);
    const { call } = await start(behind(firewall(), handle), { limits: { body: 1000 } });
    const upload = (title) =>
      typed(MULTIPART, `${part('name="t"', title)}${part('name="f"; filename="a"', 'x'.repeat(400_000))}--b--\r\n`);
    expect((await call('POST', '/', upload(PROBE))).status).toBe(403);
    expect((await call('POST', '/', upload('holiday'))).json()).toBe(400_000);
  });
});

test('ignored fields and exempt paths may hold anything', async () => {
  const { call } = await start(behind(firewall({ ignoreFields: ['q'], exempt: ['/search/*'] })));
  expect(await everywhere(call, PROBE)).toEqual([200, 200, 200, 200, 200, 403]);
});

test('rules of your own see each text, or the request', async () => {
  const rules = [
    { name: 'spam', matchesText: (text) => text === 'buy now' },
    { name: 'scanner', matchesRequest: async (request) => request.getHeaderLine('user-agent') === 'scanner' },
  ];
  const { call } = await start(behind(firewall({ rules })));
  expect(await everywhere(call, 'buy now')).toEqual(Array(6).fill(403));
  expect(await everywhere(call, 'buy later')).toEqual(Array(6).fill(200));
  const { error } = (await call('GET', '/', { headers: { 'user-agent': 'scanner' } })).json();
  expect(error.message).toBe("the firewall's scanner rule refused the request");
});

test('the log gets the rule and the place on one line, without the value', async () => {
  const events = [];
  const { call, logs } = await start(behind(firewall({ log: (event) => events.push(event) })));
  await call('GET', '/books?a%0Ab=../secret');
  const message = `127.0.0.1 GET /books: the firewall's pathTraversal rule refused the query field "a\\nb"`;
  expect(events).toEqual([{ rule: 'pathTraversal', location: 'query', field: 'a\nb', message }]);
  expect(logs).toEqual([]);
});

test('a log that fails is reported, and the request is still refused', async () => {
  const { call, logs } = await start(behind(firewall({ log: () => Promise.reject(new Error('disk full')) })));
  expect((await call('GET', '/?f=../a')).status).toBe(403);
  await expect.poll(() => logs[0]?.err.message).toBe('disk full');
});

test.for(['a+', 'a*', '(?:ab){2,}', '[+]*', '\\\\+'])('the unbounded pattern %s cannot be part of a rule', (source) => {
  expect(() => boundedPattern(source)).toThrow(/no upper bound/);
});

// A quadratic search of any of these would outlast the test by far.
test.for(["'", "' or (", '/*', '/**/', '<a ', '<iframe ', '&#0', '=j', 'a/', ' ', '%2', '1 union '])(
  'two megabytes of %j get an answer',
  async (unit) => {
    const request = new Request('POST', '/', typed('text/plain', `x ${unit.repeat(2 ** 21 / unit.length)} ..x`));
    expect((await behind(firewall()).handle(request)).status).toBe(200);
  },
);

test('arbitrary bytes are passed on unchanged or refused with 403', async () => {
  const pieces = fc.constantFrom(
    ...'\'"<>%&#=/\\.;{}[]:\0\xff',
    '--b\r\n',
    part('name="a"', ''),
    '--b--',
    '%c0',
    '&#x',
  );
  const bytes = fc.oneof(
    fc.uint8Array({ maxLength: 200 }).map((array) => Buffer.from(array)),
    fc.string({ unit: pieces, maxLength: 40 }).map((text) => Buffer.from(text, 'latin1')),
  );
  const types = fc.constantFrom('', ';', FORM, MULTIPART, 'application/json', 'text/plain; charset=utf-16', 'a/b');
  const { call, logs } = await start(behind(firewall(), echo));
  const property = fc.asyncProperty(bytes, bytes, types, async (target, body, type) => {
    const escaped = target.toString('hex').replace(/../g, '%$&');
    const response = await call('POST', `/x${escaped}?${escaped}`, typed(type, body));
    if (response.status !== 403) expect([response.status, response.bytes]).toEqual([200, body]);
  });
  await fc.assert(property, { seed: 4, numRuns: 600 });
  expect(logs).toEqual([]);
});

test.for([
  [{ xss: false }, /no option "xss"/],
  [{ sqlInjection: 'no' }, /must be a boolean/],
  [{ rules: [{ name: 'empty' }] }, /matchesText or a matchesRequest/],
  [{ ignoreFields: 'password' }, /must be a list/],
  [{ log: 'waf.log' }, /log must be a function/],
])('the options %j throw at start-up', ([options, message]) => {
  expect(() => firewall(options)).toThrow(message);
});
