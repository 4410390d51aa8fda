// Compiles every TypeScript block in the READMEs and docs against the built package, and runs the main README's.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import ts from 'typescript';
import { repositoryFiles } from './docs/links.ts';
import { ROOT, run } from './workspace.ts';

/** All that an example may use without importing or declaring it. */
const GIVEN = `declare const router: import('shallot').Router;\ndeclare const request: import('shallot').Request;\n`;

const OPENAPI_PAGE = 'docs/openapi.md';
const OPENAPI_TOOLS = join(ROOT, 'packages/openapi/node_modules');

/** A `ts` block runs on Node. A `tsx` block is a front end, which also has the browser's types. */
const LIBRARIES = { ts: ['lib.es2024.d.ts'], tsx: ['lib.es2024.d.ts', 'lib.dom.d.ts'] };

// The files exist only in memory. Their place lets them import `shallot` and the root's other packages.
const folderOf = (page: string): string => join(ROOT, `examples-of-${page.replaceAll('/', '-')}`);

// The tutorial's blocks are files that import each other, so check-tutorial.ts compiles them in their project.
// The recipes need libraries that the workspace lacks, so test-neighbours.ts compiles those.
const COMPILED_ELSEWHERE = ['docs/tutorial.md', 'docs/neighbours.md', 'docs/recipes.md'];
const pages = repositoryFiles().filter((file) => file.endsWith('.md') && !COMPILED_ELSEWHERE.includes(file));
const examples = pages.flatMap((page) => {
  const text = readFileSync(join(ROOT, page), 'utf8');
  return [...text.matchAll(/^ *```(ts|typescript|tsx)\n(.*?)^ *```$/gms)].map(
    ({ 1: language, 2: code = '', index }) => {
      const line = text.slice(0, index).split('\n').length;
      // A block that begins with a comment such as `// server.ts` is that file, and its page's other blocks can import it.
      const name = /^\/\/ (\S+\.ts)\n/.exec(code)?.[1] ?? `line-${line}.ts`;
      return { page, line, code, kind: language === 'tsx' ? 'tsx' : 'ts', file: join(folderOf(page), name) };
    },
  );
});

const files = new Map(examples.map(({ file, code }) => [file, code]));
assert.equal(files.size, examples.length, 'two examples of one page have the same file name');
const given = join(ROOT, 'given.d.ts');
files.set(given, GIVEN).set(join(folderOf(OPENAPI_PAGE), 'api.d.ts'), generatedTypes());

/** What `openapi-typescript` writes for the app in the first example of the OpenAPI page. */
function generatedTypes(): string {
  const generator = pathToFileURL(join(OPENAPI_TOOLS, 'openapi-typescript/dist/index.mjs')).href;
  const program = `import { Router } from 'shallot';
    const router = new Router();
    ${examples.find(({ page }) => page === OPENAPI_PAGE)?.code}
    const { default: generate, astToString } = await import(${JSON.stringify(generator)});
    console.log(astToString(await generate(await (await router.resolve('/docs/openapi.json')).json())));`;
  return run(process.execPath, ['--input-type=module-typescript', '--eval', program]);
}

function problemsOf(kind: string, lib: string[]): readonly ts.Diagnostic[] {
  const options: ts.CompilerOptions = {
    strict: true,
    target: ts.ScriptTarget.ES2023,
    lib,
    module: ts.ModuleKind.NodeNext,
    moduleDetection: ts.ModuleDetectionKind.Force,
    verbatimModuleSyntax: true,
    allowImportingTsExtensions: true,
    paths: { 'openapi-fetch': [join(OPENAPI_TOOLS, 'openapi-fetch/dist/index.d.mts')] },
    types: ['node'],
    skipLibCheck: true,
    noEmit: true,
  };
  const host: ts.CompilerHost = ts.createCompilerHost(options);
  const { readFile, fileExists } = host;
  host.readFile = (path) => files.get(path) ?? readFile(path);
  host.fileExists = (path) => files.has(path) || fileExists(path);
  // Without this method, the compiler looks for a file even if its folder is not on the disk.
  host.directoryExists = undefined;
  const roots = examples.filter((example) => example.kind === kind).map(({ file }) => file);
  return ts.getPreEmitDiagnostics(ts.createProgram([...roots, given], options, host));
}

const problems = Object.entries(LIBRARIES).flatMap(([kind, lib]) => problemsOf(kind, lib));
for (const { file, start = 0, messageText } of problems) {
  const example = examples.find((each) => each.file === file?.fileName);
  const place =
    example && file
      ? `${example.page}:${example.line + 1 + file.getLineAndCharacterOfPosition(start).line}`
      : file?.fileName;
  console.error(`${place}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`);
}
assert.equal(problems.length, 0, 'some examples do not compile');

const runnable = examples.filter(({ page }) => page === 'README.md');
assert.ok(runnable.length > 0, 'the README has no example');
for (const { code, line } of runnable) {
  // An example states its results in comments: `// GET /path → body` for its server, and `// → text` for what it prints.
  const calls = [...code.matchAll(/\/\/ GET (\S+) → (.*)/g)];
  const probes = calls.map(
    ([, path]) => `console.log(await (await fetch(server.url + ${JSON.stringify(path)})).text());`,
  );
  const program = `${code.replace(/port: \d+/, 'port: 0')}\n${probes.join('\n')}\nprocess.exit();`;
  const printed = run(process.execPath, ['--input-type=module-typescript', '--eval', program]).split('\n');
  const expected = [...code.matchAll(/\/\/ (?:GET \S+ )?→ (.*)/g)].map(([, text]) => text as string);
  assert.ok(expected.length > 0, `README.md:${line} states no result`);
  for (const text of expected)
    assert.ok(printed.includes(text), `README.md:${line} did not give ${text}:\n${printed.join('\n')}`);
}
console.log(`${examples.length} examples compile, and the README's ${runnable.length} run`);
