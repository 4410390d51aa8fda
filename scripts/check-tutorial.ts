// Follows the tutorial with the built checkout: saves its files, runs its commands and compares their output.
// A `ts` block is a file and a `diff` block changes one, and the first line of each names the file. An `sh` block is run,
// and a `text` block is the output of the one before.
import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { assertOutput, type Block, blocksOf, freePort, MACHINE, Terminal } from './newcomer.ts';
import { ROOT, scratchFolder } from './workspace.ts';

const SERVE = 'npm run dev\n';
const PORT = await freePort();
const env = { ...MACHINE, PORT, CLONE: ROOT };
const terminal = new Terminal(scratchFolder(), env);
const workingFolder = async (): Promise<string> => (await terminal.run('pwd')).trim();
let server: Terminal | undefined;

/** The reader's server restarts by itself. Here it is stopped while files are saved, so that no call meets a restart. */
async function startServer(): Promise<string> {
  server = new Terminal(await workingFolder(), env);
  return server.start(SERVE, /Listening on .*\n/);
}

function hasCast(node: ts.Node): boolean {
  const isCast =
    ts.isAssertionExpression(node) || ts.isNonNullExpression(node) || node.kind === ts.SyntaxKind.AnyKeyword;
  return isCast || node.forEachChild(hasCast) === true;
}

function isListing(block: Block | undefined): boolean {
  return block?.language === 'ts' || block?.language === 'diff';
}

/** Applies the parts of a change, which a line of `…` separates. Each must fit one place, or a reader would have to guess. */
function changed(source: string, change: string): string {
  return change
    .split(' …\n')
    .reduce((text, part) => {
      const [before, after] = [/^\+.*\n|^[ -]/gm, /^-.*\n|^[ +]/gm].map((marks) => `\n${part.replace(marks, '')}`);
      const around = text.split(before as string);
      assert.equal(around.length, 2, `this change does not fit exactly one place in its file:\n${part}`);
      return around.join(after);
    }, `\n${source}`)
    .slice(1);
}

async function save({ language, text }: Block): Promise<void> {
  const [firstLine = '', name] = /^ ?\/\/ ((?:src|test)\/[\w.]+)\n/.exec(text) ?? [];
  assert.ok(name, `this block does not begin with its file's name:\n${text}`);
  const path = join(await workingFolder(), name);
  const source = language === 'diff' ? changed(readFileSync(path, 'utf8'), text.slice(firstLine.length)) : text;
  assert.ok(!hasCast(ts.createSourceFile(name, source, ts.ScriptTarget.Latest)), `${name} has a cast`);
  await server?.close();
  writeFileSync(path, source);
}

for (const [step, blocks] of Map.groupBy(blocksOf('docs/tutorial.md'), ({ heading }) => heading)) {
  assert.ok(!isListing(blocks.at(-1)), `"${step}" does not end with something to run`);
  let output = '';
  let hasSaved = false;
  for (const [index, block] of blocks.entries()) {
    const text = block.text.replaceAll(':3000', `:${PORT}`).replaceAll('/path/to/shallot', '"$CLONE"');
    if (isListing(block)) await save({ ...block, text });
    else if (block.language === 'text') assertOutput(output, text);
    else if (text === SERVE) output = await startServer();
    else {
      assert.equal(block.language, 'sh', `"${step}" has a block that is no file, command or output`);
      if (isListing(blocks[index - 1])) await startServer();
      output = await terminal.run(text);
    }
    hasSaved ||= isListing(block);
  }
  if (blocks.at(-1)?.language === 'sh') assert.equal(output, '', `"${step}" does not show its last output`);
  if (hasSaved) await terminal.run('npm run typecheck');
  console.log(`${step}: as the page shows`);
}
assert.ok(server, 'the tutorial starts no server');
await Promise.all([server.close(), terminal.close()]);
