import type { Group } from './group.ts';

/**
 * The type of a group that `with` made, for a function that adds routes to it. Give the prefix too, if the routes read
 * its parameters or a client calls them.
 *
 * A controller's method names its values as `Request<Params, unknown, { user: User }>`, and a processor extends
 * `Processor<unknown, { user: User }>`. The compiler cannot check that annotation in `[Notes, 'show']`, behind a
 * container key, or in an object's `handle`.
 *
 * @example
 * ```ts
 * export function addNotes(api: GroupWith<{ user: User }, '/api'>) {
 *   return { list: api.get('/notes', ({ given }) => notesOf(given.user)) };
 * }
 * ```
 */
export type GroupWith<Given, Base extends string = string> = Group<unknown, Base, Given>;
