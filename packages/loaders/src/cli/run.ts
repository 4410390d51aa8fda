import cluster from 'node:cluster';
import { serve } from '@shallot/http';
import { errorMessageOf, shownPath } from '../load-error.ts';
import { type Command, commandOf, HELP, UsageError } from './command.ts';
import { checkedFile, loadApp } from './load-app.ts';
import { supervise } from './supervise.ts';
import type { WorkerListening } from './workers.ts';

/** Runs a command line. It ends the process, unless it leaves a server running. */
export async function run(args: string[]): Promise<void> {
  // A reader such as `head` may leave early.
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code === 'EPIPE') return;
    console.error(`shallot: cannot write the output: ${error.message}`);
    process.exit(1);
  });
  let code: number | undefined = 0;
  try {
    const command = commandOf(args);
    if (command === undefined) console.log(HELP);
    else code = await executeCommand(command);
  } catch (error) {
    const isUsage = error instanceof UsageError;
    console.error(`shallot: ${errorMessageOf(error)}${isUsage ? '\nRun "shallot --help" for the usage.' : ''}`);
    code = isUsage ? 2 : 1;
  }
  if (code === undefined) return;
  // The app may hold timers or connections, so the process is ended for it, once the output is out.
  await Promise.all([process.stdout, process.stderr].map((stream) => new Promise((done) => stream.write('', done))));
  process.exit(code);
}

async function executeCommand(command: Command): Promise<number | undefined> {
  const { name, port, host, watch, workers, title, version } = command;
  if (name === 'init') {
    const { init } = await import('./init/init.ts');
    // A listener makes a signal wait for this synchronous work, which either finishes or cleans up after itself.
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => {});
    console.log(init(command.file));
    return 0;
  }
  const file = await checkedFile(command.file);
  if (name !== 'serve') {
    // What the app logs while it loads must not end up in a redirected document.
    const { write } = process.stdout;
    process.stdout.write = process.stderr.write.bind(process.stderr);
    const router = await loadApp(file);
    process.stdout.write = write;
    if (name === 'routes') console.log(router.printRoutes());
    else {
      const { documentOf } = await import('./served-document.ts');
      console.log(JSON.stringify(documentOf(router, { title, version }), undefined, 2));
    }
    return 0;
  }
  if (cluster.isPrimary && (watch || workers !== undefined)) return supervise(file, workers ?? 1, watch);

  const onReload = (error: Error | undefined): void =>
    error
      ? console.error(`shallot: ${error.message} (the old routes stay)`)
      : console.log(`reloaded ${shownPath(file)}`);
  const { url } = await serve(await loadApp(file, { watch, onReload }), { port, host });
  if (cluster.isWorker && (watch || workers !== undefined))
    process.send?.({ shallotUrl: url } satisfies WorkerListening);
  else console.log(`listening on ${url}`);
  return undefined;
}
