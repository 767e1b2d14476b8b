import { Provide, Template } from "djsx";
import { findProducts } from "./catalogue.js";
import engine from "./djsx.config.js";
import { siteTheme } from "./theme.js";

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
