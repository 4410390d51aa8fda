import { createHash } from 'node:crypto';
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, vi } from 'vitest';
import { Request, Response } from '../../src/index.ts';

export const MULTIPART = { 'content-type': 'multipart/form-data; boundary=XyZ' };

export const latin1 = (text) => Buffer.from(text, 'latin1');
export const concat = (...pieces) => Buffer.concat(pieces.map((piece) => Buffer.from(piece)));
export const sha = (bytes) => createHash('sha256').update(bytes).digest('hex');

/** A part, from its `Content-Disposition` parameters, its content and any further header lines. */
export function part(parameters, content, ...headers) {
  const lines = headers.map((line) => `${line}\r\n`);
  return concat('--XyZ\r\nContent-Disposition: form-data; ', parameters, '\r\n', ...lines, '\r\n', content, '\r\n');
}

export const multipart = (...parts) => concat(...parts, '--XyZ--\r\n');

export const post = (body, headers = {}) => new Request('POST', '/', { body, headers });

export async function* inChunks(bytes, size) {
  for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
}

/** Answers with a form's fields, and the name, type, size and hash of each file in the field `file`. */
export const echoForm = {
  async handle(request) {
    const form = await request.form();
    const describe = async (file) => ({ ...file, sha: sha(await file.bytes()) });
    return Response.json({ fields: form.toObject(), files: await Promise.all(form.files('file').map(describe)) });
  },
};

/** A folder that lasts for one test. */
export function scratchFolder(parent = tmpdir()) {
  const folder = mkdtempSync(join(parent, 'shallot-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Gives this test a temporary folder of its own, and a function that lists it. */
export function watchTemporaryFiles() {
  const folder = scratchFolder();
  vi.stubEnv('TMPDIR', folder);
  onTestFinished(() => vi.unstubAllEnvs());
  return () => readdirSync(folder, { recursive: true }).map((name) => join(folder, name));
}

/** Matches an exception that names its status and cause. */
export const refusal = (status, message) => ({
  name: 'UserApiException',
  status,
  message: expect.stringMatching(message),
});
