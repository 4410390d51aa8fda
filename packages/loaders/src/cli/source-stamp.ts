import { existsSync } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { dirname, extname, join } from 'node:path';
import { EXTENSIONS } from '../modules/module-files.ts';
import { stampOf } from '../poll.ts';

/** The nearest folder above a file that has a package.json, or else the file's own. */
export function projectOf(file: string): string {
  for (let folder = dirname(file); folder !== dirname(folder); folder = dirname(folder)) {
    if (existsSync(join(folder, 'package.json'))) return folder;
  }
  return dirname(file);
}

/** Text that changes whenever a module under a folder does. Data files are left out, since an app may write them. */
export async function sourceStamp(folder: string): Promise<string> {
  const entries = await readdir(folder, { withFileTypes: true }).catch(() => []);
  const stamps = entries.map(async (entry) => {
    const path = join(folder, entry.name);
    if (/^(?:\.(?!well-known$)|node_modules$)/.test(entry.name)) return '';
    if (entry.isDirectory()) return sourceStamp(path);
    return EXTENSIONS.includes(extname(path)) ? `${path} ${await stampOf(path)}\n` : '';
  });
  return (await Promise.all(stamps)).join('');
}
