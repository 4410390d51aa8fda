import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { DatabaseSync } from 'node:sqlite';
import { expect, test } from 'vitest';
import { runDemo, scratchFolder, startDemo, visit } from './demo.ts';

const KEPT = '0b9d3c1e-6f0a-4a51-9d6e-2f3a7c8b1d40';
const TRASHED = '7c2e5a90-13bd-4e8f-8a77-5d0c9e4f6b21';

// What users have on their disks. Never edit it: give a later version a sample of its own.
const VERSION_1 = `
  CREATE TABLE todos (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    title TEXT NOT NULL,
    completed INTEGER NOT NULL CHECK (completed IN (0, 1)),
    position REAL NOT NULL
  ) STRICT;
  CREATE TABLE attachments (
    todo_id INTEGER PRIMARY KEY REFERENCES todos (id) ON DELETE CASCADE,
    file TEXT NOT NULL UNIQUE,
    name TEXT NOT NULL,
    type TEXT NOT NULL,
    size INTEGER NOT NULL
  ) STRICT;
  CREATE TABLE trash (file TEXT PRIMARY KEY) STRICT;
  CREATE TRIGGER trash_attachment AFTER DELETE ON attachments BEGIN
    INSERT OR IGNORE INTO trash (file) VALUES (old.file);
  END;
  CREATE TABLE secrets (name TEXT PRIMARY KEY, value TEXT NOT NULL) STRICT;

  INSERT INTO todos VALUES (3, 'Échalotes 🧅', 1, 2.5), (8, 'Find the recipe', 0, -1);
  UPDATE sqlite_sequence SET seq = 12;
  INSERT INTO attachments VALUES (8, '${KEPT}', 'recipe.txt', 'text/plain', 6);
  INSERT INTO trash VALUES ('${TRASHED}');
  INSERT INTO secrets VALUES ('csrf', '5f1c0a9e7b3d48629e0f6a1b2c7d8e9304a5b6c7d8e9f0a1b2c3d4e5f6071829');
  PRAGMA user_version = 1;
  PRAGMA journal_mode = WAL;
`;

function folderWith(sql) {
  const folder = scratchFolder();
  const db = new DatabaseSync(join(folder, 'todos.sqlite'));
  db.exec(sql);
  db.close();
  return folder;
}

test('data of version 1 opens, and a removal that a crash cut short is finished', async () => {
  const DATA_DIR = folderWith(VERSION_1);
  mkdirSync(join(DATA_DIR, 'attachments'));
  for (const file of [KEPT, TRASHED]) writeFileSync(join(DATA_DIR, 'attachments', file), 'butter');

  const demo = await startDemo({ DATA_DIR });
  const todos = await demo.list();
  const attachment = { name: 'recipe.txt', type: 'text/plain', size: 6 };
  expect(todos).toMatchObject([
    { id: 8, title: 'Find the recipe', completed: false, order: -1, attachment },
    { id: 3, title: 'Échalotes 🧅', completed: true, order: 2.5, attachment: null },
  ]);
  expect(await (await fetch(todos[0].attachment.url)).text()).toBe('butter');
  expect(demo.storedFiles()).toEqual([KEPT]);
  expect(await demo.add({ title: 'Cook' })).toMatchObject({ id: 13 });
});

test('a newer database is refused and left as it was', async () => {
  const DATA_DIR = folderWith('CREATE TABLE later (id); PRAGMA user_version = 999');
  const before = readFileSync(join(DATA_DIR, 'todos.sqlite'));
  const demo = runDemo({ DATA_DIR });
  expect(await demo.ended).toBe(1);
  expect(demo.output).toMatch(/todos\.sqlite.*schema version 999.*run a newer release\n$/);
  expect(readFileSync(join(DATA_DIR, 'todos.sqlite')).equals(before)).toBe(true);
});

test('a DATA_DIR that is a file, or holds something else as its database, is named', async () => {
  const folder = scratchFolder();
  const path = join(folder, 'todos.sqlite');
  writeFileSync(path, 'a shopping list');
  for (const demo of [runDemo({ DATA_DIR: folder }), runDemo({ DATA_DIR: path })]) {
    expect(await demo.ended).toBe(1);
    expect(demo.output).toMatch(/^cannot open .*todos\.sqlite in DATA_DIR: .+\n$/);
  }
});

test('to-dos and attachments survive kill -9 and a restart', async () => {
  const first = await startDemo();
  const submit = await visit(first);
  await submit('/todos', { title: 'peel', attachment: new File(['thinly'], 'how.txt') });
  await first.add({ title: 'chop', completed: true });
  await first.stop('SIGKILL');

  const second = await startDemo({ DATA_DIR: first.folder });
  const todos = await second.list();
  expect(todos).toMatchObject([{ title: 'peel' }, { title: 'chop', completed: true }]);
  expect(await (await fetch(todos[0].attachment.url)).text()).toBe('thinly');
});

test('processes that start together on a new folder, and write together, lose nothing', async () => {
  const DATA_DIR = join(scratchFolder(), 'not', 'yet');
  const demos = await Promise.all([1, 2, 3].map(() => startDemo({ DATA_DIR })));
  await Promise.all(Array.from({ length: 60 }, (_, index) => demos[index % 3].add({ title: `to-do ${index}` })));
  const todos = await demos[0].list();
  expect(new Set(todos.map(({ title }) => title)).size).toBe(60);
  expect(new Set(todos.map(({ order }) => order)).size).toBe(60);
});
