// The app of serving.mjs. The variable OPTIONS holds the options of its adapter.
import { once } from 'node:events';
import { rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { mapResponse, Response, Router, serve, UserApiException } from 'shallot';
import { acceptWebSocket, createHub } from 'shallot/realtime';
import { ipFilter } from 'shallot/security';
import * as z from 'zod';

export const options = JSON.parse(process.env.OPTIONS ?? '{}');
export const wrapped = (fetch) => fetch;
export const router = new Router({ logger: { error: ({ err }) => note('logged', err.message) } });

/** Tells the test, also after the server has closed. */
const note = (name, value = true) => console.log(JSON.stringify([name, value]));
const hub = createHub();

router.get('/who', ({ ip, uri }) => [ip, uri.scheme]);
// These read the address only when the query asks for it, so that a server can have run without any read.
const addressReaders = {
  afterResponse: (request, read) => request.afterResponse(read),
  afterLeaving: ({ signal }, read) => once(signal, 'abort').then(read),
  afterWaiting: (_, read) => sleep(20).then(read),
  inStream: (_, read) => Response.stream(Readable.from([20]).map((time) => sleep(time).then(() => `${read()}`))),
  inTimer: (_, read) => void setTimeout(read, 20),
};
router.any('/address', (request) => {
  note('began');
  return addressReaders[request.query.get('read')]?.(request, () => note('address', request.ip ?? 'none'));
});
router
  .get('/filtered', () => note('passed'))
  .use(
    async (request, next) => {
      note('began');
      await once(request.signal, 'abort');
      return next.handle(request);
    },
    mapResponse((response) => {
      note('filtered', response.status);
      return response;
    }),
    ipFilter({ deny: ['127.0.0.1'] }),
  );
router.get('/second-server', async ({ query }) => {
  try {
    const server = await serve(new Router(), {
      ...options,
      port: Number(query.get('port')),
      shutdown: { signals: false },
    });
    await server.close();
    return typeof server.node.listen;
  } catch (error) {
    return error.message;
  }
});
router.get('/export', (request) => {
  const path = `${tmpdir()}/shallot-export-${process.pid}.txt`;
  writeFileSync(path, '0123456789'.repeat(1_000_000));
  request.afterResponse(() => {
    rmSync(path);
    note('removed');
  });
  return Response.file(path, { download: request.query.get('as') ?? false });
});
router.any('/echo', (request) => request.text());
router.post('/count', async (request) => {
  let size = 0;
  for await (const chunk of request.stream()) size += chunk.length;
  return { size };
});
router.post('/read-in-stream', async (request) => {
  async function* events() {
    await sleep(20);
    await request.text().catch(({ status }) => note('refused', status));
    yield 'done';
  }
  return Response.events(events());
});
router.any('/work', async (request) => {
  const id = request.query.get('id');
  note('began', id);
  request.afterResponse(() => sleep(20).then(() => note('finished', id)));
  await request.text();
  await sleep(Number(request.query.get('time') ?? 0), undefined, { signal: request.signal });
  return id;
});
router.get('/large', () => Buffer.alloc(40_000_000));
router.get('/stream', (request) => {
  const { query, signal } = request;
  request.afterResponse(() => note('finished'));
  async function* body() {
    note('began');
    await sleep(Number(query.get('time') ?? 0), undefined, { signal });
    for (const step of query.getAll('step')) {
      if (step === 'fail') throw new Error('a fault in a stream');
      if (step === 'refuse') throw new UserApiException('no such report', 404);
      yield step;
      await sleep(20);
    }
  }
  return new Response(200, { body: body() });
});
router.get('/quiet', ({ query, signal }) =>
  Response.events(
    (async function* () {
      yield await sleep(Number(query.get('time')), 'at last', { signal });
    })(),
  ),
);
router.get('/items', { yields: z.int() }, async function* ({ signal }) {
  yield 1;
  await sleep(60_000, undefined, { signal });
});

router.get('/socket', (request) => {
  const { query } = request;
  return acceptWebSocket(request, {
    protocols: ['two'],
    ...JSON.parse(query.get('options') ?? '{}'),
    async open(socket) {
      note('opened', [socket.protocol, request.getHeaderLine('sec-websocket-protocol'), request.ip]);
      await socket.join(hub, 'all');
    },
    async message(socket, data) {
      if (data === 'leave') socket.close(4001, 'as asked');
      else if (data === 'fail') throw new Error('a fault in a hook');
      else if (data === 'flood') for (let count = 0; count < 400; count++) hub.publish('all', new Uint8Array(65_536));
      else if (data === 'pour') for (let count = 0; count < 400; count++) await socket.send(new Uint8Array(65_536));
      else if (data === 'wait') await sleep(50);
      else await hub.publish('all', data);
    },
    close: (_, code, reason) => sleep(20).then(() => note('closed', [code, reason, request.signal.aborted])),
  }).withCookie('seen', 'yes');
});
