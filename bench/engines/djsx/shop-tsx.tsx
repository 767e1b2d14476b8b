import type { VNode } from "preact";
import type { Link } from "../../pages/data.js";
import type { Item, ShopData } from "../../pages/shop.js";
import type { Define, With } from "./cards-in-tsx.js";

export function shopOf(define: Define): (data: ShopData) => VNode {
  const Layout = define("layout", ({ title, menu, children }: With<{ title: string }, "menu">) => (
    <html lang="en">
      <head>
        <title>{title}</title>
      </head>
      <body>
        <nav>{menu}</nav>
        <main>{children}</main>
      </body>
    </html>
  ));
  const MenuLink = define("menu_link", ({ link }: { link: Link }) => (
    <a class={link.active ? "menu-link active" : "menu-link"} href={link.href}>
      {link.label}
    </a>
  ));
  const Tile = define("tile", ({ heading, actions, children }: With<object, "heading" | "actions">) => (
    <article class="tile">
      <header>{heading}</header>
      {children}
      <footer>{actions}</footer>
    </article>
  ));
  const Pill = define("pill", ({ kind, children }: With<{ kind: string }>) => (
    <span class={`pill pill-${kind}`}>{children}</span>
  ));
  const Cost = define("cost", ({ price, before }: Pick<Item, "price" | "before">) => (
    <p class="cost">
      {before && <del>{before}</del>}
      <strong>{price}</strong>
    </p>
  ));
  const Button = define("button", ({ kind, value, children }: With<{ kind: string; value: number }>) => (
    // biome-ignore lint/a11y/useButtonType: the same HTML as every other engine's
    <button class={`button button-${kind}`} name="item" value={value}>
      {children}
    </button>
  ));
  const Card = define("item", ({ item }: { item: Item }) => (
    <Tile
      heading={
        <>
          <h3>
            <a class="name" href={`/items/${item.slug}`}>
              {item.name}
            </a>
          </h3>
          {item.labels.map((label) => (
            <Pill key={label} kind="label">
              {label}
            </Pill>
          ))}
        </>
      }
      actions={
        <>
          <Button kind="primary" value={item.id}>
            Add to basket
          </Button>
          <Button kind="plain" value={item.id}>
            Remember
          </Button>
        </>
      }
    >
      <p class="blurb">{item.blurb}</p>
      <Cost price={item.price} before={item.before} />
      <Pill kind="stock">{item.left ? `${item.left} in stock` : "Sold out"}</Pill>
    </Tile>
  ));
  return ({ title, menu, items }) => (
    <Layout title={title} menu={menu.map((link) => <MenuLink key={link.href} link={link} />)}>
      {items.map((item) => (
        <Card key={item.id} item={item} />
      ))}
    </Layout>
  );
}
