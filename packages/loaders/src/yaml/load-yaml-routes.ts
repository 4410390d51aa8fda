import { checkCalls, checkOptions } from '@shallot/http/internal';
import { Router } from '@shallot/router';
import { warnOfIgnored } from '../ignored-argument.ts';
import { absolutePath, errorMessageOf } from '../load-error.ts';
import { poll, stampOf } from '../poll.ts';
import { blame } from './blame.ts';
import type { Limiters } from './waf.ts';

/** The settings of {@link loadYamlRoutes}. */
export interface YamlRoutesOptions {
  /**
   * Swaps the routes whenever the file changes. Default false.
   *
   * - Requests that are already running finish on the old routes.
   * - If the file is broken, empty or missing, the old routes stay.
   * - Edited handlers need a restart, because Node imports a module only once. `shallot serve --watch` restarts for
   *   you.
   * - The rate limit keeps its counts, unless the edit changes the limit.
   * - The file is checked every 150 ms, and read once it has stopped changing. So a save by renaming is noticed, and so
   *   is a symbolic link that is switched.
   * - Watching does not keep the process alive.
   */
  watch?: boolean;
  /**
   * Called after each edit, with the error if the edit was refused. By default that error is written to standard error.
   */
  onReload?: (error: Error | undefined) => void;
}

/** A loaded routes file. */
export interface YamlRoutes {
  /** Stops watching the file. The routes stay. */
  close(): void;
}

/**
 * Adds the routes of a YAML file to a router. A mistake rejects with the file's name, the line and the cause, and
 * leaves the router as it was.
 *
 * The router's prefix, middleware, placeholders, container and error handlers apply to the file's routes. Loading
 * compiles the router's whole table, so first add every alias, placeholder and container entry that any route names.
 *
 * `routes.schema.json` describes each key. A file that loads today will load in every later release. Its syntax is
 * this:
 *
 * - It is UTF-8 or UTF-16, with or without a byte-order mark, and with any line ending. Other bytes are an error.
 * - Where text is expected, values such as `1.10`, `007` and `true` stay exactly as written.
 * - A setting is turned on with `true`, `yes` or `on`, and off with `false`, `no` or `off`.
 * - A path such as `/users/{id}` needs quotes only inside YAML's `{ }` or `[ ]`.
 * - Anchors and `<<` merge keys work. Keys that start with `x-` are ignored, so anchors can be kept under them.
 * - Any other unknown key is an error, and so is an empty file.
 *
 * @example
 * ```ts
 * const router = new Router();
 * await loadYamlRoutes(router, 'routes.yaml', { watch: true });
 * await serve(router);
 * ```
 */
export function loadYamlRoutes(router: Router, file?: string | URL, options?: YamlRoutesOptions): Promise<YamlRoutes>;
export async function loadYamlRoutes(
  router: Router,
  file: string | URL = 'routes.yaml',
  options: YamlRoutesOptions = {},
  ...extra: unknown[]
): Promise<YamlRoutes> {
  checkArguments(router, options, extra);
  const { watch = false, onReload = reportRefusal } = options;
  const path = absolutePath(file);
  // Imported here, so that programs which use only folders or decorators load no YAML parser.
  const { readRoutes } = await import('./read-routes.ts');
  const slot = router.group({});
  const limiters: Limiters = new Map();
  let current: Router | undefined;
  let isClosed = false;

  const load = async (): Promise<void> => {
    const fresh = await readRoutes(path, router, limiters);
    if (isClosed) return;
    // Nothing below waits, so no request can see a table that is half swapped or broken.
    try {
      slot.clear().mount('/', fresh.router);
      router.routes();
      current = fresh.router;
    } catch (error) {
      slot.clear();
      if (current !== undefined) slot.mount('/', current);
      throw blame(error, fresh.origins, fresh.clues);
    }
  };
  const reload = async (): Promise<void> => {
    const error = await load().catch((refusal: Error) => refusal);
    try {
      if (!isClosed) await onReload(error ?? undefined);
    } catch (failure) {
      console.error(`onReload failed: ${errorMessageOf(failure)}`);
    }
  };

  // Taken first, so that an edit made while the file loads is not missed.
  const stamp = await stampOf(path);
  await load();
  const stop = watch ? poll(() => stampOf(path), stamp, reload) : undefined;
  const routes: YamlRoutes = {
    close(): void {
      isClosed = true;
      stop?.();
    },
  };
  return checkCalls(routes, { close: {} });
}

function reportRefusal(error: Error | undefined): void {
  if (error !== undefined) console.error(`${error.message} (the old routes stay)`);
}

function checkArguments(router: Router, options: YamlRoutesOptions, extra: readonly unknown[]): void {
  if (!(router instanceof Router)) {
    throw new TypeError('loadYamlRoutes takes a Router first; for a prefix, load into a new Router and mount that');
  }
  if (typeof options !== 'object') warnOfIgnored('loadYamlRoutes', options, 'options such as { watch: true }');
  else checkOptions('loadYamlRoutes', options, { watch: 'boolean', onReload: 'function' }, { extra });
}
