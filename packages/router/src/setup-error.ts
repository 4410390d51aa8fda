/** The stable codes of set-up mistakes. */
export type SetupCode =
  | 'BAD_PATTERN'
  | 'BAD_CONSTRAINT'
  | 'BAD_METHOD'
  | 'BAD_TARGET'
  | 'BAD_MIDDLEWARE'
  | 'BAD_OPTION'
  | 'BAD_SCHEMA'
  | 'BAD_URL'
  | 'DUPLICATE_NAME'
  | 'DUPLICATE_ROUTE'
  | 'UNKNOWN_ROUTE';

/** A programmer's mistake. The message says how to mend it, and {@link about} adds what it is about. */
export class SetupError extends Error {
  readonly code: `SHALLOT_${SetupCode}`;
  /** The route or group at fault, as messages quote it. */
  subject: string | undefined;

  constructor(code: SetupCode, problem: string, subject?: string) {
    super(subject === undefined ? problem : `${subject}: ${problem}`);
    this.name = 'SetupError';
    this.code = `SHALLOT_${code}`;
    this.subject = subject;
  }
}

/** Runs a step of set-up, and has its mistakes quote the route or group. */
export function about<T>(subject: () => string, step: () => T): T {
  try {
    return step();
  } catch (error) {
    if (!(error instanceof SetupError) || error.subject !== undefined) throw error;
    throw new SetupError(error.code.slice('SHALLOT_'.length) as SetupCode, error.message, subject());
  }
}

export function checkKeys(options: object, known: readonly string[], kind = 'option'): void {
  const unknown = Object.keys(options).find((key) => !known.includes(key));
  if (unknown === undefined) return;
  throw new SetupError('BAD_OPTION', `there is no ${kind} "${unknown}"; choose from ${known.join(', ')}`);
}

export function checkFunction<F>(value: F, role: string): F {
  if (typeof value === 'function') return value;
  throw new SetupError('BAD_OPTION', `${role} is ${value === null ? 'null' : typeof value}; give a function`);
}

/** Runs another package's check of an option, so that what it refuses can quote the route or group. */
export function asOption<T>(check: () => T): T {
  try {
    return check();
  } catch (error) {
    throw new SetupError('BAD_OPTION', (error as Error).message);
  }
}
