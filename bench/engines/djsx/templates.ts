import { createEngine, defineComponent } from "djsx";
import { COMMENT_ASSETS, NOTICE_ASSETS } from "../../pages/assets.js";
import { type Comment, threadData } from "../../pages/data.js";
import type { Pages } from "../../pages/index.js";
import { COLD_NAMES, coldSources } from "../../pages/sources.js";
import { COLD, COMMENT, NOTICE } from "../django-sources.js";
import { inTemplates } from "./cards-in-templates.js";
import { engineWith } from "./engine.js";
import { FORUM } from "./forum-templates.js";
import { SHOP } from "./shop-templates.js";
import { templateParts } from "./template-parts.js";

const commentComponent = () =>
  defineComponent({
    template: COMMENT,
    ...COMMENT_ASSETS,
    getJsData: ({ comment }: { comment: Comment }) => ({ id: comment.id }),
    getCssData: ({ comment }: { comment: Comment }) => ({ hue: comment.hue }),
  });

export const pages: Pages = {
  shop: (feature) => inTemplates(SHOP, feature),
  forum: (feature) => inTemplates(FORUM, feature),
  table() {
    const engine = engineWith({});
    return (data) => engine.renderTemplate("table", data);
  },
  site() {
    const engine = engineWith(templateParts());
    return (data) => engine.renderTemplate("site", data);
  },
  fragment() {
    const engine = engineWith({ notice: defineComponent({ template: NOTICE, ...NOTICE_ASSETS }) });
    return (data) => engine.renderTemplate("fragment", data, { deps: "fragment" });
  },
  cold() {
    const templates = coldSources(COLD);
    return (data) => {
      const engine = createEngine({ templates });
      return COLD_NAMES.map((name) => engine.renderTemplate(name, data)).join("");
    };
  },
  thread() {
    const engine = engineWith({ comment: commentComponent() });
    return (data) => engine.renderString('{% component "comment" comment=comment / %}', data);
  },
  varied() {
    const engine = engineWith({ comment: commentComponent() });
    return (number) => {
      const comment = { ...threadData(number, 1).comment, id: number, hue: number };
      const source = `<h1>Thread ${number}</h1>{% component "comment" comment=post${number} / %}`;
      return engine.renderString(
        source,
        { [`post${number}`]: comment },
        { deps: number % 2 ? "fragment" : "document" },
      );
    };
  },
};
