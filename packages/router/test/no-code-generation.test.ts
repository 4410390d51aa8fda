import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';

test('the router works where code generation is forbidden', () => {
  const script = fileURLToPath(new URL('fixtures/print-params.ts', import.meta.url));
  const output = execFileSync(process.execPath, ['--disallow-code-generation-from-strings', script]);
  expect(String(output).trim()).toBe('{"a":"1","__proto__":"2"}');
});
