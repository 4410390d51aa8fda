// Compares each package's built declarations with its report under api/. With --write, it updates the reports.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { PACKAGES, ROOT } from './workspace.ts';

const entryOf = (name: string): string => join(ROOT, 'packages', name, 'dist/index.d.ts');
const program = ts.createProgram(PACKAGES.map(entryOf), {
  module: ts.ModuleKind.NodeNext,
  allowImportingTsExtensions: true,
  noEmit: true,
});
const checker = program.getTypeChecker();
const printer = ts.createPrinter({ removeComments: true });

const resolved = (symbol: ts.Symbol): ts.Symbol =>
  symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;

function statementsOf(symbol: ts.Symbol, name: string): ts.Node[] {
  return (symbol.declarations ?? [])
    .map((node) => (ts.isVariableDeclaration(node) ? node.parent.parent : node))
    .filter(
      (node) => node.parent && ts.isSourceFile(node.parent) && node.parent.fileName.includes(`/packages/${name}/dist/`),
    );
}

function reportOf(name: string): string {
  const entry = program.getSourceFile(entryOf(name));
  if (entry === undefined) throw new Error(`${entryOf(name)} is missing; run pnpm build first`);
  const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(entry) as ts.Symbol).map(resolved);

  // A type that is not exported still shapes the API where an exported one mentions it.
  const reached = new Set(exported);
  const follow = (node: ts.Node): void => {
    const symbol = ts.isIdentifier(node) ? checker.getSymbolAtLocation(node) : undefined;
    if (symbol && statementsOf(resolved(symbol), name).length > 0) reached.add(resolved(symbol));
    node.forEachChild(follow);
  };
  for (const symbol of reached) statementsOf(symbol, name).forEach(follow);

  const print = (symbols: ts.Symbol[]): string =>
    symbols
      .sort((a, b) => a.name.localeCompare(b.name, 'en'))
      .flatMap((symbol) => statementsOf(symbol, name))
      .map((node) => printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile()))
      .join('\n')
      .replace(/^(?:export )?(?:declare )?/gm, '')
      .replace(/^ *#private;\n/gm, '')
      .replace(/\$\d+\b/g, '');
  const values = Object.keys(modules.get(name) as object).sort();
  return [
    `# The public API of @shallot/${name}. Written by \`pnpm api --write\`, and compared in CI.`,
    `# At run time: ${values.join(', ')}`,
    print([...exported]),
    '# Not exported, but mentioned above',
    print([...reached].filter((symbol) => !exported.includes(symbol))),
  ]
    .join('\n\n')
    .trimEnd()
    .concat('\n');
}

const modules = new Map<string, object>();
for (const name of PACKAGES) modules.set(name, await import(join(ROOT, 'packages', name, 'src/index.ts')));

mkdirSync(join(ROOT, 'api'), { recursive: true });
for (const name of PACKAGES) {
  const path = join(ROOT, 'api', `${name}.txt`);
  const report = reportOf(name);
  if (/\bany\b(?!:)/.test(report)) throw new Error(`the public API of ${name} mentions the type any`);
  if (process.argv.includes('--write')) writeFileSync(path, report);
  else if (!existsSync(path) || readFileSync(path, 'utf8') !== report) {
    console.error(`The API of @shallot/${name} differs from api/${name}.txt. If that is meant, run: pnpm api --write`);
    process.exitCode = 1;
  }
}
if (!process.exitCode) console.log(`${PACKAGES.length} API reports are current`);
