// A program for the tests of signals. With `cluster` it runs one worker, and passes SIGTERM on as a disconnect.
import cluster from 'node:cluster';
import { setTimeout as sleep } from 'node:timers/promises';
import { Response, serve } from '../../src/index.ts';

const mode = process.argv[2];

if (mode === 'cluster' && cluster.isPrimary) {
  const worker = cluster.fork();
  process.once('SIGTERM', () => worker.disconnect());
} else {
  const handle = async () => {
    console.log('running');
    while (!server.closing || mode === 'stuck') await sleep(5);
    return Response.text('finished');
  };
  const server = await serve({ handle }, { port: 0, shutdown: { timeout: mode === 'timer' ? 2000 : 600_000 } });
  if (mode === 'timer') setInterval(() => undefined, 1000);
  console.log(`port ${server.port}`);
  await server.closed;
  await sleep(20);
  console.log('tidied up');
}
