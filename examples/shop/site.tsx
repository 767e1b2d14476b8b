import { createEngine, Provide, Template } from "djsx";
import { findProducts } from "./catalogue.js";
import { Basket } from "./components/basket/basket.js";
import { Button } from "./components/button/button.js";
import { Pot } from "./components/pot/pot.js";
import { ProductGrid } from "./components/product-grid/product-grid.js";
import { Reviews } from "./components/reviews/reviews.js";
import { Section } from "./components/section/section.js";
import { Stars } from "./components/stars/stars.js";
import { siteTheme } from "./theme.js";

const engine = createEngine({
  dirs: [new URL("templates", import.meta.url)],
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

function renderPage(template: string, context: object): Promise<string> {
  return engine.renderAsync(
    <Provide name="theme" value={siteTheme}>
      <Template name={template} context={{ ...context, theme: siteTheme }} />
    </Provide>,
  );
}

/** Every page's HTML, by file name. */
export async function renderSite(): Promise<Map<string, string>> {
  const products = await findProducts();
  const pages = new Map([["index.html", await renderPage("home.html", { products })]]);
  for (const product of products) pages.set(`${product.slug}.html`, await renderPage("product.html", { product }));
  return pages;
}
