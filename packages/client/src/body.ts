import { fieldsOf, needsJson } from './fields.ts';
import { fieldTextOf, plain, refuse } from './values.ts';

const JSON_TYPE = 'application/json';

export function isJsonType(type: string): boolean {
  return /^[^;]*[/+]json\s*(?:;|$)/i.test(type);
}

/** A call's body as fetch takes it: JSON, or multipart if it holds a Blob. It sets the content type among the headers. */
export function sendableBodyOf(body: unknown, headers: Headers): unknown {
  const type = headers.get('content-type');
  if (body instanceof FormData || body instanceof URLSearchParams) {
    // Only fetch knows the boundary that it will use.
    headers.delete('content-type');
    return body;
  }
  const isBytes = ArrayBuffer.isView(body) || [Blob, ArrayBuffer, ReadableStream].some((kind) => body instanceof kind);
  if (body === undefined || isBytes || (typeof body === 'string' && type && !isJsonType(type))) return body;

  let hasBlob = false;
  const json = JSON.stringify(body, function (this: Record<string, unknown>, key: string, value: unknown): unknown {
    hasBlob ||= value instanceof Blob;
    if (value === undefined && Array.isArray(this)) refuse(key, 'a list cannot hold undefined');
    // The value has been through its `toJSON`, which hides an invalid Date.
    plain(this[key], key || 'body');
    // JSON has no bigint, and the server reads one from its digits.
    return typeof value === 'bigint' ? `${value}` : value;
  });
  if (hasBlob) return sendableBodyOf(formDataOf(body), headers);
  if (!isJsonType(type ?? '')) headers.set('content-type', JSON_TYPE);
  return json;
}

function formDataOf(body: unknown): FormData {
  const form = new FormData();
  for (const [name, value] of fieldsOf(body, 'body')) {
    if (needsJson(name)) refuse(name, 'a key has a line break');
    if (needsJson(value)) form.append(name, new Blob([JSON.stringify(value)], { type: JSON_TYPE }));
    else form.append(name, value instanceof Blob ? value : fieldTextOf(value, name));
  }
  return form;
}
