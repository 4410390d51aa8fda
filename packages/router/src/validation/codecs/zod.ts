import { InternalApiException } from '@shallot/http';
import type { ValidationResult } from '@shallot/middleware/internal';
import { andThen } from '../../targets/and-then.ts';
import { ambiguousBody, type CodecForm, type Encoder, isInverted, isSameJson, warnOfDecoding } from './direction.ts';
import {
  copyOfNode,
  nodesIn,
  type Payload,
  type Run,
  remembering,
  running,
  withParts,
  type ZodNode,
} from './zod-nodes.ts';

// `z.encode` cannot serve a response: it throws at a one-way transform, and ignores defaults and `catch`. So a response
// runs forward through a copy of its schema, in which only the codecs go backward.

/** Zod hands this on to each schema. While `isStrict`, a codec takes only its decoded form. */
interface ZodContext {
  readonly form: CodecForm;
  readonly isStrict?: boolean;
}

interface Parser {
  safeParseAsync(
    value: unknown,
    context: ZodContext,
  ): Promise<{ readonly data?: unknown; readonly error?: ValidationResult }>;
}

/** A pipe goes one way as a whole. `z.preprocess` does not count, since it only prepares a value for its schema. */
const isPipe = ({ _zod: { def } }: ZodNode): boolean => def.type === 'pipe' && def.in._zod.def.type !== 'transform';

function isOneWay({ _zod: { def } }: ZodNode): boolean {
  if (def.transform && def.reverseTransform) return isInverted(def.transform, def.reverseTransform);
  return def.type === 'transform' || def.type === 'success';
}

/** Whether a schema is a codec, or a pipe around one, that can run backward as a whole. */
const isCodec = remembering((node) => {
  const parts = isPipe(node) ? nodesIn(node) : [];
  return parts.some(({ _zod }) => _zod.def.reverseTransform) && !parts.some(isOneWay);
});

const holdsCodec = remembering((node) => nodesIn(node, (part) => !isPipe(part)).some(isCodec));

const fresh = (value: unknown): Payload => ({ value, issues: [] });
const passes = ({ issues }: Payload): boolean => issues.length === 0;
const objectTagOf = (value: unknown): string => Object.prototype.toString.call(value);
const passingThrough = (node: ZodNode): ZodNode => running(node, (payload) => payload);

function backward(node: ZodNode): Run<ZodContext> {
  return (payload, context) => node._zod.run(payload, { ...context, direction: 'backward' });
}

/** Gives `second` the value that `first` made, unless that failed. */
function chained(first: Run<ZodContext>, second: Run<ZodContext>): Run<ZodContext> {
  return (payload, context) =>
    andThen(first(payload, context), (made) => (passes(made) ? second(fresh(made.value), context) : made));
}

/** Hands a value to `ofDecoded` if it is in a codec's decoded form, and to `ofEncoded` if it is known to be encoded. */
function byForm(codec: ZodNode, ofDecoded: Run<ZodContext>, ofEncoded: Run<ZodContext>): Run<ZodContext> {
  const { run: decode, def } = codec._zod;

  const unlessAmbiguous = (value: unknown, result: Payload, context: ZodContext): Payload | Promise<Payload> =>
    andThen(decode(fresh(value), context), (decoded) => {
      if (passes(decoded) && !isSameJson(decoded.value, value)) throw ambiguousBody();
      return result;
    });

  // Only a value of another type counts as the wire form. One that merely breaks a rule, as 0.5 cents does, is an error.
  const orDecoded = async (value: unknown, refusal: Payload, context: ZodContext): Promise<Payload> => {
    const decoded = await decode(fresh(value), context);
    if (!passes(decoded)) return refusal;
    const outline = await def.out._zod.run(fresh(value), { ...context, skipChecks: true });
    if (passes(outline) && objectTagOf(decoded.value) === objectTagOf(value)) return refusal;
    const isDateAsText = decoded.value instanceof Date && typeof value === 'string';
    if (!isDateAsText && !isSameJson(decoded.value, value)) warnOfDecoding(codec);
    return decoded;
  };

  return (payload, context) => {
    const { value } = payload;
    if (context.form === 'encoded') return ofEncoded(payload, context);
    return andThen(ofDecoded(payload, context), (result) => {
      if (passes(result)) return context.form === 'either' ? unlessAmbiguous(value, result, context) : result;
      return context.isStrict ? result : orDecoded(value, result, context);
    });
  };
}

/** A union prefers an alternative that takes a value as decoded to an earlier one that would take it as encoded. */
function unionOf(node: ZodNode, replace: (part: ZodNode) => ZodNode): ZodNode {
  const union = withParts(node, replace, { unionFallback: true });
  return running<ZodContext>(union, (payload, context) => {
    const { value } = payload;
    return andThen(union._zod.run(payload, { ...context, isStrict: true }), (result) =>
      passes(result) || context.isStrict ? result : union._zod.run(fresh(value), context),
    );
  });
}

/**
 * A union such as that of `z.stringbool()` and `z.boolean()` has two wire forms for `true`. The one that needs no codec
 * is sent, provided that the union would read it back unchanged.
 */
function unlessPlain(node: ZodNode, encoding: ZodNode): ZodNode {
  const plain = node._zod.def.options?.filter((option) => !holdsCodec(option)) ?? [];
  if (plain.length === 0) return encoding;
  const alternatives = copyOfNode(node, { options: plain, checks: [], unionFallback: true });
  return running<ZodContext>(encoding, (payload, context) => {
    const { value } = payload;
    if (!/^(?:boolean|number|string)$/.test(typeof value)) return encoding._zod.run(payload, context);
    const isPlain = andThen(keeps(alternatives, value, context), (isKept) => isKept && keeps(node, value, context));
    return andThen(isPlain, (isKept) => (isKept ? payload : encoding._zod.run(payload, context)));
  });
}

/** Whether a schema leaves a value as it is. A decoder may throw at one that is decoded already. */
function keeps(schema: ZodNode, value: unknown, context: ZodContext): boolean | Promise<boolean> {
  const isKept = (result: Payload): boolean => passes(result) && result.value === value;
  try {
    const result = schema._zod.run(fresh(value), context);
    return result instanceof Promise ? result.then(isKept, () => false) : isKept(result);
  } catch {
    return false;
  }
}

/** The schema that takes a result and leaves its codecs decoded. All else in it runs as usual. */
const decodedOf: (node: ZodNode) => ZodNode = remembering((node) => {
  const { def, run } = node._zod;
  if (!holdsCodec(node)) return node;
  if (def.type === 'union') return unionOf(node, decodedOf);
  if (!isPipe(node)) {
    const copy = withParts(node, decodedOf);
    if (def.type !== 'prefault') return copy;
    // Unlike a default, a prefault is given in the wire form.
    return running(copy, (payload, context: ZodContext) =>
      (payload.value === undefined ? run : copy._zod.run)(payload, context),
    );
  }
  const side = copyOfNode(node, {
    in: decodedOf(def.out),
    out: passingThrough(def.out),
    transform: (value: unknown) => value,
  });
  // A result may be in either form, and a field that it lacks still has to be converted unless both sides may lack it.
  const presence = { optin: side._zod.optin ?? node._zod.optin, optout: def.in._zod.optout && def.out._zod.optout };
  return running(side, byForm(node, side._zod.run, run), presence);
});

/** The schema whose backward run encodes what `decodedOf` gave, and repeats none of its other work. */
const remainderOf: (node: ZodNode) => ZodNode = remembering((node) => {
  if (isCodec(node)) return node;
  const { def } = node._zod;
  if (!holdsCodec(node) && !nodesIn(node).some(isOneWay)) return node;
  if (isPipe(node) || isOneWay(node)) return passingThrough(node);
  if (def.type === 'pipe') return remainderOf(def.out);
  const isTransform = (part: ZodNode): boolean =>
    isOneWay(part) || (isPipe(part) && !isCodec(part) && nodesIn(part).some(isOneWay));
  const alternatives = nodesIn(node, ({ _zod }) => _zod.def.type === 'union' || 'innerType' in _zod.def);
  if (def.type !== 'union' || !holdsCodec(node) || !alternatives.some(isTransform))
    return withParts(node, remainderOf, { checks: [] });
  return running(node, () => {
    throw new InternalApiException(
      'a default, catch or overwrite gave a value to a union of a codec and a transform, so it is not known whether to ' +
        'encode it; move that step into the handler',
    );
  });
});

/** The schema that takes a result and gives what is sent. */
const encodingOf: (node: ZodNode) => ZodNode = remembering((node) => {
  const { def, run } = node._zod;
  if (!holdsCodec(node)) return node;
  if (isPipe(node)) return running(decodedOf(node), byForm(node, backward(node), chained(run, backward(node))));

  // Refinements, defaults and the like were written for decoded values, so they run before the codecs do.
  const check: Run<ZodContext> = (payload, context) => decodedOf(node)._zod.run(payload, context);
  const inTwoSteps = chained(check, (payload, context) => backward(remainderOf(node))(payload, context));
  const checks = def.checks?.map(({ _zod }) => _zod.def.check).filter((name) => !/length|size/.test(name)) ?? [];
  if (checks.length > 0) {
    const unchecked = encodingOf(copyOfNode(node, { checks: [] }));
    if (checks.includes('overwrite')) return running(unchecked, inTwoSteps);
    return running<ZodContext>(unchecked, ({ value }, context) =>
      chained(check, () => unchecked._zod.run(fresh(value), context))(fresh(value), context),
    );
  }
  if (def.type === 'union') return unlessPlain(node, unionOf(node, encodingOf));
  const copy = withParts(node, encodingOf);
  if (!/^(?:default|prefault|catch)$/.test(def.type)) return copy;
  return running<ZodContext>(copy, (payload, context) => {
    const { value } = payload;
    if (value === undefined) return inTwoSteps(payload, context);
    return andThen(encodingOf(def.innerType)._zod.run(payload, context), (result) =>
      passes(result) || def.type !== 'catch' ? result : inTwoSteps(fresh(value), context),
    );
  });
});

export function zodEncoderOf(schema: ZodNode): Encoder | undefined {
  if (!holdsCodec(schema)) return undefined;
  const parser = encodingOf(schema) as ZodNode & Parser;
  return async (value, form) => {
    const { data, error } = await parser.safeParseAsync(value, { form });
    return error ? { issues: error.issues } : { value: data };
  };
}

/** The conversions that a schema runs forward: all of them for a request, and those outside its codecs for a response. */
export function zodConversionsOf(schema: ZodNode, isResponse: boolean): object[] {
  const isEncoded = new Set(isResponse ? nodesIn(schema, (node) => !isPipe(node)).filter(isCodec) : []);
  return nodesIn(schema, (node) => !isEncoded.has(node)).flatMap((node): object[] => {
    const { type, transform } = node._zod.def;
    if (transform === undefined || isEncoded.has(node)) return [];
    // Unrelated transforms may share a function such as `Number`, so each is known by its schema.
    return [type === 'transform' ? node : transform];
  });
}

/**
 * Calls `describe` while each codec's output is its wire side, and hands it the keywords to correct in each schema. A copy
 * would lose its names and descriptions, which Zod keeps by instance. Nothing else runs before the codecs are restored.
 */
export function whileEncoding<Result>(
  schema: ZodNode,
  describe: (corrections: ReadonlyMap<unknown, object>) => Result,
): Result {
  const codecs = nodesIn(schema, (node) => !isPipe(node))
    .filter(isCodec)
    .flatMap((codec) => nodesIn(codec).filter(isCodec));
  const holders = codecs.length > 0 ? nodesIn(schema).filter(holdsCodec) : [];
  const corrections = new Map(holders.map((node) => [node, correctionsOf(node)]));
  // Zod works `optout` out from `out` when it is first read, and keeps it.
  for (const holder of holders) void holder._zod.optout;
  const saved = codecs.map(({ _zod: { def } }) => ({ def, out: def.out }));
  try {
    for (const { def } of saved) def.out = def.in;
    return describe(corrections);
  } finally {
    for (const { def, out } of saved) def.out = out;
  }
}

/** Defaults and examples are decoded values, which no response holds, and a codec may encode a field as absent. */
function correctionsOf({ _zod: { def } }: ZodNode): object {
  const isRequired = (field: ZodNode): boolean =>
    field._zod.optout === undefined && !(holdsCodec(field) && field._zod.optin === 'optional');
  const required = Object.entries(def.shape ?? {}).flatMap(([key, field]) => (isRequired(field) ? key : []));
  return { default: undefined, examples: undefined, ...(def.shape && { required }) };
}
