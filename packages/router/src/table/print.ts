import { describeTarget } from '../targets/kinds.ts';
import { OWN_LAYER } from './chain-layer.ts';
import type { Entry } from './entry.ts';

export const COLUMNS = ['Method', 'Path', 'Name', 'Target', 'Middleware'];

/** One row of text for each route, under {@link COLUMNS}. */
export function rowsOf(entries: readonly Entry[]): string[][] {
  return entries.flatMap(({ route, policy, layers }) => {
    if (route === undefined) return [];
    const middleware = [
      ...(policy ? ['cors'] : []),
      ...layers.map(({ name }) => name).filter((name) => name !== OWN_LAYER),
    ];
    const path = `${route.hostPattern ?? ''}${route.path}`;
    return [
      [
        route.methods.join('|').replace('*', 'ANY'),
        path,
        route.fullName ?? '',
        describeTarget(route.target),
        middleware.join(', '),
      ],
    ];
  });
}

export function printTable(entries: readonly Entry[]): string {
  const rows = [COLUMNS, ...rowsOf(entries)];
  const widths = COLUMNS.map((_, column) => rows.reduce((width, row) => Math.max(width, row[column]?.length ?? 0), 0));
  return rows
    .map((row) =>
      row
        .map((cell, column) => cell.padEnd(widths[column] as number))
        .join('  ')
        .trimEnd(),
    )
    .join('\n');
}
