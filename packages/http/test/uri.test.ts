import { expect, test } from 'vitest';
import { Uri } from '../src/index.ts';

const FULL = 'HTTPS://ada:p%40ss@Example.COM:8443/a%2Fb?x=1#top';

test('a URI has the parts of RFC 3986, with the scheme and host in lower case', () => {
  expect(new Uri(FULL)).toMatchObject({
    scheme: 'https',
    userInfo: 'ada:p%40ss',
    host: 'example.com',
    port: 8443,
    authority: 'ada:p%40ss@example.com:8443',
    path: '/a%2Fb',
    query: 'x=1',
    fragment: 'top',
  });
});

test.for([
  '',
  '../a/./b',
  '?q',
  '#f',
  '//example.com',
  'http://[2001:db8::7]:0/c=GB?one?two',
  'mailto:ada@example.com',
  'urn:a:b',
  'file:///etc/hosts',
  'file:relative',
])('%j reads back as written', (text) => {
  expect(JSON.stringify(new Uri(text))).toBe(JSON.stringify(text));
});

test("the port is hidden while it is the scheme's default", () => {
  const uri = new Uri('http://example.com:443');
  expect([uri.port, uri.withScheme('HTTPS').port, uri.withPort(undefined).port]).toEqual([443, undefined, undefined]);
  expect(String(uri.withPort(80))).toBe('http://example.com');
});

test('parts are encoded exactly once', () => {
  const uri = new Uri('//h').withUserInfo('a@b', 'c:d').withPath('/ä %20/50%?').withQuery('a=ö#').withFragment('x y');
  expect(String(uri)).toBe('//a%40b:c%3Ad@h/%C3%A4%20%20/50%25%3F?a=%C3%B6%23#x%20y');
});

test('an empty value removes a part, and the original stays', () => {
  const uri = new Uri(FULL);
  expect(String(uri.withUserInfo('').withQuery('').withFragment(''))).toBe('https://example.com:8443/a%2Fb');
  expect(String(uri.withScheme('').withHost(''))).toBe('/a%2Fb?x=1#top');
  expect(uri.withHost('EXAMPLE.com')).toBe(uri);
  expect(String(uri)).toBe(String(new Uri(FULL)));
});

test.for([
  ['//h', 'a', '//h/a'],
  ['', '//evil.example', '/evil.example'],
  ['', 'javascript:x', './javascript:x'],
])('in %j the path %j is written so that it stays a path', ([base, path, text]) => {
  expect(String(new Uri(base).withPath(path))).toBe(text);
});

test('withQueryParams sets and removes fields, and leaves the others as they were written', () => {
  const uri = new Uri('/?keep=%7e&a+b=1&drop=1&constructor=1');
  const { query } = uri.withQueryParams({ 'a b': ['x&y', 2], drop: null, on: false });
  expect(query).toBe('keep=%7e&constructor=1&a+b=x%26y&a+b=2&on=false');
});

test.for([
  ['1http://a', /scheme/],
  ['http://a b/', /host/],
  ['http://a:b/', /host/],
  ['http://a:65536/', /port/],
])('%s throws', ([text, message]) => {
  expect(() => new Uri(text)).toThrow(message);
});
