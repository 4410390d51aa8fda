import type { OutgoingHttpHeaders } from 'node:http';
import { gzipSync } from 'node:zlib';
import { dial, FILE_PART, formWithFile, MULTIPART, mebibytes, send, transcript } from './client.ts';
import { type Finding, inMiB, MiB, type Subject, withSubject } from './subject.ts';

const TIMES = { headersTimeout: 1000, requestTimeout: 2000, keepAliveTimeout: 1000 };
/** How long after a limit is reached its refusal may come. */
const SLACK = 2000;

type Excess = [name: string, status: number, path: string, OutgoingHttpHeaders, body: Iterable<string | Buffer>];

/** Each limit, passed by far. */
export async function limits(): Promise<Finding[]> {
  return [...(await withSubject(checkSizes)), ...(await withSubject(checkTimes, TIMES))];
}

async function checkSizes({ port, vitals }: Subject): Promise<Finding[]> {
  const bomb = Buffer.concat(Array(1024).fill(gzipSync(Buffer.alloc(MiB, ' '))));
  const declared = { 'content-length': 1024 * MiB };
  const excesses: Excess[] = [
    ['body, 1 GiB declared', 413, '/json', declared, mebibytes(1024)],
    ['body, 1 GiB chunked', 413, '/json', {}, mebibytes(1024)],
    ['body, 1 GiB gzipped to 1 MiB', 413, '/json', { 'content-encoding': 'gzip' }, [bomb]],
    ['upload, 1 GiB declared', 413, '/form', { ...MULTIPART, ...declared }, formWithFile(1024)],
    ['parts, 100,000', 413, '/form', MULTIPART, [`${FILE_PART}x\r\n`.repeat(100_000), '--soak--\r\n']],
    ['fields, 1,000,000', 400, '/form', {}, ['a=1&'.repeat(1_000_000)]],
    ['depth, 2,000,000', 400, '/json', {}, ['['.repeat(2_000_000), ']'.repeat(2_000_000)]],
  ];
  const findings: Finding[] = [];
  for (const [name, status, path, headers, body] of excesses) {
    const began = performance.now();
    const { statusCode, socket } = await send(port, { method: 'POST', path, headers }, body);
    const time = Math.round(performance.now() - began);
    socket.destroy();
    findings.push({ passed: statusCode === status && time < SLACK, text: `${name}: ${statusCode} in ${time} ms` });
  }

  // Without a declared length this limit is reached only by sending that much, so the bytes tell more than the time.
  const { statusCode, socket } = await send(
    port,
    { method: 'POST', path: '/form', headers: MULTIPART },
    formWithFile(1024),
  );
  const sent = socket.bytesWritten;
  socket.destroy();
  const { peakRss, errorsLogged } = await vitals();
  return [
    ...findings,
    {
      passed: statusCode === 413 && sent < 320 * MiB,
      text: `upload, 1 GiB chunked: ${statusCode} after ${inMiB(sent)}`,
    },
    {
      passed: errorsLogged === 0,
      text: `size limits: ${errorsLogged} errors logged, ${inMiB(peakRss)} resident at most`,
    },
  ];
}

function checkTimes({ port }: Subject): Promise<Finding[]> {
  const stalls: [keyof typeof TIMES, status: string, start: string][] = [
    ['headersTimeout', '408', 'GET /query HTTP/1.1\r\n'],
    ['requestTimeout', '408', 'POST /json HTTP/1.1\r\nHost: soak\r\nContent-Length: 9\r\n\r\n['],
    ['keepAliveTimeout', '200', 'GET /query HTTP/1.1\r\nHost: soak\r\n\r\n'],
  ];
  return Promise.all(
    stalls.map(async ([name, expected, start]) => {
      const began = performance.now();
      const status = (await transcript(dial(port, start))).slice(9, 12);
      const time = Math.round(performance.now() - began);
      const passed = status === expected && time >= TIMES[name] && time < TIMES[name] + SLACK;
      return { passed, text: `${name} of ${TIMES[name]} ms: ${status}, closed after ${time} ms` };
    }),
  );
}
