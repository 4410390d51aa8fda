import { poll, stampOf } from '../poll.ts';
import { isYaml } from './load-app.ts';
import { projectOf, sourceStamp } from './source-stamp.ts';
import { Workers } from './workers.ts';

const FIRST_PAUSE = 100;
const LONGEST_PAUSE = 30_000;
/** The pause before a restart doubles with each failure. A worker that has lived this long sets it back. */
const STABLE_TIME = 10_000;
const MAX_FAILED_STARTS = 5;
/** A second signal counts only after this long, since one Ctrl-C can come from the terminal and a package manager. */
const ECHO_TIME = 1000;

/** Keeps a number of workers serving until a signal comes, and replaces them when watched code changes. */
export async function supervise(file: string, count: number, isWatching: boolean): Promise<number> {
  const { promise: finished, finish } = completion();
  let isStopping = false;
  let isBroken = false;
  let shownUrl: string | undefined;
  let setbacks = 0;
  let failedStarts = 0;
  let isRefillDue = false;
  let queue: Promise<unknown> = Promise.resolve();

  // One change to the workers at a time, so that a death during a reload starts no worker too many.
  const enqueue = (step: () => Promise<void>): Promise<unknown> => {
    queue = queue.then(() => (isStopping ? undefined : step()));
    return queue;
  };
  const stop = async (code: number): Promise<void> => {
    if (isStopping) return;
    isStopping = true;
    const [isClean] = await Promise.all([workers.stop(), queue]);
    finish(isClean ? code : 1);
  };

  /** The first starts alone, so that a mistake in the app is printed once. */
  const startSome = async (wanted: number): Promise<boolean> => {
    const url = await workers.start();
    if (url === undefined || isStopping) return false;
    const others = await Promise.all(Array.from({ length: wanted - 1 }, () => workers.start()));
    if (others.includes(undefined)) refillLater();
    if (url !== shownUrl) console.log(`listening on ${url}${count > 1 ? ` with ${count} workers` : ''}`);
    shownUrl = url;
    return true;
  };
  const refill = async (): Promise<void> => {
    const missing = count - workers.serving.length;
    if (missing <= 0) return;
    failedStarts = (await startSome(missing)) ? 0 : failedStarts + 1;
    if (failedStarts === 0 || isStopping) return;
    if (isWatching) return awaitChange();
    if (failedStarts < MAX_FAILED_STARTS || workers.serving.length > 0) return refillLater();
    console.error(`shallot: no worker is left, and ${failedStarts} in a row could not start`);
    void stop(1);
  };
  const refillLater = (): void => {
    if (isRefillDue) return;
    isRefillDue = true;
    const pause = Math.min(FIRST_PAUSE * 2 ** setbacks++, LONGEST_PAUSE);
    setTimeout(() => {
      isRefillDue = false;
      void enqueue(refill);
    }, pause);
  };
  const workers = new Workers((how, lifetime) => {
    if (isStopping) return;
    console.error(`shallot: ${how}; starting another`);
    if (lifetime > STABLE_TIME) setbacks = 0;
    refillLater();
  });

  const awaitChange = (): void => {
    isBroken = true;
    console.error(`shallot: waiting for a change${workers.serving.length > 0 ? ' (the old code still serves)' : ''}`);
  };
  /** The old workers stop only once the new ones listen, so the port never closes. */
  const replaceAll = async (): Promise<void> => {
    const old = workers.serving;
    isBroken = !(await startSome(count));
    if (isStopping) return;
    if (isBroken) return isWatching ? awaitChange() : void stop(1);
    void workers.stop(old);
    if (old.length > 0) console.log('restarted');
  };

  for (const signal of ['SIGTERM', 'SIGINT'] as const) {
    process.on(signal, () => {
      void stop(0);
      // A later signal is meant to kill. Workers end as soon as their primary has.
      setTimeout(() => process.removeAllListeners(signal), ECHO_TIME);
    });
  }
  if (isWatching) {
    const project = projectOf(file);
    const routesStamp = async (): Promise<string> => (isYaml(file) ? stampOf(file) : '');
    const sources = (): Promise<string> => sourceStamp(project);
    poll(sources, await sources(), () => enqueue(replaceAll));
    // Running workers swap a routes file by themselves.
    poll(routesStamp, await routesStamp(), () => enqueue(async () => (isBroken ? replaceAll() : undefined)));
  }
  void enqueue(replaceAll);
  return finished;
}

/** A promise of the exit code. Until it settles the process lives, even with no worker. */
function completion(): { promise: Promise<number>; finish: (code: number) => void } {
  const alive = setInterval(() => undefined, 2 ** 30);
  let finish = (_code: number): void => undefined;
  const promise = new Promise<number>((resolve) => {
    finish = resolve;
  });
  return { promise: promise.finally(() => clearInterval(alive)), finish };
}
