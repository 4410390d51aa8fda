import { isAbsolute, relative, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { inspect } from 'node:util';

/** A mistake in a user's file. Its message starts with the place, in the form that editors and terminals link. */
export class LoadError extends Error {
  readonly code = 'SHALLOT_LOAD';

  constructor(place: string, problem: string, cause?: unknown) {
    super(`${place}: ${problem}`, cause === undefined ? undefined : { cause });
    this.name = 'LoadError';
  }
}

/** Runs a step, and has whatever it throws name a place. */
export async function at<T>(place: string, step: () => T): Promise<Awaited<T>> {
  try {
    return await step();
  } catch (error) {
    throw error instanceof LoadError ? error : new LoadError(place, errorMessageOf(error), error);
  }
}

export function errorMessageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

const FILE_PROBLEMS: Record<string, string> = {
  ENOENT: 'it does not exist',
  EISDIR: 'it is a folder; give a file',
  ENOTDIR: 'it is not a folder',
  EACCES: 'this user may not read it',
};

/** Throws a file system's error as a mistake about the path. */
export function throwUnreadable(path: string, error: unknown): never {
  const problem = FILE_PROBLEMS[(error as NodeJS.ErrnoException).code ?? ''] ?? errorMessageOf(error);
  const isWorker = globalThis.navigator?.userAgent === 'Cloudflare-Workers';
  const note = isWorker ? '; Cloudflare Workers cannot read your folders, so import the routes instead' : '';
  throw new LoadError(shownPath(path), problem + note, error);
}

export function absolutePath(path: string | URL): string {
  if (typeof path !== 'string' && !(path instanceof URL)) {
    throw new TypeError(
      `a loader takes the path of a file or folder as text or a URL, not ${inspect(path, { depth: 0 })}`,
    );
  }
  return path instanceof URL || path.startsWith('file://') ? fileURLToPath(path) : resolve(path);
}

/** A path as messages show it: from the working folder, if it lies inside. */
export function shownPath(path: string): string {
  const short = relative(process.cwd(), path);
  return short === '' || short.startsWith('..') || isAbsolute(short) ? path : short;
}
