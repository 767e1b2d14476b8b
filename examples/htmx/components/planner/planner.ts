import { defineComponent } from "djsx";

const OFFICES = [
  { city: "São Paulo", offset: -3 },
  { city: "Lagos", offset: 1 },
  { city: "Tokyo", offset: 9 },
];

/** An Alpine widget: all that it does happens in the browser. */
export const Planner = defineComponent({
  name: "planner",
  templateFile: "planner.html",
  jsFile: "planner.js",
  cssFile: "planner.css",
  scopedCss: true,
  getTemplateData: () => ({ offices: OFFICES }),
});
