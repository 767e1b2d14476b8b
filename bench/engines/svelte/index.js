// Slots are snippets, and provide is Svelte's context.
import { render } from "svelte/server";
import Forum from "./forum/Page.svelte";
import Shop from "./shop/Page.svelte";
import Site from "./site/Page.svelte";
import Table from "./Table.svelte";

/** Svelte leaves the document around the body to its user. */
function documentOf(page, props) {
  const { head, body } = render(page, { props });
  return `<html lang="en"><head>${head}</head><body>${body}</body></html>`;
}

export const pages = {
  shop: () => (props) => documentOf(Shop, props),
  forum: () => (props) => documentOf(Forum, props),
  table: () => (props) => render(Table, { props }).body,
  site: () => (props) => `<!doctype html>${documentOf(Site, props)}`,
};
