import { defineComponent } from "djsx";
import { z } from "zod";

export const Layout = defineComponent({
  name: "layout",
  templateFile: "layout.html",
  props: z.object({ title: z.string() }),
  cssFile: "layout.css",
  // Deferred, so that Alpine starts after the components' scripts have told it of their data.
  media: { js: ["/vendor/htmx.js", { src: "/vendor/alpine.js", defer: true }] },
});
