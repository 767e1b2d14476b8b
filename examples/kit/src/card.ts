import { defineComponent, slot } from "djsx";

export const Card = defineComponent({
  name: "card",
  templateFile: "./components/card.html",
  cssFile: "./components/card.scoped.css",
  slots: { default: slot(), actions: slot<{ title: string }>() },
  getTemplateData: (props: { title: string; cents: number; is_new?: boolean }) => props,
});
