import * as fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { HISTORY, ignoreWarnings, play } from './histories.ts';

test("no answer differs from what the handler could have given that caller within the entry's life", async () => {
  vi.useFakeTimers({ toFake: ['Date', 'setTimeout', 'clearTimeout'] });
  ignoreWarnings();
  onTestFinished(() => vi.useRealTimers());
  let hits = 0;
  const property = fc.asyncProperty(HISTORY, async (history) => {
    hits += await play(history, {}, () => vi.advanceTimersByTimeAsync(1));
  });
  await fc.assert(property, { seed: 9111, numRuns: 300 });
  // A cache that stored nothing would pass the rest.
  expect(hits).toBeGreaterThan(300);
});
