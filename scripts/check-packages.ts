// Runs publint and Are the Types Wrong on every packed package, and follows the links of its pages.
import assert from 'node:assert/strict';
import { mkdirSync } from 'node:fs';
import { deadLinks, filesUnder, report } from './docs/links.ts';
import { packAll, run } from './workspace.ts';

for (const [name, tarball] of packAll()) {
  run('publint', ['run', tarball, '--strict']);
  // Node 22 can require an ES module, so that is no fault.
  run('attw', [tarball, '--ignore-rules', 'cjs-resolves-to-esm']);

  const folder = tarball.replace(/\.tgz$/, '');
  mkdirSync(folder);
  run('tar', ['-xzf', tarball, '--strip-components=1'], folder);
  const files = filesUnder(folder);
  assert.ok(files.includes('README.md'), `${name} has no README`);
  assert.ok(!files.some((file) => file.startsWith('docs/api/')), `${name} carries the built site`);
  if (name === 'shallot') assert.ok(files.includes('llms.txt'), `${name} has no llms.txt`);
  const faults = deadLinks(folder, files, '.md').map((fault) => `${name}: ${fault}`);
  report(faults, `${name}: publint and attw pass, and no link is dead`);
}
