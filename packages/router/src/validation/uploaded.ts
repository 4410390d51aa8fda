import type { Upload } from '@shallot/http';

/**
 * A body schema's output, in which each uploaded file has `moveTo`. A schema that takes no file can only have made one
 * out of something else. A type without files is left as it is.
 */
export type WithUploads<Output, Schema> = Output extends FlatFields
  ? Output
  : true extends HasFile<Output>
    ? true extends HasFile<InputOf<Schema>>
      ? Movable<Output>
      : Output
    : Output;

/** Most bodies are like this, which is cheap for the compiler to see. */
type FlatFields = Readonly<Record<string, string | number | boolean | null | undefined>>;

type InputOf<Schema> = Schema extends {
  readonly '~standard': { readonly types?: { readonly input: infer Input } | undefined };
}
  ? Input
  : never;

type Movable<Value> = Value extends Blob
  ? Value & Pick<Upload, 'moveTo'>
  : true extends HasFile<Value>
    ? Value extends readonly unknown[]
      ? Value[number][] extends Value
        ? Value extends unknown[]
          ? Movable<Value[number]>[]
          : readonly Movable<Value[number]>[]
        : { [Index in keyof Value]: Movable<Value[Index]> }
      : { [Key in keyof Value]: Movable<Value[Key]> }
    : Value;

/** The search ends at a depth, since a type may contain itself. A class instance's methods are not searched. */
type HasFile<Value, Depth extends unknown[] = []> = Value extends object
  ? 0 extends 1 & Value
    ? false
    : Value extends Blob
      ? true
      : Value extends Date | CallableFunction
        ? false
        : Depth['length'] extends 6
          ? false
          : HasFile<Value extends readonly unknown[] ? Value[number] : Value[keyof Value], [...Depth, 0]>
  : false;
