import { chunksOf, type Pages, pump, type SlowRender, withHeading } from "../../pages/index.js";
import { engineWith } from "./engine.js";
import { templateParts } from "./template-parts.js";

const engine = engineWith(templateParts());

export const pages: Pages = { site: () => (data) => chunksOf(engine.renderTemplateStream("site", data)) };

export const slow: SlowRender = async (data, query, send) =>
  pump(await engine.renderTemplateStream("site", withHeading(data, query)), send);
