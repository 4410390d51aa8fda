import { type Stats, statSync } from 'node:fs';
import { realpath, stat } from 'node:fs/promises';
import { isAbsolute, join, relative, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { isServable } from './segments.ts';

const ABSENT = ['ENOENT', 'ENOTDIR', 'ENAMETOOLONG', 'ELOOP'];

/** The folder that is served. Whatever lies outside it or is hidden does not exist for it. */
export class RootFolder {
  readonly #path: string;
  #realPath: string;

  constructor(root: string | URL) {
    this.#path = resolve(String(root).startsWith('file:') || root instanceof URL ? fileURLToPath(root) : root);
    this.#realPath = this.#path;
    const stats = statSync(this.#path, { throwIfNoEntry: false });
    if (!stats?.isDirectory()) {
      throw new Error(
        `staticFiles: the root ${this.#path} ${stats ? 'is not a folder' : 'does not exist'}; a relative root starts ` +
          "at the working directory, and new URL('./public', import.meta.url) at your module",
      );
    }
  }

  pathOf(names: readonly string[]): string {
    return join(this.#path, names.join(sep));
  }

  /** What is at a path of servable names, or undefined if nothing is or a link leads where it must not. */
  async stat(names: readonly string[]): Promise<Stats | undefined> {
    try {
      const real = await realpath(this.pathOf(names));
      // The root may itself be a link, which a deployment points at each new release.
      if (!this.#holds(real)) this.#realPath = await realpath(this.#path);
      return this.#holds(real) ? await stat(real) : undefined;
    } catch (error) {
      if (ABSENT.includes((error as NodeJS.ErrnoException).code as string)) return undefined;
      throw error;
    }
  }

  #holds(real: string): boolean {
    const below = relative(this.#realPath, real);
    return below === '' || (!isAbsolute(below) && below.split(sep).every(isServable));
  }
}
