import { defineComponent } from "djsx";
import type { Team } from "../src/people/person.js";
import { COLOURS } from "./_colours.js";

export const TeamSizes = defineComponent({
  name: "team-sizes",
  render({ teams }: { teams: { team: Team; size: number }[] }, { locale }) {
    const largest = Math.max(1, ...teams.map(({ size }) => size));
    return (
      <ul class="grid grid-cols-1 gap-2.5 text-sm">
        {teams.map(({ team, size }) => (
          <li class="flex items-center gap-3">
            <span class="w-24 shrink-0">{team}</span>
            <svg aria-hidden="true" class="h-2 min-w-0 flex-1 rounded-full bg-line">
              <rect width={`${(100 * size) / largest}%`} height="100%" rx="4" class={COLOURS[team].bar} />
            </svg>
            <span class="min-w-5 shrink-0 text-right text-muted tabular-nums">{locale.number(size)}</span>
          </li>
        ))}
      </ul>
    );
  },
});
