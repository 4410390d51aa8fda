import type { CorsOptions } from '@shallot/cors';
import type { PathParams } from '../pattern/path-params.ts';
import type { Target } from '../targets/target.ts';
import type { CheckedBy, Returnable, Returning, Yielding } from '../validation/returnable.ts';
import type { RouteSchema, Valid } from '../validation/schema.ts';
import type { Configurable } from './configurable.ts';
import type { Route } from './route.ts';
import type { RouteSettings } from './route-settings.ts';

/** A path behind a prefix, as `joinPaths` writes it. It is `string` where the compiler does not know both. */
export type WholePath<Prefix extends string, Path> = string extends Prefix
  ? string
  : Path extends string
    ? string extends Path
      ? string
      : Joined<Prefix extends `${infer Start}/` ? Start : Prefix, Path>
    : string;

type Joined<Start extends string, Path extends string> = Start extends ''
  ? Path
  : Path extends '/'
    ? Start
    : `${Start}${Path}`;

/** The parameters of a path in a group. Those of the prefix stand apart, so that a generic prefix hides no others. */
export type ParamsIn<Path extends string | RegExp, Outer, Prefix extends string> = PathParams<Path, Outer> &
  UnnamedParams<Outer, Prefix>;

/** The parameters of a prefix, where the group's type does not name them. */
type UnnamedParams<Outer, Prefix extends string> = Prefix extends `${string}${'{' | '/:'}${string}`
  ? keyof PathParams<Prefix> extends keyof Outer
    ? unknown
    : PathParams<Prefix>
  : unknown;

/** A mapped type with `-?` has the compiler compare what holds it by its members, and not by its type arguments. */
type ByMembers<Outer, Prefix extends string> = { [Key in Prefix | keyof Outer as never]-?: never };

/**
 * Keeps a group from passing for a `Group<unknown, Prefix>` with another prefix. The type that `group` infers accepts
 * every prefix, so that one variable can hold several groups in turn.
 */
export interface PrefixNote<Outer, Prefix extends string> {
  readonly compared?: ByMembers<Outer, Prefix>;
  /** A prefix that is not known agrees with any. */
  readonly prefix?: string extends Prefix
    ? object
    : { readonly is?: Prefix extends `${infer Start}/` ? Start : Prefix } | (unknown extends Outer ? never : object);
}

/**
 * The handler of a route with schemas. As a conditional type it has `Input` filled in before a function is checked
 * against it, so that the `'a'` in `() => ({ kind: 'a' })` is not widened to `string`. The compiler asks for it about ten
 * times for each route, and builds what is inside the condition only once.
 */
export type CheckedTarget<
  Path extends string | RegExp,
  Outer,
  Prefix extends string,
  Given,
  Schemas extends RouteSchema,
  Input,
  Item,
  Result,
> = [Input] extends [unknown]
  ? Target<ParamsIn<Path, Outer, Prefix>, Valid<Schemas>, CheckedBy<Schemas, Result, Input, Item>, Given>
  : Target<ParamsIn<Path, Outer, Prefix>, Valid<Schemas>, CheckedBy<Schemas, Result, Input, Item>, Given>;

/**
 * A method such as `get` or `post`. `Outer` holds the parameters of the enclosing groups, and `Prefix` their path.
 *
 * A few details of a route's pattern:
 *
 * - `:id` is a parameter at the start of a segment, and more may follow, as in `:from-:to`. Any other colon is text.
 * - In a segment with several parts, earlier parameters take as much as they can. Only the first 16 and the last 16
 *   occurrences of a separator are tried.
 * - Optional parts in square brackets can stand anywhere, and can nest.
 * - A RegExp's named groups are its parameters. Without names, they are `1`, `2` and so on.
 * - Literal text may be encoded or not, so `/café` and `/caf%C3%A9` are the same route.
 * - A backslash makes `{`, `[`, `?` or `#` literal.
 * - The path is split into segments first, and each is then decoded once. So a value may contain `/`, or be `..`.
 * - In a group, the path `/` stands for the prefix itself.
 */
export interface RouteMethod<
  Outer = unknown,
  Method extends string = string,
  Prefix extends string = string,
  Given = unknown,
> {
  /** For the compiler only. */
  readonly '~compared'?: ByMembers<Outer, Prefix>;
  /** Adds a route. */
  <Path extends string | RegExp, Result = unknown>(
    path: Path,
    target: Target<ParamsIn<Path, Outer, Prefix>, unknown, Result, Given>,
  ): Route<Method, WholePath<Prefix, Path>, unknown, Result>;
  /** Adds a route with schemas. The validated values are in `request.valid`. */
  <
    Path extends string | RegExp,
    Schemas extends RouteSchema,
    Input = unknown,
    Item = unknown,
    Result = Returnable<Input, Item>,
  >(
    path: Path,
    schema: Schemas | Returning<Input> | Yielding<Item>,
    target: CheckedTarget<Path, Outer, Prefix, Given, Schemas, Input, Item, Result>,
  ): Route<Method, WholePath<Prefix, Path>, Schemas, Result>;
}

/** What a group gives its routes. */
export interface GroupOptions<Prefix extends string = string, Host extends string = string> extends RouteSettings {
  /** Goes in front of each route's path. It may hold parameters. */
  prefix?: Prefix;
  /** Goes in front of each route's name, so `admin.` and `users` give `admin.users`. */
  name?: string;
  /** See `host`. */
  host?: Host;
  /** The group's CORS policy. On a group or on one route, `use(cors(…))` does the same. */
  cors?: CorsOptions;
  /** See `fallback`. */
  fallback?: Target;
}

/** A route as plain data, for `addRoutes`. */
export interface RouteData extends RouteSettings {
  /** One method or a list of them. `*` is any method. Default `GET`. */
  method?: string | readonly string[];
  /** A pattern, or a RegExp. */
  path: string | RegExp;
  /** The handler that answers it. */
  target: Target;
  /** See `name`. */
  name?: string;
  /** What it validates and documents. */
  schema?: RouteSchema;
}

/** A group as plain data, for `addRoutes`. */
export interface GroupData extends GroupOptions {
  /** Its routes and groups. */
  routes: readonly (RouteData | GroupData)[];
}

/** Handlers by method name. `*` is any method. */
export type MethodMap<Path extends string, Outer = unknown, Given = unknown, Prefix extends string = string> = Readonly<
  Record<string, Target<ParamsIn<Path, Outer, Prefix>, unknown, unknown, Given>>
>;

/** What `resource`, `controller` and `redirect` need of the group that they add routes to. */
export interface RouteList extends Configurable {
  match(methods: string | readonly string[], path: string | RegExp, target: Target): Route;
  match(methods: string | readonly string[], path: string | RegExp, schema: RouteSchema, target: Target): Route;
}
