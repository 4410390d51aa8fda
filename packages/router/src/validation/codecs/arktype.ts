import type { Schema } from '@shallot/http';
import type { ValidationResult } from '@shallot/middleware/internal';
import { ambiguousBody, type Conversion, type Encoder, isInverted, isSameJson, warnOfDecoding } from './direction.ts';

// ArkType's `.encode` cannot serve a response: it throws at a one-way morph, and turns `string.numeric.parse` and the
// like round too. So a response runs forward through a copy of its type, in which only the codecs are turned.

/** A node of ArkType. A morph's steps are types, which have a `kind`, and functions. A codec also has an `inverse`. */
export interface ArkNode extends Schema {
  (value: unknown): unknown;
  readonly kind: string;
  readonly inner: Inner;
  readonly in: ArkNode;
  readonly out: ArkNode;
  overlaps(other: ArkNode): boolean;
  select(kind: 'morph'): ArkNode[];
  transform(mapper: (kind: string, inner: Inner) => Inner, options: object): ArkNode;
}

interface Inner {
  readonly morphs?: readonly Conversion[];
  readonly inverse?: Conversion;
  readonly declaredOut?: unknown;
  readonly value?: ArkNode;
  readonly default?: unknown;
  readonly defaultables?: readonly (readonly [ArkNode, unknown])[];
}

type Choice = (codec: ArkNode) => boolean;

const isFunction = (step: Conversion): boolean => !('kind' in step);
const functionsOf = ({ inner }: ArkNode): Conversion[] => inner.morphs?.filter(isFunction) ?? [];

function isCodec(morph: ArkNode): boolean {
  const [decode, ...others] = functionsOf(morph);
  const { inverse } = morph.inner;
  return decode !== undefined && inverse !== undefined && others.length === 0 && !isInverted(decode, inverse);
}

/** A copy of a type in which the chosen codecs run the other way. What leads to a one-way morph stays as it is. */
function turned(root: ArkNode, isChosen: Choice): ArkNode {
  const holdsChosen = (node: ArkNode): boolean => node.select('morph').some(isChosen);
  const shouldTf = (node: ArkNode): boolean =>
    node.kind !== 'morph' || isChosen(node) || (functionsOf(node).length === 0 && holdsChosen(node));

  // A default is given in the wire form, and `value` has been turned already.
  const decoded = (value: ArkNode, given: unknown): unknown => {
    const hasInverse: Choice = ({ inner }) => inner.inverse !== undefined;
    if (!value.select('morph').some(hasInverse)) return given;
    const original = turned(value, hasInverse);
    return () => original(typeof given === 'function' ? given() : given);
  };

  const mapper = (kind: string, inner: Inner): Inner => {
    const { morphs = [], inverse, value, defaultables } = inner;
    if (kind === 'morph') {
      const steps = morphs.map((step) => (isFunction(step) ? (inverse as Conversion) : step)).reverse();
      return { morphs: steps, ...(inverse && { inverse: morphs.find(isFunction) }) };
    }
    if (value && 'default' in inner) return { ...inner, default: decoded(value, inner.default) };
    if (defaultables)
      return { ...inner, defaultables: defaultables.map(([type, given]) => [type, decoded(type, given)]) };
    return inner;
  };
  return root.transform(mapper, { shouldTf, throughMorphs: true });
}

/** The type whose output is what a response holds. */
export function arkEncodingOf(type: ArkNode): ArkNode {
  return type.select('morph').some(isCodec) ? turned(type, isCodec) : type;
}

export function arkEncoderOf(type: ArkNode): Encoder | undefined {
  const encoding = arkEncodingOf(type);
  if (encoding === type) return undefined;
  const run = (schema: Schema, value: unknown): ValidationResult =>
    schema['~standard'].validate(value) as ValidationResult;
  // Only a value of another type counts as the wire form. One that merely breaks a rule, as 0.5 cents does, is an error.
  const hasOneType: Choice = (morph) => isCodec(morph) && morph.in.overlaps(morph.out);
  let decoding: ArkNode | undefined;

  return (value, form) => {
    const decoded = form === 'decoded' ? undefined : run(type, value);
    if (decoded && form === 'encoded') return decoded.issues ? decoded : run(encoding, decoded.value);
    const outcome = run(encoding, value);
    if (!outcome.issues) {
      if (decoded && !decoded.issues && !isSameJson(decoded.value, outcome.value)) throw ambiguousBody();
      return outcome;
    }
    decoding ??= turned(type, hasOneType);
    const fallback = run(decoding, value);
    if (fallback.issues) return outcome;
    if (form === 'either' && type.select('morph').some(hasOneType)) throw ambiguousBody();
    if (!isSameJson(fallback.value, value)) warnOfDecoding(type);
    return fallback;
  };
}

/** The conversions that a type runs forward. ArkType's own keywords, which declare their output, are left out. */
export function arkConversionsOf(type: ArkNode, isResponse: boolean): object[] {
  const morphs = (isResponse ? arkEncodingOf(type) : type).select('morph');
  return morphs.filter(({ inner }) => inner.declaredOut === undefined).flatMap(functionsOf);
}
