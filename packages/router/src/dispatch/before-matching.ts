import { Http, type Request, UserApiException } from '@shallot/http';
import type { RouterOptions } from '../declaring/router-options.ts';
import { HostPattern, normalizeHost } from '../pattern/host.ts';
import { entryPathOf } from '../urls/urls.ts';

/** The step before matching that `allowedHosts` and `routeParameter` need, if either is set. */
export function admissionOf({
  allowedHosts,
  routeParameter,
  baseUrl,
}: RouterOptions): ((request: Request) => Request) | undefined {
  if (allowedHosts === undefined && routeParameter === undefined) return undefined;
  const hosts = allowedHosts?.map((host) => new HostPattern(host));
  const entryPath = entryPathOf(baseUrl);

  return (request) => {
    const { uri } = request;
    if (hosts && !hosts.some((host) => host.match(normalizeHost(uri.host)))) {
      throw new UserApiException(
        `the host ${JSON.stringify(uri.host)} is not served here`,
        Http.CODE_MISDIRECTED_REQUEST,
      );
    }
    if (routeParameter === undefined) return request;
    const path = request.query.get(routeParameter) ?? (request.path === entryPath ? '/' : request.path);
    const routed = uri
      .withPath(path.startsWith('/') ? path : `/${path}`)
      .withQueryParams({ [routeParameter]: undefined });
    return request.withUri(routed, true);
  };
}
