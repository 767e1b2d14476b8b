import { defineKit, Library } from "djsx";
import { Badge } from "./badge.js";
import { Card } from "./card.js";

const filters = new Library().filter("price", (cents: number, _, { language }) =>
  new Intl.NumberFormat(language, { style: "currency", currency: "EUR" }).format(cents / 100),
);

export { Badge, Card };

export default defineKit({
  components: { badge: Badge, card: Card },
  componentDirs: [new URL("components", import.meta.url)],
  dirs: [new URL("templates", import.meta.url)],
  localeDirs: [new URL("locale", import.meta.url)],
  builtins: [filters],
  contextBehavior: "isolated",
  cotton: true,
});
