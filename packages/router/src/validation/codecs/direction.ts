import { InternalApiException } from '@shallot/http';
import type { ValidationResult } from '@shallot/middleware/internal';

/**
 * The form in which a result holds the values of its codecs. A handler gives them `decoded`, and a response that
 * another route has already checked has them `encoded`. A body of which only the text is known may have `either`.
 */
export type CodecForm = 'decoded' | 'encoded' | 'either';

/** Runs a schema on a result, with its codecs going from the app's values to those on the wire. */
export type Encoder = (value: unknown, form: CodecForm) => ValidationResult | Promise<ValidationResult>;

export type Conversion = (...args: never[]) => unknown;

const ofRequests = new WeakSet<object>();

/** Records the functions that a schema of a request runs. */
export function noteRequestConversions(conversions: Iterable<object>): void {
  for (const conversion of conversions) ofRequests.add(conversion);
}

/**
 * Whether the app has reversed a codec itself, as `z.invertCodec` and ArkType's `.encode` do. Such a codec already
 * gives the wire form. Neither library marks one, so a function that a request's schema runs counts as the decoder.
 * Failing that, the functions' names decide. A function that is written in place is named after its key, which is a
 * better clue than a name such as `parseFloat`.
 */
export function isInverted(forward: Conversion, backward: Conversion): boolean {
  if (ofRequests.has(forward) || ofRequests.has(backward)) return !ofRequests.has(forward);
  if (forward.name === 'decode' || backward.name === 'encode') return false;
  return forward.name === 'encode' || /^(?:decode|parse)/.test(backward.name);
}

const warnedSchemas = new WeakSet<object>();

/** Warns of a result that is already in a codec's wire form. Earlier releases decoded it, so that is still done. */
export function warnOfDecoding(codec: object): void {
  if (warnedSchemas.has(codec)) return;
  warnedSchemas.add(codec);
  process.emitWarning(
    'a handler returned the wire form of a codec, so its decoded form was sent, which the OpenAPI document does not ' +
      'describe. Return the decoded value, or replace the codec with a transform.',
    { code: 'SHALLOT_DECODED_RESPONSE' },
  );
}

export function ambiguousBody(): InternalApiException {
  return new InternalApiException(
    '"returns" cannot tell whether a codec has already encoded this body; return the decoded value itself, or give it ' +
      "to Shallot's Response.json",
  );
}

/** Whether two values are written alike as JSON, which has no form for a bigint. */
export function isSameJson(one: unknown, other: unknown): boolean {
  const written = (value: unknown): string =>
    JSON.stringify(value, (_, each) => (typeof each === 'bigint' ? `${each}n` : each));
  return written(one) === written(other);
}
