import { readFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { routeTable } from '@shallot/openapi';
import { type Group, Router } from '@shallot/router';
import { tableOf } from '@shallot/router/internal';
import { shownPath, throwUnreadable } from '../load-error.ts';
import { addYamlRoute, type Surroundings } from './add-route.ts';
import { type Clue, declaredAt, type Origin } from './blame.ts';
import { type CodeContext, yamlMiddlewareOf } from './code.ts';
import { constrain, pathClues } from './constraints.ts';
import { decodeYaml } from './decode.ts';
import { KEYS } from './keys.ts';
import { parse } from './parse.ts';
import type { Value } from './value.ts';
import { type Limiters, wafOf } from './waf.ts';

/** A file's routes on a router of their own, ready to be mounted. */
export interface FileRoutes {
  readonly router: Router;
  readonly origins: readonly Origin[];
  readonly clues: readonly Clue[];
}

/** Reads a routes file that is meant for the router `outer`, which it leaves as it is. */
export async function readRoutes(file: string, outer: Router, limiters: Limiters): Promise<FileRoutes> {
  const bytes = await readFile(file).catch((error) => throwUnreadable(file, error));
  const root = parse(decodeYaml(bytes, shownPath(file)), shownPath(file));
  // An editor may empty a file before it writes it, and that must not remove every route.
  if (root.isEmpty) root.fail('the file is empty; for no routes, write routes: []');
  const fields = root.fields('the file', KEYS.file);
  const context: CodeContext = {
    folder: dirname(file),
    instantiate(type) {
      const container = tableOf(outer).root.routers[0]?.options.container;
      return container?.has(type) ? (container.get(type) as object) : new type();
    },
  };

  const router = new Router();
  const origins: Origin[] = [];
  const fileClues: Clue[] = [];
  const groupClues: Clue[] = [];
  if (fields.enableWAF === undefined) fields.waf?.fail('"waf" has no effect alone; add enableWAF: true, or false');
  if (fields.enableWAF?.boolean()) router.use(await wafOf(fields.waf, context, limiters));
  router.use(await yamlMiddlewareOf(fields.middleware, context, fileClues));
  if (fields.enableDocs?.boolean()) {
    const page = routeTable(outer);
    router.mount('/docs', page);
    for (const route of page.routes()) origins.push({ route, item: fields.enableDocs, clues: fileClues });
  }

  const addAll = async (owner: Value, around: Surroundings): Promise<void> => {
    // In the order of the file, since that settles a tie between two patterns.
    for (const [key, list] of owner.entries()) {
      if (key === 'routes') for (const item of list.list()) origins.push(await addYamlRoute(item, around, context));
      if (key !== 'groups') continue;
      for (const item of list.list()) {
        const inner = await addGroup(item, around, context);
        groupClues.push(...inner.clues);
        await addAll(item, inner);
      }
    }
  };
  await addAll(root, { group: router, namespace: '', clues: fileClues });
  return { router, origins, clues: [...fileClues, ...groupClues] };
}

async function addGroup(item: Value, around: Surroundings, context: CodeContext): Promise<Surroundings> {
  const { prefix, name, namespace, middleware, constraints } = item.fields('a group', KEYS.group);
  const group: Group = declaredAt(prefix ?? item, () =>
    around.group.group({ prefix: prefix?.text(), name: name?.text() }),
  );
  const clues = prefix === undefined ? [] : pathClues(prefix);
  group.use(await yamlMiddlewareOf(middleware, context, clues));
  constrain(group, constraints, clues);
  return {
    group,
    namespace: namespace?.text().replace(/^\\+/, '').replace(/\\+/g, '/') ?? around.namespace,
    clues: [...clues, ...around.clues],
  };
}
