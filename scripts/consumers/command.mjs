// The installed `shallot` command, serving a route file that uses the optional packages.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';

const command = 'node_modules/.bin/shallot';
writeFileSync(
  'hello.mjs',
  `import { Response } from 'shallot';\nexport default (request) => Response.json(request.params);`,
);
writeFileSync(
  'routes.yaml',
  'enableWAF: true\nroutes:\n  - method: GET\n    path: /hello/{name}\n    handler: hello.mjs\n',
);
assert.match(execFileSync(command, ['routes', 'routes.yaml']).toString(), /GET +\/hello\/\{name\}/);
assert.ok(JSON.parse(execFileSync(command, ['openapi', 'routes.yaml'])).paths['/hello/{name}']);

const server = spawn(command, ['serve', 'routes.yaml', '--port', '0'], { stdio: ['ignore', 'pipe', 'inherit'] });
try {
  const [url] = /http:\/\/\S+/.exec((await once(server.stdout, 'data')).toString());
  assert.deepEqual(await (await fetch(`${url}/hello/Ada`)).json(), { name: 'Ada' });
} finally {
  server.kill();
}
