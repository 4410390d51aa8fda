import { Request, Response } from '@shallot/http';
import { expect, test } from 'vitest';
import { start } from '../../../test/support/sockets.ts';
import { secureHeaders } from '../src/index.ts';
import { behind } from './behind.ts';

const DEFAULTS = {
  'content-security-policy': "default-src 'self'; base-uri 'none'; frame-ancestors 'none'",
  'x-content-type-options': 'nosniff',
  'cross-origin-opener-policy': 'same-origin',
  'cross-origin-resource-policy': 'same-origin',
  'x-frame-options': 'DENY',
  'referrer-policy': 'strict-origin-when-cross-origin',
};

async function headersOf(middleware, handle) {
  const { call } = await start(behind(middleware, handle));
  return (await call('GET', '/')).headers;
}

test('responses and errors carry the defaults', async () => {
  expect(await headersOf(secureHeaders())).toMatchObject(DEFAULTS);
  expect(await headersOf(secureHeaders(), () => Promise.reject(new Error('broken')))).toMatchObject(DEFAULTS);
});

test('each header can be set or left out', async () => {
  const options = { frameOptions: false, referrerPolicy: 'same-origin', permissionsPolicy: 'camera=()' };
  const headers = await headersOf(secureHeaders(options));
  expect(headers).toMatchObject({ 'referrer-policy': 'same-origin', 'permissions-policy': 'camera=()' });
  expect(headers).not.toHaveProperty('x-frame-options');
});

test("a handler's own header stays", async () => {
  const handle = () => Response.text('').withHeader('X-Frame-Options', 'SAMEORIGIN');
  expect((await headersOf(secureHeaders(), handle))['x-frame-options']).toBe('SAMEORIGIN');
});

test('a policy further in wins, also where it turns a header off', async () => {
  const inner = secureHeaders({ frameOptions: false, crossOriginResourcePolicy: 'cross-origin' });
  const headers = await headersOf([secureHeaders(), inner]);
  expect(headers['cross-origin-resource-policy']).toBe('cross-origin');
  expect(headers).not.toHaveProperty('x-frame-options');
});

test("a 304 does not replace the cached page's Content-Security-Policy", async () => {
  expect(await headersOf(secureHeaders(), () => new Response(304))).not.toHaveProperty('content-security-policy');
});

test.for([
  ['https://shop.example/', 'max-age=31536000'],
  ['https://1.shop.example:8443/', 'max-age=31536000'],
  ['https://localhost.example/', 'max-age=31536000'],
  ['http://shop.example/', ''],
  ['https://localhost:8443/', ''],
  ['https://app.localhost/', ''],
  ['https://192.0.2.1/', ''],
  ['https://[2001:db8::1]/', ''],
  ['/', ''],
])('Strict-Transport-Security for %s is %j', ([url, value]) => {
  const response = behind(secureHeaders()).handle(new Request('GET', url));
  expect(response.getHeaderLine('strict-transport-security')).toBe(value);
});

test.for([
  [{ hsts: false }, /no option "hsts"/],
  [{ frameOptions: true }, /frameOptions must be/],
  [{ contentSecurityPolicy: 'a\r\nb: c' }, /one line/],
  [{ strictTransportSecurity: '31536000' }, /max-age/],
])('the options %j throw at start-up', ([options, message]) => {
  expect(() => secureHeaders(options)).toThrow(message);
});
