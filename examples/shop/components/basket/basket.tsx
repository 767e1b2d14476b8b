import { defineComponent } from "djsx";

/** Counts the clicks on every element with `data-add`. */
export const Basket = defineComponent({
  name: "basket",
  jsFile: "basket.js",
  css: ".basket output { padding: 0.15rem 0.55rem; border-radius: 1rem; background: #28231f; color: white }",
  render: (_props, { locale }) => (
    <span class="basket">
      {locale.gettext("Basket")} <output>0</output>
    </span>
  ),
});
