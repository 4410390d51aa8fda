import { parse } from 'content-type';
import { UserApiException } from '../errors/exceptions.ts';
import type { Exchange } from '../messages/exchange.ts';
import { charsetOf, decodeBody } from './charset.ts';
import { Form } from './form.ts';
import { parseJson } from './json.ts';
import type { RequestBody } from './request-body.ts';
import { parseUrlEncoded } from './urlencoded.ts';

const URL_ENCODED = 'application/x-www-form-urlencoded';

export function mediaTypeOf(contentType: string): string {
  return parse(contentType, { parameters: false }).type;
}

export function isMultipart(contentType: string): boolean {
  return /^\s*multipart\//i.test(contentType);
}

/** The form in a body that is not multipart. */
export function parseForm(bytes: Buffer, contentType: string, maxFields: number): Form {
  const type = mediaTypeOf(contentType);
  if (bytes.length > 0 && type !== '' && type !== URL_ENCODED) {
    throw new UserApiException(`a form must be ${URL_ENCODED} or multipart/form-data, not ${type}`, 415);
  }
  return new Form(parseUrlEncoded(bytes.toString('latin1'), charsetOf(contentType), maxFields, 'form'));
}

export function readForm(body: RequestBody, contentType: string, exchange: Exchange): Promise<Form> {
  return body.read((bytes) => parseForm(bytes, contentType, exchange.limits.fields));
}

/** A body as data: JSON, or a form's fields, or undefined when it is empty. */
export async function readData(body: RequestBody, contentType: string, exchange: Exchange): Promise<unknown> {
  if (isMultipart(contentType)) return (await readForm(body, contentType, exchange)).toObject();
  return body.read((bytes) => {
    if (bytes.length === 0) return undefined;
    const type = mediaTypeOf(contentType);
    // `curl -d` and fetch label JSON as a form and as plain text, and a real form escapes its brackets.
    const isJson = /[/+]json$/.test(type) || /^\s*[[{]/.test(bytes.toString('latin1', 0, 64));
    if (isJson) return parseJson(decodeBody(bytes, contentType), exchange.limits.depth);
    return parseForm(bytes, contentType, exchange.limits.fields).toObject();
  });
}
