import { basename, relative, resolve } from 'node:path';
import { packageAround, packCopy } from './pack-copy.ts';
import { STARTER_FILES } from './starter-files.ts';
import { checkEmpty, writeFolder } from './write-folder.ts';

const TARBALL = 'vendor/shallot.tgz';
const OWN_NODE = '24';
/** pnpm does not read npm's `allowScripts`, and fails an install that has a script which nobody has allowed. */
const PNPM_SETTINGS = '# Lets pnpm install the package "node". npm ignores this file.\nallowBuilds:\n  node: true\n';

/** What a new project takes from the command that makes it. */
export interface Maker {
  /** The folder of the `shallot` package. */
  readonly copy?: string;
  readonly runsTypeScript?: boolean;
}

/**
 * Writes the starter project into a new or empty folder, and gives the text that tells the user how to go on.
 *
 * It installs nothing, and if it fails, it removes what it has written. The folder `.` is the working folder.
 */
export function init(given: string, maker: Maker = {}): string {
  const { copy = packageAround(import.meta.dirname), runsTypeScript = Boolean(process.features.typescript) } = maker;
  const folder = resolve(given);
  checkEmpty(folder);
  const tarball = packCopy(copy);
  writeFolder(folder, {
    ...STARTER_FILES,
    ...(runsTypeScript ? {} : { 'pnpm-workspace.yaml': PNPM_SETTINGS }),
    'package.json': manifestFor(folder, runsTypeScript),
    [TARBALL]: tarball,
  });

  const isHere = relative(process.cwd(), folder) === '';
  return [
    `Made a project in ${isHere ? 'this folder' : given}. Next:`,
    '',
    ...(isHere ? [] : [`  cd ${shellWord(given)}`]),
    '  npm install',
    '  npm test',
    '  npm run dev',
    ...(runsTypeScript
      ? []
      : [
          '',
          `Node ${process.versions.node} cannot run TypeScript, so the project installs Node ${OWN_NODE} for its scripts.`,
        ]),
  ].join('\n');
}

function manifestFor(folder: string, runsTypeScript: boolean): string {
  const starter: { dependencies: object } = JSON.parse(STARTER_FILES['package.json'] as string);
  const dependencies = { ...starter.dependencies, shallot: `file:${TARBALL}` };
  // npm's scripts prefer the `node` package to the machine's Node. That package fetches its binary in an install script.
  const runtime = runsTypeScript
    ? { dependencies }
    : { dependencies: { node: `^${OWN_NODE}`, ...dependencies }, allowScripts: { node: true } };
  return `${JSON.stringify({ ...starter, name: packageName(basename(folder)), ...runtime }, undefined, 2)}\n`;
}

/**
 * A name that npm accepts, made from the folder's: `My App` becomes `my-app`. If nothing usable remains, it is `app`.
 */
function packageName(folderName: string): string {
  const plain = folderName.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();
  const name = (plain.match(/[a-z\d]+/g) ?? []).join('-').slice(0, 214);
  // A project named like its dependency would be confused with it.
  return name === '' || name === 'shallot' ? 'app' : name;
}

/** A path as it must be typed after `cd`. */
function shellWord(path: string): string {
  const word = path.startsWith('-') ? `./${path}` : path;
  if (/^[\w./-]+$/.test(word)) return word;
  return process.platform === 'win32' ? `"${word}"` : `'${word.replaceAll("'", "'\\''")}'`;
}
