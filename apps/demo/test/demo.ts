import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished } from 'vitest';

const MAIN = fileURLToPath(new URL('../src/main.ts', import.meta.url));

export const PATIENTLY = { timeout: 30_000 };

/** A folder that lasts until the test ends. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'shallot-demo-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Runs a program until the test ends. `output` holds all that it has printed, and `ended` gives its exit code. */
export function run(program, args, options, lastSignal = 'SIGKILL') {
  const child = spawn(program, args, options);
  const ended = once(child, 'close').then(([code]) => code);
  const running = {
    output: '',
    ended,
    stop(signal = lastSignal) {
      child.kill(signal);
      return ended;
    },
  };
  for (const stream of [child.stdout, child.stderr]) {
    stream.on('data', (chunk) => {
      running.output += chunk;
    });
  }
  onTestFinished(() => running.stop());
  return running;
}

/** Runs the demo as `pnpm start` does, with only the given settings. */
export function runDemo(settings = {}) {
  const env = { PORT: '0', ...settings, DATA_DIR: settings.DATA_DIR ?? scratchFolder() };
  return Object.assign(run(process.execPath, ['--conditions=shallot-source', MAIN], { env }), { folder: env.DATA_DIR });
}

/** Runs the demo and waits until it listens. */
export async function startDemo(settings) {
  const demo = runDemo(settings);
  await expect.poll(() => demo.output, PATIENTLY).toMatch(/^Listening on \S+\n/);
  const [url] = /http:\S+/.exec(demo.output);
  const attachments = join(demo.folder, 'attachments');

  /** One call with a JSON body. The target is a path or a whole URL. */
  async function api(method, target, value, headers = {}) {
    const response = await fetch(new URL(target, url), {
      method,
      headers: { 'content-type': 'application/json', ...headers },
      body: JSON.stringify(value),
    });
    const text = await response.text();
    return { status: response.status, headers: response.headers, body: text ? JSON.parse(text) : undefined };
  }

  return Object.assign(demo, {
    url,
    api,
    add: async (todo) => (await api('POST', '/api/todos', todo)).body,
    list: async () => (await api('GET', '/api/todos')).body,
    storedFiles: () => (existsSync(attachments) ? readdirSync(attachments) : []),
  });
}

/** Opens the page as a browser would, and gives a function that submits a form with its cookie and token. */
export async function visit(demo) {
  const page = await fetch(demo.url);
  const [cookie] = page.headers.get('set-cookie').split(';');
  const [, token] = /name="_csrf" value="([^"]+)"/.exec(await page.text());

  async function submit(action, fields = {}, headers = {}) {
    const entries = Object.entries({ _csrf: token, ...fields });
    const body = fields.attachment ? new FormData() : new URLSearchParams();
    for (const [name, value] of entries) body.append(name, value);
    const response = await fetch(new URL(action, demo.url), {
      method: 'POST',
      headers: { cookie, accept: 'text/html', ...headers },
      body,
      redirect: 'manual',
    });
    return { status: response.status, location: response.headers.get('location'), text: await response.text() };
  }
  return Object.assign(submit, { cookie, token });
}
