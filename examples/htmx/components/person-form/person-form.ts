import { defineComponent } from "djsx";
import { NEW_PERSON, type Person, savePerson, TEAMS } from "../../directory.js";
import { type Fields, readForm } from "../../forms.js";

interface Props {
  readonly values?: Fields;
  readonly errors?: Fields;
  readonly added?: Person;
}

/** A form that posts to its own view, and comes back with its errors or empty. */
export const PersonForm = defineComponent({
  name: "person_form",
  templateFile: "person-form.html",
  cssFile: "person-form.css",
  js: `$onComponent((_, { els: [form] }) => form.querySelector("[aria-invalid]")?.focus());`,
  getTemplateData: (props: Props) => ({ ...props, teams: TEAMS }),
  view: {
    public: true,
    path: "/people/new/",
    async post(request, { renderSelf }) {
      const { data, values, errors } = await readForm(request, NEW_PERSON);
      if (data === undefined) return renderSelf({ values, errors });
      // The search box listens for this event, and refreshes the list.
      return renderSelf({ added: await savePerson(data) }, { headers: { "hx-trigger": "people-changed" } });
    },
  },
});
