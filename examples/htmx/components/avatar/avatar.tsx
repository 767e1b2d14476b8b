import { defineComponent } from "djsx";
import { type Person, TEAM_HUES } from "../../directory.js";

function initialsOf(name: string): string {
  return (name.match(/(?<=^|\s)\p{L}/gu) ?? []).slice(0, 2).join("").toUpperCase();
}

export const Avatar = defineComponent({
  name: "avatar",
  cssFile: "avatar.css",
  getCssData: ({ person }: { person: Person }) => ({ hue: TEAM_HUES[person.team] }),
  render: ({ person }) => (
    <span class="avatar" aria-hidden="true">
      {initialsOf(person.name)}
    </span>
  ),
});
