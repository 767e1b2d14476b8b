import { defineComponent, getComponentUrl } from "djsx";
import { EDITABLE, findPerson, type Person, savePerson } from "../../directory.js";
import { type Fields, readForm } from "../../forms.js";
import { Avatar } from "../avatar/avatar.js";
import { PersonRow } from "../person-row/person-row.js";

interface Props {
  readonly person: Person;
  readonly values?: Fields;
  readonly errors?: Fields;
}

const FIELDS = [
  ["name", "Name"],
  ["role", "Role"],
] as const;

const notFound = (): Response => new Response("No such person", { status: 404 });

/** Inline edit. The page does not have this component's JS and CSS: the first fragment brings them. */
export const PersonEditor = defineComponent({
  name: "person_editor",
  jsFile: "person-editor.js",
  cssFile: "person-editor.css",
  view: {
    public: true,
    path: "/people/<int:id>/edit/",
    async get(_, { params, renderSelf }) {
      const person = await findPerson(Number(params.id));
      return person ? renderSelf({ person }) : notFound();
    },
    async post(request, { params, renderSelf }) {
      const person = await findPerson(Number(params.id));
      if (person === undefined) return notFound();
      const { data, values, errors } = await readForm(request, EDITABLE);
      if (data === undefined) return renderSelf({ person, values, errors });
      return <PersonRow person={await savePerson({ ...person, ...data })} isSaved />;
    },
  },
  render: ({ person, values = {}, errors = {} }: Props) => {
    const params = { id: person.id };
    const replacesRow = { "hx-target": "closest li", "hx-swap": "outerHTML" };
    return (
      <li class="editor">
        <Avatar person={person} />
        <form hx-post={getComponentUrl(PersonEditor, { params })} {...replacesRow}>
          {FIELDS.map(([name, label]) => (
            <div>
              <input
                name={name}
                aria-label={label}
                value={values[name] ?? person[name]}
                aria-invalid={name in errors}
              />
              {errors[name] && <span class="error">{errors[name]}</span>}
            </div>
          ))}
          <button type="submit">Save</button>
          <button type="button" class="quiet" hx-get={getComponentUrl(PersonRow, { params })} {...replacesRow}>
            Cancel
          </button>
        </form>
      </li>
    );
  },
});
