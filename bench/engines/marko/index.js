// Slots are attribute tags and content, and provide is `$global`.
import shop from "./shop/page.marko";
import site from "./site/page.marko";
import table from "./table.marko";

export const pages = {
  shop: () => (data) => shop.render(data).toString(),
  table: () => (data) => table.render(data).toString(),
  site: () => (data) => site.render({ ...data, $global: { shop: data.shop } }).toString(),
};
