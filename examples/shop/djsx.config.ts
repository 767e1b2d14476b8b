import { createEngine } from "djsx";
import { Basket } from "./components/basket/basket.js";
import { Button } from "./components/button/button.js";
import { Pot } from "./components/pot/pot.js";
import { ProductGrid } from "./components/product-grid/product-grid.js";
import { Reviews } from "./components/reviews/reviews.js";
import { Section } from "./components/section/section.js";
import { Stars } from "./components/stars/stars.js";

const engine = createEngine({
  dirs: [new URL("templates", import.meta.url)],
  localeDirs: [new URL("locale", import.meta.url)],
  contextBehavior: "isolated",
  strict: true,
});
engine.register("basket", Basket);
engine.register("button", Button);
engine.register("pot", Pot);
engine.register("product_grid", ProductGrid);
engine.register("reviews", Reviews);
engine.register("section", Section);
engine.register("stars", Stars);

export default engine;
