import { defineComponent, slot } from "djsx";
import { findProducts } from "../../catalogue.js";
import { ProductCard } from "../product-card/product-card.js";

/** TSX that loads its own data, uses a template component, and hands its `badge` slot down to it. */
export const ProductGrid = defineComponent({
  name: "product_grid",
  slots: { badge: slot<{ stock: number }>() },
  cssFile: "product-grid.css",
  async render({ except, limit }: { except?: string; limit?: number }, { Slot }) {
    const products = (await findProducts()).filter(({ slug }) => slug !== except).slice(0, limit);
    return (
      <div class="product-grid">
        {products.map((product) => (
          <ProductCard key={product.slug} product={product}>
            <Slot name="badge" data={{ stock: product.stock }} />
          </ProductCard>
        ))}
      </div>
    );
  },
});
