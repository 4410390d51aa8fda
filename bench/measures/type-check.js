import assert from 'node:assert/strict';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { repeat } from '../processes.js';
import { table } from '../traffic.js';
import { namesIn } from '../workloads.js';

const FILE = fileURLToPath(new URL('../app.ts', import.meta.url));
const OPTIONS = { strict: true, module: ts.ModuleKind.NodeNext, types: ['node'], skipLibCheck: true, noEmit: true };

/** The time to check one file of routes, each reading its parameters. Loading the libraries' types is left out. */
function timeCheck(routes) {
  const lines = routes.map(({ method, path }) => {
    const reads = namesIn(path).map((name) => `request.params.${name}.length`);
    return `router.${method.toLowerCase()}('${path}', (request) => [request.method, ${reads}]);`;
  });
  const source = `import { Router } from 'shallot';\nconst router = new Router();\n${lines.join('\n')}`;
  const host = ts.createCompilerHost(OPTIONS);
  const { readFile } = host;
  host.readFile = (path) => (path === FILE ? source : readFile(path));
  const program = ts.createProgram([FILE], OPTIONS, host);
  program.getTypeChecker();

  const start = performance.now();
  const problems = program.getSemanticDiagnostics(program.getSourceFile(FILE));
  const time = performance.now() - start;
  assert.deepEqual(
    problems.map(({ messageText }) => messageText),
    [],
  );
  return time * 1e6;
}

/** Nanoseconds for 100 routes (under 1) and for 1,000 (under 10). */
export function measureTypeCheck() {
  const thousand = table.slice(0, 1000);
  return repeat(7, () => ({ 1: timeCheck(thousand.filter((_, index) => index % 10 === 0)), 10: timeCheck(thousand) }));
}
