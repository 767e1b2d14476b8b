import { defineComponent } from "djsx";
import type { Product } from "../../catalogue.js";
import type { Theme } from "../../theme.js";

export const ProductCard = defineComponent({
  name: "product_card",
  templateFile: "product-card.html",
  cssFile: "product-card.css",
  getTemplateData: ({ product }: { product: Product }, self) => ({
    product,
    currency: self.inject<Theme>("theme").currency,
  }),
});
