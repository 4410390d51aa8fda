import type { Group, Route, Router } from '@shallot/router';
import { SetupError } from '@shallot/router/internal';
import { LoadError, messageOf } from '../load-error.ts';
import { nearest } from '../nearest.ts';
import type { Value } from './value.ts';

// Some mistakes show only once the router compiles its table. It quotes routes and words; these lead back to a line.

/** A word that the router may quote, and where the file has it. */
export interface Clue {
  readonly word: string;
  readonly value: Value;
  /** What to say if the router does not know the word. */
  readonly unknown?: string;
}

/** A route, and where it came from. */
export interface Origin {
  readonly route: Route;
  /** Holds this route alone, so that it can be taken out. */
  readonly holder: Group;
  readonly item: Value;
  /** Its own, then those of its groups and of the file. */
  readonly clues: readonly Clue[];
}

/** Runs a declaration, and reports its mistake at a value. */
export function declaredAt<T>(value: Value, step: () => T): T {
  try {
    return step();
  } catch (error) {
    throw error instanceof LoadError ? error : new LoadError(value.place, reworded(error), error);
  }
}

/** The error of compiling `router`, at its line. It takes routes out to find it, so they are of no use afterwards. */
export function blame(error: unknown, router: Router, origins: readonly Origin[], clues: readonly Clue[]): unknown {
  const message = messageOf(error);
  const quoted = [...message.matchAll(/route "(\S+) (.*?)"(?::|;| takes)/g)];
  const suspects = origins.filter(({ route }) =>
    quoted.some(
      ([, methods, path]) =>
        methods === route.methods.join('|').replace('*', 'ANY') && (route.path === '/' || path?.endsWith(route.path)),
    ),
  );
  // Several routes may be quoted alike. The one at fault is the last that the mistake cannot do without.
  const culprit = suspects.findLast(({ holder }) => {
    holder.clear();
    return compileError(router) !== message;
  });
  const problem = problemOf(error);
  const isClash = error instanceof SetupError && error.code === 'SHALLOT_DUPLICATE_ROUTE';
  const isQuoted = ({ word }: Clue): boolean => problem.includes(`"${word}"`) || problem.includes(`{${word}}`);
  const clue = isClash ? undefined : [...(culprit?.clues ?? []), ...clues].find(isQuoted);
  const value = clue?.value ?? culprit?.item;
  if (value === undefined) return error;
  const isUnknown = /^(?:there is no middleware|the container has no)/.test(problem);
  const guess = guessFor(problem);
  const said = isUnknown && clue?.unknown && guess === '' ? clue.unknown : reworded(error);
  return new LoadError(value.place, said, error);
}

function compileError(router: Router): string | undefined {
  try {
    router.routes();
    return undefined;
  } catch (error) {
    return messageOf(error);
  }
}

function problemOf(error: unknown): string {
  const subject = error instanceof SetupError ? error.subject : undefined;
  return messageOf(error).slice(subject === undefined ? 0 : subject.length + 2);
}

function guessFor(problem: string): string {
  const [, word = '', choices] = /"([^"]+)"[^"]*; choose from (.*?)(?:, (?:or|add) |$)/.exec(problem) ?? [];
  const guess = nearest(word, choices?.split(', ') ?? []);
  return guess === undefined ? '' : `; did you mean "${guess}"?`;
}

/** The router's message, with the file's keys in place of the methods that they call. */
function reworded(error: unknown): string {
  const problem = problemOf(error);
  const guess = guessFor(problem);
  return (guess === '' ? problem : problem.replace(/; choose from .*/, () => guess))
    .replace(/^where\(\)/, '"constraints"')
    .replace('where(), host() or when()', '"constraints"')
    .replace('takes all of its requests', "takes all of this route's requests")
    .replace('with name()', 'with "name", or start a path with "/"');
}
