import { gettextLazy as _ } from "djsx";
import { defineForm, type FormOf } from "djsx/forms";
import { z } from "zod";

export const TEAMS = ["Design", "Engineering", "Marketing", "Support"] as const;

const schema = z.object({
  name: z.string().max(80),
  email: z.email().max(254),
  role: z.string().max(80),
  team: z.enum(TEAMS),
});

export type Team = (typeof TEAMS)[number];
export type Details = z.infer<typeof schema>;
export type Person = Details & { id: number };
export type PersonForm = FormOf<typeof PersonForm>;

export const PersonForm = defineForm(schema, {
  fields: {
    name: { label: _("Name") },
    email: { label: _("E-mail") },
    role: { label: _("Role") },
    team: { label: _("Team"), choices: [["", _("Choose…")], ...TEAMS.map((team) => [team, team] as const)] },
  },
});

// The form words these errors itself. Naming them here puts them in the catalogue.
_("This field is required.");
_("Enter a valid email address.");
