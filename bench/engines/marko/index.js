// Slots are attribute tags and content, and provide is `$global`.
import forum from "./forum/page.marko";
import shop from "./shop/page.marko";
import site from "./site/page.marko";
import table from "./table.marko";

export const pages = {
  shop: () => (data) => shop.render(data).toString(),
  forum: () => (data) => forum.render(data).toString(),
  table: () => (data) => table.render(data).toString(),
  site: () => (data) => site.render({ ...data, $global: { shop: data.shop } }).toString(),
};
