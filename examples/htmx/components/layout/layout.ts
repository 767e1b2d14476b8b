import { defineComponent } from "djsx";

export const Layout = defineComponent({
  name: "layout",
  templateFile: "layout.html",
  cssFile: "layout.css",
  // Deferred, so that Alpine starts after the components' scripts have told it of their data.
  media: { js: ["/vendor/htmx.js", { src: "/vendor/alpine.js", defer: true }] },
});
