import { type GroupWith, type Params, Processor, type Request, Response, Router } from 'shallot';
import { jwtAuth, sessions, tokenAuth } from 'shallot/auth';
import { createClient } from 'shallot/client';
import { secureHeaders } from 'shallot/security';
import { z } from 'zod';
import { addNotes, type Note, type User } from './with-notes.ts';

/** Compiles only if the two types are the same. */
declare function same<Wanted>(): <Found>(
  found: Found,
  ...differs: (<T>() => T extends Found ? 1 : 2) extends <T>() => T extends Wanted ? 1 : 2 ? [] : [never]
) => string;
declare function findUser(token: string): Promise<User | undefined>;
declare function findNote(id: string, owner: string): Promise<Note | null | undefined>;

const auth = tokenAuth({ verify: findUser });
const session = sessions<{ cart?: string[] }>({ secret: '' });
export const router = new Router();

export const signedIn = router.with({ user: auth });
export const me = signedIn.get('/me', ({ given }) => given.user);
export const withJwt = router.with({ user: jwtAuth({ secret: '' }), session });
withJwt.get('/cart', ({ given }) => [given.user.sub, given.session.data.cart?.length]);

// error: Property 'user' does not exist on type 'NothingGiven'
router.get('/oops', ({ given }) => given.user);
// error: Property 'note' does not exist on type '{ readonly user: User; }'
signedIn.get('/oops', ({ given }) => given.note);
// error: Property 'note' does not exist
signedIn.post('/oops', { body: z.string() }, ({ given }) => given.note);
// error: 'given.user' is possibly 'undefined'
router.with({ user: auth.optional }).get('/', ({ given }) => given.user.id);
// error: read-only
signedIn.get('/', ({ given }) => (given.user = { id: '' }));
// error: Property 'of' is missing
router.with({ headers: secureHeaders() });
// error: Property 'first' does not exist
signedIn.with({ first: () => 1, second: ({ given }) => given.first });

export const note = signedIn.group('/notes/{id:int}').with({
  note: ({ params, given }) => findNote(params.id, given.user.id),
  size: async ({ query }) => (query.has('a') ? 1 : query.has('b') ? false : Response.redirect('/')),
  allowed: ({ given }) => given.user.id === 'ada',
  letter: () => ({ name: '', message: '' }),
  count: ({ path }) => path.length || new Error('no'),
});
note.delete('/', ({ given }) => [
  same<Note>()(given.note),
  same<User>()(given.user),
  same<1>()(given.size),
  same<true>()(given.allowed),
  given.letter.name,
  same<number>()(given.count),
]);
note.group('/tags', (tags) =>
  tags.put('/{tag}', { body: z.string() }, ({ given, params, valid }) => [given.note.text, params.id, valid.body]),
);
note.match('PURGE', '/', ({ given }) => given.note.text);
note.map('/map', { GET: ({ given }) => given.note.text });
note.createRoute('/made', 'GET', ({ given }) => given.note.text);
note.fallback(({ given }) => given.note.text);
note.use(secureHeaders()).get('/used', { handle: ({ given }) => given.note.text });

router
  .with({ user: auth.optional })
  .with({ user: auth.require((user) => user.id === 'ada') })
  .get('/', ({ given }) => same<User>()(given.user));

export const notes = addNotes(router.group('/api').with({ user: auth, session }));
// error: GroupWith<{ user: User; }, "/api">
// error: '{ user: User; }'
addNotes(router.group('/api'));
// error: User | undefined
addNotes(router.group('/api').with({ user: auth.optional }));
// error: "/v2"
addNotes(signedIn.group('/v2'));

const addAnywhere = (group: GroupWith<{ user: User }>) => group.get('/', ({ given }) => given.user.id);
addAnywhere(signedIn);
addAnywhere(note);
// error: GroupWith<{ user: User; }>
addAnywhere(router);

export const search = signedIn.query('/search', { body: z.object({ text: z.string() }) }, ({ valid }) => [
  valid.body.text,
]);
const api = createClient<typeof notes | { me: typeof me; search: typeof search }>();
export const texts = async () => [
  (await api['GET /me']()).data?.id.length,
  (await api['GET /api/notes']()).data?.[0]?.text.length,
  (await api['QUERY /search']({ body: { text: '' } })).data?.[0]?.length,
];

// error: RouteSchema
router.get('/', auth, () => 'ok');
// error: UsableMiddleware
router.use(secureHeaders);

class ShowUser extends Processor<unknown, { user: User }> {
  execute() {
    this.setResponseData(this.getRequest().given.user.id);
  }
}
class Plain extends Processor {
  execute() {}
}
const showUser = ({ given }: Request<Params, unknown, { user: User }>) => given.user.id;
for (const target of [ShowUser, new ShowUser(), Plain, new Plain(), showUser]) note.get('/', target);
// error: ShowUser
router.get('/', ShowUser);
// error: ShowUser
router.get('/', new ShowUser());
// error: { user: User; }
router.get('/', showUser);

export const everything = signedIn.get('/all', ({ given }) => given);
export const nothing = router.get('/none', ({ given }) => given);

export function addFor<Given extends { user: User }>(group: GroupWith<Given, '/api'>) {
  addNotes(group);
  return group.get('/id', ({ given }) => given.user.id);
}

declare const isPrivate: boolean;
// error: 'given.user' is possibly 'undefined'
router.with({ session, ...(isPrivate && { user: auth }) }).get('/', ({ given }) => given.user.id);
router.with({ crash: () => ({ name: '', message: '', stack: '' }) }).get('/', ({ given }) => given.crash.stack);
export const loading = <Item extends object>(load: () => Item | undefined) => void router.with({ item: load });

// A released program may keep other middleware where a guard's variant was.
export const checks = [auth.require(() => true)];
checks.push(secureHeaders());

class UserHandler {
  handle = showUser;
}
class Users {
  show(request: Request<Params, unknown, { user: User }>) {
    return request.given.user.id;
  }
}
signedIn.get('/', UserHandler);
signedIn.resource('/', Users).get('/more', ({ given }) => given.user.id);
signedIn.controller('/', new Users()).get('/more', ({ given }) => given.user.id);
signedIn.map('/', { GET: showUser }).post('/', ({ given }) => given.user.id);
// error: UserHandler
router.get('/', UserHandler);
// error: needs a group made by with()
router.resource('/', Users);
// error: needs a group made by with()
router.with({ session }).controller('/', new Users());

// These read nothing that is given.
class WithHelper extends Processor {
  private handle() {}
  execute() {
    this.handle();
  }
}
declare class ForRunner {
  handle(id: string, request: Request): string;
}
declare class Crud<Item> {
  show(request: Request<{ id: string }, { body: Item }>): Item;
  format(name: { given: string; family: string }): string;
  keep(item: Item): void;
}
router.get('/', WithHelper);
router.get('/', ForRunner);
router.get('/', { handle: (request: Request & { tenant: string }) => request.tenant });
router.resource('/', 'a key');
export function addAny<Item, Any extends object>(crud: Crud<Item>, controller: Any, made: new () => Any) {
  router.resource('/', crud);
  router.resource('/', controller);
  router.controller('/', made);
  router.get('/', made);
}

// A declaration that holds the type of an empty `given` must emit.
export const givenTo = (request: Request) => request.given;
