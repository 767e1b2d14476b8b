// Each export is an example in `npm run preview`.
import type { VNode } from "preact";
import { Avatar } from "../components/avatar.js";
import { TeamSizes } from "../components/team-sizes.js";
import Timer from "../components/timer.island.js";
import { TEAMS } from "../src/people/person.js";

export function Avatars(): VNode {
  return (
    <div class="flex gap-3">
      {TEAMS.map((team) => (
        <Avatar name="Ada Lovelace" team={team} />
      ))}
    </div>
  );
}

export function UnevenTeams(): VNode {
  return <TeamSizes teams={TEAMS.map((team, index) => ({ team, size: 12 ** index - 1 }))} />;
}

export function ShortTimer(): VNode {
  return <Timer minutes={1} labels={{ start: "Start", pause: "Pause", reset: "Reset" }} />;
}
