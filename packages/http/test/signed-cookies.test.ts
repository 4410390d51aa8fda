import { randomBytes } from 'node:crypto';
import { expect, onTestFinished, test, vi } from 'vitest';
import { start } from '../../../test/support/sockets.ts';
import { Request, Response, signedCookies } from '../src/index.ts';

const [OLD, NEW] = [randomBytes(32), randomBytes(32).toString('base64')];
const cookies = signedCookies(OLD);
const sent = (cookie) => new Request('GET', '/', { headers: { cookie } });
const issue = (jar, value, options) =>
  jar.set(new Response(), 'user', value, options).getHeaderLine('set-cookie').split(';')[0];

test('a value comes back over a socket as it was set, with the usual attributes', async () => {
  const value = 'a.b; é=100%';
  const handle = (request) => cookies.set(Response.json(cookies.get(request, 'user')), 'user', value);
  const { call } = await start({ handle });
  const first = await call('GET', '/');
  const [cookie, ...attributes] = String(first.headers['set-cookie']).split('; ');
  expect([first.json(), attributes]).toEqual([null, ['Path=/', 'HttpOnly', 'SameSite=Lax']]);
  expect((await call('GET', '/', { headers: { cookie } })).json()).toBe(value);
});

test('a change to any character, or to the name, voids a cookie', () => {
  const cookie = issue(cookies, 'ada', { maxAge: 60 });
  for (let at = 'user='.length; at < cookie.length; at++) {
    const altered = cookie.slice(0, at) + (cookie[at] === '9' ? '8' : '9') + cookie.slice(at + 1);
    expect(cookies.get(sent(altered), 'user')).toBeUndefined();
  }
  expect(cookies.get(sent(cookie.replace('user', 'admin')), 'admin')).toBeUndefined();
  expect(cookies.get(sent('user=ada'), 'user')).toBeUndefined();
});

test('the first key signs, and every key verifies', () => {
  const rotated = signedCookies([NEW, OLD]);
  expect(rotated.get(sent(issue(cookies, 'ada')), 'user')).toBe('ada');
  expect(signedCookies(NEW).get(sent(issue(rotated, '')), 'user')).toBe('');
  expect(signedCookies(NEW).get(sent(issue(cookies, 'ada')), 'user')).toBeUndefined();
});

test.for([{ maxAge: 60 }, { expires: new Date('2030-01-01T00:01:00Z') }])('a client cannot outstay %j', (options) => {
  onTestFinished(() => vi.useRealTimers());
  vi.setSystemTime('2030-01-01T00:00:00Z');
  const request = sent(issue(cookies, 'ada', options));
  vi.setSystemTime('2030-01-01T00:00:59Z');
  expect(cookies.get(request, 'user')).toBe('ada');
  vi.setSystemTime('2030-01-01T00:01:00Z');
  expect(cookies.get(request, 'user')).toBeUndefined();
});

test.for([
  [[], /at least one key/],
  ['keyboard cat', /key 1 is too weak.*openssl rand/],
  [[NEW, 'secret'.repeat(9)], /key 2 is too weak/],
  [undefined, /key 1 is not text or bytes/],
])('missing or weak keys throw (%#)', ([keys, message]) => {
  expect(() => signedCookies(keys)).toThrow(message);
});

test('a cookie that browsers would drop for its size throws', () => {
  expect(() => issue(cookies, 'a'.repeat(4096))).toThrow(/over 4096 bytes/);
});
