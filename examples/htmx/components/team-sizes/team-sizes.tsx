import { defineComponent } from "djsx";
import { countTeams, TEAM_HUES, type Team } from "../../directory.js";

const Bar = defineComponent({
  name: "team_bar",
  css: "li { padding: 0.2rem 0.6rem; border-left: calc(var(--size) * 1.5rem) solid oklch(0.58 0.14 var(--hue)) }",
  scopedCss: true,
  getCssData: ({ team, size }: { team: Team; size: number }) => ({ size, hue: TEAM_HUES[team] }),
  render: ({ team, size }) => (
    <li>
      {team}: {size}
    </li>
  ),
});

/** A slow panel. The page defers it, and the bars' CSS comes with it. */
export const TeamSizes = defineComponent({
  name: "team_sizes",
  css: "ul { display: grid; gap: 0.3rem; margin: 0.75rem 0 0; padding: 0; list-style: none }",
  scopedCss: true,
  render: async (_props, self) => (
    <ul>
      {(await countTeams(self.signal)).map(([team, size]) => (
        <Bar team={team} size={size} />
      ))}
    </ul>
  ),
});
