import { repeat, startPinned } from '../processes.js';

/**
 * Runs variants of a job in fresh processes that take short turns, so that each round compares them at nearly one
 * moment. Gives one list of rounds for each set of processes; a round has nanoseconds by variant.
 */
export function measureInTurns(job, variants, { sets }, { warmUp, rounds }) {
  return repeat(sets, async () => {
    const children = variants.map((variant) => startPinned('measures/jobs.js', [job, String(variant)]));
    const round = async () =>
      Object.fromEntries(
        await repeat(children.length, async (index) => [variants[index], await children[index].ask()]),
      );
    try {
      await repeat(warmUp, round);
      return await repeat(rounds, round);
    } finally {
      for (const child of children) child.stop();
    }
  });
}
