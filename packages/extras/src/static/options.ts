import { checkOptions } from '@shallot/http/internal';
import { confined } from './root-folder.ts';

/** What {@link staticFiles} serves, and under which URLs. */
export interface StaticFilesOptions {
  /**
   * The folder to serve: a path, absolute or from the working directory, or a `file:` URL. It must exist. It may be a
   * symbolic link that each deployment points elsewhere.
   *
   * Files of up to 256 KiB are kept in memory, up to 2,000 files and 16 MiB in all. Each request checks that the file
   * and the folders above it are unchanged. A change that leaves a file's times as they were, as a write through `mmap`
   * can, shows within 5 seconds. A range, a file behind a link below the root, and a file that changed in the last 2.5
   * seconds are always read from the disk.
   */
  root: string | URL;
  /**
   * The URL path under which the folder is served, such as `/assets`. Requests for other paths do not touch the disk.
   * Default `/`.
   */
  prefix?: string;
  /**
   * The file to serve when a folder is requested. Give a list to try in order, or false for none. Default `index.html`.
   *
   * If a folder's path lacks its trailing slash, a 308 adds the slash. It keeps the query, and the prefix of a router's
   * or Express's mount.
   */
  index?: string | readonly string[] | false;
  /**
   * The `Cache-Control` header, or a function that gives it for a file's path under the root, such as `css/app.css`.
   * Default `no-cache`: clients keep a file, and ask whether it has changed.
   */
  cacheControl?: string | ((file: string) => string);
  /**
   * The page of a single-page app, as a path under the root, such as `index.html`. It must exist. It is sent as a 200
   * with `Cache-Control: no-cache` when all of these are true:
   *
   * - No file and no route matches, and the rest of the app has answered 404. A route's own 404 stays a 404.
   * - `Accept` names `text/html` and does not prefer JSON, as when a browser opens a page.
   * - The path is under `prefix`, is not under any of `fallbackExcept`, and has no dotfile in it.
   * - The path does not end in a known file extension. So `/logo@2x.png` stays a 404, while `/v1.2` gets the page.
   *
   * These endings are not taken for file extensions:
   *
   * - An e-mail address, as in `/users/ada@example.in`, unless it ends in `.js`, `.css` or a common image extension.
   * - A common ending of host names, as in `/sites/example.pl`.
   * - One or two letters other than `js`, `ts`, `md`, `gz` and `xz`, as in `/users/ada.l`.
   */
  fallback?: string;
  /** `fallback` is never served for these URL paths, or for the paths below them. Default `['/api']`. */
  fallbackExcept?: readonly string[];
}

const isUrlPath = (value: unknown): boolean => typeof value === 'string' && /^\/[^?#*{}]*$/.test(value);
const isFileName = (value: unknown): boolean => typeof value === 'string' && confined('.').isServable(value);

export function checkStaticOptions(options: StaticFilesOptions, extra: readonly unknown[] = []): void {
  if (typeof options !== 'object' || options === null) {
    throw new TypeError("staticFiles takes an object of options, as in staticFiles({ root: 'public' })");
  }
  if (Object.hasOwn(options, 'maxAge')) {
    throw new TypeError("staticFiles has no option maxAge; write cacheControl: 'public, max-age=3600', in seconds");
  }
  checkOptions(
    'staticFiles',
    options,
    {
      root: [(value) => value instanceof URL || (typeof value === 'string' && value !== ''), 'a path or a file: URL'],
      prefix: [isUrlPath, 'a plain path that starts with a slash, such as /assets'],
      index: [(value) => value === false || [value].flat().every(isFileName), 'a file name, a list of them, or false'],
      cacheControl: [
        (value) => typeof value === 'function' || (typeof value === 'string' && /^[ -~]+$/.test(value)),
        "a header value such as 'public, max-age=3600', or a function that gives one",
      ],
      fallback: [
        (value) => typeof value === 'string' && value.split('/').every(isFileName),
        "a file's path under the root, such as 'index.html'",
      ],
      fallbackExcept: [(value) => Array.isArray(value) && value.every(isUrlPath), "a list of paths, such as ['/api']"],
    },
    { extra },
  );
  if (options.root === undefined)
    throw new TypeError("staticFiles needs a root, as in staticFiles({ root: 'public' })");
}
