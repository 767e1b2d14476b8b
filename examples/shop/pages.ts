// What each template is given. `djsx check --types` holds the templates to these.
import type { Product } from "./catalogue.js";
import type { Theme } from "./theme.js";

export interface Page {
  readonly theme: Theme;
  /** The same page in the other language. */
  readonly other: { readonly language: string; readonly href: string };
}

export interface HomePage extends Page {
  readonly products: readonly Product[];
}

export interface ProductPage extends Page {
  readonly product: Product;
}
