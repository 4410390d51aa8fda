import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { createHmac } from 'node:crypto';
import { beforeEach, test } from 'node:test';
import { Webhook } from 'standardwebhooks';
import { inbox, router } from './recipes/src/webhook.ts';
import { serving } from './support.mjs';

const { url } = await serving(router);
const secret = process.env.WEBHOOK_SECRET;
// Parsing this and writing it again would change its bytes.
const BODY = '{ "type": "paid",\r\n  "data": { "by": "Zoë \\u00e9", "sum": 1.0 } }\n';
const EVENT = { type: 'paid', data: { by: 'Zoë é', sum: 1 } };

function signed(body, { key = secret, minutesAgo = 0 } = {}) {
  const time = new Date(Date.now() - minutesAgo * 60_000);
  return {
    'webhook-id': 'msg_1',
    'webhook-timestamp': String(Math.floor(time / 1000)),
    'webhook-signature': new Webhook(key).sign('msg_1', time, body),
  };
}

async function deliver(body, headers) {
  const init = { method: 'POST', body, headers: { 'Content-Type': 'application/json', ...headers } };
  return (await fetch(`${url}/webhook`, init)).status;
}

beforeEach(() => inbox.clear());

test('a signed event is stored once, however often it is delivered', async () => {
  assert.equal(await deliver(BODY, signed(BODY)), 204);
  const first = inbox.get('msg_1');
  assert.equal(await deliver(BODY, signed(BODY, { minutesAgo: 1 })), 204);
  assert.deepEqual([...inbox], [['msg_1', EVENT]]);
  assert.equal(inbox.get('msg_1'), first);
});

test('the signature covers the raw bytes, including a byte-order mark', async () => {
  const body = Buffer.from(`\ufeff${BODY}`);
  const headers = signed('');
  const hmac = createHmac('sha256', Buffer.from(secret.replace('whsec_', ''), 'base64'));
  const signature = hmac.update(`msg_1.${headers['webhook-timestamp']}.`).update(body).digest('base64');
  assert.equal(await deliver(body, { ...headers, 'webhook-signature': `v1,${signature}` }), 204);
  assert.deepEqual(inbox.get('msg_1'), EVENT);
});

for (const [name, body, headers] of [
  ['no signature', BODY, () => ({})],
  ['no signature and broken JSON', '{', () => ({})],
  ['a malformed signature', BODY, () => ({ ...signed(BODY), 'webhook-signature': 'v1' })],
  ["another secret's signature", BODY, () => signed(BODY, { key: btoa('another secret, just as long too') })],
  ['the same JSON in other bytes', JSON.stringify(EVENT), () => signed(BODY)],
  ['a changed id', BODY, () => ({ ...signed(BODY), 'webhook-id': 'msg_2' })],
  ['a stale timestamp', BODY, () => signed(BODY, { minutesAgo: 6 })],
  ['a future timestamp', BODY, () => signed(BODY, { minutesAgo: -10 })],
]) {
  test(`a delivery with ${name} is a 403`, async () => {
    assert.equal(await deliver(body, headers()), 403);
    assert.equal(inbox.size, 0);
  });
}

test('a signed body that is no event is refused', async () => {
  assert.equal(await deliver('{', signed('{')), 400);
  assert.equal(await deliver('{"type":1}', signed('{"type":1}')), 422);
  assert.equal(inbox.size, 0);
});

test('the receiver does not start without its secret', () => {
  const { status, stderr } = spawnSync(process.execPath, ['recipes/src/webhook.ts'], { env: {}, encoding: 'utf8' });
  assert.equal(status, 1);
  assert.match(stderr, /Secret can't be empty/);
});
