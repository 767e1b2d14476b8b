import { createEngine } from "djsx";
import type { Pages } from "../../pages/index.js";
import { tsxSite } from "./tsx-parts.js";

export const pages: Pages = {
  site() {
    const engine = createEngine();
    const Site = tsxSite();
    return (data) => engine.renderAsync(<Site {...data} />);
  },
};
