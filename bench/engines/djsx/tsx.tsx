import { createEngine, defineComponent } from "djsx";
import type { ComponentChildren } from "preact";
import { COMMENT_ASSETS, NOTICE_ASSETS } from "../../pages/assets.js";
import type { ThreadData } from "../../pages/data.js";
import type { Pages } from "../../pages/index.js";
import { densePages } from "../jsx/dense.js";
import { Notice, Table } from "../jsx/plain-pages.js";
import { ofDefined } from "./cards-in-tsx.js";
import { forumOf } from "./forum-tsx.js";
import { shopOf } from "./shop-tsx.js";
import { tsxSite } from "./tsx-parts.js";

const denseEngine = createEngine();

export const pages: Pages = {
  ...densePages(
    (render) => defineComponent({ render }),
    (node) => denseEngine.render(node),
  ),
  shop: (feature) => ofDefined(shopOf, feature),
  forum: (feature) => ofDefined(forumOf, feature),
  table() {
    const engine = createEngine();
    return (data) => engine.render(<Table {...data} />);
  },
  site() {
    const engine = createEngine();
    const Site = tsxSite();
    return (data) => engine.render(<Site {...data} />);
  },
  fragment() {
    const engine = createEngine();
    const Fragment = defineComponent({ name: "notice", ...NOTICE_ASSETS, render: Notice });
    return (data) => engine.render(<Fragment {...data} />, { deps: "fragment" });
  },
  thread() {
    const engine = createEngine();
    const Thread: (props: ThreadData) => ComponentChildren = defineComponent({
      name: "comment",
      ...COMMENT_ASSETS,
      getJsData: ({ comment }: ThreadData) => ({ id: comment.id }),
      getCssData: ({ comment }: ThreadData) => ({ hue: comment.hue }),
      render: ({ comment }: ThreadData) => (
        <div class="comment">
          <h4>{comment.author}</h4>
          <p>{comment.text}</p>
          {comment.reply && <Thread comment={comment.reply} />}
        </div>
      ),
    });
    return (data) => engine.render(<Thread {...data} />);
  },
};
