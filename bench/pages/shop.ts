import { Dice, GOODS, type Link, MATERIALS, ROOMS, SENTENCES, times } from "./data.js";

export interface Item {
  readonly id: number;
  readonly slug: string;
  readonly name: string;
  readonly blurb: string;
  readonly amount: number;
  /** Both are written out already. `before` is empty for an item that is not reduced. */
  readonly price: string;
  readonly before: string;
  readonly left: number;
  readonly labels: readonly string[];
}

export type ShopData = { readonly title: string; readonly menu: readonly Link[]; readonly items: readonly Item[] };

const LABELS = ["New", "Organic", "Fair trade", "Bestseller", "2 for 1"];

function item(dice: Dice, index: number, seed: number): Item {
  const amount = (500 + dice.below(150_000)) / 100;
  return {
    id: seed * 1000 + index,
    slug: `item-${index}`,
    name: `${dice.pick(MATERIALS)} ${dice.pick(GOODS)}`,
    blurb: dice.pick(SENTENCES),
    amount,
    price: amount.toFixed(2),
    before: dice.below(4) === 0 ? (amount * 1.25).toFixed(2) : "",
    left: dice.below(9),
    labels: times(dice.below(3), () => dice.pick(LABELS)),
  };
}

export function shopData(seed: number): ShopData {
  const dice = new Dice(seed);
  return {
    title: "Home & garden",
    menu: ROOMS.map((label, index) => ({ href: `/rooms/${index}`, label, active: index === seed })),
    items: times(60, (index) => item(dice, index, seed)),
  };
}

/** What can be turned on for each card of the shop or the forum. */
export const FEATURES = {
  scoped: "Scoped CSS",
  script: "A script for each instance",
  defaults: "`defaults`",
  hook: "An extension's hook",
  keyed: "A memory cache hit, by one's own key",
  cached: "The same, by the props",
  attrs: "`html_attrs`",
  translated: "Translated text and local numbers",
  promise: "A promise in each card",
  kit: "The card's parts from a kit",
} as const;

export type Feature = keyof typeof FEATURES;
