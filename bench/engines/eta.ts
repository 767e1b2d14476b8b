// Components are partials: `capture` fills a slot, a function a scoped one, and `include` hands the data down.
import { Eta } from "eta";
import type { Pages } from "../pages/index.js";
import { COLD_NAMES, type ColdParts, coldSources, unindent } from "../pages/sources.js";

const TEMPLATES = unindent({
  table: `
    <table><caption><%= it.title %></caption><tbody>
    <% it.customers.forEach((customer, index) => { %>
      <tr class="<% if (customer.overdue) { %>overdue<% } else { %>paid<% } %>">
        <td><%= index + 1 %></td>
        <td><a href="/customers/<%= customer.id %>"><%= customer.name %></a></td>
        <td><%= customer.email.toLowerCase() %></td>
        <td><%= customer.address.city %>, <%= customer.address.country.toUpperCase() %></td>
        <td class="number"><%= customer.balance.toFixed(2) %></td>
        <td>
          <% if (customer.status === "active") { %><b>Active</b>
          <% } else if (customer.status === "invited") { %>Invited
          <% } else { %>Closed<% } %>
        </td>
        <td><% for (const tag of customer.tags) { %><i><%= tag %></i><% } %></td>
        <td><%= customer.note || "None" %></td>
      </tr>
    <% }) %>
    </tbody></table>`,
  base: `
    <!doctype html><html lang="en">
    <head><title><%~ block("title", () => { %>Shop<% }) %></title></head>
    <body>
      <nav><%~ block("nav") %></nav>
      <main><%~ it.body %></main>
      <footer><%~ block("footer", () => { %>Signed in as <%= it.user.name %><% }) %></footer>
    </body></html>`,
  site: `
    <% layout("@base") %>
    <% block("title", () => { %><%= it.title %><% }) %>
    <% block("nav", () => { %>
      <% for (const link of it.links) { %><%~ include("@nav_link", link) %><% } %>
    <% }) %>
    <% for (const category of it.categories) { %>
      <% const actions = category.featured && capture(() => { %><a href="/offers/<%= category.slug %>">Offers</a><% }) %>
      <% const cell = (product, position) => include("@product", { product, position }) %>
      <% const body = include("@grid", { entries: category.products, cell }) %>
      <%~ include("@section", { slug: category.slug, title: category.title, actions, body }) %>
    <% } %>`,
  nav_link: `<a class="nav-link<% if (it.active) { %> active<% } %>" href="<%= it.href %>"><%= it.label %></a>`,
  section: `
    <section class="section" id="<%= it.slug %>">
      <header>
        <h2><%= it.title %></h2>
        <% if (it.actions) { %><%~ it.actions %><% } else { %><a href="#top">Back to top</a><% } %>
      </header>
      <%~ it.body %>
    </section>`,
  grid: `<ul class="grid"><% it.entries.forEach((entry, index) => { %><li><%~ it.cell(entry, index + 1) %></li><% }) %></ul>`,
  product: `
    <% const { product } = it %>
    <% const header = capture(() => { %>
      <h3><a href="/products/<%= product.sku %>" data-position="<%= it.position %>"><%= product.name %></a></h3>
      <% if (product.offer) { %><%~ include("@badge", { tone: "offer", label: product.offer }) %><% } %>
    <% }) %>
    <% const body = capture(() => { %>
      <p class="summary"><%= product.summary %></p>
      <%~ include("@price", { amount: product.price }) %>
      <%~ include("@rating", { stars: product.stars, reviews: product.reviews }) %>
    <% }) %>
    <% const footer = product.inStock
      ? include("@button", { variant: "primary", sku: product.sku, icon: "cart", label: "Add to cart" })
      : include("@button", { variant: "quiet", sku: product.sku, icon: "bell", label: "Notify me" }) %>
    <%~ include("@card", { header, body, footer }) %>`,
  card: `
    <article class="card">
      <header><%~ it.header %></header><div class="card-body"><%~ it.body %></div><footer><%~ it.footer %></footer>
    </article>`,
  price: `<span class="price"><%= it.shop.currency %><%= it.amount.toFixed(2) %></span>`,
  rating: `
    <span class="rating">
      <%= it.stars %> of 5 <small><%= it.reviews %> review<% if (it.reviews !== 1) { %>s<% } %></small>
    </span>`,
  badge: `<span class="badge badge-<%= it.tone %>"><%= it.label %></span>`,
  button: `
    <button class="button button-<%= it.variant %> <%= it.shop.theme %>" data-sku="<%= it.sku %>">
      <%~ include("@icon", { name: it.icon }) %><%= it.label %>
    </button>`,
  icon: `<span class="icon icon-<%= it.name %>" aria-hidden="true"></span>`,
  fragment: `
    <div class="notice" role="status">
      <p><b><%= it.name %></b> is in your cart.</p>
      <p><%= it.count %> item<% if (it.count !== 1) { %>s<% } %>, £<%= it.total.toFixed(2) %></p>
      <button type="button">Close</button>
    </div>`,
});

const COLD: ColdParts = {
  layout: `<article><h1><%~ block("heading") %></h1><%~ it.body %><p><%= it.title %></p></article>`,
  page: (heading, body) => `<% layout("@layout") %><% block("heading", () => { %>${heading}<% }) %>${body}`,
  panels: [
    `<p>Hello, <a href="/customers/<%= it.user.id %>"><%= it.user.name %></a>
     . We write to <%= it.user.email.toLowerCase() %>.</p>`,
    `<address><%= it.user.address.city %>, <%= it.user.address.country.toUpperCase() %></address>
     <p><%= it.user.note || "None" %></p>`,
    `<% if (it.user.overdue) { %><p class="warning">Please pay.</p>
     <% } else if (it.user.status === "active") { %><p>All is well.</p>
     <% } else { %><p>Your account is <%= it.user.status %>.</p><% } %>`,
    `<ul><% for (const customer of it.customers) { %><li><%= customer.name %> (<%= customer.tags.length %>)</li><% } %></ul>`,
    `<table><tbody><% it.customers.forEach((customer, index) => { %>
       <tr><td><%= index + 1 %></td><td><%= customer.tags.join(", ") %></td>
       <td><% if (customer.overdue) { %>Overdue<% } else { %>Paid<% } %></td></tr>
     <% }) %></tbody></table>`,
  ],
};

function engineOf(templates: Record<string, string>): Eta {
  const eta = new Eta({ cache: true });
  for (const [name, source] of Object.entries(templates)) eta.loadTemplate(`@${name}`, source);
  return eta;
}

const page = (name: string) => () => {
  const eta = engineOf(TEMPLATES);
  return (data: object) => eta.render(name, data);
};

export const pages: Pages = {
  table: page("@table"),
  site: page("@site"),
  fragment: page("@fragment"),
  cold() {
    const templates = coldSources(COLD);
    return (data) => {
      const eta = engineOf(templates);
      return COLD_NAMES.map((name) => eta.render(`@${name}`, data)).join("");
    };
  },
};
