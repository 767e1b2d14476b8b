// The limit: functions that join strings, with nothing of an engine around them.
import type { Category, Comment, Customer, Product, Shop } from "../pages/data.js";
import type { Topic } from "../pages/forum.js";
import type { Pages } from "../pages/index.js";
import type { Item } from "../pages/shop.js";

const SPECIAL = /[&<>"']/;

function e(text: string): string {
  const first = text.search(SPECIAL);
  if (first === -1) return text;
  let html = "";
  let copied = 0;
  for (let index = first; index < text.length; index++) {
    const code = text.charCodeAt(index);
    let entity: string;
    if (code === 38) entity = "&amp;";
    else if (code === 60) entity = "&lt;";
    else if (code === 62) entity = "&gt;";
    else if (code === 34) entity = "&quot;";
    else if (code === 39) entity = "&#x27;";
    else continue;
    html += text.slice(copied, index) + entity;
    copied = index + 1;
  }
  return html + text.slice(copied);
}

function row(customer: Customer, number: number): string {
  const { address, status } = customer;
  let tags = "";
  for (const tag of customer.tags) tags += `<i>${e(tag)}</i>`;
  const state = status === "active" ? "<b>Active</b>" : status === "invited" ? "Invited" : "Closed";
  return `<tr class="${customer.overdue ? "overdue" : "paid"}"><td>${number}</td><td><a href="/customers/${customer.id}">${e(customer.name)}</a></td><td>${e(customer.email.toLowerCase())}</td><td>${e(address.city)}, ${e(address.country.toUpperCase())}</td><td class="number">${customer.balance.toFixed(2)}</td><td>${state}</td><td>${tags}</td><td>${e(customer.note || "None")}</td></tr>`;
}

function button(shop: Shop, variant: string, sku: string, icon: string, label: string): string {
  return `<button class="button button-${variant} ${e(shop.theme)}" data-sku="${e(sku)}"><span class="icon icon-${icon}" aria-hidden="true"></span>${label}</button>`;
}

function productCard(shop: Shop, product: Product, position: number): string {
  const { sku, reviews } = product;
  const badge = product.offer ? `<span class="badge badge-offer">${e(product.offer)}</span>` : "";
  const action = product.inStock
    ? button(shop, "primary", sku, "cart", "Add to cart")
    : button(shop, "quiet", sku, "bell", "Notify me");
  return `<article class="card"><header><h3><a href="/products/${e(sku)}" data-position="${position}">${e(product.name)}</a></h3>${badge}</header><div class="card-body"><p class="summary">${e(product.summary)}</p><span class="price">${e(shop.currency)}${product.price.toFixed(2)}</span><span class="rating">${product.stars} of 5 <small>${reviews} review${reviews === 1 ? "" : "s"}</small></span></div><footer>${action}</footer></article>`;
}

function section(shop: Shop, { slug, title, featured, products }: Category): string {
  let html = `<section class="section" id="${e(slug)}"><header><h2>${e(title)}</h2>`;
  html += featured ? `<a href="/offers/${e(slug)}">Offers</a>` : '<a href="#top">Back to top</a>';
  html += '</header><ul class="grid">';
  let position = 0;
  for (const product of products) html += `<li>${productCard(shop, product, ++position)}</li>`;
  return `${html}</ul></section>`;
}

function thread({ author, text, reply }: Comment): string {
  return `<div class="comment"><h4>${e(author)}</h4><p>${e(text)}</p>${reply ? thread(reply) : ""}</div>`;
}

const ENGLISH = {
  add: "Add to basket",
  price: (item: Item) => e(item.price),
  stock: (left: number) => `${left} in stock`,
};
const GERMAN: typeof ENGLISH = {
  add: "In den Korb",
  price: ({ amount }) => amount.toLocaleString("de", { minimumFractionDigits: 2 }),
  stock: (left) => `${left} auf Lager`,
};

function tile(item: Item, words: typeof ENGLISH): string {
  const { id, before, left } = item;
  let html = `<article class="tile"><header><h3><a class="name" href="/items/${e(item.slug)}">${e(item.name)}</a></h3>`;
  for (const label of item.labels) html += `<span class="pill pill-label">${e(label)}</span>`;
  return `${html}</header><p class="blurb">${e(item.blurb)}</p><p class="cost">${before && `<del>${e(before)}</del>`}<strong>${words.price(item)}</strong></p><span class="pill pill-stock">${left ? words.stock(left) : "Sold out"}</span><footer><button class="button button-primary" name="item" value="${id}">${words.add}</button><button class="button button-plain" name="item" value="${id}">Remember</button></footer></article>`;
}

function panel(item: Topic, isGerman: boolean): string {
  const { id, author, unread } = item;
  const score = isGerman ? item.points.toLocaleString("de", { minimumFractionDigits: 2 }) : e(item.score);
  let html = `<article class="panel panel-${e(item.state)}"><div class="lead"><img class="avatar" src="${e(author.picture)}" alt="${e(author.name)}" width="32"><h2><a class="name" href="/topics/${id}">${e(item.subject)}</a></h2>`;
  if (item.pinned) html += '<em class="flag flag-pinned">Pinned</em>';
  if (unread) html += `<small>${unread} ${isGerman ? "neu" : "new"}</small>`;
  html += `</div><p class="blurb">${e(item.blurb)}</p><ul class="keywords">`;
  for (const word of item.keywords) html += `<li><em class="flag flag-word">${e(word)}</em></li>`;
  return `${html}</ul><div class="foot"><dl class="stat"><dt>Replies</dt><dd>${item.replies}</dd></dl><dl class="stat"><dt>Score</dt><dd>${score}</dd></dl><a class="action" href="/topics/${id}/reply">${isGerman ? "Antworten" : "Reply"}</a></div></article>`;
}

export const pages: Pages = {
  forum:
    (feature) =>
    ({ title, boards, items }) => {
      let html = `<html lang="en"><head><title>${e(title)}</title></head><body><aside><ul>`;
      for (const { href, label, active } of boards)
        html += `<li class="board${active ? " open" : ""}"><a href="${e(href)}">${e(label)}</a></li>`;
      html += '</ul></aside><section class="topics">';
      for (const item of items) html += panel(item, feature === "translated");
      return `${html}</section></body></html>`;
    },
  shop:
    (feature) =>
    ({ title, menu, items }) => {
      let html = `<html lang="en"><head><title>${e(title)}</title></head><body><nav>`;
      for (const { href, label, active } of menu)
        html += `<a class="menu-link${active ? " active" : ""}" href="${e(href)}">${e(label)}</a>`;
      html += "</nav><main>";
      for (const item of items) html += tile(item, feature === "translated" ? GERMAN : ENGLISH);
      return `${html}</main></body></html>`;
    },
  table:
    () =>
    ({ title, customers }) => {
      let html = `<table><caption>${e(title)}</caption><tbody>`;
      let number = 0;
      for (const customer of customers) html += row(customer, ++number);
      return `${html}</tbody></table>`;
    },
  site:
    () =>
    ({ title, user, shop, links, categories }) => {
      let html = `<!doctype html><html lang="en"><head><title>${e(title)}</title></head><body><nav>`;
      for (const { href, label, active } of links)
        html += `<a class="nav-link${active ? " active" : ""}" href="${e(href)}">${e(label)}</a>`;
      html += "</nav><main>";
      for (const category of categories) html += section(shop, category);
      return `${html}</main><footer>Signed in as ${e(user.name)}</footer></body></html>`;
    },
  dense:
    () =>
    ({ customers }) => {
      let html = "<ul>";
      for (const { name, status, address } of customers)
        html += `<li class="row" data-kind="${e(status)}"><div class="cell" title="name"><span class="strong">${e(name)}</span></div><div class="cell" title="place"><span class="city">${e(address.city)}</span><span class="country">${e(address.country)}</span></div></li>`;
      return `${html}</ul>`;
    },
  bare:
    () =>
    ({ customers }) => {
      let html = "<ul>";
      for (const { name, address } of customers)
        html += `<li><div><span>${e(name)}</span></div><div><span>${e(address.city)}</span><span>${e(address.country)}</span></div></li>`;
      return `${html}</ul>`;
    },
  fragment:
    () =>
    ({ name, count, total }) =>
      `<div class="notice" role="status"><p><b>${e(name)}</b> is in your cart.</p><p>${count} item${count === 1 ? "" : "s"}, £${total.toFixed(2)}</p><button type="button">Close</button></div>`,
  thread:
    () =>
    ({ comment }) =>
      thread(comment),
};
