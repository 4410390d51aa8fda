import { mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { DatabaseSync } from 'node:sqlite';
import { MIGRATIONS } from './migrations.ts';

const SQLITE_BUSY = 5;

/** Opens or makes the database, and brings it up to date. Several processes may share it. */
export function openDatabase(path: string): DatabaseSync {
  let db: DatabaseSync | undefined;
  try {
    mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
    db = new DatabaseSync(path, { timeout: 5000 });
    migrate(db);
    useWriteAheadLog(db);
    return db;
  } catch (cause) {
    db?.close();
    throw new Error(`cannot open ${path} in DATA_DIR: ${(cause as Error).message}`, { cause });
  }
}

/** Keeps all of the work's changes, or none if it throws. */
export function transaction<T>(db: DatabaseSync, work: () => T): T {
  db.exec('BEGIN IMMEDIATE');
  try {
    const result = work();
    db.exec('COMMIT');
    return result;
  } finally {
    if (db.isTransaction) db.exec('ROLLBACK');
  }
}

function migrate(db: DatabaseSync): void {
  transaction(db, () => {
    const version = Number(db.prepare('PRAGMA user_version').get()?.user_version);
    if (version > MIGRATIONS.length) {
      throw new Error(
        `it has schema version ${version}, and this release knows only up to ${MIGRATIONS.length}; run a newer release`,
      );
    }
    for (const migration of MIGRATIONS.slice(version)) db.exec(migration);
    db.exec(`PRAGMA user_version = ${MIGRATIONS.length}`);
  });
}

/** With it, readers never wait for a writer. */
function useWriteAheadLog(db: DatabaseSync): void {
  try {
    db.exec('PRAGMA journal_mode = WAL');
  } catch (error) {
    // This statement does not wait its turn. Another process is starting too, and its switch holds for all.
    if ((error as { errcode?: number }).errcode !== SQLITE_BUSY) throw error;
  }
}
