import { defineComponent, Provide, Slot, type SlotContext, safe } from "djsx";
import type { ComponentChildren, VNode } from "preact";
import { SITE_ASSETS } from "../../pages/assets.js";
import type { Product, Shop, SiteData } from "../../pages/data.js";
import type { Parts } from "./template-parts.js";

/** The site's components in TSX, but for those in `others`, which they call in place of their own. */
export function tsxParts(others: Partial<Parts> = {}): Parts {
  const own = {
    nav_link: defineComponent({
      name: "nav_link",
      ...SITE_ASSETS.nav_link,
      render: ({ href, active }: { href: string; active: boolean }) => (
        <a class={active ? "nav-link active" : "nav-link"} href={href}>
          <Slot default />
        </a>
      ),
    }),
    section: defineComponent({
      name: "section",
      ...SITE_ASSETS.section,
      render: ({ slug, title }: { slug: string; title: string }) => (
        <section class="section" id={slug}>
          <header>
            <h2>{title}</h2>
            <Slot name="actions">
              <a href="#top">Back to top</a>
            </Slot>
          </header>
          <Slot default />
        </section>
      ),
    }),
    grid: defineComponent({
      name: "grid",
      ...SITE_ASSETS.grid,
      render: ({ entries }: { entries: readonly Product[] }) => (
        <ul class="grid">
          {entries.map((entry, index) => (
            <li key={entry.sku}>
              <Slot name="cell" data={{ entry, position: index + 1 }} />
            </li>
          ))}
        </ul>
      ),
    }),
    product: defineComponent({
      name: "product",
      ...SITE_ASSETS.product,
      render: ({ product, position }: { product: Product; position: number }) => (
        <Card
          slots={{
            header: (
              <>
                <h3>
                  <a href={`/products/${product.sku}`} data-position={position}>
                    {product.name}
                  </a>
                </h3>
                {product.offer && <Badge tone="offer">{product.offer}</Badge>}
              </>
            ),
            footer: product.inStock ? (
              <Button variant="primary" sku={product.sku} icon="cart">
                Add to cart
              </Button>
            ) : (
              <Button variant="quiet" sku={product.sku} icon="bell">
                Notify me
              </Button>
            ),
          }}
        >
          <p class="summary">{product.summary}</p>
          <Price amount={product.price} />
          <Rating stars={product.stars} reviews={product.reviews} />
        </Card>
      ),
    }),
    card: defineComponent({
      name: "card",
      ...SITE_ASSETS.card,
      render: () => (
        <article class="card">
          <header>
            <Slot name="header" />
          </header>
          <div class="card-body">
            <Slot default />
          </div>
          <footer>
            <Slot name="footer" />
          </footer>
        </article>
      ),
    }),
    price: defineComponent({
      name: "price",
      ...SITE_ASSETS.price,
      render: ({ amount }: { amount: number }, self) => (
        <span class="price">
          {self.inject<Shop>("shop").currency}
          {amount.toFixed(2)}
        </span>
      ),
    }),
    rating: defineComponent({
      name: "rating",
      ...SITE_ASSETS.rating,
      render: ({ stars, reviews }: { stars: number; reviews: number }) => (
        <span class="rating">
          {stars} of 5{" "}
          <small>
            {reviews} review{reviews === 1 ? "" : "s"}
          </small>
        </span>
      ),
    }),
    badge: defineComponent({
      name: "badge",
      ...SITE_ASSETS.badge,
      render: ({ tone }: { tone: string }) => (
        <span class={`badge badge-${tone}`}>
          <Slot default />
        </span>
      ),
    }),
    button: defineComponent({
      name: "button",
      ...SITE_ASSETS.button,
      render: ({ variant, sku, icon }: { variant: string; sku: string; icon: string }, self) => (
        // biome-ignore lint/a11y/useButtonType: the same HTML as every other engine's
        <button class={`button button-${variant} ${self.inject<Shop>("shop").theme}`} data-sku={sku}>
          <Icon name={icon} />
          <Slot default />
        </button>
      ),
    }),
    icon: defineComponent({
      name: "icon",
      ...SITE_ASSETS.icon,
      render: ({ name }: { name: string }) => <span class={`icon icon-${name}`} aria-hidden="true" />,
    }),
  };
  const parts = { ...own, ...others } as Parts;
  const { card: Card, badge: Badge, button: Button, price: Price, rating: Rating, icon: Icon } = parts;
  return parts;
}

type LayoutProps = Pick<SiteData, "title" | "user"> & Record<"nav" | "children", ComponentChildren>;

function Layout({ title, user, nav, children }: LayoutProps): VNode {
  return (
    <>
      {safe("<!doctype html>")}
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
    </>
  );
}

export function tsxSite(): (data: SiteData) => VNode {
  const { nav_link: NavLink, section: Section, grid: Grid, product: ProductCard } = tsxParts();
  return ({ title, user, shop, links, categories }) => (
    <Layout
      title={title}
      user={user}
      nav={links.map(({ href, active, label }) => (
        <NavLink key={href} href={href} active={active}>
          {label}
        </NavLink>
      ))}
    >
      <Provide name="shop" value={shop}>
        {categories.map(({ slug, title, featured, products }) => (
          <Section
            key={slug}
            slug={slug}
            title={title}
            slots={{ actions: featured && <a href={`/offers/${slug}`}>Offers</a> }}
          >
            <Grid
              entries={products}
              slots={{ cell: ({ data }: SlotContext) => <ProductCard product={data.entry} position={data.position} /> }}
            />
          </Section>
        ))}
      </Provide>
    </Layout>
  );
}
