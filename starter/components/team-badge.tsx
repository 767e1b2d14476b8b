import type { VNode } from "preact";
import type { Team } from "../src/people/person.js";
import { COLOURS } from "./_colours.js";

export default function TeamBadge({ team }: { team: Team }): VNode {
  return <span class={`rounded-full px-2.5 py-1 text-xs font-medium ${COLOURS[team].soft}`}>{team}</span>;
}
