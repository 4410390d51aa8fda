import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** A file's bytes, or the path of the temporary file that holds them. */
export interface StoredContent {
  readonly place: Buffer | string;
  readonly size: number;
}

/** Holds the files of one form: in memory while they fit its allowance together, and otherwise in a private folder. */
export class UploadStore {
  #allowance: number;
  #folder: Promise<string> | undefined;
  #count = 0;
  #isClosed = false;

  constructor(allowance: number) {
    this.#allowance = allowance;
  }

  async add(content: AsyncGenerator<Buffer>): Promise<StoredContent> {
    const head: Buffer[] = [];
    let size = 0;
    while (size <= this.#allowance) {
      const { done, value } = await content.next();
      if (done) {
        this.#allowance -= size;
        return { place: Buffer.concat(head), size };
      }
      head.push(value);
      size += value.length;
    }

    async function* whole(): AsyncGenerator<Buffer> {
      yield Buffer.concat(head.splice(0));
      for await (const chunk of content) {
        size += chunk.length;
        yield chunk;
      }
    }
    if (this.#isClosed) throw new Error('an upload cannot be stored after the response; await request.form() first');
    // Only this user can enter the folder. The file keeps the usual mode, which it will need once it is moved.
    this.#folder ??= mkdtemp(join(tmpdir(), 'shallot-upload-'));
    const place = join(await this.#folder, String(this.#count++));
    await writeFile(place, whole(), { flag: 'wx' });
    return { place, size };
  }

  /** Removes every file that was not moved. */
  async close(): Promise<void> {
    this.#isClosed = true;
    const folder = await this.#folder?.catch(() => undefined);
    if (folder !== undefined) await rm(folder, { recursive: true, force: true, maxRetries: 3 });
  }
}
