import { Uri } from '@shallot/http';
import type { Entry } from '@shallot/router/internal';
import { freeName } from '../names.ts';
import type { OpenApiServer } from '../openapi-types.ts';

/** Each path starts with a slash, so a server's URL must not end in one. */
export function serversAt(baseUrl: string | undefined): OpenApiServer[] | undefined {
  return baseUrl ? [{ url: baseUrl.replace(/\/+$/, '') }] : undefined;
}

/** The server of a route that has a host. As in `router.url`, its scheme, port and path are those of the base. */
export function hostServersOf({ host, defaults, parameters }: Entry, base = ''): OpenApiServer[] | undefined {
  if (host === undefined) return undefined;
  const variables = new Map<string, { default: string }>();
  const variableOf = (parameter: string): string => {
    const name = parameter === '*' ? freeName('subdomain', new Set([...parameters, ...variables.keys()])) : parameter;
    variables.set(name, { default: new Map(defaults).get(name) ?? name });
    return `{${name}}`;
  };
  const labels = host.labels.map(({ texts, names }) =>
    texts.reduce((label, text, index) => label + variableOf(names[index - 1] as string) + text),
  );
  const { scheme, port, path } = new Uri(base.includes('{') ? '' : base);
  const url = `${scheme && `${scheme}:`}//${labels.join('.')}${port ? `:${port}` : ''}${path.replace(/\/$/, '')}`;
  return [{ url, variables: variables.size > 0 ? Object.fromEntries(variables) : undefined }];
}
