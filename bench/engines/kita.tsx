/** @jsxImportSource @kitajs/html */
// biome-ignore-all lint/correctness/useJsxKeyInIterable: it has no keys, and would print them
// It escapes only where `safe` says so, and has no context: its docs advise passing props down.
import { type Children, escapeHtml, type PropsWithChildren } from "@kitajs/html";
import type { FragmentData, Product, Shop, SiteData, TableData } from "../pages/data.js";
import type { Pages } from "../pages/index.js";

const Table = ({ title, customers }: TableData) => (
  <table>
    <caption safe>{title}</caption>
    <tbody>
      {customers.map((customer, index) => (
        <tr class={customer.overdue ? "overdue" : "paid"}>
          <td>{index + 1}</td>
          <td>
            <a href={`/customers/${customer.id}`} safe>
              {customer.name}
            </a>
          </td>
          <td safe>{customer.email.toLowerCase()}</td>
          <td safe>
            {customer.address.city}, {customer.address.country.toUpperCase()}
          </td>
          <td class="number">{customer.balance.toFixed(2)}</td>
          <td>{customer.status === "active" ? <b>Active</b> : customer.status === "invited" ? "Invited" : "Closed"}</td>
          <td>
            {customer.tags.map((tag) => (
              <i safe>{tag}</i>
            ))}
          </td>
          <td safe>{customer.note || "None"}</td>
        </tr>
      ))}
    </tbody>
  </table>
);

const Notice = ({ name, count, total }: FragmentData) => (
  <div class="notice" role="status">
    <p>
      <b safe>{name}</b> is in your cart.
    </p>
    <p>
      {count} item{count === 1 ? "" : "s"}, £{total.toFixed(2)}
    </p>
    <button type="button">Close</button>
  </div>
);

const NavLink = ({ href, active, children }: PropsWithChildren<{ href: string; active: boolean }>) => (
  <a class={active ? "nav-link active" : "nav-link"} href={href}>
    {children}
  </a>
);

type SectionProps = PropsWithChildren<{ slug: string; title: string; actions: Children }>;
const Section = ({ slug, title, actions, children }: SectionProps) => (
  <section class="section" id={slug}>
    <header>
      <h2 safe>{title}</h2>
      {actions || <a href="#top">Back to top</a>}
    </header>
    {children}
  </section>
);

type GridProps = { entries: readonly Product[]; cell: (entry: Product, position: number) => Children };
const Grid = ({ entries, cell }: GridProps) => (
  <ul class="grid">
    {entries.map((entry, index) => (
      <li>{cell(entry, index + 1)}</li>
    ))}
  </ul>
);

const Card = ({ header, footer, children }: PropsWithChildren<{ header: Children; footer: Children }>) => (
  <article class="card">
    <header>{header}</header>
    <div class="card-body">{children}</div>
    <footer>{footer}</footer>
  </article>
);

const Price = ({ shop, amount }: { shop: Shop; amount: number }) => (
  <span class="price" safe>
    {shop.currency}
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

const Badge = ({ tone, children }: PropsWithChildren<{ tone: string }>) => (
  <span class={`badge badge-${tone}`}>{children}</span>
);

const Icon = ({ name }: { name: string }) => <span class={`icon icon-${name}`} aria-hidden="true" />;

type ButtonProps = PropsWithChildren<{ shop: Shop; variant: string; sku: string; icon: string }>;
const Button = ({ shop, variant, sku, icon, children }: ButtonProps) => (
  // biome-ignore lint/a11y/useButtonType: the same HTML as every other engine's
  <button class={`button button-${variant} ${shop.theme}`} data-sku={sku}>
    <Icon name={icon} />
    {children}
  </button>
);

const ProductCard = ({ shop, product, position }: { shop: Shop; product: Product; position: number }) => (
  <Card
    header={
      <>
        <h3>
          <a href={`/products/${product.sku}`} data-position={position} safe>
            {product.name}
          </a>
        </h3>
        {product.offer && <Badge tone="offer">{escapeHtml(product.offer)}</Badge>}
      </>
    }
    footer={
      product.inStock ? (
        <Button shop={shop} variant="primary" sku={product.sku} icon="cart">
          Add to cart
        </Button>
      ) : (
        <Button shop={shop} variant="quiet" sku={product.sku} icon="bell">
          Notify me
        </Button>
      )
    }
  >
    <p class="summary" safe>
      {product.summary}
    </p>
    <Price shop={shop} amount={product.price} />
    <Rating stars={product.stars} reviews={product.reviews} />
  </Card>
);

type LayoutProps = PropsWithChildren<Pick<SiteData, "title" | "user"> & { nav: Children }>;
const Layout = ({ title, user, nav, children }: LayoutProps) => (
  <>
    {"<!doctype html>"}
    <html lang="en">
      <head>
        <title safe>{title}</title>
      </head>
      <body>
        <nav>{nav}</nav>
        <main>{children}</main>
        <footer safe>Signed in as {user.name}</footer>
      </body>
    </html>
  </>
);

const Site = ({ title, user, shop, links, categories }: SiteData) => (
  <Layout
    title={title}
    user={user}
    nav={links.map(({ href, active, label }) => (
      <NavLink href={href} active={active}>
        {escapeHtml(label)}
      </NavLink>
    ))}
  >
    {categories.map(({ slug, title, featured, products }) => (
      <Section slug={slug} title={title} actions={featured && <a href={`/offers/${slug}`}>Offers</a>}>
        <Grid
          entries={products}
          cell={(entry, position) => <ProductCard shop={shop} product={entry} position={position} />}
        />
      </Section>
    ))}
  </Layout>
);

export const pages: Pages = {
  table: () => (data) => <Table {...data} />,
  site: () => (data) => <Site {...data} />,
  fragment: () => (data) => <Notice {...data} />,
};
