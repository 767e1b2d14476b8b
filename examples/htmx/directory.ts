import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { z } from "zod";

export const TEAMS = ["Design", "Engineering", "Research", "Support"] as const;
export const TEAM_HUES: Readonly<Record<Team, number>> = { Design: 350, Engineering: 265, Research: 170, Support: 70 };

export type Team = (typeof TEAMS)[number];

export interface Person {
  readonly id: number;
  readonly name: string;
  readonly role: string;
  readonly email: string;
  readonly team: Team;
}

const text = (what: string): z.ZodString =>
  z.string(`Enter a ${what}.`).trim().min(1, `Enter a ${what}.`).max(60, "Use at most 60 characters.");

export const EDITABLE = z.object({ name: text("name"), role: text("role") });

export const NEW_PERSON = EDITABLE.extend({
  email: z
    .email("Enter an address such as ada@example.com.")
    .max(80, "Use at most 80 characters.")
    .toLowerCase()
    .refine((email) => !people.some((person) => person.email === email), "Somebody already has this address."),
  team: z.enum(TEAMS, "Choose a team."),
});

const FOUNDERS: readonly (readonly [name: string, role: string, team: Team])[] = [
  ["Amara Okafor", "Product designer", "Design"],
  ["Björn Lindqvist", "Platform lead", "Engineering"],
  ["Chiara Romano", "Data scientist", "Research"],
  ["Diego Herrera", "Front-end developer", "Engineering"],
  ["Hana Kobayashi", "Support lead", "Support"],
  ["Imran Qureshi", "Site reliability", "Engineering"],
  ["Zoë Martin", "Illustrator", "Design"],
];

/** Lower case and without accents, so that "zoe" finds Zoë. */
function fold(words: string): string {
  return words.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
}

// A stand-in for a database.
const people: Person[] = FOUNDERS.map(([name, role, team], index) => {
  return { id: index + 1, name, role, team, email: `${fold(name).split(" ")[0]}@example.com` };
});
let revision = randomUUID();

/** Changes with every write, so that cache keys do. */
export function currentRevision(): string {
  return revision;
}

export async function searchPeople(query: string): Promise<Person[]> {
  const wanted = fold(query.trim());
  return people
    .filter(({ name, role, team }) => fold(`${name} ${role} ${team}`).includes(wanted))
    .sort((a, b) => a.name.localeCompare(b.name));
}

export async function findPerson(id: number): Promise<Person | undefined> {
  return people[id - 1];
}

export async function savePerson(fields: Omit<Person, "id"> & { readonly id?: number }): Promise<Person> {
  const person = { ...fields, id: fields.id ?? people.length + 1 };
  people[person.id - 1] = person;
  revision = randomUUID();
  return person;
}

/** Stands for a report that takes its time. It stops if the visitor leaves. */
export async function countTeams(signal: AbortSignal | undefined): Promise<[Team, number][]> {
  await sleep(300, undefined, { signal });
  const all = await searchPeople("");
  return TEAMS.map((team) => [team, all.filter((person) => person.team === team).length]);
}
