import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { githubRoutes } from '../../../test/support/github-routes.ts';
import { Router } from '../src/index.ts';
import { ask } from './support.ts';

const PARAMETER = /\{([^}]+)\}/g;

test('the table has the shapes that routers trip over', () => {
  const paths = githubRoutes.map(({ path }) => path).join('\n');
  expect(githubRoutes.length).toBeGreaterThan(1000);
  for (const shape of ['{enterprise-team}', '{base}...{head}', '{basehead}']) expect(paths).toContain(shape);
});

test.each([1, 2, 3])('in shuffled order %i, each route finds itself and url gives its path back', async (seed) => {
  const shuffled = fc.shuffledSubarray(githubRoutes, { minLength: githubRoutes.length });
  const [routes] = await fc.sample(shuffled, { seed, numRuns: 1 });
  const router = new Router();
  for (const { method, path } of routes) {
    router.match(method, path, ({ route, params }) => [route.fullName, params]).name(`${method} ${path}`);
  }
  for (const { method, path } of routes) {
    const name = `${method} ${path}`;
    const params = Object.fromEntries([...path.matchAll(PARAMETER)].map(([, key]) => [key, `my-${key}`]));
    const url = path.replace(PARAMETER, 'my-$1');
    const found = router.find(method, url);
    expect([found.route.fullName, found.params]).toEqual([name, params]);
    expect(router.url(name, params)).toBe(url);
    expect((await ask(router, `${method} ${url}`)).json()).toEqual([name, params]);
  }
});
