// The second page beside Marko and Svelte. djsx was not tuned on it, so it shows whether the shop's ratios carry over.
import { Dice, GOODS, type Link, MATERIALS, ROOMS, SENTENCES, times } from "./data.js";

export interface Topic {
  readonly id: number;
  readonly subject: string;
  readonly blurb: string;
  readonly author: { readonly name: string; readonly picture: string };
  readonly state: string;
  readonly pinned: boolean;
  readonly keywords: readonly string[];
  readonly replies: number;
  readonly unread: number;
  readonly points: number;
  /** The points, written out. */
  readonly score: string;
}

export type ForumData = { readonly title: string; readonly boards: readonly Link[]; readonly items: readonly Topic[] };

const AUTHORS = ["Ada", "Bo Lindqvist", "Chen Wei", "Dara O'Neill", "Emeka"];
const KEYWORDS = ["repair", "advice", "show & tell", "for sale", "tools", "finishes"];

function topic(dice: Dice, id: number): Topic {
  const points = dice.below(250_000) / 100;
  const author = dice.below(AUTHORS.length);
  return {
    id,
    subject: `Caring for ${dice.pick(MATERIALS)} ${dice.pick(GOODS)}`,
    blurb: dice.pick(SENTENCES),
    author: { name: AUTHORS[author] as string, picture: `/people/${author}.webp` },
    state: dice.pick(["open", "open", "solved", "locked"]),
    pinned: dice.below(8) === 0,
    keywords: times(1 + dice.below(3), () => dice.pick(KEYWORDS)),
    replies: dice.below(120),
    unread: dice.below(5),
    points,
    score: points.toFixed(2),
  };
}

export function forumData(seed: number): ForumData {
  const dice = new Dice(seed + 100);
  return {
    title: "Makers' forum",
    boards: ROOMS.map((label, index) => ({ href: `/boards/${index}`, label, active: index === seed })),
    items: times(45, (index) => topic(dice, seed * 1000 + index)),
  };
}
