import { type Html, Http, html, UserApiException } from 'shallot';
import { MAX_TITLE_LENGTH } from '../schemas.ts';
import type { Todo } from '../store/todo-store.ts';

export const MAX_UPLOAD_MB = 10;

/** The list's buttons all submit the form `actions`, so a live update replaces no token and nothing being typed. */
export function listPage(todos: Todo[], token: Html): Html {
  return layout(
    'To-dos',
    html`<form class="card" method="post" action="/todos" enctype="multipart/form-data">
        ${token} ${fields('', 'Add')}
      </form>
      <form id="actions" method="post">${token}</form>
      <section id="list" aria-label="The list">${todoList(todos)}</section>
      <script type="module" src="/assets/live.js"></script>`,
  );
}

export function todoList(todos: Todo[]): Html {
  if (todos.length === 0) return html`<p class="empty">Nothing to do yet.</p>`;
  const done = todos.filter((todo) => todo.completed).length;
  return html`<ul class="card">${todos.map(todoItem)}</ul>
    <p class="count">${done} of ${todos.length} done</p>`;
}

function todoItem(todo: Todo): Html {
  const { id, title, completed } = todo;
  return html`<li>
    <button id="toggle-${id}" class="toggle" form="actions" formaction="/todos/${id}?_method=PATCH"
      name="completed" value="${String(!completed)}" aria-pressed="${String(completed)}"
      aria-label="Done: ${title}"></button>
    <div class="text"><span class="title" dir="auto">${title}</span>${downloadLink(todo)}</div>
    <a id="edit-${id}" class="quiet" href="/todos/${id}" aria-label="Edit: ${title}">Edit</a>
    <button id="delete-${id}" class="quiet danger" form="actions" formaction="/todos/${id}?_method=DELETE"
      aria-label="Delete: ${title}">Delete</button>
  </li>`;
}

export function editPage(todo: Todo, token: Html): Html {
  const removal = html`<form class="card attached" method="post" action="/todos/${todo.id}/attachment?_method=DELETE">
    ${token} ${downloadLink(todo)} <button class="quiet danger">Remove</button>
  </form>`;
  return layout(
    'Edit a to-do',
    html`<form class="card" method="post" action="/todos/${todo.id}?_method=PATCH" enctype="multipart/form-data">
        ${token} ${fields(todo.title, 'Save')}
      </form>
      ${todo.attachment && removal}
      <p><a href="/">Back to the list</a></p>`,
  );
}

export function errorPage(error: Error): Html {
  return layout(
    'That did not work',
    html`<div class="card problem" role="alert">${explain(error).map((line) => html`<p>${line}.</p>`)}</div>
      <p><a href="/">Back to the list</a></p>`,
  );
}

function explain(error: Error): string[] {
  if (!(error instanceof UserApiException)) return ['Something went wrong on the server'];
  if (error.status === Http.CODE_CONTENT_TOO_LARGE) return [`An attachment may be up to ${MAX_UPLOAD_MB} MB`];
  const issues = error.details as { message: string }[] | undefined;
  return issues?.map(({ message }) => message) ?? [error.message];
}

function fields(title: string, action: string): Html {
  return html`<div class="entry">
      <input name="title" value="${title}" aria-label="Title" placeholder="What needs doing?" dir="auto"
        required maxlength="${MAX_TITLE_LENGTH}" autocomplete="off" autofocus>
      <button class="primary">${action}</button>
    </div>
    <label class="upload">Attachment, up to ${MAX_UPLOAD_MB} MB <input type="file" name="attachment"></label>`;
}

function downloadLink({ id, attachment }: Todo): Html | null {
  if (attachment === null) return null;
  const { name, size } = attachment;
  const shownSize = size < 1e6 ? `${Math.ceil(size / 1e3)} kB` : `${(size / 1e6).toFixed(1)} MB`;
  return html`<span class="file">
    <a id="file-${id}" href="/api/todos/${id}/attachment"><bdi>${name}</bdi></a> ${shownSize}
  </span>`;
}

function layout(heading: string, content: Html): Html {
  return html`<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>${heading} · Shallot</title>
    <link rel="icon" href="/assets/shallot.svg">
    <link rel="stylesheet" href="/assets/style.css">
  </head>
  <body>
    <header><img src="/assets/shallot.svg" alt="" width="40" height="40"><h1>${heading}</h1></header>
    <main>${content}</main>
    <footer>Made with Shallot · <a href="/api/todos">JSON</a> · <a href="/docs">API docs</a></footer>
  </body>
</html>
`;
}
