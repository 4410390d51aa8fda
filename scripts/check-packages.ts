// Runs publint and Are the Types Wrong on every packed package.
import { packAll, run } from './workspace.ts';

for (const [name, tarball] of packAll()) {
  run('publint', ['run', tarball, '--strict']);
  run('attw', [tarball, '--profile', 'esm-only']);
  console.log(`${name}: publint and attw pass`);
}
