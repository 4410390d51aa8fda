interface Typed {
  readonly '~standard': { readonly types?: { readonly input?: unknown; readonly output: unknown } | undefined };
}

// These are looked up, which costs the compiler far less than inferring them does.
type InputOf<Schema extends Typed> = (Schema['~standard']['types'] & {})['input'];
type OutputOf<Schema extends Typed> = (Schema['~standard']['types'] & {})['output'];

/** What a handler may return for a schema besides its input: the same with its codecs decoded, if that differs. */
export type Decoded<Schema> = Schema extends Typed
  ? IsSame<InputOf<Schema>, OutputOf<Schema>> extends true
    ? never
    : Beyond<InputOf<Schema>, Schema>
  : never;

type Beyond<Input, Schema> = Schema extends { readonly '~standard': { readonly vendor: 'valibot' } }
  ? never
  : [TypeIn<Schema, 'decoded'>] extends [Input]
    ? never
    : TypeIn<Schema, 'decoded'>;

/**
 * What a response holds when its handler gives `Given`: the schema's output, with its codecs encoded. A result that has
 * their wire form is decoded instead. `Given` also tells a codec from a transform where the schema's type does not.
 */
export type Sent<Schema, Given = unknown> = Schema extends Typed
  ? [Decoded<Schema>] extends [never]
    ? OutputOf<Schema>
    : unknown extends Given
      ? TypeIn<Schema, 'sent'>
      : [Given] extends [InputOf<Schema>]
        ? [Given] extends [Decoded<Schema>]
          ? TypeIn<Schema, 'sent'>
          : OutputOf<Schema>
        : TypeIn<Schema, 'encoded'>
  : unknown;

type IsSame<One, Other> = [One] extends [Other] ? ([Other] extends [One] ? true : false) : false;

/**
 * Only Zod's types tell a codec from a transform, and not those that are written as `z.ZodType<Output, Input>`. Any other
 * conversion counts as a transform in `sent`, and as a codec in `encoded`.
 */
type TypeForm = 'decoded' | 'sent' | 'encoded';

type TypeIn<Schema, Of extends TypeForm> = Schema extends {
  readonly '~standard': { readonly types?: { readonly input: infer Input; readonly output: infer Output } | undefined };
}
  ? IsSame<Input, Output> extends true
    ? Output
    : Schema extends { readonly _zod: { readonly def: infer Def } }
      ? OfZod<Def, Input, Output, Of extends 'decoded' ? Input : Output, Of>
      : OfUnknown<Input, Output, Of>
  : never;

type OfUnknown<Input, Output, Of> = Of extends 'encoded' ? Input : Output;

/** `Usual` is what the side would be if the schema held no codec. */
type OfZod<Def, Input, Output, Usual, Of extends TypeForm> = Def extends {
  readonly in: infer In;
  readonly out: infer Out;
}
  ? In extends { readonly _zod: { readonly def: { readonly type: 'transform' } } }
    ? Of extends 'decoded'
      ? Input
      : TypeIn<Out, Of>
    : 'one-way' extends ConversionsOf<Def>
      ? Usual
      : 'codec' extends ConversionsOf<Def>
        ? Of extends 'decoded'
          ? Output
          : Input
        : Usual
  : Def extends { readonly shape: infer ValueShape }
    ? {
        [Key in keyof Usual]: Key extends keyof ValueShape
          ? TypeIn<ValueShape[Key], Of>
          : OfUnknown<At<Input, Key>, At<Output, Key>, Of>;
      }
    : Def extends { readonly innerType: infer Inner }
      ? NonNullable<TypeIn<Inner, Of>> | Extract<Usual, null | undefined> | Extract<TypeIn<Inner, Of>, null>
      : Def extends { readonly element: infer Item }
        ? TypeIn<Item, Of>[]
        : Def extends { readonly options: readonly (infer Option)[] }
          ? TypeIn<Option, Of>
          : Def extends { readonly items: infer Items; readonly rest: infer Rest }
            ? { [Key in keyof Usual]: TypeIn<Key extends keyof Items ? Items[Key] : Rest, Of> }
            : Def extends { readonly keyType: infer Key; readonly valueType: infer Value; readonly type: 'record' }
              ? RecordOf<TypeIn<Key, Of>, TypeIn<Value, Of>, Usual>
              : Def extends { readonly left: infer Left; readonly right: infer Right }
                ? TypeIn<Left, Of> & TypeIn<Right, Of>
                : Def extends { getter(): infer Inner }
                  ? TypeIn<Inner, Of>
                  : OfUnknown<Input, Output, Of>;

type At<Fields, Key> = Key extends keyof Fields ? Fields[Key] : never;

type RecordOf<Key, Value, Usual> = [Key] extends [keyof Usual]
  ? { [Each in keyof Usual]: Value }
  : Record<Key & PropertyKey, Value>;

/** The kinds of conversion along a pipe. A codec's sides may hold any schemas. */
type ConversionsOf<Def> = Def extends { readonly reverseTransform: unknown }
  ? 'codec'
  : Def extends { readonly type: 'transform' }
    ? 'one-way'
    : Def extends Record<'in' | 'out', { readonly _zod: { readonly def: infer Step } }>
      ? ConversionsOf<Step>
      : never;
