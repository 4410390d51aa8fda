import { checkCalls, checkOptions } from '@shallot/http/internal';
import { Router } from '@shallot/router';
import { warnOfIgnored } from '../ignored-argument.ts';
import { absolutePath, errorMessageOf } from '../load-error.ts';
import { poll, stampOf } from '../poll.ts';
import { blame } from './blame.ts';
import type { Limiters } from './waf.ts';

/** The settings of {@link loadYamlRoutes}. */
export interface YamlRoutesOptions {
  /** Swaps the routes whenever the file changes. A broken edit keeps the old ones. Default false. */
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
