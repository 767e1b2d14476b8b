import type { Pages } from "../../pages/index.js";
import { engineWith } from "./engine.js";
import { templateParts } from "./template-parts.js";

export const pages: Pages = {
  site() {
    const engine = engineWith(templateParts());
    return (data) => engine.renderTemplateAsync("site", data);
  },
};
