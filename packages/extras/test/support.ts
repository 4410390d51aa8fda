import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { UserApiException } from '@shallot/http';
import { Pipeline } from '@shallot/middleware';
import { onTestFinished } from 'vitest';

/** A pipeline of the middleware that ends in a function. */
export const app = (middleware, handle) => new Pipeline({ handle }).through([middleware].flat());

export function notFound() {
  throw new UserApiException('not found', 404);
}

/** A folder with these files, removed when the test ends. */
export function folderOf(files) {
  const folder = mkdtempSync(join(tmpdir(), 'shallot-extras-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** A promise, and the function that fulfils it. */
export function gate() {
  let open = () => {};
  const opened = new Promise((resolve) => {
    open = resolve;
  });
  return { open, opened };
}

export const NAVIGATION = { accept: 'text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8' };
export const FORM = { 'content-type': 'application/x-www-form-urlencoded' };
