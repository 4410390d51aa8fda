import cluster, { type Worker } from 'node:cluster';

/** What a worker sends once it listens. */
export interface WorkerListening {
  readonly shallotUrl: string;
}

/** A worker gives running requests 10 s. One that is stuck is killed after this long, and the command exits with 1. */
const KILL_TIME = 15_000;

/** The worker processes of a primary. */
export class Workers {
  readonly #alive = new Set<Worker>();
  readonly #serving = new Set<Worker>();
  readonly #onDeath: (how: string, lifetime: number) => void;

  /** `onDeath` hears of a worker that was serving and was not told to stop. */
  constructor(onDeath: (how: string, lifetime: number) => void) {
    this.#onDeath = onDeath;
  }

  get serving(): Worker[] {
    return [...this.#serving];
  }

  /** Starts a worker. Gives its URL, or undefined if it ended before it listened. */
  start(): Promise<string | undefined> {
    const worker = cluster.fork();
    const born = performance.now();
    this.#alive.add(worker);
    return new Promise((resolve) => {
      const end = (how: string): void => {
        this.#alive.delete(worker);
        if (this.#serving.delete(worker)) this.#onDeath(how, performance.now() - born);
        resolve(undefined);
      };
      worker.on('message', (message: Partial<WorkerListening> | null) => {
        if (message?.shallotUrl === undefined) return;
        if (this.#alive.has(worker)) this.#serving.add(worker);
        resolve(message.shallotUrl);
      });
      worker.on('exit', (code, signal) => end(`worker ${worker.process.pid} ended with ${signal ?? `code ${code}`}`));
      worker.on('error', (error) => {
        // Any other error is a message to a worker that has just died, and its exit follows.
        if (worker.process.pid !== undefined) return;
        console.error(`shallot: cannot start a worker: ${error.message}`);
        end(error.message);
      });
    });
  }

  /** Lets workers finish their requests. Tells whether all ended by themselves. */
  async stop(workers: readonly Worker[] = [...this.#alive]): Promise<boolean> {
    const stopping = workers
      .filter((worker) => this.#alive.delete(worker))
      .map(async (worker) => {
        this.#serving.delete(worker);
        const timer = setTimeout(() => worker.process.kill('SIGKILL'), KILL_TIME);
        const ended = new Promise((resolve) => worker.once('exit', (_, signal) => resolve(signal)));
        worker.process.kill('SIGTERM');
        return (await ended.finally(() => clearTimeout(timer))) !== 'SIGKILL';
      });
    return (await Promise.all(stopping)).every(Boolean);
  }
}
