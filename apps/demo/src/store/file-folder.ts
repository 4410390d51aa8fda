import { rmSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { join } from 'node:path';
import type { Upload } from 'shallot';

/** Uploaded files under random names, so that nothing a client sends ever becomes part of a path. */
export class FileFolder {
  readonly #root: string;

  constructor(root: string) {
    this.#root = root;
  }

  pathOf(file: string): string {
    return join(this.#root, file);
  }

  /** Gives the file's name once all of it is on the disk. */
  async keep(upload: Upload): Promise<string> {
    const file = crypto.randomUUID();
    await upload.moveTo(this.pathOf(file));
    const handle = await open(this.pathOf(file), 'r+');
    await handle.sync().finally(() => handle.close());
    return file;
  }

  /** Tells whether the file is gone. One that stays is logged, since it is no reason to fail a request. */
  remove(file: string): boolean {
    try {
      rmSync(this.pathOf(file), { force: true });
      return true;
    } catch (error) {
      console.error(`cannot remove an attachment: ${(error as Error).message}`);
      return false;
    }
  }
}
