import type { Stats } from 'node:fs';
import { readdir, stat } from 'node:fs/promises';
import { join, sep } from 'node:path';
import { Response } from '@shallot/http';
import { type ConfinedFolder, responseBodyOf } from '@shallot/http/internal';

const ABSENT = ['ENOENT', 'ENOTDIR', 'ENAMETOOLONG', 'ELOOP'];

const folded = (name: string): string => name.normalize().toUpperCase();

function inOtherCase(name: string): string {
  return name.replace(/\p{L}/gu, (letter) => {
    const other = letter === letter.toLowerCase() ? letter.toUpperCase() : letter.toLowerCase();
    return other.length === letter.length ? other : letter;
  });
}

/** A file or folder, with the names that its folders list it by. */
export interface FolderEntry {
  readonly names: readonly string[];
  readonly stats: Stats;
}

/** A folder as `Response.file` confines it, so that both refuse the same paths. */
export function confined(root: string | URL): ConfinedFolder {
  return (responseBodyOf(Response.file('', { root })) as { root?: ConfinedFolder }).root as ConfinedFolder;
}

/** The folder of `staticFiles`, which also finds the one true spelling of each name. */
export class RootFolder {
  readonly #folder: ConfinedFolder;

  constructor(folder: ConfinedFolder) {
    folder.checkExists('staticFiles');
    this.#folder = folder;
  }

  pathOf(names: readonly string[]): string {
    return this.#folder.pathOf(names);
  }

  /** What is at a path of servable names, or undefined if nothing is or a link leads where it must not. */
  async find(names: readonly string[]): Promise<FolderEntry | undefined> {
    try {
      const real = await this.#folder.follow(names);
      if (real === undefined) return undefined;
      const [stats, ignoresCase] = await Promise.all([stat(real), this.#existsInOtherCase(names)]);
      const isExact = !ignoresCase && real === join(this.#folder.realPath, names.join(sep));
      const listed = isExact ? names : await this.#listed(names);
      return listed && { names: listed, stats };
    } catch (error) {
      if (ABSENT.includes((error as NodeJS.ErrnoException).code as string)) return undefined;
      throw error;
    }
  }

  /** Some file systems that ignore case give no sign of it in a real path, so this asks them. */
  async #existsInOtherCase(names: readonly string[]): Promise<boolean> {
    const other = this.pathOf(names.map(inOtherCase));
    return other !== this.pathOf(names) && (await stat(other).catch(() => undefined)) !== undefined;
  }

  /** The names as their folders list them, where a file system also takes another case or form of Unicode. */
  async #listed(names: readonly string[]): Promise<string[] | undefined> {
    const listed: string[] = [];
    for (const name of names) {
      const all = await readdir(this.pathOf(listed));
      const found = all.includes(name) ? name : all.find((each) => folded(each) === folded(name));
      if (found === undefined) return undefined;
      listed.push(found);
    }
    return listed;
  }
}
