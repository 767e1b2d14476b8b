// Requests go straight to the app, which has a database in memory.
import { expect, test } from "vitest";
import app from "../src/app.js";

const ada = { name: "Ada Lovelace", email: "ada@example.com", role: "Analyst", team: "Engineering" };

async function get(path: string, headers: Record<string, string> = {}): Promise<string> {
  return (await app.request(path, { headers })).text();
}

async function post(path: string, fields: Record<string, string>, origin = "http://localhost"): Promise<Response> {
  return app.request(path, { method: "POST", body: new URLSearchParams(fields), headers: { origin } });
}

test("adds a person, and says so on the next page", async () => {
  const response = await post("/", ada);
  expect(response.status).toBe(303);

  const cookie = response.headers.getSetCookie().map((each) => each.split(";")[0]);
  const page = await get("/", { cookie: cookie.join("; ") });
  expect(page).toContain("Ada Lovelace has joined Engineering.");
  expect(page).toContain("ada@example.com");
});

test("refuses an address that is taken, and keeps what was typed", async () => {
  const response = await post("/", { ...ada, email: "ZOE@example.com" });
  const page = await response.text();
  expect(response.status).toBe(422);
  expect(page).toContain("Somebody already has this address.");
  expect(page).toContain('value="Ada Lovelace"');
});

test("refuses a form from another site", async () => {
  expect((await post("/people/1/remove", {}, "https://other.example")).status).toBe(403);
  expect(await get("/?q=priya")).toContain("Priya Raman");
});

test("searches without regard to case and accents", async () => {
  const page = await get("/?q=ZOE+mar");
  expect(page).toContain("Zoë Martin");
  expect(page).not.toContain("Amara Okafor");
});

test("shows the list a page at a time", async () => {
  expect(await get("/")).not.toContain("Priya Raman");
  expect(await get("/?page=2")).toContain("Priya Raman");
});

test("speaks the browser's language", async () => {
  expect(await get("/", { "accept-language": "de-CH" })).toContain("Person hinzufügen");
});
