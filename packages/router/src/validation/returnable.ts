import type { Response, RouteSchema } from '@shallot/http';
import type { Decoded } from './codecs/types.ts';
import type { Faults, Mismatch } from './mismatch.ts';

interface Taking<Input> {
  readonly '~standard': {
    readonly validate: (value: unknown) => unknown;
    readonly types?: { readonly input: Input; readonly output: unknown } | undefined;
  };
}

/** Schemas from which the compiler learns the input type of `returns`. For any others, `Input` is `unknown`. */
export interface Returning<Input> extends RouteSchema {
  /** Validates the body of a success. */
  readonly returns: Taking<Input>;
}

/** Schemas from which the compiler learns the input type of `yields`. For any others, `Item` is `unknown`. */
export interface Yielding<Item> extends RouteSchema {
  /** Validates each item. */
  readonly yields: Taking<Item>;
}

/** What a route's function may return: the input of `returns`, alone or in a response, or the items of `yields`. */
export type Returnable<Input, Item> = unknown extends Item
  ? Allowed<Input> | PromiseLike<Allowed<Input>>
  : unknown extends Input
    ? Items<Item> | PromiseLike<Items<Item>>
    : Allowed<Input> | PromiseLike<Allowed<Input>>;

type Items<Item> = AsyncIterable<Item> | (Iterable<Item> & object) | ResponseOf<never>;

/** `Checked` for a route's schemas, whose codecs take their decoded values too. */
export type CheckedBy<Schemas, Result, Input, Item> = Checked<
  Result,
  Taken<Input, Schemas, 'returns'>,
  Taken<Item, Schemas, 'yields'>
>;

type Taken<Input, Schemas, Key> = unknown extends Input ? unknown : Input | Decoded<Schemas[Key & keyof Schemas]>;

/**
 * A function's result if it is returnable. Otherwise it is what may be returned, together with a type that exists only
 * to make the compiler's message short. A result whose type is still generic has to suit both branches, and does.
 */
type Checked<Result, Input, Item> = [Result] extends [Returnable<Input, Item>]
  ? Result
  : NoInfer<Returnable<Input, Item> | MismatchOf<Result, Input, Item>>;

/** The compiler's own message is short enough for a value that is not wrapped in anything. */
type MismatchOf<Result, Input, Item> =
  Result extends Returnable<Input, Item>
    ? never
    : Result extends PromiseLike<unknown> | Response | AsyncIterable<unknown> | Generator
      ? Mismatch<keyof Result, FaultsOf<Awaited<Result>, Input, Item>>
      : never;

type FaultsOf<Value, Input, Item> =
  Value extends Returnable<Input, Item>
    ? never
    : Value extends { readonly '~types'?: () => { readonly type?: [infer Body, string] } } & Response
      ? unknown extends Item
        ? Faults<Body, Input, 'body'>
        : 'items in place of a response'
      : unknown extends Item
        ? Faults<Value, Input, 'result'>
        : Value extends AsyncIterable<infer Given> | Iterable<infer Given>
          ? Faults<Given, Item, 'item'>
          : 'items to iterate over';

// biome-ignore lint/suspicious/noConfusingVoidType: a function without a result returns void, not undefined
type Allowed<Input> = Input | (undefined extends Input ? void : never) | ResponseOf<Input> | globalThis.Response;

/** A response whose type tells nothing, or tells of a failure or of this body. `isBlank` rules out a note's blank half. */
type ResponseOf<Body> = Response & {
  readonly '~types'?: () => {
    readonly isBlank?: never;
    readonly type?: [body: Body, status: string] | { readonly 1: `${3 | 4 | 5}${string}` };
  };
};
