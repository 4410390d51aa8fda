import { type Request, Response } from '@shallot/http';
import { escapeRawBytes, negotiate, targetOfRequest } from '@shallot/http/internal';
import type { Handler, MiddlewareObject } from '@shallot/middleware';
import { AppFallback } from './app-fallback.ts';
import { checkStaticOptions, type StaticFilesOptions } from './options.ts';
import { RootFolder } from './root-folder.ts';
import { isServable, segmentsOf, segmentsOfOption, startsWith } from './segments.ts';

/** The path has no empty segment and no backslash by now, so no browser can read it as another host. */
function redirectToSlash(request: Request): Response {
  const { path, search } = targetOfRequest(request);
  return Response.redirect(escapeRawBytes(`${path}/${search && `?${search}`}`), 308);
}

/**
 * Serves the files of a folder to GET and HEAD, with validators and ranges, and passes on every other request.
 * It never serves a dotfile (`.well-known` aside) or follows a link out of the folder.
 *
 * @example
 * ```ts
 * router.use(staticFiles({ root: new URL('./public', import.meta.url), fallback: 'index.html' }));
 * ```
 */
export function staticFiles(options: StaticFilesOptions): MiddlewareObject {
  checkStaticOptions(options);
  const { index = 'index.html', cacheControl = 'no-cache', fallbackExcept = ['/api'] } = options;
  const root = new RootFolder(options.root);
  const prefix = segmentsOfOption(options.prefix ?? '/');
  const indexNames = index === false ? [] : [index].flat();
  const fallback = options.fallback === undefined ? undefined : new AppFallback(root, options.fallback, fallbackExcept);

  function file(names: readonly string[]): Response {
    const policy = typeof cacheControl === 'string' ? cacheControl : cacheControl(names.join('/'));
    return Response.file(root.pathOf(names)).withHeader('Cache-Control', policy);
  }

  async function find(request: Request, names: readonly string[]): Promise<Response | undefined> {
    const hasSlash = request.path.endsWith('/');
    const stats = await root.stat(names);
    if (!stats?.isDirectory()) return stats?.isFile() && !hasSlash ? file(names) : undefined;
    for (const name of indexNames) {
      // Without the slash, the page's relative links would start one folder too high.
      if ((await root.stat([...names, name]))?.isFile()) {
        return hasSlash ? file([...names, name]) : redirectToSlash(request);
      }
    }
    return undefined;
  }

  async function answer(request: Request, next: Handler, segments: readonly string[]): Promise<Response> {
    const found = await find(request, segments.slice(prefix.length));
    if (found === undefined && !fallback?.covers(segments)) return next.handle(request);
    // Settled here, so that middleware further out sees the real status and headers.
    return negotiate(found ?? (await (fallback as AppFallback).process(request, next)), request);
  }

  return {
    name: 'staticFiles',
    process(request, next): Response | Promise<Response> {
      const segments = request.method === 'GET' || request.method === 'HEAD' ? segmentsOf(request.path) : undefined;
      const isOurs = segments && startsWith(segments, prefix) && segments.slice(prefix.length).every(isServable);
      return isOurs ? answer(request, next, segments) : next.handle(request);
    },
  };
}
