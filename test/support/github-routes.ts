import { legacyRestEndpointMethods } from '@octokit/plugin-rest-endpoint-methods';

/** The plugin does not export its table, but hands each endpoint's method and URL to `request.defaults`. */
function readTable(): { method: string; path: string }[] {
  const routes = new Map<string, { method: string; path: string }>();
  const defaults = ({ method, url }: { method: string; url: string }) => {
    const path = url.replace(/\{\?[^}]*\}/g, '');
    routes.set(`${method} ${path}`, { method, path });
    return () => undefined;
  };
  const { rest } = legacyRestEndpointMethods({ request: { defaults } } as never);
  // Each endpoint is built when it is first read.
  for (const scope of Object.values(rest)) for (const name of Object.keys(scope)) Reflect.get(scope, name);
  return [...routes.values()];
}

/** GitHub's REST routes, each once, without URI-template queries such as `{?name,label}`. */
export const githubRoutes = readTable();
