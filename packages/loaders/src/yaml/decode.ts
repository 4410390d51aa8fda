import { LoadError } from '../load-error.ts';

/** A file's text, with every line ending as `\n`. The encoding is told as in YAML 1.2, section 5.2. */
export function decodeYaml(bytes: Buffer, file: string): string {
  const start = bytes.toString('hex', 0, 4);
  if (/^(?:0000feff|fffe0000|000000..|..000000)$/.test(start)) {
    throw new LoadError(`${file}:1`, 'the file is UTF-32, or not text at all; save it as UTF-8');
  }
  const encoding = /^(?:feff|00)/.test(start) ? 'utf-16be' : /^(?:fffe|..00)/.test(start) ? 'utf-16le' : 'utf-8';
  const unify = (text: string): string =>
    text.replace(/\r+\n?/g, (ends) => (ends.endsWith('\n') ? '\n' : '\n'.repeat(ends.length)));
  const placeAfter = (text: string): string => `${file}:${unify(text).split('\n').length}`;

  let text: string;
  try {
    text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    const problem = `this line is not valid ${encoding.toUpperCase()}; save the file as UTF-8`;
    throw new LoadError(placeAfter(validStart(bytes, encoding)), problem);
  }
  const control = /[^\P{Cc}\t\n\r\x85]/u.exec(text);
  if (control === null) return unify(text);
  const code = control[0].charCodeAt(0).toString(16).padStart(4, '0').toUpperCase();
  throw new LoadError(
    placeAfter(text.slice(0, control.index)),
    `this line has the control character U+${code}; remove it`,
  );
}

function validStart(bytes: Buffer, encoding: string): string {
  const decoder = new TextDecoder(encoding, { fatal: true });
  let text = '';
  try {
    for (const byte of bytes) text += decoder.decode(Uint8Array.of(byte), { stream: true });
  } catch {
    // The text so far is the answer.
  }
  return text;
}
