import { defineConfig } from 'vitest/config';

const sources = ['packages/*/test', 'apps/*/test', 'test'];

export default defineConfig({
  // `shallot` resolves to its sources, so tests need no build.
  ssr: { resolve: { conditions: ['shallot-source', 'node'] } },
  test: {
    // Generous on purpose: no test measures speed, so a limit only has to end a hang.
    testTimeout: 60_000,
    hookTimeout: 60_000,
    maxWorkers: '100%',
    coverage: {
      include: ['packages/{http,middleware,cors,router}/src/**'],
      reporter: ['text'],
      thresholds: { lines: 95 },
    },
    projects: [
      {
        extends: true,
        test: { name: 'unit', include: sources.map((folder) => `${folder}/**/*.test.ts`) },
      },
      {
        extends: true,
        test: { name: 'e2e', include: sources.map((folder) => `${folder}/**/*.e2e.ts`), fileParallelism: false },
      },
    ],
  },
});
