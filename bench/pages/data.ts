// The data of every page. It is seeded, and about one text in five needs escaping.

export interface Customer {
  readonly id: number;
  readonly name: string;
  readonly email: string;
  readonly address: { readonly city: string; readonly country: string };
  readonly balance: number;
  readonly status: string;
  readonly overdue: boolean;
  readonly tags: readonly string[];
  readonly note: string;
}

export interface Product {
  readonly sku: string;
  readonly name: string;
  readonly summary: string;
  readonly price: number;
  readonly stars: number;
  readonly reviews: number;
  readonly offer: string;
  readonly inStock: boolean;
}

export interface Category {
  readonly slug: string;
  readonly title: string;
  readonly featured: boolean;
  readonly products: readonly Product[];
}

export interface Shop {
  readonly theme: string;
  readonly currency: string;
}

export interface Link {
  readonly href: string;
  readonly label: string;
  readonly active: boolean;
}

export interface Comment {
  readonly id: number;
  readonly author: string;
  readonly text: string;
  readonly hue: number;
  readonly reply: Comment | null;
}

export type TableData = { readonly title: string; readonly customers: readonly Customer[] };
export type FragmentData = { readonly name: string; readonly count: number; readonly total: number };
export type ColdData = TableData & { readonly user: Customer };
export type ThreadData = { readonly comment: Comment };
export type SiteData = {
  readonly title: string;
  readonly user: { readonly name: string };
  readonly shop: Shop;
  readonly links: readonly Link[];
  readonly categories: readonly Category[];
};

const FIRST_NAMES = ["Ada", "Bruno", "Chloé", "Dmitri", "Elif", "Farid", "Grace", "Hiro", "Inés", "Jonas"];
const LAST_NAMES = ["Okafor", "O'Brien", "Lindqvist", "Müller", "Tanaka", "Rossi", "D'Souza", "Novak", "Silva"];
const CITIES = ["Lisbon", "Oslo", "St. John's", "Nairobi", "Zürich", "Austin", "Osaka", "Leeds"];
const TAGS = ["retail", "wholesale", "R&D", "partner", "trial", "priority"];
const NOTES = ["", "", "", "Prefers email", "Call before delivery", 'Asked for "net 30" terms', "Orders < 10 a year"];
export const MATERIALS = ["Oak", "Linen", "Copper", "Wool", "Ceramic", "Black & white", "Walnut", "Glass"];
export const GOODS = ["lamp", "chair", "kettle", "blanket", '12" plate', "shelf", "vase", "child's stool", "mirror"];
export const ROOMS = ["Kitchen", "Bed & bath", "Garden", "Office", "Living room", "Hallway", "Kids' room", "Outdoor"];
export const SENTENCES = [
  "Made by hand in a small workshop, and finished with natural oil.",
  "A simple shape that suits most rooms and lasts for years.",
  "Easy to clean, light to carry and packed without plastic.",
  "Comes in three sizes, with a five-year guarantee.",
  "Our customers' favourite: sturdy & ready in < 5 minutes.",
];

export class Dice {
  #state: number;

  constructor(seed: number) {
    this.#state = seed;
  }

  below(limit: number): number {
    this.#state = (Math.imul(this.#state, 1664525) + 1013904223) >>> 0;
    return Math.floor((this.#state / 2 ** 32) * limit);
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.below(choices.length)] as T;
  }

  name(): string {
    return `${this.pick(FIRST_NAMES)} ${this.pick(LAST_NAMES)}`;
  }
}

export function times<T>(length: number, make: (index: number) => T): T[] {
  return Array.from({ length }, (_, index) => make(index));
}

function customer(dice: Dice, index: number): Customer {
  return {
    id: 1000 + index,
    name: dice.name(),
    email: `Customer.${dice.below(100_000)}@Example.com`,
    address: { city: dice.pick(CITIES), country: dice.pick(["pt", "no", "ca", "ke", "ch", "us"]) },
    balance: dice.below(500_000) / 100,
    status: dice.pick(["active", "active", "invited", "closed"]),
    overdue: dice.below(8) === 0,
    tags: times(dice.below(4), () => dice.pick(TAGS)),
    note: dice.pick(NOTES),
  };
}

function product(dice: Dice, sku: string): Product {
  return {
    sku,
    name: `${dice.pick(MATERIALS)} ${dice.pick(GOODS)}`,
    summary: dice.pick(SENTENCES),
    price: (500 + dice.below(30_000)) / 100,
    stars: 1 + dice.below(5),
    reviews: dice.below(40),
    offer: dice.pick(["", "", "New", "2 for 1"]),
    inStock: dice.below(6) > 0,
  };
}

export function tableData(seed: number, rows = 1000): TableData {
  const dice = new Dice(seed);
  return { title: "Customers & balances", customers: times(rows, (index) => customer(dice, index)) };
}

/** A `scale` of 1 gives about 1,000 components. */
export function siteData(seed: number, scale = 1): SiteData {
  const dice = new Dice(seed);
  return {
    title: "Home & garden",
    user: { name: dice.name() },
    shop: { theme: seed % 2 === 0 ? "dark" : "light", currency: "£" },
    links: ROOMS.map((label, index) => ({ href: `/rooms/${index}`, label, active: index === seed })),
    categories: times(10 * scale, (index) => ({
      slug: `room-${index}`,
      title: dice.pick(ROOMS),
      featured: index % 3 === 0,
      products: times(15, (position) => product(dice, `P${index}-${position}`)),
    })),
  };
}

export function countComponents({ links, categories }: SiteData): number {
  const products = categories.flatMap((category) => category.products);
  // A section and a grid; a product, its card, price, rating, button and icon; a badge for an offer.
  return links.length + 2 * categories.length + 6 * products.length + products.filter(({ offer }) => offer).length;
}

export function fragmentData(seed: number): FragmentData {
  const dice = new Dice(seed);
  const { name, price } = product(dice, "");
  return { name, count: 1 + (seed % 3), total: price };
}

export function coldData(seed: number): ColdData {
  return { ...tableData(seed, 3), user: customer(new Dice(seed + 1), 0) };
}

export function threadData(seed: number, depth: number): ThreadData {
  const dice = new Dice(seed);
  let reply: Comment | null = null;
  for (let id = depth; id > 0; id--) reply = { id, author: dice.name(), text: dice.pick(SENTENCES), hue: id, reply };
  return { comment: reply as Comment };
}
