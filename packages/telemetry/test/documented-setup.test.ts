import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Response } from '../../../src/index.ts';
import { freePort, start } from '../../../test/support/sockets.ts';

const ROOT = `${import.meta.dirname}/../../..`;

test("the manual's set-up joins three log lines to a span at the collector, and offers the metric", async () => {
  const batches = [];
  const collector = await start({ handle: async (request) => batches.push(await request.json()) && Response.json({}) });
  const metricsPort = await freePort();
  // Inside the checkout, the files find `shallot` and the other packages.
  const cwd = mkdtempSync(`${ROOT}/manual-`);
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  const page = readFileSync(`${ROOT}/docs/observability.md`, 'utf8');
  for (const [, name, code] of page.matchAll(/^```ts\n\/\/ (\w+)\.ts\n(.*?)^```$/gms)) {
    writeFileSync(`${cwd}/${name}.mts`, code.replace('port: 3000', 'port: 0').replace('9464', metricsPort));
  }
  const child = spawn(process.execPath, ['--conditions=shallot-source', '--import', './otel.mts', 'app.mts'], {
    cwd,
    env: { OTEL_EXPORTER_OTLP_ENDPOINT: collector.url },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  onTestFinished(() => child.kill('SIGKILL'));
  const lines = [];
  createInterface(child.stdout).on('line', (line) => lines.push(JSON.parse(line)));
  const { msg: url } = await vi.waitUntil(() => lines.shift(), { timeout: 50_000 });

  const requestId = (await fetch(`${url}/books/13`)).headers.get('x-request-id');
  await expect
    .poll(async () => (await fetch(`http://127.0.0.1:${metricsPort}/metrics`)).text(), { timeout: 30_000 })
    .toMatch(/^http_server_request_duration_count\{.*http_route="\/books\/\{id\}".*\} 1$/m);
  child.kill('SIGTERM');
  await once(child, 'close');

  const [{ name, traceId }] = batches[0].resourceSpans[0].scopeSpans[0].spans;
  expect(name).toBe('GET /books/{id}');
  expect(lines).toMatchObject([
    { requestId, traceId, msg: 'looking for a book' },
    { requestId, traceId, route: '/books/{id}', err: { message: 'the shelf fell' } },
    { requestId, traceId, status: 500 },
  ]);
});
