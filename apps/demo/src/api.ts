import { cors, type Request, Response, type Router, type TypedResponse, UserApiException } from 'shallot';
import { checkPreconditions, idempotent } from 'shallot/cache';
import { OPENAPI } from 'shallot/openapi';
import type { RedisClient } from 'shallot/security';
import * as schemas from './schemas.ts';
import { type Check, type Todo, type TodoStore, versionOf } from './store/todo-store.ts';

/** The API's routes, as `createClient<Api>()` takes them. */
export type Api = ReturnType<typeof addApi>;

/**
 * The JSON API, in function handlers. It follows the Todo-Backend contract.
 * Its result type is left to the compiler, since the client reads it.
 */
export function addApi(router: Router, todos: TodoStore, redis?: RedisClient) {
  const api = router
    .group('/api')
    .attribute(OPENAPI, { tags: ['To-dos'] })
    .use(cors({ origins: '*', exposeHeaders: ['Location', 'RateLimit', 'Retry-After', 'ETag', 'Idempotent-Replayed'] }))
    .with({ present: (request) => presenterFor(router, request) });

  // There are no accounts, so all callers share one set of keys.
  const once = idempotent({ scope: () => 'everyone', name: 'todos', redis });

  const list = api.get('/todos', schemas.listTodos, ({ given }) => todos.list().map(given.present));

  const add = api.post('/todos', schemas.addTodo, async ({ given, valid }) => {
    const todo = await todos.add(valid.body);
    return tagged(todo, given.present).withHeader('Location', given.present(todo).url);
  });

  const clear = api.delete('/todos', schemas.clearTodos, () => todos.clear());

  const one = api.group('/todos/{id:int}').with({ id: ({ params }) => Number(params.id), isCurrent: checkFor });

  const show = one.get('/', schemas.showTodo, ({ given }) => tagged(todos.get(given.id), given.present)).name('show');

  const change = one.patch('/', schemas.changeTodo, async ({ given, valid }) =>
    tagged(await todos.change(given.id, valid.body, undefined, given.isCurrent), given.present),
  );

  const remove = one.delete('/', schemas.deleteTodo, ({ given }) => todos.delete(given.id, given.isCurrent));

  const download = one
    .get('/attachment', schemas.downloadAttachment, ({ given }) => {
      const { path, name } = todos.fileOf(given.id);
      // Never the uploader's type: a page or script of theirs must not run on this origin.
      const file = Response.file(path, { download: name, type: 'application/octet-stream' });
      return file.withHeader('Cache-Control', 'no-cache');
    })
    .name('download')
    .attribute(OPENAPI, {
      responses: { 200: { description: 'The file', content: { 'application/octet-stream': {} } } },
    });

  for (const write of [add, clear, change, remove]) write.use(once);

  return { list, add, clear, show, change, remove, download };
}

/** An answer with the `ETag` that a client sends back in `If-Match`. */
function tagged(todo: Todo, present: (todo: Todo) => schemas.TodoResource): TypedResponse<schemas.TodoResource> {
  return Response.json(present(todo)).withHeader('ETag', `"${versionOf(todo)}"`);
}

/** Refuses a write with 412 if the to-do has changed since the client read it. */
function checkFor(request: Request): Check {
  return (todo) => checkPreconditions(request, { etag: versionOf(todo) });
}

/** A to-do is sent with absolute URLs, which begin with the host that this request named. */
function presenterFor(router: Router, request: Request): (todo: Todo) => schemas.TodoResource {
  // HTTP/1.0 lets a client leave it out.
  if (!request.uri.host) throw new UserApiException('send a Host header, since the URLs of to-dos are made from it');
  return ({ id, attachment, ...fields }) => {
    const urlOf = (route: string): string => router.url(route, { id }, { absolute: true, from: request });
    return { id, url: urlOf('show'), ...fields, attachment: attachment && { url: urlOf('download'), ...attachment } };
  };
}
