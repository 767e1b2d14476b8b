import { setTimeout as delay } from "node:timers/promises";
import { gettextLazy, type LazyText } from "djsx";

export interface Product {
  readonly slug: string;
  readonly name: LazyText;
  readonly shape: "vase" | "mug" | "bowl" | "jug" | "bottle" | "planter";
  readonly glaze: string;
  readonly backdrop: string;
  readonly price: number;
  readonly stock: number;
  readonly rating: number;
  readonly about: LazyText;
}

export interface Review {
  readonly product: string;
  readonly author: string;
  readonly rating: number;
  readonly date: Date;
  readonly text: string;
}

// The shop, its products and its reviews are made up.
const products: Product[] = [
  {
    slug: "tide-vase",
    name: gettextLazy("Tide vase"),
    shape: "vase",
    glaze: "#2f5d6b",
    backdrop: "#dde7e6",
    price: 68,
    stock: 12,
    rating: 5,
    about: gettextLazy("Round in the belly and narrow at the neck, so that even three stems stand up straight."),
  },
  {
    slug: "morning-mug",
    name: gettextLazy("Morning mug"),
    shape: "mug",
    glaze: "#a8482a",
    backdrop: "#f3e0d2",
    price: 24.5,
    stock: 40,
    rating: 4,
    about: gettextLazy("Holds a large coffee and keeps it warm. The handle has room for three fingers."),
  },
  {
    slug: "moss-bowl",
    name: gettextLazy("Moss bowl"),
    shape: "bowl",
    glaze: "#55683f",
    backdrop: "#e5e8d5",
    price: 32,
    stock: 3,
    rating: 5,
    about: gettextLazy("Deep enough for noodles & wide enough for salad. It stacks with its sisters."),
  },
  {
    slug: "harvest-jug",
    name: gettextLazy("Harvest jug"),
    shape: "jug",
    glaze: "#96650f",
    backdrop: "#f5e9c9",
    price: 54,
    stock: 8,
    rating: 4,
    about: gettextLazy("A litre of water, milk or cider, and a lip that pours without a drip."),
  },
  {
    slug: "dusk-bottle",
    name: gettextLazy("Dusk bottle"),
    shape: "bottle",
    glaze: "#5b4668",
    backdrop: "#e7dfe8",
    price: 46,
    stock: 0,
    rating: 5,
    about: gettextLazy("For oil by the stove, or for one tall grass on the windowsill."),
  },
  {
    slug: "ember-planter",
    name: gettextLazy("Ember planter"),
    shape: "planter",
    glaze: "#3b3835",
    backdrop: "#e9e3da",
    price: 38,
    stock: 1,
    rating: 4,
    about: gettextLazy("Drains into its own saucer, and is left bare inside to let the roots breathe."),
  },
];

const reviews: Review[] = [
  {
    product: "tide-vase",
    author: "Ines",
    rating: 5,
    date: new Date("2026-03-14"),
    text: "The blue is deeper than in the picture. It has not been without flowers since.",
  },
  {
    product: "morning-mug",
    author: "Tomasz",
    rating: 4,
    date: new Date("2026-04-02"),
    text: "Everyone in the house now wants this mug. I should have bought four.",
  },
  {
    product: "moss-bowl",
    author: "Amara",
    rating: 5,
    date: new Date("2026-05-21"),
    text: "Sits in the hand just right, and comes out of the dishwasher like new <3",
  },
];

/** Each of these waits a moment, as a database would. */
export const findProducts = (): Promise<Product[]> => delay(20, products);

export const findReviews = (slug?: string): Promise<Review[]> =>
  delay(
    20,
    reviews.filter(({ product }) => slug === undefined || product === slug),
  );
