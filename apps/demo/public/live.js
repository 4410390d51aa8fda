// Keeps the list up to date. The page works without it.
const list = document.getElementById('list');
let events;

function show(markup) {
  const fresh = document.createElement('template');
  fresh.innerHTML = markup;
  if (fresh.innerHTML === list.innerHTML) return;
  const focused = list.querySelector(':focus')?.id;
  list.replaceChildren(fresh.content);
  if (focused) document.getElementById(focused)?.focus({ preventScroll: true });
}

function connect() {
  events?.close();
  // A browser opens six connections to a host at most, so a tab that nobody looks at gives its own back.
  if (document.hidden) return;
  events = new EventSource('/events');
  events.addEventListener('list', ({ data }) => show(data));
  // It reconnects by itself when the stream breaks, but not after an answer such as a proxy's 502.
  events.addEventListener('error', () => {
    if (events.readyState === EventSource.CLOSED) setTimeout(connect, 3000);
  });
}

document.addEventListener('visibilitychange', connect);
connect();
