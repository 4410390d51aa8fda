// Runs the commands of the README and of docs/install.md as they are written, each on a fresh clone, and uses what
// they install. Name one of the checks at the end of this file to run only that.
import assert from 'node:assert/strict';
import { fork } from 'node:child_process';
import { once } from 'node:events';
import {
  cpSync,
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { blocksOf, freePort, MACHINE, machineWith, Terminal } from './newcomer.ts';
import { manifestOf, NODE_VERSIONS, nodeOf, packAll, ROOT, run, scratchFolder } from './workspace.ts';

const scratch = scratchFolder();
const WORKSPACE_NODE = machineWith(process.execPath);

function commandsUnder(page: string, heading: string, count: number): string[] {
  const blocks = blocksOf(page).filter((block) => block.heading === heading && block.language === 'sh');
  assert.equal(blocks.length, count, `"${heading}" in ${page} has another number of commands`);
  return blocks.map(({ text }) => text.replaceAll('/path/to/shallot', '"$CLONE"'));
}

/** A clone of the last commit, in which nothing is installed or built. */
function freshClone(name: string): string {
  const clone = join(scratch, name, 'shallot');
  run('git', ['clone', '--quiet', ROOT, clone]);
  return clone;
}

function shell(commands: string, cwd: string, env = MACHINE): string {
  return run('bash', ['-e', '-c', commands], cwd, env);
}

function report(title: string, env: NodeJS.ProcessEnv, what: string): void {
  console.log(`${title}, on Node ${shell('node --version', scratch, env).trim()}: ${what} pass`);
}

/** An app that has not installed Shallot yet. Its programs import what `imports` names. */
function existingApp(name: string, imports: string[]): string {
  const folder = join(scratch, name, 'existing app');
  cpSync(join(ROOT, 'scripts/consumers'), folder, { recursive: true });
  writeFileSync(join(folder, 'package.json'), '{ "private": true }');
  writeFileSync(join(folder, 'api.mjs'), imports.map((each) => `export * from '${each}';`).join('\n'));
  return folder;
}

function checkConsumers(title: string, folder: string, consumers: string[]): void {
  for (const env of [WORKSPACE_NODE, MACHINE]) {
    for (const consumer of consumers) run('node', [`${consumer}.mjs`], folder, env);
    report(title, env, consumers.join(', '));
  }
}

function checkStarterTests(title: string, project: string, env: NodeJS.ProcessEnv): void {
  // Node's runner also succeeds when it finds no test.
  assert.match(shell('npm test', project, env), /^ℹ pass [1-9]/m);
  report(title, env, "the starter's tests");
}

async function checkDemo(): Promise<void> {
  const [start = '', test = ''] = commandsUnder('README.md', 'Shallot', 1).flatMap((block) => block.split('\n'));
  const clone = freshClone('demo');
  const PORT = await freePort();
  const terminal = new Terminal(clone, { ...MACHINE, PORT });
  await terminal.start(start, /Listening on /);

  const title = 'Buy shallots';
  const made = await fetch(`http://127.0.0.1:${PORT}/api/todos`, { method: 'POST', body: JSON.stringify({ title }) });
  assert.equal(made.status, 201);
  const page = await fetch(`http://127.0.0.1:${PORT}/`);
  assert.ok((await page.text()).includes(title), "the demo's page does not show the new to-do");
  await terminal.close();

  // CI runs all the tests in a step of their own, so one file is enough to prove the command.
  assert.match(shell(`${test} test/package-manager.test.ts`, clone), /Tests +[1-9]\d* passed/);
  report('the first screen', MACHINE, "the demo's page and API, and the test command");
}

async function checkNewProject(): Promise<void> {
  const [commands = ''] = commandsUnder('README.md', 'Start a project', 1);
  const clone = freshClone('new-project');
  const project = join(clone, '../app');
  const PORT = await freePort();
  const terminal = new Terminal(clone, { ...MACHINE, PORT });
  assert.match(await terminal.start(commands, /Listening on /), /^ℹ pass [1-9]/m);

  const docs = await fetch(`http://127.0.0.1:${PORT}/docs`);
  assert.match(await docs.text(), /<title>Books/);
  await terminal.readUntil(/GET \/docs 200/);
  // Many editors save by renaming a new file over the old one. On Linux, `node --watch` notices only the first such save.
  const books = join(project, 'src/books.ts');
  for (const edit of [1, 2, 3]) {
    writeFileSync(`${books}.new`, `${readFileSync(books, 'utf8')}console.log('edit ${edit} runs');\n`);
    renameSync(`${books}.new`, books);
    await terminal.readUntil(new RegExp(`edit ${edit} runs\nListening on `));
  }
  await terminal.close();

  shell('npm run typecheck', project);
  report('a new project', MACHINE, "the starter's tests, docs page, log, watch script and types");
}

/** Shallot and its dependencies must stay smaller than Fastify and its own, which the README compares them with. */
function checkInstalledSize(app: string): void {
  const folder = join(app, 'node_modules');
  // Folders count too, as they do for `du --apparent-size`, by which the README's figures are taken.
  const paths = readdirSync(folder, { recursive: true, encoding: 'utf8' });
  const size = paths.reduce((sum, path) => sum + lstatSync(join(folder, path)).size, 0) / 2 ** 20;
  assert.ok(size < 9.6, `an install takes ${size.toFixed(1)} MiB, and must stay under 9.6 MiB`);
  console.log(`an install takes ${size.toFixed(1)} MiB`);
}

function checkTarball(): void {
  const [install = '', init = ''] = commandsUnder('docs/install.md', 'From a tarball', 2);
  const app = existingApp('tarball', ['shallot']);
  shell(install, app, { ...MACHINE, CLONE: freshClone('tarball') });
  checkInstalledSize(app);
  // The tested version, so that a release of Express cannot fail a change that has nothing to do with it.
  const express = `express@${manifestOf('node_modules/express').version}`;
  shell(`npm install ${express}`, app);
  checkConsumers('the root tarball', app, ['server', 'subpaths', 'command', 'hosted']);

  // Beside an installed copy, npx would run that one.
  const alone = join(scratch, 'tarball', 'alone');
  mkdirSync(alone);
  cpSync(join(app, 'shallot.tgz'), join(alone, 'shallot.tgz'));
  shell(init, alone);
  shell('npm install && git init --quiet && git add --all', join(alone, 'app'));

  // A colleague gets only what git keeps. The clone, the tarball and npx's copy of it are gone by then.
  const elsewhere = join(scratch, "a colleague's app");
  run('git', ['checkout-index', '--all', `--prefix=${elsewhere}/`], join(alone, 'app'));
  const command = shell("npx -y --package=./shallot.tgz -c 'command -v shallot'", alone);
  const [cached] = /^.*\/_npx\/\w+(?=\/node_modules\/)/.exec(command) ?? [];
  assert.ok(cached, `npx ran ${command}, which is not in its cache`);
  for (const folder of [cached, dirname(alone)]) rmSync(folder, { recursive: true });
  shell('npm ci', elsewhere);
  checkStarterTests('init through npx, in a moved project', elsewhere, MACHINE);
}

function checkGit(): void {
  const [install = ''] = commandsUnder('docs/install.md', 'From git', 1);
  const app = existingApp('git', ['shallot']);
  shell(install, app, { ...MACHINE, CLONE: freshClone('git') });
  assert.ok(existsSync(join(app, 'node_modules/shallot/llms.txt')), 'an install from git has no llms.txt');
  checkConsumers('the git URL', app, ['server', 'subpaths', 'command']);

  // A project that a newer Node makes has no Node of its own, so its tests run on each version in turn.
  shell("node_modules/.bin/shallot init '../My App' && cd '../My App' && npm install", app, WORKSPACE_NODE);
  for (const major of NODE_VERSIONS)
    checkStarterTests('init from git', join(app, '../My App'), machineWith(nodeOf(major)));
}

function checkParts(): void {
  const tarballs = packAll(['http', 'middleware', 'cors', 'router'].map((name) => `packages/${name}`));
  const core = existingApp('core', [...tarballs.keys()]);
  run('npm', ['install', ...tarballs.values()], core, MACHINE);
  checkConsumers('the four core tarballs', core, ['server']);

  const middleware = existingApp('middleware', []);
  run('npm', ['install', tarballs.get('@shallot/middleware') as string], middleware, MACHINE);
  checkConsumers('the middleware tarball', middleware, ['pipeline-alone']);
}

const CHECKS = new Map<string, () => void | Promise<void>>([
  ['demo', checkDemo],
  ['new-project', checkNewProject],
  ['tarball', checkTarball],
  ['git', checkGit],
  ['parts', checkParts],
]);

const named = process.argv[2];
if (named === undefined) {
  // The checks spend much of their time waiting for downloads, so each runs in a process of its own.
  const ends = await Promise.all([...CHECKS.keys()].map((name) => once(fork(import.meta.filename, [name]), 'exit')));
  const failed = [...CHECKS.keys()].filter((_, index) => ends[index]?.[0] !== 0);
  assert.deepEqual(failed, [], `these checks failed: ${failed.join(', ')}`);
} else {
  const check = CHECKS.get(named);
  assert.ok(check, `choose from ${[...CHECKS.keys()].join(', ')}`);
  await check();
}
