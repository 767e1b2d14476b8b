import { defineComponent, slot } from "djsx";
import { z } from "zod";

export const Section = defineComponent({
  name: "section",
  props: z.object({ id: z.string(), title: z.string() }),
  slots: { default: slot({ required: true }), note: slot() },
  templateFile: "section.html",
  cssFile: "section.css",
});
