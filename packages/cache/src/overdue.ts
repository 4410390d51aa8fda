import { type Request, Response } from '@shallot/http';
import { exchangeOf } from '@shallot/http/internal';

/**
 * A `timeout` answers the client while its handler may keep running and still write. If that has happened to this
 * request, this returns true, and calls back once all such work has ended. The callback gets the lowest status among
 * the late answers, where work that threw counts as 500.
 */
export function afterOverdueWork(request: Request, callback: (status: number) => Promise<unknown>): boolean {
  const { overdue } = exchangeOf(request);
  if (overdue === undefined) return false;
  const ended = lowestStatusOf(overdue).then(callback);
  // A Worker or a Lambda would be stopped before the work is done.
  request.afterResponse(() => ended);
  return true;
}

async function lowestStatusOf(overdue: readonly Promise<unknown>[]): Promise<number> {
  let lowest = 500;
  // The loop also reaches work that a timeout further in gives up on meanwhile.
  for (const work of overdue) {
    const answer = await work.catch(() => undefined);
    if (answer instanceof Response) lowest = Math.min(lowest, answer.status);
  }
  return lowest;
}
