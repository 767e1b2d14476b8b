import { defineComponent } from "djsx";
import type { Product } from "../../catalogue.js";

const SHAPES: Record<Product["shape"], { body: string; handle?: string }> = {
  vase: { body: "M76 22h48c-10 14-12 30-2 44 36 26 46 72 4 118H74c-42-46-32-92 4-118 10-14 8-30-2-44z" },
  mug: { body: "M44 78h96v84q0 22-22 22H66q-22 0-22-22z", handle: "M136 98c44-8 44 60 0 56" },
  bowl: { body: "M18 98h164c-2 42-24 66-52 76v10H70v-10c-28-10-50-34-52-76z" },
  jug: {
    body: "M46 42h82c-6 26 0 40 10 62 12 28 10 58-6 80H64c-16-22-18-52-6-80 10-22 10-42-12-62z",
    handle: "M124 62c56-6 56 62 16 76",
  },
  bottle: { body: "M86 16h28v8h-4v34c0 20 32 22 32 52v60q0 14-14 14H72q-14 0-14-14v-60c0-30 32-32 32-52V24h-4z" },
  planter: { body: "M38 74h124v20h-6l-14 78h14l-6 12H50l-6-12h14L44 94h-6z" },
};

/** Draws a product. `self.id` keeps the gradients of the pots on one page apart. */
export const Pot = defineComponent({
  name: "pot",
  css: ".pot { width: 100%; max-height: 100%; transition: scale 0.3s }",
  render: ({ product }: { product: Product }, { id }) => {
    const { body, handle } = SHAPES[product.shape];
    return (
      <svg class="pot" viewBox="0 0 200 200" role="img" aria-label={product.name}>
        <linearGradient id={`${id}-light`}>
          <stop offset="0" stop-color="white" stop-opacity="0.05" />
          <stop offset="0.25" stop-color="white" stop-opacity="0.25" />
          <stop offset="0.55" stop-opacity="0" />
          <stop offset="1" stop-opacity="0.25" />
        </linearGradient>
        <clipPath id={`${id}-body`}>
          <path d={body} />
        </clipPath>
        <ellipse cx="102" cy="184" rx="62" ry="6" opacity="0.12" />
        {handle && <path d={handle} fill="none" stroke={product.glaze} stroke-width="12" />}
        <path d={body} fill="#d9bf9f" />
        <path d="M0 0h200v150q-25 12-50 6t-50 0-50 0-50 0z" fill={product.glaze} clip-path={`url(#${id}-body)`} />
        <path d={body} fill={`url(#${id}-light)`} />
      </svg>
    );
  },
});
