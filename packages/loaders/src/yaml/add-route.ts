import { Response } from '@shallot/http';
import type { Group, Route } from '@shallot/router';
import { addRedirect } from '@shallot/router/internal';
import { nearest } from '../nearest.ts';
import { type Clue, declaredAt, type Origin } from './blame.ts';
import { type CodeContext, handlerOf, yamlMiddlewareOf } from './code.ts';
import { constrain, constrainByPath, pathClues } from './constraints.ts';
import { KEYS } from './keys.ts';
import type { Value } from './value.ts';

/** What a route inherits from the groups around it. */
export interface Surroundings {
  readonly group: Group;
  readonly namespace: string;
  readonly clues: readonly Clue[];
}

const USUAL_METHODS = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE', 'HEAD', 'OPTIONS', 'QUERY', 'ANY'];

/** Adds one item of `routes`. */
export async function addYamlRoute(item: Value, around: Surroundings, context: CodeContext): Promise<Origin> {
  const fields = item.fields('a route', KEYS.route);
  const { response, handler, redirect, name } = fields;
  const methods = httpMethodsOf(fields.method ?? item.fail('this route has no "method"; add one, such as method: GET'));
  const path = fields.path ?? item.fail('this route has no "path"; add one, such as path: /books');
  const [answer, second] = [response, handler, redirect].filter((value) => value !== undefined);
  if (answer === undefined) return item.fail('this route has no answer; add "response", "handler" or "redirect"');
  second?.fail(`a route has only one of "response", "handler" and "redirect"; remove ${answer.label} or this one`);
  const status = fields.status?.integer(200, 599);
  const withHeaders = headerSetter(fields.headers);

  const clues: Clue[] = [];
  const { group } = around;
  // Declaring an empty group checks the path by itself, so that a mistake in it is not reported at the handler's line.
  declaredAt(path, () => group.group(path.text()));
  let route: Route;
  if (response !== undefined) {
    const fixed = response.isScalar ? Response.text(response.text(), status) : Response.json(response.json(), status);
    route = group.match(methods, path.text(), withHeaders(fixed));
  } else if (redirect !== undefined) {
    if (status !== undefined && ![301, 302, 303, 307, 308].includes(status)) {
      fields.status?.fail(`${status} is not a redirect's status; choose from 301, 302, 303, 307, 308`);
    }
    route = declaredAt(redirect, () => addRedirect(group, methods, path.text(), redirect.text(), status ?? 302));
    clues.push(
      { topic: 'route', word: redirect.text(), value: redirect },
      { topic: 'SHALLOT_BAD_TARGET', value: redirect },
    );
  } else {
    const target = await handlerOf(answer, around.namespace, context, clues);
    route = declaredAt(answer, () => group.match(methods, path.text(), target));
    // A handler that chose a status of its own, such as 404, keeps it.
    if (status !== undefined) route.after((_, sent) => [200, 204].includes(sent.status) && sent.withStatus(status));
  }
  if (response === undefined && fields.headers !== undefined) route.after((_, sent) => withHeaders(sent));
  if (name !== undefined) {
    declaredAt(name, () => route.name(name.text()));
    clues.push({ topic: 'SHALLOT_DUPLICATE_NAME', value: name });
  }
  route.use(await yamlMiddlewareOf(fields.middleware, context, clues));
  constrainByPath(route, path);
  constrain(route, fields.constraints, clues);
  return { route, item, clues: [...clues, ...pathClues(path), ...around.clues] };
}

function httpMethodsOf(value: Value): string[] {
  const methods = value.oneOrList().flatMap((item) =>
    item
      .text()
      .split(/[|,]/)
      .map((text) => {
        const method = text.trim().toUpperCase();
        if (method === 'ANY' || method === '*') return '*';
        if (USUAL_METHODS.includes(method) || process.getBuiltinModule('node:http').METHODS.includes(method))
          return method;
        const guess = nearest(method, USUAL_METHODS);
        const advice = guess ? `did you mean "${guess}"?` : `choose from ${USUAL_METHODS.join(', ')}`;
        return item.fail(`"${text}" is not an HTTP method; ${advice}`);
      }),
  );
  return methods.length > 0 ? methods : value.fail('"method" has no value; give one, such as GET');
}

function headerSetter(headers: Value | undefined): (response: Response) => Response {
  const pairs = [...(headers?.entries() ?? [])].map(([name, value]) => {
    const values = value.isScalar ? [value.text()] : value.oneOrList().map((item) => item.text());
    declaredAt(value, () => new Response().withHeader(name, values));
    // Replacing these would drop a handler's cookies, or let a cache mix up its variants.
    return { name, values, isAdded: /^(?:set-cookie|vary)$/i.test(name) };
  });
  return (response) =>
    pairs.reduce(
      (sum, { name, values, isAdded }) => (isAdded ? sum.withAddedHeader(name, values) : sum.withHeader(name, values)),
      response,
    );
}
