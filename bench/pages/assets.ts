export interface Assets {
  readonly css: string;
  readonly js?: string;
}

const onClick = (selector: string, action: string): string =>
  `document.addEventListener("click", (event) => {\n  const target = event.target.closest("${selector}");\n  if (target) ${action};\n});`;

/** The JS and CSS of the site's components, for the engines that collect them. */
export const SITE_ASSETS = {
  nav_link: { css: ".nav-link { padding: 0.5rem 1rem; color: inherit }\n.nav-link.active { font-weight: 600 }" },
  section: {
    css: ".section { margin-block: 3rem }\n.section > header { display: flex; justify-content: space-between }",
    js: onClick(".section h2", 'target.closest(".section").classList.toggle("closed")'),
  },
  grid: { css: ".grid { display: grid; grid-template-columns: repeat(auto-fill, minmax(14rem, 1fr)); gap: 1rem }" },
  product: {
    css: ".summary { color: #555; line-height: 1.4 }",
    js: onClick(".summary", 'target.classList.toggle("open")'),
  },
  card: { css: ".card { border: 1px solid #ddd; border-radius: 8px }\n.card-body { padding: 1rem }" },
  price: { css: ".price { font-size: 1.25rem; font-variant-numeric: tabular-nums }" },
  rating: { css: ".rating { color: #b8860b }\n.rating small { color: #777 }" },
  badge: { css: ".badge { padding: 0 0.5rem; border-radius: 1rem }\n.badge-offer { background: #fde68a }" },
  button: {
    css: ".button { padding: 0.5rem 1rem; border: 0 }\n.button-primary { background: #14532d; color: white }",
    js: onClick(".button", 'fetch("/cart", { method: "POST", body: target.dataset.sku })'),
  },
  icon: { css: ".icon { display: inline-block; width: 1em; height: 1em }" },
} as const satisfies Record<string, Assets>;

export type PartName = keyof typeof SITE_ASSETS;

export const NOTICE_ASSETS: Assets = {
  css: ".notice { position: fixed; inset: auto 1rem 1rem auto; padding: 1rem; background: #ecfdf5 }",
  js: onClick(".notice button", "target.parentElement.remove()"),
};

export const COMMENT_ASSETS: Assets = {
  css: ".comment { margin-left: 1rem; border-left: 2px solid hsl(var(--hue) 60% 50%) }",
  js: onClick(".comment h4", 'target.parentElement.classList.toggle("folded")'),
};

export const ITEM_ASSETS = {
  css: ".name { font-weight: 600 }\n.blurb { color: #555 }",
  js: '$onComponent((_, { els }) => els[0].classList.add("ready"));',
} as const satisfies Assets;
