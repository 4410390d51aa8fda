import { execSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { errorMessageOf } from '../../load-error.ts';

interface Manifest {
  readonly name?: string;
  readonly files?: string[];
  readonly publishConfig?: object;
}

/** The nearest folder that has a `package.json`, from a folder upwards. */
export function packageAround(folder: string): string {
  if (existsSync(join(folder, 'package.json'))) return folder;
  if (dirname(folder) === folder) throw notWhole('no package');
  return packageAround(dirname(folder));
}

/** The tarball of the `shallot` package in a folder, which is either installed or a clone that was built. */
export function packCopy(copy: string): Buffer {
  const manifest: Manifest = JSON.parse(readFileSync(join(copy, 'package.json'), 'utf8'));
  if (manifest.name !== 'shallot') throw notWhole(manifest.name ?? 'a package without a name');

  let scratch: string | undefined;
  try {
    scratch = mkdtempSync(join(tmpdir(), 'shallot-init-'));
    const staged = join(scratch, 'package');
    stage(copy, manifest, staged);
    // A shell finds npm on Windows too. The flags overrule npm settings that would put the tarball elsewhere.
    execSync('npm pack --pack-destination=.. --dry-run=false --loglevel=error', { cwd: staged, stdio: 'pipe' });
    const tarball = readdirSync(scratch).find((name) => name.endsWith('.tgz'));
    if (tarball === undefined) throw new Error('npm wrote no tarball');
    return readFileSync(join(scratch, tarball));
  } catch (error) {
    throw new Error(`cannot pack this copy of Shallot: ${errorMessageOf(error).trim().replaceAll('\n', '; ')}`);
  } finally {
    if (scratch !== undefined) rmSync(scratch, { recursive: true, force: true });
  }
}

/** Copies the package without its scripts. npm would run them while it packs, and only a clone has what they need. */
function stage(copy: string, manifest: Manifest, staged: string): void {
  mkdirSync(staged);
  // Whole folders are copied for a pattern such as `docs/*.md`. npm then applies the pattern itself.
  const listed = (manifest.files ?? []).map((pattern) => pattern.replace(/[^/]*[*?{[].*/, ''));
  const filter = (path: string): boolean => !['node_modules', '.git'].includes(basename(path));
  for (const path of new Set(['README.md', 'LICENSE', ...listed])) {
    if (existsSync(join(copy, path))) cpSync(join(copy, path), join(staged, path), { recursive: true, filter });
  }
  const unused = { scripts: undefined, devDependencies: undefined, publishConfig: undefined };
  writeFileSync(
    join(staged, 'package.json'),
    JSON.stringify({ ...manifest, ...manifest.publishConfig, ...unused }, undefined, 2),
  );
}

function notWhole(owner: string): Error {
  return new Error(
    `init copies the whole "shallot" package into the project, but this command belongs to ${owner}; ` +
      'run "node dist/bin.js init <folder>" in a clone of Shallot that was built',
  );
}
