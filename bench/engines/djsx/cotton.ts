import { createEngine } from "djsx";
import { SITE_ASSETS } from "../../pages/assets.js";
import type { Pages } from "../../pages/index.js";
import { COTTON_TEMPLATES } from "../cotton-sources.js";
import { inCotton } from "./cards-in-templates.js";
import { FORUM_IN_COTTON } from "./forum-templates.js";
import { SHOP_IN_COTTON } from "./shop-templates.js";

export const pages: Pages = {
  shop: () => inCotton(SHOP_IN_COTTON),
  forum: () => inCotton(FORUM_IN_COTTON),
  site() {
    const besides = Object.entries(SITE_ASSETS).flatMap(([name, assets]) =>
      Object.entries(assets).map(([ending, code]) => [`cotton/${name}.${ending}`, code]),
    );
    const engine = createEngine({ cotton: true, templates: { ...COTTON_TEMPLATES, ...Object.fromEntries(besides) } });
    return (data) => engine.renderTemplate("site", data);
  },
};
