import type { Route } from '@shallot/router';
import { SetupError, type Unknown } from '@shallot/router/internal';
import { errorMessageOf, LoadError } from '../load-error.ts';
import { advice, nearest } from '../nearest.ts';
import type { Value } from './value.ts';

// Some mistakes show only once the router compiles its table. The fields of its error lead back to a line.

/** A value of the file that the router may find fault with. */
export interface Clue {
  /** The kind of thing that the value names, or else the code of the mistake that it can cause. */
  readonly topic: Unknown | SetupError['code'];
  /** The word that the router would report. Without one, the value is at fault for any word. */
  readonly word?: string;
  readonly value: Value;
  /** What to say if the router knows neither the word nor one like it. */
  readonly problem?: string;
}

/** A route, and where it came from. */
export interface Origin {
  readonly route: Route;
  readonly item: Value;
  /** Its own, then those of its groups and of the file. */
  readonly clues: readonly Clue[];
}

/** Runs a declaration, and reports its mistake at a value. */
export function declaredAt<T>(value: Value, step: () => T): T {
  try {
    return step();
  } catch (error) {
    if (error instanceof LoadError) throw error;
    throw new LoadError(
      value.place,
      error instanceof SetupError ? rewordedProblem(error) : errorMessageOf(error),
      error,
    );
  }
}

/** The error of compiling a router, at its line. One that the file has no part in is given back as it is. */
export function blame(error: unknown, origins: readonly Origin[], clues: readonly Clue[]): unknown {
  if (!(error instanceof SetupError)) return error;
  const culprit = origins.find(({ route }) => route === error.route);
  const rival = origins.find(({ route }) => route === error.rival?.route);
  // The router faults the later of two routes, which may be one that was added in code after the file was first read.
  if (culprit === undefined && rival !== undefined) {
    return new LoadError(clueTo(error, rival.clues)?.value.place ?? rival.item.place, clashWithCode(error), error);
  }
  const clue = clueTo(error, error.route === undefined ? clues : (culprit?.clues ?? []));
  const value = clue?.value ?? culprit?.item;
  return value === undefined ? error : new LoadError(value.place, rewordedProblem(error, clue), error);
}

function clueTo({ unknown, code, word }: SetupError, clues: readonly Clue[]): Clue | undefined {
  return clues.find((clue) => clue.topic === (unknown ?? code) && (clue.word === undefined || clue.word === word));
}

const TELL_APART = 'remove one, or tell them apart with "constraints"';

function clashWithCode({ code, subject, word }: SetupError): string {
  return code === 'SHALLOT_DUPLICATE_NAME'
    ? `the name "${word}" is taken by ${subject}; choose another`
    : `this route takes all requests of ${subject}; ${TELL_APART}`;
}

/** The mistake in the file's terms, where the router's own message would speak of its methods. */
function rewordedProblem({ code, problem, unknown, rival, word = '', choices = [] }: SetupError, clue?: Clue): string {
  if (code === 'SHALLOT_DUPLICATE_ROUTE' && rival !== undefined) {
    return `${rival.subject} takes all of this route's requests; ${TELL_APART}`;
  }
  if (unknown === 'parameter' && clue !== undefined) {
    return `"constraints" names "${word}", which is not a parameter${advice(word, choices) || `; add {${word}} to the path`}`;
  }
  const isMisspelt = nearest(word, choices) !== undefined;
  if (unknown === 'route' && clue !== undefined) {
    const help = isMisspelt ? advice(word, choices) : '; name one with "name", or start a path with "/"';
    return `there is no route named "${word}"${help}`;
  }
  if (isMisspelt && (unknown === 'placeholder' || unknown === 'middleware')) {
    return `there is no ${unknown} "${word}"${advice(word, choices)}`;
  }
  return clue?.problem ?? problem;
}
