import { lstat, type Stats } from 'node:fs';
import { Request, Response } from '@shallot/http';
import { toResponse } from '@shallot/http/internal';
import type { RootFolder } from './root-folder.ts';

const MAX_FILE_BYTES = 256 * 1024;
const MAX_TOTAL_BYTES = 16 * 1024 * 1024;
const MAX_FILES = 2000;
/** File systems round times, FAT to two seconds. A file that is younger than this could change again and keep its times. */
const MIN_AGE_MILLISECONDS = 2500;
/** Starting afresh gives the room to the files that are wanted now, and finds a change that left no trace in a file's times. */
const LIFETIME_MILLISECONDS = 5000;

/** A small file's whole answer, and what the disk looked like before the file was read. */
export interface CachedFile {
  readonly names: readonly string[];
  readonly response: Response;
  /** The path of each folder between the root and the file, and of the file. None is a link. */
  readonly paths: readonly string[];
  readonly stats: readonly Stats[];
}

/** One reading of a file, which all requests that find the same file share. */
interface KeptFile {
  readonly found: Stats;
  readonly reading: Promise<CachedFile | undefined>;
  /** Set once it has been read, if it proved fit to keep. */
  file?: CachedFile | undefined;
}

/** Any write, rename or change of mode moves `ctime`, which a program cannot set back. */
function isSameFile(a: Stats, b: Stats): boolean {
  return a.ctimeMs === b.ctimeMs && a.ino === b.ino && a.dev === b.dev && a.mtimeMs === b.mtimeMs && a.size === b.size;
}

/** Looks at all the paths at once, without following links. It gives undefined if one cannot be looked at. */
function lookAt(paths: readonly string[], done: (stats: Stats[] | undefined) => void): void {
  const all: Stats[] = [];
  let [pending, hasFailed] = [paths.length, false];
  paths.forEach((path, index) => {
    lstat(path, (error, stats) => {
      hasFailed ||= error !== null;
      all[index] = stats;
      if (--pending === 0) done(hasFailed ? undefined : all);
    });
  });
}

/** Small files in memory, by the path of their URL. Each use asks the disk whether the file is still the same. */
export class FileCache {
  readonly #root: RootFolder;
  readonly #entries = new Map<string, KeptFile>();
  /** Of all the files that were read since the cache started afresh. */
  #bytes = 0;
  #count = 0;
  #startedAt = 0;

  constructor(root: RootFolder) {
    this.#root = root;
  }

  /** The file under a key, which may be out of date until {@link isCurrent} says otherwise. */
  get(key: string): CachedFile | undefined {
    const now = Date.now();
    if (Math.abs(now - this.#startedAt) < LIFETIME_MILLISECONDS) return this.#entries.get(key)?.file;
    this.#entries.clear();
    [this.#bytes, this.#count, this.#startedAt] = [0, 0, now];
    return undefined;
  }

  /** Whether the file and its folders are as they were. If not, the file is forgotten. */
  isCurrent(key: string, file: CachedFile): Promise<boolean> {
    const { paths, stats } = file;
    return new Promise((resolve) => {
      lookAt(paths, (now) => {
        const isCurrent = now?.every((each, index) => isSameFile(each, stats[index] as Stats)) ?? false;
        // Another request may have begun to read the new file already.
        if (!isCurrent && this.#entries.get(key)?.file === file) this.#entries.delete(key);
        resolve(isCurrent);
      });
    });
  }

  /** Reads and keeps a file that the root has found with these stats, if it is fit to keep and there is room. */
  async add(key: string, names: readonly string[], found: Stats, policy: string): Promise<CachedFile | undefined> {
    const known = this.#entries.get(key);
    if (known !== undefined && isSameFile(known.found, found)) return known.reading;
    const hasRoom = this.#count < MAX_FILES && this.#bytes + found.size <= MAX_TOTAL_BYTES;
    const isSettled = Date.now() - Math.max(found.ctimeMs, found.mtimeMs) > MIN_AGE_MILLISECONDS;
    if (!hasRoom || !isSettled || found.size > MAX_FILE_BYTES) return undefined;
    this.#bytes += found.size;
    this.#count++;
    // The caller sends what cannot be read here in the usual way, which reports the cause.
    const entry: KeptFile = { found, reading: this.#read(names, found, policy).catch(() => undefined) };
    this.#entries.set(key, entry);
    entry.file = await entry.reading;
    return entry.file;
  }

  async #read(names: readonly string[], found: Stats, policy: string): Promise<CachedFile | undefined> {
    const paths = names.map((_, index) => this.#root.pathOf(names.slice(0, index + 1)));
    const stats = await new Promise<Stats[] | undefined>((resolve) => lookAt(paths, resolve));
    // Where a link leads can change without a trace in the link itself.
    if (stats === undefined || stats.some((each) => each.isSymbolicLink())) return undefined;
    if (!isSameFile(stats.at(-1) as Stats, found)) return undefined;
    const file = Response.file(paths.at(-1) as string).withHeader('Cache-Control', policy);
    const whole = await toResponse(file, new Request('GET', '/'));
    const body = await whole.bytes();
    if (body.length !== found.size) return undefined;
    return { names, paths, stats, response: new Response(200, { headers: whole.getHeaders(), body }) };
  }
}
