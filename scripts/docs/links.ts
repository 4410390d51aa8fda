// Finds dead links among a set of files: the repository, a tarball or the built site.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, posix, relative } from 'node:path';
import { ROOT, run } from '../workspace.ts';
import { formatOf, type Link, type Page, parsePage } from './page.ts';

/** The files that git tracks or would add, as paths from the root. */
export function repositoryFiles(): string[] {
  const listed = run('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard']).split('\0');
  return [...new Set(listed)].filter((file) => file !== '' && existsSync(join(ROOT, file)));
}

/** Every file under a folder, as paths from that folder. */
export function filesUnder(folder: string): string[] {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => relative(folder, join(entry.parentPath, entry.name)));
}

export function readPage(folder: string, file: string): Page {
  return parsePage(file, readFileSync(join(folder, file), 'utf8'));
}

function decode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** The file and anchor that a link in the file `from` leads to, or `undefined` for a link to another site. */
export function destinationOf(from: string, url: string): { file: string; anchor: string } | undefined {
  if (/^(?:[a-z][a-z\d+.-]*:|\/\/)/i.test(url)) return undefined;
  const [, path = '', anchor = ''] = /^([^?#]*)[^#]*#?(.*)$/s.exec(url) ?? [];
  // A path that starts with a slash stays so, and is then never found: the pages are read from many places.
  const base = path.startsWith('/') ? '/' : posix.dirname(from);
  const file = path === '' ? from : posix.join(base, decode(path)).replace(/(?<=.)\/$/, '');
  return { file, anchor: decode(anchor) };
}

/**
 * Gives one line for each link that leads to none of `files`, or to a missing anchor, in the files with that
 * extension. A picture, script or style from the network is a fault too. Links to other sites are not followed.
 */
export function deadLinks(folder: string, files: readonly string[], extension: '.md' | '.html'): string[] {
  const present = new Set(files);
  const readable = files.filter((file) => [extension, '.svg'].includes(formatOf(file)));
  const pages = new Map(readable.map((file) => [file, readPage(folder, file)]));

  const faultOf = (from: string, { url, isLoaded }: Link): string | undefined => {
    const destination = destinationOf(from, url);
    if (!destination) return isLoaded && !url.startsWith('data:') ? 'is loaded from the network' : undefined;
    const { file, anchor } = destination;
    if (!present.has(file)) {
      // A repository shows a folder's list of files, but a site on a disk has no page for a folder.
      const isFolder = extension === '.md' && (file === '.' || files.some((each) => each.startsWith(`${file}/`)));
      return isFolder ? undefined : 'leads to no file';
    }
    return anchor !== '' && pages.get(file)?.anchors.has(anchor) === false ? 'leads to no heading' : undefined;
  };

  const faults = [...pages].flatMap(([from, { links }]) =>
    links.flatMap((link) => {
      const fault = faultOf(from, link);
      return fault ? [`${from}: ${link.url} ${fault}`] : [];
    }),
  );
  return [...new Set(faults)];
}

/** Prints the faults and makes the process fail, or else prints `success`. */
export function report(faults: readonly string[], success: string): void {
  if (faults.length > 0) {
    console.error(faults.join('\n'));
    process.exitCode = 1;
  } else console.log(success);
}
