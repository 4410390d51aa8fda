// Runs the suites of scripts/hosts on Node, Bun, Deno, workerd and lone bundles, then the check of Jest.
// `test:hosts every-export.mjs` runs one suite.
// The hosts come from their npm packages, and are installed outside the checkout beside the packed Shallot.
import { spawnSync } from 'node:child_process';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { HOST_PACKAGES, installInto, manifestOf, ROOT, run, scratchFolder } from './workspace.ts';

const TOOLS = [...Object.values(HOST_PACKAGES), 'esbuild@0.28.2', 'jest@30.5.2'];
const LIBRARIES = ['zod', 'mime-types', 'ws', '@opentelemetry/api', '@opentelemetry/sdk-trace'];
const SUITES = [
  'conformance.mjs',
  'every-export.mjs',
  'serving.mjs',
  'ending-early.mjs',
  'addresses.mjs',
  'proxying.mjs',
  'bundles.mjs',
];

const chosen = process.argv.slice(2);
const folder = scratchFolder();
const tarball = join(folder, 'shallot.tgz');
const libraries = LIBRARIES.map((name) => `${name}@${manifestOf(`node_modules/${name}`).version}`);
cpSync(join(ROOT, 'scripts/hosts'), folder, { recursive: true });
cpSync(join(ROOT, 'docs/hosts.md'), join(folder, 'hosts.md'));
run('pnpm', ['pack', '--out', tarball]);
installInto(folder, TOOLS, [tarball, ...libraries]);

for (const args of [
  ['--test', '--test-reporter=spec', '--test-timeout=300000', ...(chosen.length > 0 ? chosen : SUITES)],
  ['--experimental-vm-modules', 'node_modules/jest/bin/jest.js'],
]) {
  if (spawnSync(process.execPath, args, { cwd: folder, stdio: 'inherit' }).status !== 0) process.exitCode = 1;
}
