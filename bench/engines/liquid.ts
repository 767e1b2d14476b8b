// Components are partials: `capture` fills a slot, a partial's name stands for a scoped one, and globals are provide.
import { Liquid } from "liquidjs";
import type { Pages } from "../pages/index.js";
import { COLD_NAMES, type ColdParts, coldSources, unindent } from "../pages/sources.js";

const TEMPLATES = unindent({
  table: `
    <table><caption>{{ title }}</caption><tbody>
    {% for customer in customers %}
      <tr class="{% if customer.overdue %}overdue{% else %}paid{% endif %}">
        <td>{{ forloop.index }}</td>
        <td><a href="/customers/{{ customer.id }}">{{ customer.name }}</a></td>
        <td>{{ customer.email | downcase }}</td>
        <td>{{ customer.address.city }}, {{ customer.address.country | upcase }}</td>
        <td class="number">{{ customer.balance | money }}</td>
        <td>
          {% if customer.status == "active" %}<b>Active</b>
          {% elsif customer.status == "invited" %}Invited
          {% else %}Closed{% endif %}
        </td>
        <td>{% for tag in customer.tags %}<i>{{ tag }}</i>{% endfor %}</td>
        <td>{{ customer.note | default: "None" }}</td>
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
  site: `
    {% layout "base" %}
    {% block title %}{{ title }}{% endblock %}
    {% block nav %}
      {% for link in links %}{% render "nav_link", href: link.href, active: link.active, label: link.label %}{% endfor %}
    {% endblock %}
    {% block content %}
      {% for category in categories %}
        {% capture actions %}
          {% if category.featured %}<a href="/offers/{{ category.slug }}">Offers</a>{% endif %}
        {% endcapture %}
        {% capture body %}{% render "grid", entries: category.products, cell: "product" %}{% endcapture %}
        {% render "section", slug: category.slug, title: category.title, actions: actions, body: body %}
      {% endfor %}
    {% endblock %}`,
  nav_link: `<a class="nav-link{% if active %} active{% endif %}" href="{{ href }}">{{ label }}</a>`,
  section: `
    <section class="section" id="{{ slug }}">
      <header>
        <h2>{{ title }}</h2>
        {% if actions != "" %}{{ actions | raw }}{% else %}<a href="#top">Back to top</a>{% endif %}
      </header>
      {{ body | raw }}
    </section>`,
  grid: `
    <ul class="grid">
      {% for entry in entries %}<li>{% render cell, entry: entry, position: forloop.index %}</li>{% endfor %}
    </ul>`,
  product: `
    {% capture header %}
      <h3><a href="/products/{{ entry.sku }}" data-position="{{ position }}">{{ entry.name }}</a></h3>
      {% if entry.offer != "" %}{% render "badge", tone: "offer", label: entry.offer %}{% endif %}
    {% endcapture %}
    {% capture body %}
      <p class="summary">{{ entry.summary }}</p>
      {% render "price", amount: entry.price %}{% render "rating", stars: entry.stars, reviews: entry.reviews %}
    {% endcapture %}
    {% capture footer %}
      {% if entry.inStock %}{% render "button", variant: "primary", sku: entry.sku, icon: "cart", label: "Add to cart" %}
      {% else %}{% render "button", variant: "quiet", sku: entry.sku, icon: "bell", label: "Notify me" %}{% endif %}
    {% endcapture %}
    {% render "card", header: header, body: body, footer: footer %}`,
  card: `
    <article class="card">
      <header>{{ header | raw }}</header><div class="card-body">{{ body | raw }}</div><footer>{{ footer | raw }}</footer>
    </article>`,
  price: `<span class="price">{{ shop.currency }}{{ amount | money }}</span>`,
  rating: `<span class="rating">{{ stars }} of 5 <small>{{ reviews }} review{% if reviews != 1 %}s{% endif %}</small></span>`,
  badge: `<span class="badge badge-{{ tone }}">{{ label }}</span>`,
  button: `
    <button class="button button-{{ variant }} {{ shop.theme }}" data-sku="{{ sku }}">
      {% render "icon", name: icon %}{{ label }}
    </button>`,
  icon: `<span class="icon icon-{{ name }}" aria-hidden="true"></span>`,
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
    `{% layout "layout" %}{% block heading %}${heading}{% endblock %}{% block content %}${body}{% endblock %}`,
  panels: [
    `<p>Hello, <a href="/customers/{{ user.id }}">{{ user.name }}</a>. We write to {{ user.email | downcase }}.</p>`,
    `<address>{{ user.address.city }}, {{ user.address.country | upcase }}</address>
     <p>{{ user.note | default: "None" }}</p>`,
    `{% if user.overdue %}<p class="warning">Please pay.</p>
     {% elsif user.status == "active" %}<p>All is well.</p>
     {% else %}<p>Your account is {{ user.status }}.</p>{% endif %}`,
    `<ul>{% for customer in customers %}<li>{{ customer.name }} ({{ customer.tags | size }})</li>{% endfor %}</ul>`,
    `<table><tbody>{% for customer in customers %}
       <tr><td>{{ forloop.index }}</td><td>{{ customer.tags | join: ", " }}</td>
       <td>{% if customer.overdue %}Overdue{% else %}Paid{% endif %}</td></tr>
     {% endfor %}</tbody></table>`,
  ],
};

function engineOf(templates: Record<string, string>): Liquid {
  const engine = new Liquid({ templates, cache: true, outputEscape: "escape", relativeReference: false });
  engine.registerFilter("money", (amount: number) => amount.toFixed(2));
  return engine;
}

const page = (name: string) => () => {
  const engine = engineOf(TEMPLATES);
  return (data: object): string => engine.renderFileSync(name, data);
};

export const pages: Pages = {
  table: page("table"),
  site() {
    const engine = engineOf(TEMPLATES);
    return (data) => engine.renderFileSync("site", data, { globals: { shop: data.shop } });
  },
  fragment: page("fragment"),
  cold() {
    const templates = coldSources(COLD);
    return (data) => {
      const engine = engineOf(templates);
      return COLD_NAMES.map((name) => engine.renderFileSync(name, data)).join("");
    };
  },
};
