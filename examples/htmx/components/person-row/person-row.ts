import { defineComponent } from "djsx";
import { findPerson, type Person, TEAM_HUES } from "../../directory.js";

export const PersonRow = defineComponent({
  name: "person_row",
  templateFile: "person-row.html",
  cssFile: "person-row.css",
  getCssData: ({ person }: { person: Person; isSaved?: boolean }) => ({ hue: TEAM_HUES[person.team] }),
  view: {
    public: true,
    path: "/people/<int:id>/",
    async get(_, { params, renderSelf }) {
      const person = await findPerson(Number(params.id));
      return person ? renderSelf({ person }) : new Response("No such person", { status: 404 });
    },
  },
});
