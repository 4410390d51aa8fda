import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';

const PROGRAM = `
import { Response, toNodeListener } from '${new URL('../src/index.ts', import.meta.url)}';
toNodeListener({ handle: () => new Response() });
for (let round = 0; round < 6; round++) {
  for (let tick = 0; tick < 30; tick++) await new Promise((resolve) => process.nextTick(resolve));
  await new Promise((resolve) => setTimeout(resolve));
  gc();
}
%DebugPrint(process.nextTick);`;

test("once there is a listener, V8 keeps the shape of Node's ticks through full collections", () => {
  const flags = ['--conditions=shallot-source', '--expose-gc', '--allow-natives-syntax', '--input-type=module'];
  const printed = execFileSync(process.execPath, flags, { input: PROGRAM, encoding: 'utf8' });
  const states = [...printed.matchAll(/DefineKeyedOwnPropertyInLiteral (\w+)/g)].map(([, state]) => state);
  expect(new Set(states)).toEqual(new Set(['MONOMORPHIC']));
});
