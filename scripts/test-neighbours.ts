// Compiles the recipes of docs/neighbours.md and docs/recipes.md, and runs them with the real libraries against the
// tests in scripts/neighbours. The libraries are installed outside the checkout, beside the packed Shallot.
// Arguments choose tests by name, as in `test:neighbours trpc`.
import { spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { blocksOf } from './newcomer.ts';
import { manifestOf, ROOT, run, scratchFolder } from './workspace.ts';

// Exact, so that a library's new release cannot fail a change that has nothing to do with it. The pages name them.
const LIBRARIES = [
  '@modelcontextprotocol/sdk@1.32.3',
  '@trpc/client@11.25.2',
  '@trpc/server@11.25.2',
  '@sentry/node@11.27.0',
  '@tus/file-store@2.1.1',
  '@tus/server@2.4.5',
  '@types/react@19.3.4',
  'fastify@5.12.10',
  'graphql@17.1.0',
  'graphql-ws@6.4.3',
  'light-my-request@7.0.3',
  'next@16.5.3',
  'pino-http@11.0.0',
  'react@19.3.1',
  'react-dom@19.3.1',
  'socket.io@4.8.4',
  'socket.io-client@4.8.4',
  'standardwebhooks@1.4.2',
  'tus-js-client@4.3.1',
  'vite@8.4.4',
];
const FROM_WORKSPACE = ['@types/node', '@types/ws', 'express', 'playwright-core', 'typescript', 'zod'];

const secrets = {
  JWT_SECRET: randomBytes(32).toString('base64'),
  WEBHOOK_SECRET: `whsec_${randomBytes(32).toString('base64')}`,
};
const env = { ...process.env, ...secrets, DO_NOT_TRACK: '1', NEXT_TELEMETRY_DISABLED: '1', SCARF_ANALYTICS: 'false' };
const folder = scratchFolder();
const tarball = join(folder, 'shallot.tgz');
const installed = FROM_WORKSPACE.map((name) => `${name}@${manifestOf(`node_modules/${name}`).version}`);
cpSync(join(ROOT, 'scripts/neighbours'), folder, { recursive: true });

// A block that begins with a comment such as `// trpc.ts` or `# Dockerfile` becomes that file in recipes/.
// It gets a free port.
for (const { text } of ['docs/neighbours.md', 'docs/recipes.md'].flatMap(blocksOf)) {
  const name = /^(?:\/\/|#) (\S+)\n/.exec(text)?.[1];
  if (name === undefined) continue;
  const file = join(folder, 'recipes', name);
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, text.replace('port: 3000', 'port: 0'));
}

writeFileSync(join(folder, 'package.json'), '{ "private": true, "type": "module" }');
run('pnpm', ['pack', '--out', tarball]);
const quietly = ['--no-audit', '--no-fund', '--no-update-notifier', '--ignore-scripts'];
run('npm', ['install', ...quietly, tarball, ...LIBRARIES, ...installed], folder, env);

const tests = (process.argv.length > 2 ? process.argv.slice(2) : ['*']).map((name) => `${name}.test.mjs`);
for (const args of [
  ['node_modules/typescript/bin/tsc'],
  ['--test', '--test-reporter=spec', '--test-timeout=300000', ...tests],
]) {
  if (spawnSync(process.execPath, args, { cwd: folder, env, stdio: 'inherit' }).status !== 0) process.exitCode = 1;
}
