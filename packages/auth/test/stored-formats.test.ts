// Browsers and stores hold what earlier releases wrote, so these samples must never be changed.
import { MemoryStore } from 'express-session';
import { expect, test } from 'vitest';
import { fromConnectStore, memoryStore } from '../src/index.ts';
import { clock, cookieOf, site } from './support.ts';

const ID = 'q3Jx0v9yP1mZ8kTn5RbW2cLs7HdF4gAe';
const RECORD = '{"version":1,"id":"q3Jx0v9yP1mZ8kTn5RbW2cLs7HdF4gAe","expires":1893542400,"data":{"user":"ada"}}';
const SEALED = {
  cookie:
    'session=v1.eyJhbGciOiJkaXIiLCJlbmMiOiJBMjU2R0NNIn0..mG7FMATh9Jy7gxfu.b44zX_8TWcRlvgYTFtFmkLWizDJrURE3i3Jwob2Si7LM99cPpgT-Hc78mkQIEmpEGZlEKbxZcthrCtLoSAldwCzaQ8JB9Epy61Riy5yYP5DOExm51H_laFSaorOegjZ0.Fbk2acHHdOGlsz76Xx4Tkg',
};
const SIGNED = {
  cookie: 'session=1893542400.v1.q3Jx0v9yP1mZ8kTn5RbW2cLs7HdF4gAe.lrDLQ0OmFJLXFQsnm1rJRGagbyxi-Dgg4KdtF5_pXZ8',
};

test('a sealed cookie of version 1 opens, and one that claims another version is an empty session', async () => {
  clock('2030-01-01T00:00:00Z');
  expect(await site().dataOf(SEALED)).toEqual({ user: 'ada' });
  expect(await site().dataOf({ cookie: SEALED.cookie.replace('v1', 'v2') })).toEqual({});
});

test('a record and a signed cookie of version 1 are read, and written in the same form', async () => {
  clock('2030-01-01T00:00:00Z');
  const store = memoryStore();
  await store.create(ID, RECORD, 60);
  const { ask, dataOf } = site({ store });
  expect(await dataOf(SIGNED)).toEqual({ user: 'ada' });
  expect(cookieOf(await ask('/set?user=bob', SIGNED))).toEqual(SIGNED);
  expect(await store.get(ID)).toBe(RECORD.replace('ada', 'bob'));
});

test('a Connect store holds the record in the field "record"', async () => {
  clock('2030-01-01T00:00:00Z');
  const store = new MemoryStore();
  store.set(ID, { cookie: { expires: '2030-01-02T00:00:00.000Z' }, record: RECORD });
  expect(await site({ store: fromConnectStore(store) }).dataOf(SIGNED)).toEqual({ user: 'ada' });
});

test.each([
  ['of a later version', RECORD.replace('"version":1', '"version":2')],
  ['of another id', RECORD.replace(ID, 'other')],
  ['that has expired', RECORD.replace('1893542400', '1893456000')],
  ['without data', RECORD.replace('{"user":"ada"}', 'null')],
  ['that is cut short', RECORD.slice(0, -1)],
])('a record %s is an empty session', async (_, record) => {
  clock('2030-01-01T00:00:00Z');
  const store = memoryStore();
  await store.create(ID, record, 60);
  expect(await site({ store }).dataOf(SIGNED)).toEqual({});
});

test('the optional fields of a record are read, and so is the note of a renewal', async () => {
  clock('2030-01-01T00:00:00Z');
  const store = memoryStore();
  const optional = '"life":"browser","flash":{"notice":"hello"},"parent":"8kTn5RbW2cLs7HdF4gAeq3Jx0v9yP1mZ"';
  await store.create(ID, RECORD.replace(/}$/, `,${optional}}`), 60);
  await store.create(
    '59n9WR2faTl1LpQs0Co7AgGleUT6-vzX',
    '{"version":1,"id":"59n9WR2faTl1LpQs0Co7AgGleUT6-vzX","expires":1893456060,"data":{"heirs":["twin"],"written":["user"]}}',
    60,
  );
  await store.create('twin', RECORD.replace(ID, 'twin'), 60);
  const { router, session, ask } = site({ store });
  router.get('/flashed', (request) => session.of(request).flashed);
  const response = await ask('/flashed', SIGNED);
  expect(await response.json()).toEqual({ notice: 'hello' });
  expect(response.getHeaderLine('set-cookie')).toBe(`${SIGNED.cookie}; Path=/; HttpOnly; SameSite=Lax`);
  await ask('/sign-out', SIGNED);
  expect(await store.get('twin')).toBeUndefined();
});

test('the further cookies of a sealed session extend it and hold its flash', async () => {
  clock('2030-01-02T06:00:00Z');
  const further = [
    'session.alive=v1.eyJhbGciOiJkaXIiLCJlbmMiOiJBMjU2R0NNIn0..edM5hyqf6SS72Od1.tdHvendOmyYSr30OSK4YMnHT4eiSDuvlWhP07VrgfipyRfzIVRCcu2gD2GMRd7PeyeUAh0nDUeBut2YlzX2c9AVNYTePrDFs9ZNWIjvjo-R6-cta.eEIFb_T7_0dYwiurLxiy-w',
    'session.flash=v1.eyJhbGciOiJkaXIiLCJlbmMiOiJBMjU2R0NNIn0..z8s7Yo6Dh5uAUMqc.c3wnCLtsNZCitcrdI_9qyB_ZmoETfjiqABZs2aBv4mCeNAD30eiGjZ5WYl23EaIVo7Jl17a_WGhteT1vfJCK1VK7dQ6OrcxLujkOGZbuJGfT64W0QJ_NfUhHL-s5cx1QL7AG3A.qBG5IKWfHxvI1cspLP-37Q',
  ];
  const { router, session, ask, dataOf } = site({ rolling: true });
  router.get('/both', (request) => [session.of(request).data, session.of(request).flashed]);
  const response = await ask('/both', { cookie: [SEALED.cookie, ...further].join('; ') });
  expect([await response.json(), await dataOf(SEALED)]).toEqual([[{ user: 'ada' }, { notice: 'hello' }], {}]);
});
