import { Provide, Template } from "djsx";
import { findProducts } from "./catalogue.js";
import engine from "./djsx.config.js";
import { siteTheme } from "./theme.js";

/** Each language's folder, and the way from there to the other's. */
const EDITIONS = [
  { language: "en", folder: "", other: { language: "de", folder: "de/" } },
  { language: "de", folder: "de/", other: { language: "en", folder: "../" } },
];

function renderPage(template: string, context: object, language: string): Promise<string> {
  return engine.renderAsync(
    <Provide name="theme" value={siteTheme}>
      <Template name={template} context={{ ...context, theme: siteTheme }} />
    </Provide>,
    { language },
  );
}

/** Every page's HTML, by its file's path. */
export async function renderSite(): Promise<Map<string, string>> {
  const products = await findProducts();
  const files = [
    { name: "index.html", template: "home.html", context: { products } },
    ...products.map((product) => ({ name: `${product.slug}.html`, template: "product.html", context: { product } })),
  ];
  const pages = new Map<string, string>();
  for (const { language, folder, other } of EDITIONS) {
    for (const { name, template, context } of files) {
      const link = { language: other.language, href: other.folder + name };
      pages.set(folder + name, await renderPage(template, { ...context, other: link }, language));
    }
  }
  return pages;
}
