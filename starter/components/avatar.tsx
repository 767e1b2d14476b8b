import type { VNode } from "preact";
import type { Team } from "../src/people/person.js";
import { COLOURS } from "./_colours.js";

export function Avatar({ name, team }: { name: string; team: Team }): VNode {
  const initials = name.split(/\s+/, 2).map(([first]) => first);
  return (
    <span
      aria-hidden="true"
      class={`grid size-11 shrink-0 place-items-center rounded-full text-sm font-semibold uppercase ${COLOURS[team].soft}`}
    >
      {initials}
    </span>
  );
}
