import { html } from '@shallot/http';
import { checkOptions } from '@shallot/http/internal';
import type { Router } from '@shallot/router';
import { COLUMNS, rowsOf } from '@shallot/router/internal';
import { checkRouter } from '../document/options.ts';
import { listedEntriesOf, unlistedRouter } from '../listed-entries.ts';
import { page } from './page.ts';

const STYLE = html`<style>
:root { color-scheme: light dark; font: 15px/1.4 system-ui, sans-serif }
body { margin: 2rem }
table { border-collapse: collapse }
th, td { padding: .35rem 1.5rem .35rem 0; border-bottom: 1px solid #8884; text-align: left; vertical-align: top }
td { font: 14px/1.5 ui-monospace, monospace }
</style>`;

/**
 * Makes a page to mount that lists each route's method, path, name, handler and middleware. It also shows the routes
 * that the OpenAPI document hides, so do not make it public.
 *
 * The page follows later changes to the routes, and does not list its own. It sends its own `Content-Security-Policy`.
 *
 * @example
 * ```ts
 * router.mount('/routes', routeTable(router).use(requireAdmin));
 * ```
 */
export function routeTable(router: Router): Router;
export function routeTable(router: Router, ...extra: unknown[]): Router {
  checkOptions('routeTable', {}, {}, { extra });
  checkRouter('routeTable', router);
  const pages = unlistedRouter();
  pages.get('/', () => {
    const rows = rowsOf(listedEntriesOf(router));
    return page(
      'Routes',
      ["style-src 'unsafe-inline'", 'img-src data:'],
      html`${STYLE}
<h1>Routes</h1>
<table>
<thead><tr>${COLUMNS.map((column) => html`<th scope="col">${column}</th>`)}</tr></thead>
<tbody>
${rows.map((row) => html`<tr>${row.map((cell) => html`<td>${cell}</td>`)}</tr>\n`)}</tbody>
</table>`,
    );
  });
  return pages;
}
