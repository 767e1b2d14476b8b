import type { Team } from "../src/people/person.js";

/** Tailwind finds only classes that are written out in full. */
export const COLOURS: Record<Team, { soft: string; bar: string }> = {
  Design: { soft: "bg-pink-500/12 text-pink-800 dark:text-pink-300", bar: "fill-pink-500" },
  Engineering: { soft: "bg-indigo-500/12 text-indigo-800 dark:text-indigo-300", bar: "fill-indigo-500" },
  Marketing: { soft: "bg-amber-500/15 text-amber-800 dark:text-amber-300", bar: "fill-amber-500" },
  Support: { soft: "bg-teal-500/15 text-teal-800 dark:text-teal-300", bar: "fill-teal-500" },
};
