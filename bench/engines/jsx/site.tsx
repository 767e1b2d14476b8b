// Compiled once for each of Preact, React and Hono. Slots are props, and provide is the library's context.
// biome-ignore-all lint/correctness/noComponentHookFactories: jsxPages is called once in a process
import type { ComponentChildren, Context, VNode } from "preact";
import type { Product, Shop, SiteData } from "../../pages/data.js";
import type { Pages } from "../../pages/index.js";
import { Notice, Table } from "./plain-pages.js";

/** The three libraries agree on these, though their types do not. */
export interface Library {
  createContext<T>(value: T): Context<T>;
  useContext<T>(context: Context<T>): T;
  toHtml(node: VNode): string;
}

type With<Props> = Props & { children?: ComponentChildren };

export function jsxPages({ createContext, useContext, toHtml }: Library): {
  pages: Pages;
  Site: (data: SiteData) => VNode;
} {
  const ShopContext = createContext<Shop>({ theme: "", currency: "" });

  const NavLink = ({ href, active, children }: With<{ href: string; active: boolean }>) => (
    <a class={active ? "nav-link active" : "nav-link"} href={href}>
      {children}
    </a>
  );

  const Section = ({
    slug,
    title,
    actions,
    children,
  }: With<{ slug: string; title: string; actions: VNode | false }>) => (
    <section class="section" id={slug}>
      <header>
        <h2>{title}</h2>
        {actions || <a href="#top">Back to top</a>}
      </header>
      {children}
    </section>
  );

  type GridProps = { entries: readonly Product[]; cell: (entry: Product, position: number) => VNode };
  const Grid = ({ entries, cell }: GridProps) => (
    <ul class="grid">
      {entries.map((entry, index) => (
        <li key={entry.sku}>{cell(entry, index + 1)}</li>
      ))}
    </ul>
  );

  const Card = ({ header, footer, children }: With<{ header: VNode; footer: VNode }>) => (
    <article class="card">
      <header>{header}</header>
      <div class="card-body">{children}</div>
      <footer>{footer}</footer>
    </article>
  );

  const Price = ({ amount }: { amount: number }) => (
    <span class="price">
      {useContext(ShopContext).currency}
      {amount.toFixed(2)}
    </span>
  );

  const Rating = ({ stars, reviews }: { stars: number; reviews: number }) => (
    <span class="rating">
      {stars} of 5{" "}
      <small>
        {reviews} review{reviews === 1 ? "" : "s"}
      </small>
    </span>
  );

  const Badge = ({ tone, children }: With<{ tone: string }>) => <span class={`badge badge-${tone}`}>{children}</span>;

  const Icon = ({ name }: { name: string }) => <span class={`icon icon-${name}`} aria-hidden="true" />;

  const Button = ({ variant, sku, icon, children }: With<{ variant: string; sku: string; icon: string }>) => (
    // biome-ignore lint/a11y/useButtonType: the same HTML as every other engine's
    <button class={`button button-${variant} ${useContext(ShopContext).theme}`} data-sku={sku}>
      <Icon name={icon} />
      {children}
    </button>
  );

  const ProductCard = ({ product, position }: { product: Product; position: number }) => (
    <Card
      header={
        <>
          <h3>
            <a href={`/products/${product.sku}`} data-position={position}>
              {product.name}
            </a>
          </h3>
          {product.offer && <Badge tone="offer">{product.offer}</Badge>}
        </>
      }
      footer={
        product.inStock ? (
          <Button variant="primary" sku={product.sku} icon="cart">
            Add to cart
          </Button>
        ) : (
          <Button variant="quiet" sku={product.sku} icon="bell">
            Notify me
          </Button>
        )
      }
    >
      <p class="summary">{product.summary}</p>
      <Price amount={product.price} />
      <Rating stars={product.stars} reviews={product.reviews} />
    </Card>
  );

  const Layout = ({ title, user, nav, children }: With<Pick<SiteData, "title" | "user"> & { nav: VNode[] }>) => (
    <html lang="en">
      <head>
        <title>{title}</title>
      </head>
      <body>
        <nav>{nav}</nav>
        <main>{children}</main>
        <footer>Signed in as {user.name}</footer>
      </body>
    </html>
  );

  const Site = ({ title, user, shop, links, categories }: SiteData) => (
    <Layout
      title={title}
      user={user}
      nav={links.map(({ href, active, label }) => (
        <NavLink key={href} href={href} active={active}>
          {label}
        </NavLink>
      ))}
    >
      <ShopContext.Provider value={shop}>
        {categories.map(({ slug, title, featured, products }) => (
          <Section key={slug} slug={slug} title={title} actions={featured && <a href={`/offers/${slug}`}>Offers</a>}>
            <Grid entries={products} cell={(entry, position) => <ProductCard product={entry} position={position} />} />
          </Section>
        ))}
      </ShopContext.Provider>
    </Layout>
  );

  const pages: Pages = {
    table: () => (data) => toHtml(<Table {...data} />),
    site: () => (data) => `<!doctype html>${toHtml(<Site {...data} />)}`,
    fragment: () => (data) => toHtml(<Notice {...data} />),
  };
  return { pages, Site };
}
