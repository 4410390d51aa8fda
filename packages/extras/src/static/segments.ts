import { encodePath, escapeRawBytes } from '@shallot/http/internal';

// On Windows a colon names a drive or a hidden stream, and `ENV~1` is another name for `.env`.
const FORBIDDEN = process.platform === 'win32' ? /[/\\\0:]|~\d/ : /[/\\\0]/;

/** Whether a name may be served: it is one step down, and no dotfile except RFC 8615's folder. */
export function isServable(name: string): boolean {
  return name !== '' && !FORBIDDEN.test(name) && (!name.startsWith('.') || name === '.well-known');
}

/** The decoded segments of a request's path, without a trailing slash, or undefined if it is malformed. */
export function segmentsOf(path: string): string[] | undefined {
  if (!path.startsWith('/')) return undefined;
  const segments = escapeRawBytes(path).slice(1).split('/');
  if (segments.at(-1) === '') segments.pop();
  try {
    return segments.map(decodeURIComponent);
  } catch {
    return undefined;
  }
}

/** The segments of a path in an option, which may be written encoded or not. */
export function segmentsOfOption(path: string): string[] {
  return (segmentsOf(encodePath(path)) ?? path.split('/')).filter(Boolean);
}

export function startsWith(segments: readonly string[], prefix: readonly string[]): boolean {
  return prefix.every((name, index) => segments[index] === name);
}
