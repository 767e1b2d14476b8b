// Each route also works without JavaScript. After a change it redirects to the list, and htmx takes the parts it needs.
import { gettextLazy as _, flash, type Locale } from "djsx";
import { type Page, paginate } from "djsx/forms";
import { type Context, Hono } from "hono";
import engine from "../../djsx.config.js";
import { html, isHtmx } from "../html.js";
import { type Person, PersonForm, type Team } from "./person.js";
import { addPerson, countTeams, findPerson, removePerson, searchPeople, updatePerson } from "./store.js";

export interface ListContext {
  query: string;
  page: Page<Person>;
  teams: { team: Team; size: number }[];
  form: PersonForm;
}

const TAKEN = _("Somebody already has this address.");

const localeOf = (c: Context): Locale => engine.locale(c.get("language"));

async function showList(c: Context, form: PersonForm): Promise<Response> {
  const query = c.req.query("q") ?? "";
  const page = await paginate(searchPeople(query), { page: c.req.query("page"), perPage: 8 });
  const teams = await countTeams();
  const name = form.isBound && isHtmx(c) ? "people.html#form" : "people.html";
  return html.renderTemplate(c, name, { query, page, teams, form }, { status: form.isBound ? 422 : 200 });
}

function showEditor(c: Context, person: Person, form: PersonForm): Promise<Response> {
  const name = isHtmx(c) ? "person.html#row" : "person.html";
  return html.renderTemplate(c, name, { person, form }, { status: form.isBound ? 422 : 200 });
}

/** Keeps the search and the page that the visitor is looking at. */
function backToList(c: Context, message: string): Response {
  const search = URL.parse(c.req.header("hx-current-url") ?? c.req.url)?.search ?? "";
  return flash(c.redirect(engine.urls.url("people") + search, 303), message);
}

export const people = new Hono();

people.get("/", (c) => showList(c, PersonForm.blank()));

people.post("/", async (c) => {
  const form = await PersonForm.bind(c.req.raw);
  if (form.isValid) {
    if (await addPerson(form.data))
      return backToList(c, localeOf(c).gettext("%(name)s has joined %(team)s.", form.data));
    form.addError("email", TAKEN);
  }
  return showList(c, form);
});

people.get("/people/:id", async (c) => {
  const person = await findPerson(c.req.param("id"));
  if (person === undefined) return c.notFound();
  return showEditor(c, person, PersonForm.blank({ initial: person, prefix: String(person.id) }));
});

people.post("/people/:id", async (c) => {
  const person = await findPerson(c.req.param("id"));
  if (person === undefined) return c.notFound();
  const form = await PersonForm.bind(c.req.raw, { prefix: String(person.id) });
  if (form.isValid) {
    if (await updatePerson(person.id, form.data))
      return backToList(c, localeOf(c).gettext("%(name)s was saved.", form.data));
    form.addError("email", TAKEN);
  }
  return showEditor(c, person, form);
});

people.post("/people/:id/remove", async (c) => {
  const person = await findPerson(c.req.param("id"));
  if (person === undefined) return c.notFound();
  await removePerson(person.id);
  return backToList(c, localeOf(c).gettext("%(name)s was removed.", person));
});
