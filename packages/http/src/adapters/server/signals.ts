/** A server, as far as a signal is concerned. */
interface Stoppable {
  close(): Promise<void>;
  /** The longest that closing can take, in milliseconds. */
  readonly deadline: number;
}

const SIGNALS = ['SIGTERM', 'SIGINT'] as const;
/** One Ctrl-C can arrive twice, from the terminal and from a package manager. A later signal is meant to kill. */
const ECHO_TIME = 1000;
const MIN_CLEANUP_TIME = 1000;

// One pair of listeners serves every server of the process.
const servers = new Set<Stoppable>();
let isSignalled = false;

function listenForSignals(isWanted: boolean): void {
  for (const signal of SIGNALS) {
    if (isWanted === process.listeners(signal).includes(onSignal)) continue;
    // First in line, so that it still sees a listener that the program added with `once`.
    if (isWanted) process.prependListener(signal, onSignal);
    else process.off(signal, onSignal);
  }
}

async function onSignal(signal: NodeJS.Signals): Promise<void> {
  if (isSignalled) return;
  isSignalled = true;
  const isOursAlone = process.listenerCount(signal) === 1;
  const stopping = [...servers];
  const deadline = performance.now() + Math.max(...stopping.map((server) => server.deadline));
  servers.clear();
  setTimeout(() => {
    isSignalled = false;
    listenForSignals(servers.size > 0);
  }, ECHO_TIME).unref();

  await Promise.all(stopping.map((server) => server.close()));
  // A program that listens for the signal itself decides when it ends.
  if (!isOursAlone) return;
  // Otherwise the signal must still end it: by itself once it has tidied up, or else at the deadline.
  // A cluster worker's channel to its primary would keep it waiting until then.
  process.channel?.unref();
  const left = Math.max(deadline - performance.now(), MIN_CLEANUP_TIME);
  setTimeout(() => process.exit(), Math.min(left, 2 ** 31 - 1)).unref();
}

/** Closes a server on SIGTERM and SIGINT. Gives a function that forgets it. */
export function closeOnSignal(server: Stoppable): () => void {
  servers.add(server);
  listenForSignals(true);
  return () => {
    servers.delete(server);
    if (!isSignalled) listenForSignals(servers.size > 0);
  };
}
