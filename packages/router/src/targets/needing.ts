import type { Request } from '@shallot/http';
import type { Class } from '../injection/container.ts';
import type { Processor } from '../processor/processor.ts';

// The compiler lets a method take a narrower request than it gets. These types refuse a method that reads a value which
// its route is not given, and say nothing about the rest of its request.

export type AnyProcessor = Pick<Processor, 'execute' | 'getRequest'>;

/** Any object, but for a processor that reads a value which is not given. */
export type Needing<Given> = object & { readonly '~given'?: (given: Given) => void };

/** Any object, but for one whose `handle` reads a value which is not given. */
interface ReadsGiven<Given> {
  readonly handle?: ((request: Request<never, never, Given>, ...rest: never[]) => unknown) | NeedsNothing['handle'];
}

/** A subclass of `Request` fits this, and so does what a runner passes in a request's place. */
interface NeedsNothing {
  handle(
    first: { given: Record<string, never> } | (object & { given?: never }) | string | number | boolean | undefined,
    ...rest: never[]
  ): unknown;
}

/** A class of handlers. As an interface it costs the compiler nothing for a route that has a function. */
export interface HandlerClass<Given> {
  /** A processor or a middleware may have a private method that happens to be called `handle`. */
  new (...args: never[]): Needing<Given> & (ReadsGiven<Given> | AnyProcessor | { process: unknown });
}

/** A controller, as an object, a class or a container key, whose methods read only values that are given. */
export type ControllerGiven<Own, Made, Given, Key = never> = (object | Key | Members<Own> | Class<Members<Made>>) &
  NoInfer<Lacking<Unmet<Own, Given> | Unmet<Made, Given>>>;

/** Through this the compiler infers a controller's known members, even where its type is a type parameter. */
type Members<All> = { [Name in keyof All]: All[Name] };

type Unmet<All, Given> = {
  [Name in keyof All]-?: All[Name] extends (request: infer First, ...rest: never[]) => unknown
    ? First extends { readonly given: infer Needed; readonly uri: unknown }
      ? [Given & {}] extends [Needed]
        ? never
        : Needed
      : never
    : never;
}[keyof All];

type Lacking<Needed> = [Needed] extends [never]
  ? unknown
  : { readonly 'needs a group made by with() that gives': Needed };
