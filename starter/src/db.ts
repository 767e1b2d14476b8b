import { createClient } from "@libsql/client";

/** To change the schema, add a step at the end. Each runs once, when the app starts. */
const MIGRATIONS = [
  `CREATE TABLE people (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    name TEXT NOT NULL,
    email TEXT NOT NULL UNIQUE COLLATE NOCASE,
    role TEXT NOT NULL,
    team TEXT NOT NULL,
    keywords TEXT NOT NULL
  )`,
];

/** SQLite, in a file. `timeout` is how long to wait while another process writes. */
export const db = createClient({ url: process.env.DATABASE_URL || "file:data.db", timeout: 5000 });

const version = Number((await db.execute("PRAGMA user_version")).rows[0]?.user_version);
if (version < MIGRATIONS.length)
  await db.migrate([...MIGRATIONS.slice(version), `PRAGMA user_version = ${MIGRATIONS.length}`]);
