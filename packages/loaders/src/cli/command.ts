import { availableParallelism } from 'node:os';
import { parseArgs } from 'node:util';
import { advice } from '../nearest.ts';

export const HELP = `Usage: shallot <command> [file] [options]
       shallot init <folder>

The file is a YAML routes file, or a module that exports a router as its
default or as "router". Default: routes.yaml

Commands:
  init       Make a project in a new or empty folder
  serve      Serve the routes
  routes     Print the route table
  openapi    Print the OpenAPI document as JSON

Options of serve:
  -p, --port <number>       Default: $PORT, or 3000. With 0 the system picks one
      --host <address>      Default: 127.0.0.1. In a container, use 0.0.0.0
  -w, --watch               Reload when the routes or the code change
      --workers <n|auto>    Serve from n processes, or from one for each core

Options of openapi:
      --title <text>        Default: that of the app's apiDocs, or API
      --api-version <text>  Default: that of the app's apiDocs, or 1.0.0

  -h, --help                Print this text

Exit codes: 0 success, 1 failure, 2 wrong usage`;

/** A mistake on the command line. */
export class UsageError extends Error {}

/** A command line, checked, with its defaults filled in. */
export interface Command {
  readonly name: 'init' | 'serve' | 'routes' | 'openapi';
  /** For `init`, the folder. */
  readonly file: string;
  readonly port: number;
  readonly host: string | undefined;
  readonly watch: boolean;
  readonly workers: number | undefined;
  readonly title: string | undefined;
  readonly version: string | undefined;
}

const FLAGS = {
  help: { type: 'boolean', short: 'h' },
  port: { type: 'string', short: 'p' },
  host: { type: 'string' },
  watch: { type: 'boolean', short: 'w' },
  workers: { type: 'string' },
  title: { type: 'string' },
  'api-version': { type: 'string' },
} as const;

const COMMANDS = new Map<string, (keyof typeof FLAGS)[]>([
  ['init', []],
  ['serve', ['port', 'host', 'watch', 'workers']],
  ['routes', []],
  ['openapi', ['title', 'api-version']],
]);

/** Reads a command line. Gives undefined if it asks for help. */
export function commandOf(args: string[]): Command | undefined {
  const { values, positionals, tokens } = parseArgs({ args, options: FLAGS, strict: false, tokens: true });
  const [name, file = 'routes.yaml', extra] = positionals;
  if (values.help || name === 'help') return undefined;
  const names = [...COMMANDS.keys()];
  if (name === undefined) throw new UsageError(`a command is missing; choose from ${names.join(', ')}`);
  const allowed = COMMANDS.get(name);
  if (allowed === undefined && name.includes('.'))
    throw new UsageError(`a command is missing; try: shallot serve ${name}`);
  if (allowed === undefined) throw new UsageError(`there is no command "${name}"${advice(name, names)}`);

  for (const token of tokens.filter((each) => each.kind === 'option')) {
    const { rawName, value, inlineValue } = token;
    const option = allowed.find((each) => each === token.name);
    if (option === undefined) {
      const choices = allowed.map((each) => `--${each}`);
      throw new UsageError(`${name} has no option ${rawName}${advice(rawName, choices)}`);
    }
    const hasValue = Boolean(value) && (inlineValue || !value?.startsWith('--'));
    if (FLAGS[option].type === 'string' && !hasValue) throw new UsageError(`${rawName} needs a value`);
    if (FLAGS[option].type === 'boolean' && inlineValue) throw new UsageError(`${rawName} takes no value`);
  }
  if (name === 'init' && !positionals[1]) throw new UsageError('init needs a folder; try: shallot init app');
  if (extra !== undefined)
    throw new UsageError(`${name} takes one ${name === 'init' ? 'folder' : 'file'}, so "${extra}" is one too many`);

  const { port, host, workers, title, 'api-version': version } = values as Record<string, string>;
  const portText = port ?? ((name === 'serve' && process.env.PORT) || '3000');
  const count = workers === 'auto' ? String(availableParallelism()) : workers;
  return {
    name: name as Command['name'],
    file,
    port: wholeNumberFlag(port === undefined ? 'PORT' : '--port', portText, 0, 65_535),
    host,
    watch: values.watch === true,
    workers: count === undefined ? undefined : wholeNumberFlag('--workers', count, 1, 1024),
    title,
    version,
  };
}

function wholeNumberFlag(name: string, text: string, least: number, most: number): number {
  if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
  throw new UsageError(`${name} must be a whole number from ${least} to ${most}, not "${text}"`);
}
