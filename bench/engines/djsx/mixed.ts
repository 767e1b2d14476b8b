import type { Pages } from "../../pages/index.js";
import { engineWith } from "./engine.js";
import { templateParts } from "./template-parts.js";
import { tsxParts } from "./tsx-parts.js";

export const pages: Pages = {
  site() {
    // The language changes at every level: page, TSX section, grid, TSX product, card, TSX button, icon.
    const { nav_link, grid, card, rating, icon } = templateParts();
    const engine = engineWith(tsxParts({ nav_link, grid, card, rating, icon }));
    return (data) => engine.renderTemplate("site", data);
  },
};
