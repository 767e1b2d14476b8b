// Components are macros: a call block is the default or scoped slot, a block `set` a named one, an argument is provide.
import nunjucks from "nunjucks";
import type { Pages } from "../pages/index.js";
import { COLD_NAMES, type ColdParts, coldSources, unindent } from "../pages/sources.js";

const TEMPLATES = unindent({
  table: `
    <table><caption>{{ title }}</caption><tbody>
    {% for customer in customers %}
      <tr class="{% if customer.overdue %}overdue{% else %}paid{% endif %}">
        <td>{{ loop.index }}</td>
        <td><a href="/customers/{{ customer.id }}">{{ customer.name }}</a></td>
        <td>{{ customer.email | lower }}</td>
        <td>{{ customer.address.city }}, {{ customer.address.country | upper }}</td>
        <td class="number">{{ customer.balance | money }}</td>
        <td>
          {% if customer.status == "active" %}<b>Active</b>
          {% elif customer.status == "invited" %}Invited
          {% else %}Closed{% endif %}
        </td>
        <td>{% for tag in customer.tags %}<i>{{ tag }}</i>{% endfor %}</td>
        <td>{{ customer.note | default("None", true) }}</td>
      </tr>
    {% endfor %}
    </tbody></table>`,
  base: `
    <!doctype html><html lang="en">
    <head><title>{% block title %}Shop{% endblock %}</title></head>
    <body>
      <nav>{% block nav %}{% endblock %}</nav>
      <main>{% block content %}{% endblock %}</main>
      <footer>{% block footer %}Signed in as {{ user.name }}{% endblock %}</footer>
    </body></html>`,
  parts: `
    {% macro navLink(href, active) %}
      <a class="nav-link{% if active %} active{% endif %}" href="{{ href }}">{{ caller() }}</a>
    {% endmacro %}
    {% macro section(slug, title, actions) %}
      <section class="section" id="{{ slug }}">
        <header>
          <h2>{{ title }}</h2>
          {% if actions %}{{ actions | safe }}{% else %}<a href="#top">Back to top</a>{% endif %}
        </header>
        {{ caller() }}
      </section>
    {% endmacro %}
    {% macro grid(entries) %}
      <ul class="grid">{% for entry in entries %}<li>{{ caller(entry, loop.index) }}</li>{% endfor %}</ul>
    {% endmacro %}
    {% macro card(header, footer) %}
      <article class="card">
        <header>{{ header | safe }}</header>
        <div class="card-body">{{ caller() }}</div>
        <footer>{{ footer | safe }}</footer>
      </article>
    {% endmacro %}
    {% macro price(shop, amount) %}<span class="price">{{ shop.currency }}{{ amount | money }}</span>{% endmacro %}
    {% macro rating(stars, reviews) %}
      <span class="rating">{{ stars }} of 5 <small>{{ reviews }} review{% if reviews != 1 %}s{% endif %}</small></span>
    {% endmacro %}
    {% macro badge(tone) %}<span class="badge badge-{{ tone }}">{{ caller() }}</span>{% endmacro %}
    {% macro icon(name) %}<span class="icon icon-{{ name }}" aria-hidden="true"></span>{% endmacro %}
    {% macro button(shop, variant, sku, iconName) %}
      <button class="button button-{{ variant }} {{ shop.theme }}" data-sku="{{ sku }}">
        {{ icon(iconName) }}{{ caller() }}
      </button>
    {% endmacro %}
    {% macro productCard(shop, product, position) %}
      {% set header %}
        <h3><a href="/products/{{ product.sku }}" data-position="{{ position }}">{{ product.name }}</a></h3>
        {% if product.offer %}{% call badge("offer") %}{{ product.offer }}{% endcall %}{% endif %}
      {% endset %}
      {% set footer %}
        {% if product.inStock %}{% call button(shop, "primary", product.sku, "cart") %}Add to cart{% endcall %}
        {% else %}{% call button(shop, "quiet", product.sku, "bell") %}Notify me{% endcall %}{% endif %}
      {% endset %}
      {% call card(header, footer) %}
        <p class="summary">{{ product.summary }}</p>
        {{ price(shop, product.price) }}{{ rating(product.stars, product.reviews) }}
      {% endcall %}
    {% endmacro %}`,
  site: `
    {% extends "base" %}
    {% import "parts" as ui %}
    {% block title %}{{ title }}{% endblock %}
    {% block nav %}
      {% for link in links %}{% call ui.navLink(link.href, link.active) %}{{ link.label }}{% endcall %}{% endfor %}
    {% endblock %}
    {% block content %}
      {% for category in categories %}
        {% set actions %}{% if category.featured %}<a href="/offers/{{ category.slug }}">Offers</a>{% endif %}{% endset %}
        {% call ui.section(category.slug, category.title, actions) %}
          {% call(entry, position) ui.grid(category.products) %}{{ ui.productCard(shop, entry, position) }}{% endcall %}
        {% endcall %}
      {% endfor %}
    {% endblock %}`,
  fragment: `
    <div class="notice" role="status">
      <p><b>{{ name }}</b> is in your cart.</p>
      <p>{{ count }} item{% if count != 1 %}s{% endif %}, £{{ total | money }}</p>
      <button type="button">Close</button>
    </div>`,
});

const COLD: ColdParts = {
  layout: `<article><h1>{% block heading %}{% endblock %}</h1>{% block content %}{% endblock %}<p>{{ title }}</p></article>`,
  page: (heading, body) =>
    `{% extends "layout" %}{% block heading %}${heading}{% endblock %}{% block content %}${body}{% endblock %}`,
  panels: [
    `<p>Hello, <a href="/customers/{{ user.id }}">{{ user.name }}</a>. We write to {{ user.email | lower }}.</p>`,
    `<address>{{ user.address.city }}, {{ user.address.country | upper }}</address>
     <p>{{ user.note | default("None", true) }}</p>`,
    `{% if user.overdue %}<p class="warning">Please pay.</p>
     {% elif user.status == "active" %}<p>All is well.</p>
     {% else %}<p>Your account is {{ user.status }}.</p>{% endif %}`,
    `<ul>{% for customer in customers %}<li>{{ customer.name }} ({{ customer.tags | length }})</li>{% endfor %}</ul>`,
    `<table><tbody>{% for customer in customers %}
       <tr><td>{{ loop.index }}</td><td>{{ customer.tags | join(", ") }}</td>
       <td>{% if customer.overdue %}Overdue{% else %}Paid{% endif %}</td></tr>
     {% endfor %}</tbody></table>`,
  ],
};

function environmentOf(templates: Record<string, string>): nunjucks.Environment {
  const loader = { getSource: (name: string) => ({ src: templates[name] as string, path: name, noCache: false }) };
  return new nunjucks.Environment(loader, { autoescape: true }).addFilter("money", (n: number) => n.toFixed(2));
}

const page = (name: string) => () => {
  const environment = environmentOf(TEMPLATES);
  return (data: object) => environment.render(name, data);
};

export const pages: Pages = {
  table: page("table"),
  site: page("site"),
  fragment: page("fragment"),
  cold() {
    const templates = coldSources(COLD);
    return (data) => {
      const environment = environmentOf(templates);
      return COLD_NAMES.map((name) => environment.render(name, data)).join("");
    };
  },
};
