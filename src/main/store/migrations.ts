/** Step n takes the database from schema version n to n + 1. A step that has been released never changes. */
export const MIGRATIONS: readonly string[] = [
  `CREATE TABLE sessions (
     id INTEGER PRIMARY KEY AUTOINCREMENT,
     name TEXT NOT NULL,
     settings TEXT NOT NULL,
     made_with TEXT NOT NULL,
     opened INTEGER NOT NULL DEFAULT 0,
     deleted_at TEXT
   ) STRICT;`,
]
