/**
 * Entry N takes the database from version N to version N + 1.
 * Users' databases have run these, so never edit one: add another at the end.
 */
export const MIGRATIONS = [
  `CREATE TABLE todos (
     -- AUTOINCREMENT, so that the URL of a deleted to-do never comes to mean another.
     id        INTEGER PRIMARY KEY AUTOINCREMENT,
     title     TEXT    NOT NULL,
     completed INTEGER NOT NULL CHECK (completed IN (0, 1)),
     position  REAL    NOT NULL
   ) STRICT;

   CREATE TABLE attachments (
     todo_id INTEGER PRIMARY KEY REFERENCES todos (id) ON DELETE CASCADE,
     file    TEXT    NOT NULL UNIQUE,
     name    TEXT    NOT NULL,
     type    TEXT    NOT NULL,
     size    INTEGER NOT NULL
   ) STRICT;

   -- A file cannot be removed in a transaction, but it can be noted for removal in one.
   CREATE TABLE trash (file TEXT PRIMARY KEY) STRICT;
   CREATE TRIGGER trash_attachment AFTER DELETE ON attachments BEGIN
     INSERT OR IGNORE INTO trash (file) VALUES (old.file);
   END;

   CREATE TABLE secrets (name TEXT PRIMARY KEY, value TEXT NOT NULL) STRICT;`,
];
