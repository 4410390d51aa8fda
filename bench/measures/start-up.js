import assert from 'node:assert/strict';
import { repeat, startPinned } from '../processes.js';
import { TRAFFIC, table } from '../traffic.js';

async function timeToFirstAnswer(name) {
  const { path, expected } = TRAFFIC.routes.at(-1);
  const start = performance.now();
  const server = startPinned('servers/main.js', [name, 'routes']);
  try {
    const response = await fetch(`http://127.0.0.1:${await server.ask(table)}${path}`);
    assert.deepEqual(await response.json(), expected);
    return performance.now() - start;
  } finally {
    server.stop();
  }
}

/** Milliseconds from starting Node to the first answer, with the route table registered. Gives rounds by name. */
export function measureStartUp(names) {
  return repeat(7, async () =>
    Object.fromEntries(
      await repeat(names.length, async (index) => [names[index], await timeToFirstAnswer(names[index])]),
    ),
  );
}
