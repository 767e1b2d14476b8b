import { type Attributes, defineComponent } from "djsx";
import type { Theme } from "../../theme.js";

/** A link if it has an `href`, and else a button. */
export const Button = defineComponent({
  name: "button",
  templateFile: "button.html",
  cssFile: "button.css",
  getTemplateData: ({ href, attrs }: { href?: string; attrs?: Attributes }, self) => ({
    tag: href === undefined ? "button" : "a",
    attrs: { ...attrs, href, style: { "--accent": self.inject<Theme>("theme").accent } },
  }),
});
