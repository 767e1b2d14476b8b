import type { InStatement } from "@libsql/client";
import type { RowSource } from "djsx/forms";
import { db } from "../db.js";
import { type Details, type Person, TEAMS, type Team } from "./person.js";
import { SAMPLES } from "./samples.js";

const SELECT = "SELECT id, name, email, role, team FROM people";

async function select<Row>(statement: InStatement): Promise<Row[]> {
  return (await db.execute(statement)).rows.map((row) => ({ ...row }) as Row);
}

/** Without case and accents, so that "zoe" finds Zoë. */
const fold = (text: string): string => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

function columnsOf({ name, email, role, team }: Details): Record<string, string> {
  return { name, email, role, team, keywords: fold([name, email, role, team].join("\n")) };
}

/** The newest come first. */
export function searchPeople(query: string): RowSource<Person> {
  const [where, text] = ["WHERE instr(keywords, ?)", fold(query.trim())];
  return {
    count: async () => Number((await db.execute(`SELECT count(*) FROM people ${where}`, [text])).rows[0]?.[0]),
    slice: (offset, limit) =>
      select({ sql: `${SELECT} ${where} ORDER BY id DESC LIMIT ? OFFSET ?`, args: [text, limit, offset] }),
  };
}

export async function findPerson(id: string): Promise<Person | undefined> {
  return (await select<Person>({ sql: `${SELECT} WHERE id = ?`, args: [id] }))[0];
}

export async function countTeams(): Promise<{ team: Team; size: number }[]> {
  const rows = await select<{ team: Team; size: number }>("SELECT team, count(*) AS size FROM people GROUP BY team");
  return TEAMS.map((team) => rows.find((row) => row.team === team) ?? { team, size: 0 });
}

/** Gives false if somebody has that address. */
export async function addPerson(details: Details): Promise<boolean> {
  const sql = `INSERT INTO people (name, email, role, team, keywords)
    VALUES (:name, :email, :role, :team, :keywords) ON CONFLICT (email) DO NOTHING`;
  return (await db.execute(sql, columnsOf(details))).rowsAffected > 0;
}

/** Gives false if somebody else has that address. */
export async function updatePerson(id: number, details: Details): Promise<boolean> {
  const sql = `UPDATE OR IGNORE people
    SET name = :name, email = :email, role = :role, team = :team, keywords = :keywords WHERE id = :id`;
  return (await db.execute(sql, { ...columnsOf(details), id })).rowsAffected > 0;
}

export async function removePerson(id: number): Promise<void> {
  await db.execute("DELETE FROM people WHERE id = ?", [id]);
}

// Only a table that has never had a row gets the samples.
const everUsed = await select("SELECT 1 FROM sqlite_sequence WHERE name = 'people'");
if (everUsed.length === 0) for (const details of SAMPLES) await addPerson(details);
