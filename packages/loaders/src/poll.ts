import { stat } from 'node:fs/promises';

const INTERVAL = 150;

/** Text that changes whenever a file is written, replaced or removed. */
export async function stampOf(file: string): Promise<string> {
  return stat(file).then(
    ({ ino, size, mtimeMs, ctimeMs }) => `${ino} ${size} ${mtimeMs} ${ctimeMs}`,
    () => 'missing',
  );
}

/**
 * Calls `onChange` once a stamp differs from `known` and has held still for one interval, so that a save in several
 * steps is one change. File events are no substitute: they are lost when a file is replaced, when a link is switched,
 * and on many mounted folders. It keeps no process alive. Gives a function that stops it.
 */
export function poll(stamp: () => Promise<string>, known: string, onChange: () => unknown): () => void {
  let previous = known;
  let isStopped = false;
  const look = async (): Promise<void> => {
    const current = await stamp();
    if (!isStopped && current !== known && current === previous) {
      known = current;
      await onChange();
    }
    previous = current;
    if (!isStopped) timer.refresh();
  };
  const timer = setTimeout(look, INTERVAL).unref();
  return () => {
    isStopped = true;
    clearTimeout(timer);
  };
}
