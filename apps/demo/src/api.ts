import { cors, type Request, Response, type Router } from 'shallot';
import { NewTodo, TodoChanges, TodoResource } from './schemas.ts';
import type { Todo, TodoStore } from './store/todo-store.ts';

const missing = { 404: 'There is no such to-do' };

/** The JSON API, in function handlers. It follows the Todo-Backend contract: https://todobackend.com */
export function addApi(router: Router, todos: TodoStore): void {
  const api = router.group('/api').use(cors({ origins: '*', exposeHeaders: ['Location', 'RateLimit', 'Retry-After'] }));

  function present({ id, attachment, ...fields }: Todo, request: Request): TodoResource {
    const urlOf = (route: string): string => router.url(route, { id }, { absolute: true, from: request });
    return {
      id,
      url: urlOf('showTodo'),
      ...fields,
      attachment: attachment && { url: urlOf('download'), ...attachment },
    };
  }

  api
    .get('/todos', { summary: 'List the to-dos', responses: { 200: TodoResource.array() } }, (request) =>
      todos.list().map((todo) => present(todo, request)),
    )
    .name('listTodos');

  api
    .post('/todos', { summary: 'Add a to-do', body: NewTodo, responses: { 201: TodoResource } }, async (request) => {
      const todo = present(await todos.add(request.valid.body), request);
      return Response.json(todo, 201).withHeader('Location', todo.url);
    })
    .name('addTodo');

  api
    .delete('/todos', { summary: 'Delete all to-dos', responses: { 204: 'The list is empty' } }, () => todos.clear())
    .name('clearTodos');

  const item = api.group('/todos/{id:int}');

  item
    .get('', { summary: 'Show a to-do', responses: { 200: TodoResource, ...missing } }, (request) =>
      present(todos.get(Number(request.params.id)), request),
    )
    .name('showTodo');

  item
    .patch(
      '',
      { summary: 'Change a to-do', body: TodoChanges, responses: { 200: TodoResource, ...missing } },
      async (request) => present(await todos.change(Number(request.params.id), request.valid.body), request),
    )
    .name('changeTodo');

  item
    .delete('', { summary: 'Delete a to-do', responses: { 204: 'It is deleted', ...missing } }, ({ params }) =>
      todos.delete(Number(params.id)),
    )
    .name('deleteTodo');

  item
    .get(
      '/attachment',
      { summary: "Download a to-do's attachment", responses: { 200: 'The file', 404: 'There is no such attachment' } },
      ({ params }) => {
        const { path, name } = todos.fileOf(Number(params.id));
        // The uploader chose the type, and a page or script of theirs must never run on this origin.
        const file = Response.file(path, { download: name, type: 'application/octet-stream' });
        return file.withHeader('Cache-Control', 'no-cache');
      },
    )
    .name('download');
}
