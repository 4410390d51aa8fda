import type { Stats } from 'node:fs';
import { type Request, Response } from '@shallot/http';
import { applyPreconditions, toResponse } from '@shallot/http/internal';
import type { Handler, MiddlewareObject } from '@shallot/middleware';
import { redirectTo, segmentsOf, spell, wholePathOf } from '../spelling.ts';
import { AppFallback } from './app-fallback.ts';
import { type CachedFile, FileCache } from './file-cache.ts';
import { checkStaticOptions, type StaticFilesOptions } from './options.ts';
import { confined, RootFolder } from './root-folder.ts';
import { segmentsOfOption, startsWith } from './segments.ts';

/** A redirect to the one spelling of these segments, unless the request has it. */
function respelling(request: Request, segments: readonly string[], hasSlash: boolean): Response | undefined {
  const path = wholePathOf(request, spell(segments, hasSlash));
  // A mount shows both `/site` and `/site/` as `/`.
  const target = hasSlash && !path.endsWith('/') ? `${path}/` : path;
  return target === wholePathOf(request) ? undefined : redirectTo(target, request);
}

/** The cache has only whole files. It also cannot tell a mount's `/site`, which needs a redirect, from its `/site/`. */
function suitsCache(request: Request): boolean {
  return !request.hasHeader('range') && (request.path !== '/' || wholePathOf(request).endsWith('/'));
}

/**
 * Serves the files of a folder for GET and HEAD, with `Content-Type`, `ETag` and `Last-Modified`. Conditional and range
 * requests get a 304, 412, 206 or 416, as from `Response.file`. It passes these requests on, as for a missing file:
 *
 * - Any other method, and a folder that has no index file.
 * - A name that starts with a dot, except `.well-known`.
 * - A path with `..`, an empty segment, an encoded slash, a backslash or a NUL.
 * - A symbolic link that leads out of the root, or to a dotfile.
 *
 * Each file is served under one spelling of its path, so that middleware in front can compare `request.path` as text.
 * Any other spelling gets a 308. ASCII letters, digits and `-._~!$&'()*+,;=:@[]` stand as they are, and the rest is
 * percent-encoded in upper case. Where the file system ignores case, names have the case that they have on disk.
 *
 * If a file answers in place of a route that is `without(auth)`, then `auth` runs after the file is found, and decides
 * whether it is sent. A `before` hook never guards files, so one that is added ahead of this middleware gets the
 * warning `SHALLOT_UNGUARDED_FILES`. If the files are public, add them ahead of the hook.
 *
 * @example
 * ```ts
 * router.use(staticFiles({ root: new URL('./public', import.meta.url), fallback: 'index.html' }));
 * ```
 */
export function staticFiles(options: StaticFilesOptions): MiddlewareObject;
export function staticFiles(options: StaticFilesOptions, ...extra: unknown[]): MiddlewareObject {
  checkStaticOptions(options, extra);
  const { index = 'index.html', cacheControl = 'no-cache', fallbackExcept = ['/api'] } = options;
  const folder = confined(options.root);
  const root = new RootFolder(folder);
  const prefix = segmentsOfOption(options.prefix ?? '/');
  const indexNames = index === false ? [] : [index].flat();
  const fallback = options.fallback === undefined ? undefined : new AppFallback(root, options.fallback, fallbackExcept);

  const cache = new FileCache(root);
  const policyOf = (names: readonly string[]): string =>
    typeof cacheControl === 'string' ? cacheControl : cacheControl(names.join('/'));

  /** Without `stats`, the file is not offered to the cache. */
  async function file(request: Request, names: readonly string[], stats: Stats | undefined): Promise<Response> {
    const policy = policyOf(names);
    const cached = stats && suitsCache(request) && (await cache.add(request.path, names, stats, policy));
    if (cached) return applyPreconditions(request, cached.response.withHeader('Cache-Control', policy));
    return Response.file(root.pathOf(names)).withHeader('Cache-Control', policy);
  }

  function fromCache(request: Request, { names, response }: CachedFile): Response {
    const fresh = typeof cacheControl === 'string' ? response : response.withHeader('Cache-Control', policyOf(names));
    return applyPreconditions(request, fresh);
  }

  async function find(request: Request, names: readonly string[]): Promise<Response | undefined> {
    const entry = await root.find(names);
    if (entry === undefined) return undefined;
    const segments = [...prefix, ...entry.names];
    if (!entry.stats.isDirectory()) {
      if (!entry.stats.isFile() || request.path.endsWith('/')) return undefined;
      return respelling(request, segments, false) ?? file(request, names, entry.stats);
    }
    for (const name of indexNames) {
      const stats = (await root.find([...names, name]))?.stats;
      if (!stats?.isFile()) continue;
      // Without the slash, the page's relative links would start one folder too high.
      // Only the first choice is cached, because the cache would not see a better one appear.
      return (
        respelling(request, segments, true) ??
        file(request, [...names, name], name === indexNames[0] ? stats : undefined)
      );
    }
    return undefined;
  }

  /** The rest of the path is the app's own, and may be spelt in any way. */
  function redirectToPrefix(request: Request): Response | undefined {
    const rest = request.path.split('/').slice(prefix.length + 1);
    const path = spell(prefix, rest.length > 0) + rest.join('/');
    return path === request.path ? undefined : redirectTo(wholePathOf(request, path), request);
  }

  async function answer(request: Request, next: Handler, segments: readonly string[]): Promise<Response> {
    const found = await find(request, segments.slice(prefix.length));
    if (found === undefined && !fallback?.covers(segments)) return next.handle(request);
    const response = found ?? (await (fallback as AppFallback).process(request, next, redirectToPrefix(request)));
    // Settled here, so that middleware further out sees the real status and headers.
    return response instanceof Response ? toResponse(response, request) : response;
  }

  function fromDisk(request: Request, next: Handler): Response | Promise<Response> {
    const segments = segmentsOf(request.path);
    const isOurs = segments && startsWith(segments, prefix) && segments.slice(prefix.length).every(folder.isServable);
    return isOurs ? answer(request, next, segments) : next.handle(request);
  }

  return {
    name: 'staticFiles',
    process(request, next): Response | Promise<Response> {
      const { method, path } = request;
      if (method !== 'GET' && method !== 'HEAD') return next.handle(request);
      // Only a path that has passed every guard, in its one spelling, is in the cache.
      const cached = cache.get(path);
      if (cached === undefined || !suitsCache(request)) return fromDisk(request, next);
      return cache
        .isCurrent(path, cached)
        .then((isCurrent) => (isCurrent ? fromCache(request, cached) : fromDisk(request, next)));
    },
  };
}
