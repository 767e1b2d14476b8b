// djsx and django-cotton render these same sources. Cotton has no provide and no slot data, so the shop reaches its
// components as a variable of the page, and the grid is told the name of its cell.
import type { PartName } from "../pages/assets.js";
import { unindent } from "../pages/sources.js";
import { PARTS, TEMPLATES } from "./django-sources.js";

const COMPONENTS = unindent<PartName>({
  nav_link: `<a class="nav-link{% if active %} active{% endif %}" href="{{ href }}">{{ slot }}</a>`,
  section: `
    <section class="section" id="{{ slug }}">
      <header><h2>{{ title }}</h2>{% if actions %}{{ actions }}{% else %}<a href="#top">Back to top</a>{% endif %}</header>
      {{ slot }}
    </section>`,
  grid: `
    <ul class="grid">
      {% for entry in entries %}<li><c-component :is="cell" :product="entry" :position="forloop.counter" /></li>{% endfor %}
    </ul>`,
  product: `
    <c-card>
      <c-slot name="header">
        <h3><a href="/products/{{ product.sku }}" data-position="{{ position }}">{{ product.name }}</a></h3>
        {% if product.offer %}<c-badge tone="offer">{{ product.offer }}</c-badge>{% endif %}
      </c-slot>
      <p class="summary">{{ product.summary }}</p>
      <c-price :amount="product.price" />
      <c-rating :stars="product.stars" :reviews="product.reviews" />
      <c-slot name="footer">
        {% if product.inStock %}
          <c-button variant="primary" :sku="product.sku" icon="cart">Add to cart</c-button>
        {% else %}
          <c-button variant="quiet" :sku="product.sku" icon="bell">Notify me</c-button>
        {% endif %}
      </c-slot>
    </c-card>`,
  card: `
    <article class="card">
      <header>{{ header }}</header>
      <div class="card-body">{{ slot }}</div>
      <footer>{{ footer }}</footer>
    </article>`,
  price: `<span class="price">{{ shop.currency }}{{ amount|floatformat:2 }}</span>`,
  rating: PARTS.rating,
  badge: `<span class="badge badge-{{ tone }}">{{ slot }}</span>`,
  button: `
    <button class="button button-{{ variant }} {{ shop.theme }}" data-sku="{{ sku }}">
      <c-icon :name="icon" />{{ slot }}
    </button>`,
  icon: PARTS.icon,
});

export const COTTON_TEMPLATES: Readonly<Record<string, string>> = {
  base: TEMPLATES.base,
  ...unindent({
    site: `
      {% extends "base" %}
      {% block title %}{{ title }}{% endblock %}
      {% block nav %}
        {% for link in links %}<c-nav-link :href="link.href" :active="link.active">{{ link.label }}</c-nav-link>{% endfor %}
      {% endblock %}
      {% block content %}
        {% for category in categories %}
          <c-section :slug="category.slug" :title="category.title">
            {% if category.featured %}
              <c-slot name="actions"><a href="/offers/{{ category.slug }}">Offers</a></c-slot>
            {% endif %}
            <c-grid :entries="category.products" cell="product" />
          </c-section>
        {% endfor %}
      {% endblock %}`,
  }),
  ...Object.fromEntries(Object.entries(COMPONENTS).map(([name, source]) => [`cotton/${name}.html`, source])),
};
