import { existsSync } from 'node:fs';
import { defineConfig, type UserConfig } from 'tsdown';
import { STARTER_FILES } from './packages/loaders/src/cli/init/starter-files.ts';
import { writeLlmsTxt } from './scripts/docs/llms.ts';
import { embedLibraries } from './scripts/embed.ts';

const PACKAGES = [
  'http',
  'middleware',
  'cors',
  'router',
  'security',
  'auth',
  'extras',
  'cache',
  'telemetry',
  'realtime',
  'openapi',
  'loaders',
  'client',
  'lambda',
];

/** The bundler turns `class A` into `var A = class`, which V8 cannot treat as a constant. That costs 4% of a request. */
const constantClasses = {
  name: 'constant-classes',
  renderChunk: (code: string): string => code.replace(/^var (?=[\w$]+ = class )/gm, 'const '),
};

/** An installed package has no `starter/` folder, so the command carries those files itself. */
const embedStarter = {
  name: 'embed-starter',
  load: (id: string): string | undefined =>
    id.endsWith('starter-files.ts')
      ? `export const STARTER_FILES: Record<string, string> = ${JSON.stringify(STARTER_FILES)};`
      : undefined,
};

const common: UserConfig = {
  plugins: [constantClasses, embedLibraries, embedStarter],
  // Any other third-party import that a package's dependencies do not list fails the build.
  deps: { alwaysBundle: ['raw-body'], onlyBundle: ['@fastify/busboy', 'raw-body'] },
  platform: 'node',
  target: 'node20.19',
  fixedExtension: false,
  dts: true,
  logLevel: 'warn',
  checks: { bundlerTimings: false },
};

/** The `shallot` package: all packages in one, so that it installs with no `@shallot/*` on a registry. */
const root: UserConfig = {
  ...common,
  name: 'shallot',
  entry: {
    index: 'src/index.ts',
    bin: 'packages/loaders/src/bin.ts',
    ...Object.fromEntries(PACKAGES.map((name) => [name, `packages/${name}/src/index.ts`])),
  },
  outDir: 'dist',
  hooks: { 'build:done': () => writeLlmsTxt(import.meta.dirname) },
};

const packages = PACKAGES.map((name): UserConfig => {
  const cwd = `${import.meta.dirname}/packages/${name}`;
  const entry = ['index', 'internal', 'handshakes', 'bin']
    .map((file) => `src/${file}.ts`)
    .filter((file) => existsSync(`${cwd}/${file}`));
  return { ...common, name: `@shallot/${name}`, cwd, entry, tsconfig: `${import.meta.dirname}/tsconfig.json` };
});

export default defineConfig([root, ...packages]);
