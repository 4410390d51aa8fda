import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { dial, FILE_PART, MULTIPART, transcript } from './client.ts';
import { type Finding, inMiB, MiB, type Subject, withSubject } from './subject.ts';

const STAGES = 10;
const ROUNDS_PER_STAGE = 1000;
const CLIENTS = 10;
const ALLOWANCE = 2 * MiB;

const head = (line: string, ...headers: string[]): string =>
  [`${line} HTTP/1.1`, 'Host: soak', ...headers, '', ''].join('\r\n');
const post = (body: string): string => head('POST /json', `Content-Length: ${body.length}`) + body;

/** Requests that differ every time, so that a cache keyed by any part of them would show. */
function mixed(serial: number): [request: string, status: number] {
  switch (serial % 10) {
    case 0:
      return [post(`{"n":${serial}`), 400];
    case 1:
      return [head(`GET /hello/${serial}%`), 400];
    case 2:
      return [head(`GET /missing/${serial}`), 404];
    case 3:
    case 4:
      return [post(`{"n${serial}":1}`), 200];
    case 5:
      return [head(`GET /query?n${serial}=1`), 200];
    default:
      return [head(`GET /hello/${serial}`, `X-${serial}: 1`), 200];
  }
}

/** A million requests, in rounds of 97 that are answered, two that the client abandons and one that is not HTTP. */
export const heap = (): Promise<Finding[]> => withSubject(check);

async function check({ port, vitals }: Subject): Promise<Finding[]> {
  let serial = 0;
  let wrong = 0;

  async function converse(requests: [string, number][]): Promise<void> {
    const answer = await transcript(dial(port, requests.map(([request]) => request).join('')));
    const statuses = answer.match(/(?<=HTTP\/1\.1 )\d+/g) ?? [];
    wrong += requests.filter(([, status], index) => Number(statuses[index]) !== status).length;
  }

  async function abandon(request: string): Promise<void> {
    serial++;
    const socket = dial(port, request);
    await once(socket, 'data');
    socket.resetAndDestroy();
  }

  async function round(): Promise<void> {
    const requests = Array.from({ length: 96 }, () => mixed(serial++));
    await converse([...requests, [head(`GET /hello/${serial++}`, 'Connection: close'), 200]]);
    await converse([[head(`GET /not http ${serial++}`), 400]]);
    await abandon(head('GET /events'));
    // The 100 Continue shows that the handler has begun to read.
    const type = `Content-Type: ${MULTIPART['content-type']}`;
    await abandon(`${head('POST /form', type, 'Content-Length: 9999', 'Expect: 100-continue')}${FILE_PART}half`);
  }

  async function client(): Promise<void> {
    for (let count = 0; count < ROUNDS_PER_STAGE / CLIENTS; count++) await round();
  }

  const heaps: number[] = [];
  for (let stage = 0; stage < STAGES; stage++) {
    await Promise.all(Array.from({ length: CLIENTS }, client));
    await sleep(200);
    heaps.push((await vitals()).heap);
  }
  const [first, last] = [heaps[0] as number, heaps.at(-1) as number];
  const { errorsLogged } = await vitals();
  return [
    {
      passed: last - first < ALLOWANCE && wrong === 0 && errorsLogged === 0,
      text: `heap: ${inMiB(first)} after ${serial / STAGES} requests, ${inMiB(last)} after ${serial}; ${wrong} wrong answers, ${errorsLogged} errors logged`,
    },
  ];
}
