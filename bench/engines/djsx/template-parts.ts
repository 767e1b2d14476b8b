import { type Component, defineComponent, type Self } from "djsx";
import { type PartName, SITE_ASSETS } from "../../pages/assets.js";
import type { Shop } from "../../pages/data.js";
import { PARTS } from "../django-sources.js";

export type Parts = Record<PartName, Component>;
type Props = Readonly<Record<string, unknown>>;

function part(name: PartName, getTemplateData?: (props: Props, self: Self) => object): Component {
  return defineComponent({ name, template: PARTS[name], ...SITE_ASSETS[name], getTemplateData }) as Component;
}

/** The site's components as Django templates. */
export function templateParts(): Parts {
  return {
    nav_link: part("nav_link"),
    section: part("section"),
    grid: part("grid"),
    product: part("product"),
    card: part("card"),
    price: part("price", ({ amount }, self) => ({ amount, currency: self.inject<Shop>("shop").currency })),
    rating: part("rating"),
    badge: part("badge"),
    button: part("button", ({ variant, sku, icon }, self) => {
      return { variant, sku, icon, theme: self.inject<Shop>("shop").theme };
    }),
    icon: part("icon"),
  };
}
