import { randomBytes } from 'node:crypto';
import { request } from 'node:http';
import { describe, expect, onTestFinished, test } from 'vitest';
import { PATIENTLY, startDemo, visit } from './demo.ts';

const pageOf = async (demo, path = '/') => (await fetch(demo.url + path)).text();
const file = (content, name = 'notes.txt', type = 'text/plain') => new File([content], name, { type });

describe('forms', () => {
  test('add, complete, rename and delete a to-do, each with a redirect to the list', async () => {
    const demo = await startDemo();
    const submit = await visit(demo);
    for (const [action, fields, expected] of [
      ['/todos', { title: ' peel ' }, [{ title: 'peel', completed: false }]],
      ['/todos/1?_method=PATCH', { completed: 'true' }, [{ title: 'peel', completed: true }]],
      ['/todos/1?_method=PATCH', { title: 'chop' }, [{ title: 'chop', completed: true }]],
      ['/todos/1?_method=PATCH', { completed: 'false' }, [{ title: 'chop', completed: false }]],
      ['/todos/1?_method=DELETE', {}, []],
    ]) {
      expect(await submit(action, fields)).toMatchObject({ status: 303, location: '/' });
      expect(await demo.list()).toMatchObject(expected);
    }
  });

  test('a bad title, a wrong token and another site each get a page that says so', async () => {
    const demo = await startDemo();
    const submit = await visit(demo);
    const saying = (status, words) => ({ status, location: null, text: expect.stringMatching(words) });
    expect(await submit('/todos', { title: ' ' })).toEqual(saying(422, /The title must not be empty/));
    expect(await submit('/todos', { title: 'a', _csrf: 'guess' })).toEqual(saying(403, /token/));
    expect(await submit('/todos', { title: 'a' }, { origin: 'https://other.example' })).toEqual(
      saying(403, /origin|site/),
    );
    expect(await submit('/todos/1?_method=DELETE')).toEqual(saying(404, /no such to-do/));
    expect(await demo.list()).toEqual([]);
  });

  test('an open page still works after a restart, and with another process on the same data', async () => {
    const first = await startDemo();
    const submit = await visit(first);
    await first.stop();
    const [second, stranger] = await Promise.all([startDemo({ DATA_DIR: first.folder }), startDemo()]);
    expect((await submit(`${second.url}/todos`, { title: 'peel' })).status).toBe(303);
    expect((await submit(`${stranger.url}/todos`, { title: 'peel' })).status).toBe(403);
  });

  test('CSRF_SECRET takes the place of the stored secret', async () => {
    const settings = { CSRF_SECRET: randomBytes(32).toString('base64') };
    const [first, second] = await Promise.all([startDemo(settings), startDemo(settings)]);
    const submit = await visit(first);
    expect((await submit(`${second.url}/todos`, { title: 'peel' })).status).toBe(303);
  });

  test('pages escape titles and file names, and forbid inline scripts', async () => {
    const demo = await startDemo();
    const submit = await visit(demo);
    await submit('/todos', { title: '"><script>', attachment: file('x', '<img src=x>') });
    for (const page of [await pageOf(demo), await pageOf(demo, '/todos/1')]) {
      expect(page).toContain('&quot;&gt;&lt;script&gt;');
      expect(page).not.toMatch(/<script>|<img src=x/);
    }
    expect((await fetch(demo.url)).headers.get('content-security-policy')).toContain("default-src 'self';");
  });
});

describe('attachments', () => {
  test.for([0, 5, 10_000_000])('a file of %i bytes comes back whole, as a download under its name', async (size) => {
    const demo = await startDemo();
    const submit = await visit(demo);
    const content = randomBytes(size);
    await submit('/todos', { title: 'apply', attachment: file(content, 'résumé 履歴.html', 'text/html') });
    const [{ attachment }] = await demo.list();
    expect(attachment).toMatchObject({ name: 'résumé 履歴.html', type: 'text/html', size });

    const download = await fetch(attachment.url);
    expect(download.headers.get('content-type')).toBe('application/octet-stream');
    const disposition = decodeURIComponent(download.headers.get('content-disposition'));
    expect(disposition).toMatch(/^attachment;.*filename\*=UTF-8''résumé 履歴\.html$/i);
    expect(content.equals(await download.bytes())).toBe(true);
  });

  test("a client's file name is never a path", async () => {
    const demo = await startDemo();
    const submit = await visit(demo);
    await submit('/todos', { title: 'peel', attachment: file('x', '../todos.sqlite') });
    expect(await demo.list()).toMatchObject([{ attachment: { name: 'todos.sqlite' } }]);
    expect(demo.storedFiles()).toEqual([expect.stringMatching(/^[0-9a-f-]{36}$/)]);
  });

  test('a file whose name is only a folder is still a download', async () => {
    const demo = await startDemo();
    const submit = await visit(demo);
    await submit('/todos', { title: 'peel', attachment: file('x', '..') });
    const { headers } = await fetch(`${demo.url}/api/todos/1/attachment`);
    expect(headers.get('content-disposition')).toMatch(/^attachment; filename="?attachment"?$/);
  });

  test('a new file replaces the old one, and a form without one keeps it', async () => {
    const demo = await startDemo();
    const submit = await visit(demo);
    await submit('/todos', { title: 'peel', attachment: file('old') });
    await submit('/todos/1?_method=PATCH', { attachment: file('new') });
    await submit('/todos/1?_method=PATCH', { title: 'chop' });
    expect(await pageOf(demo, '/api/todos/1/attachment')).toBe('new');
    expect(demo.storedFiles()).toHaveLength(1);
  });

  test('the file goes when it is removed, with its to-do, and with the whole list', async () => {
    const demo = await startDemo();
    const submit = await visit(demo);
    for (const title of ['a', 'b', 'c']) await submit('/todos', { title, attachment: file(title) });
    await submit('/todos/1/attachment?_method=DELETE');
    expect([demo.storedFiles().length, (await demo.list())[0].attachment]).toEqual([2, null]);
    expect((await demo.api('GET', '/api/todos/1/attachment')).status).toBe(404);
    await demo.api('DELETE', '/api/todos/2');
    expect(demo.storedFiles()).toHaveLength(1);
    await demo.api('DELETE', '/api/todos');
    expect(demo.storedFiles()).toEqual([]);
  });

  test('an upload that breaks off leaves the old file as it was', async () => {
    const demo = await startDemo();
    const submit = await visit(demo);
    await submit('/todos', { title: 'peel', attachment: file('old') });

    const headers = { cookie: submit.cookie, 'content-type': 'multipart/form-data; boundary=b' };
    const upload = request(`${demo.url}/todos/1?_method=PATCH`, { method: 'POST', headers }).on('error', () => {});
    const part = '--b\r\nContent-Disposition: form-data; name=';
    upload.write(`${part}"_csrf"\r\n\r\n${submit.token}\r\n${part}"attachment"; filename="new.txt"\r\n\r\n`);
    upload.write(Buffer.alloc(3_000_000), () => upload.destroy());
    await expect.poll(() => demo.output, PATIENTLY).toMatch(/POST \/todos\/1 .*aborted/);
    expect([await pageOf(demo, '/api/todos/1/attachment'), demo.storedFiles().length]).toEqual(['old', 1]);
  });

  test('a refused form stores nothing', async () => {
    const demo = await startDemo();
    const submit = await visit(demo);
    const tooLarge = await submit('/todos', { title: 'peel', attachment: file(Buffer.alloc(11_000_000)) });
    expect(tooLarge).toMatchObject({ status: 413, text: expect.stringContaining('up to 10 MB') });
    expect((await submit('/todos', { title: '', attachment: file('x') })).status).toBe(422);
    expect((await submit('/todos/7?_method=PATCH', { attachment: file('x') })).status).toBe(404);
    expect([await demo.list(), demo.storedFiles()]).toEqual([[], []]);
  });
});

describe('events', () => {
  /** Gives a function that reads on until the next `list` event, or gives undefined at the stream's end. */
  async function listen(demo) {
    const response = await fetch(`${demo.url}/events`);
    expect(response.headers.get('content-type')).toMatch(/^text\/event-stream/);
    const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
    onTestFinished(() => reader.cancel());
    let text = '';
    async function next() {
      const [event, ...rest] = text.split('\n\n');
      if (rest.length > 0) {
        text = rest.join('\n\n');
        return event.startsWith('event: list\n') ? event : next();
      }
      const { done, value } = await reader.read();
      text += value;
      return done ? undefined : next();
    }
    return next;
  }

  test('the list comes at once, and again after a change by this process or another', async () => {
    const demo = await startDemo();
    const other = await startDemo({ DATA_DIR: demo.folder });
    const next = await listen(demo);
    expect(await next()).toContain('Nothing to do');
    await demo.add({ title: 'from here' });
    expect(await next()).toContain('from here');
    await other.add({ title: 'from there' });
    expect(await next()).toContain('from there');
    await other.api('DELETE', '/api/todos');
    expect(await next()).toContain('Nothing to do');
  });

  test('shutdown ends an open stream, and logs no error', async () => {
    const demo = await startDemo();
    const next = await listen(demo);
    await next();
    expect(await demo.stop('SIGTERM')).toBe(0);
    expect(await next()).toBeUndefined();
    expect(demo.output).toMatch(/^Listening on \S+\n\S+ GET \/events 200 .*\n$/);
  });
});
