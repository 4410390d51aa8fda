import type { Params } from '@shallot/http';

// The grammar of tokens.ts, for the compiler. A parameter is collected as its name, with `?` appended if optional.
// `Open` holds one `[` for each optional part that is open.

type Letter = CharactersOf<'abcdefghijklmnopqrstuvwxyz'>;
type WordCharacter = Letter | Uppercase<Letter> | CharactersOf<'0123456789_'>;
type Separator = CharactersOf<'-.,;@~='>;
type CharactersOf<Text, Found = never> = Text extends `${infer First}${infer Rest}`
  ? CharactersOf<Rest, Found | First>
  : Found;

type Marked<Name extends string, Open> = Open extends '' ? Name : Name extends `${string}?` ? Name : `${Name}?`;

type Closed<Open> = Open extends `[${infer Outer}` ? Outer : '';

type NameOf<Body> = Body extends `${infer Name}:${infer Constraint}`
  ? Constraint extends `${string}${WordCharacter}?`
    ? `${Name}?`
    : NameOf<Name>
  : Body extends `${infer Name}*`
    ? Name
    : Body & string;

/** Skips the closing braces of a constraint such as `[0-9]{4}`. */
type AfterBraces<Body, Rest> = Body extends `${string}{${infer Inner}`
  ? Rest extends `${infer More}}${infer After}`
    ? AfterBraces<`${Inner}${More}`, After>
    : Rest
  : Rest;

/** Jumps from brace to brace while the text between holds nothing special, which is cheap for the compiler. */
type Names<Path, Open extends string = '', Found = never> = Path extends `${infer Text}{${infer Body}}${infer Rest}`
  ? Text extends `${string}${'[' | ']' | '/:' | '\\'}${string}`
    ? ReadToken<Path, Open, Found>
    : Names<AfterBraces<Body, Rest>, Open, Found | Marked<NameOf<Body>, Open>>
  : Path extends `${string}/:${string}`
    ? ReadToken<Path, Open, Found>
    : Found;

type ReadToken<Path, Open extends string, Found> = Path extends `/:${infer Rest}`
  ? ColonName<Rest, '', Open, Found>
  : Path extends `[${infer Rest}`
    ? Names<Rest, `[${Open}`, Found>
    : Path extends `]${infer Rest}`
      ? Names<Rest, Closed<Open>, Found>
      : Path extends `\\${infer _}${infer Rest}`
        ? Names<Rest, Open, Found>
        : Path extends `${infer _}${infer Rest}`
          ? ReadToken<Rest, Open, Found>
          : Found;

type ColonName<
  Path,
  Name extends string,
  Open extends string,
  Found,
> = Path extends `${infer First extends WordCharacter}${infer Rest}`
  ? ColonName<Rest, `${Name}${First}`, Open, Found>
  : Name extends ''
    ? Names<Path, Open, Found>
    : AfterColonName<Path, Open, Found | Marked<Path extends `?${string}` ? `${Name}?` : Name, Open>>;

/** The rest of a segment that began with a colon's parameter, in which a separator may be followed by another. */
type AfterColonName<Path, Open extends string, Found> = Path extends `${infer First}${infer Rest}`
  ? First extends '/' | '{'
    ? Names<Path, Open, Found>
    : [First, Rest] extends [Separator, `:${infer Named extends `${WordCharacter}${string}`}`]
      ? ColonName<Named, '', Open, Found>
      : Path extends `\\${'[' | ']' | '{' | '\\'}${infer After}`
        ? AfterColonName<After, Open, Found>
        : AfterColonName<Rest, First extends '[' ? `[${Open}` : First extends ']' ? Closed<Open> : Open, Found>
  : Found;

type ObjectOf<Name> = { readonly [Key in Exclude<Name & string, `${string}?`>]: string } & {
  readonly [Key in Name & string as Key extends `${infer Optional}?` ? Optional : never]?: string;
};

/**
 * The type of `request.params` for a pattern, together with the parameters in the `prefix` and `host` options of its
 * groups. It lacks those that come from a call of `host`, `defaults` or `setOption`.
 *
 * @example
 * ```ts
 * type Book = PathParams<'/books/{id:int}[/{page}]'>; // { id: string; page?: string }
 * ```
 */
export type PathParams<Path extends string | RegExp, Outer = unknown> = Path extends string
  ? string extends Path
    ? Flat<Outer & Params>
    : Path extends `${string}${'{' | '/:'}${string}`
      ? WithNames<Outer, Names<Path>>
      : Unchanged<Outer>
  : Flat<Outer & Params>;

/** The `infer` keeps the compiler from building the object for a path that it does not know yet. */
type WithNames<Outer, Name> = [Name] extends [infer Known] ? Flat<Outer & ObjectOf<Known>> : never;

/** The routes of a group share the very type of its parameters, so the compiler can reuse its work. */
type Unchanged<Outer> = Outer extends Params ? Outer : Flat<Outer & ObjectOf<never>>;

type Flat<All> = Merged<All> extends infer Flattened extends Params ? Flattened : never;

/** Beside an `infer`, this object type would count as generic, and the compiler would go through it at every use. */
type Merged<All> = All extends unknown ? { [Key in keyof All]: All[Key] } : never;
