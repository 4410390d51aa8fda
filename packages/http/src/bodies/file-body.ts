import { createReadStream, promises as disk, type Stats } from 'node:fs';
import { basename, join, resolve, sep } from 'node:path';
import { Readable } from 'node:stream';
import { fileURLToPath } from 'node:url';
import { ConfinedFolder } from '../support/confined-folder.ts';
import { UserApiException } from '../values/exceptions.ts';
import { toReadable } from './body-init.ts';
import { StreamBody } from './response-body.ts';

/**
 * Where `Response.file` looks for a file, and how it presents it.
 *
 * The response gets `Content-Length`, `ETag`, `Last-Modified` and `Accept-Ranges`. Headers that you set are kept, and
 * conditional requests are compared with your own `ETag` if you set one. A middleware that gets the response before it
 * reaches the router or an error boundary sees only the headers that you set.
 *
 * - A file that is missing, or is a folder, is a 404.
 * - `If-None-Match` or `If-Modified-Since` gives a 304 if the client's copy is current.
 * - `If-Match` or `If-Unmodified-Since` gives a 412 if the file has changed.
 * - One range, or several that touch each other, gives a 206. A range past the end of the file gives a 416.
 * - A `Range` that is malformed, has gaps, or comes with an outdated `If-Range` gives a 200 with the whole file.
 *
 * Conditions apply only to GET and HEAD, ranges only to GET, and both only if the response's status is 200. So
 * `Response.file('404.html').withStatus(404)` is always sent whole.
 */
export interface FileOptions {
  /**
   * The folder in which the path starts, so that the path may come from a client. A path with `..`, a dotfile other
   * than `.well-known`, and a link that leads out of the folder are each a 404. The folder must exist. Without a root,
   * any path or `file:` URL is served.
   */
  root?: string | URL;
  /** Tells a browser to save the file: under its own name with `true`, or under the name given. */
  download?: boolean | string;
  /** The `Content-Type`. Default: the type of the file's extension, or else of the download name's. */
  type?: string;
}

/** Bytes of a file that was found. The file is opened only to be sent, so a HEAD or a 304 holds no descriptor. */
export class FileSlice extends StreamBody {
  readonly path: string;
  readonly start: number;

  constructor(path: string, start: number, length: number) {
    super(length);
    this.path = path;
    this.start = start;
  }

  open(): Readable {
    if (!this.length) return Readable.from([], { objectMode: false });
    return createReadStream(this.path, { start: this.start, end: this.start + this.length - 1 });
  }
}

// The last is Node's answer to a NUL in the path.
const NO_SUCH_FILE = ['ENOENT', 'ENOTDIR', 'ENAMETOOLONG', 'ELOOP', 'ERR_INVALID_ARG_VALUE'];

/** A file that has not been looked at yet. Its response's status and headers still depend on the request. */
export class FileBody extends StreamBody {
  /** The file's own name, whose extension tells its type. */
  readonly name: string;
  readonly downloadName: string | undefined;
  readonly root: ConfinedFolder | undefined;
  readonly #path: string;

  constructor(path: string | URL, options: FileOptions) {
    super();
    const given = path instanceof URL ? fileURLToPath(path) : path;
    this.root = rootOf(options);
    this.#path = this.root ? given : resolve(given);
    this.name = basename(this.#path);
    const { download } = options;
    // An upload's name may be empty, and must not turn a download into a page of this origin.
    if (download === true || download === '') this.downloadName = this.name;
    else if (download) this.downloadName = download;
  }

  /** The path to read, and what lies there. Throws a 404 unless that is a file which may be sent. */
  async find(): Promise<{ path: string; stats: Stats }> {
    const root = this.root;
    let cause: unknown;
    try {
      const path = root ? await root.follow(namesUnder(root, this.#path)) : this.#path;
      const found = path === undefined ? undefined : { path, stats: await disk.stat(path) };
      if (found?.stats.isFile()) return found;
    } catch (error) {
      if (!NO_SUCH_FILE.includes((error as NodeJS.ErrnoException).code as string)) throw error;
      root?.checkExists('Response.file');
      cause = error;
    }
    throw new UserApiException('not found', 404, { cause });
  }

  open(): Readable {
    return this.root ? toReadable(this.#confinedChunks()) : createReadStream(this.#path);
  }

  async *#confinedChunks(): AsyncGenerator<Buffer> {
    yield* createReadStream((await this.find()).path);
  }
}

/** A root that is there but undefined, as from a missing setting, must not lay the whole disk open. */
function rootOf(options: FileOptions): ConfinedFolder | undefined {
  if (!('root' in options)) return undefined;
  const { root } = options;
  if (root instanceof URL || (typeof root === 'string' && root !== '')) return new ConfinedFolder(root);
  throw new TypeError(`Response.file: root must be a path or a file: URL, not ${JSON.stringify(root)}`);
}

/** The steps from a root to a file. A path that begins with a slash starts at the root, unless it names the root. */
function namesUnder(root: ConfinedFolder, path: string): string[] {
  const start = join(root.path, sep);
  const below = path.startsWith(start) ? path.slice(start.length) : path;
  return below
    .replaceAll(sep, '/')
    .replace(/^\.?\//, '')
    .split('/');
}
