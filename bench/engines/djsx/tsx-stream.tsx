import { createEngine } from "djsx";
import { chunksOf, type Pages, pump, type SlowRender, withHeading } from "../../pages/index.js";
import { tsxSite } from "./tsx-parts.js";

const engine = createEngine();
const Site = tsxSite();

export const pages: Pages = { site: () => (data) => chunksOf(engine.renderStream(<Site {...data} />)) };

export const slow: SlowRender = async (data, query, send) =>
  pump(await engine.renderStream(<Site {...withHeading(data, query)} />), send);
