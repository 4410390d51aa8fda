import { once } from 'node:events';
import { Agent } from 'node:http';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { send } from './client.ts';
import { type Finding, type Subject, withSubject } from './subject.ts';

const CLIENTS = 100;

/** SIGTERM in the middle of steady load over keep-alive connections. */
export const shutdown = (): Promise<Finding[]> => withSubject(check);

async function check({ port, child }: Subject): Promise<Finding[]> {
  let answered = 0;
  let lost = 0;

  async function client(): Promise<void> {
    const agent = new Agent({ keepAlive: true });
    try {
      while ((await text(await send(port, { path: '/work', agent }))) === 'done') answered++;
      lost++;
    } catch (error) {
      // A refused connection carried no request. A reset one did.
      if ((error as NodeJS.ErrnoException).code !== 'ECONNREFUSED') lost++;
    }
  }

  const clients = Array.from({ length: CLIENTS }, client);
  await sleep(3000);
  const signalled = performance.now();
  child.kill('SIGTERM');
  const [[{ accepted }], [code]] = await Promise.all([once(child, 'message'), once(child, 'exit')]);
  const time = Math.round(performance.now() - signalled);
  await Promise.all(clients);
  return [
    {
      passed: accepted > 0 && answered === accepted && lost === 0 && code === 0,
      text: `SIGTERM under ${CLIENTS} clients: ${accepted} accepted, ${answered} answered, ${lost} lost; exit code ${code} after ${time} ms`,
    },
  ];
}
