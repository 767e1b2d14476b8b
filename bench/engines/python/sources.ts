import { NOTICE_ASSETS, type PartName, SITE_ASSETS } from "../../pages/assets.js";
import { COLD_NAMES, coldSources, unindent } from "../../pages/sources.js";
import { COTTON_TEMPLATES } from "../cotton-sources.js";
import { COLD, NOTICE, PARTS, TEMPLATES } from "../django-sources.js";

// Plain Django has no components: they are includes, and one with slots is a parent with blocks.
const INCLUDES = unindent({
  site: `
    {% extends "base" %}
    {% block title %}{{ title }}{% endblock %}
    {% block nav %}{% for link in links %}{% include "nav_link" %}{% endfor %}{% endblock %}
    {% block content %}
      {% for category in categories %}{% include "category" with slug=category.slug title=category.title %}{% endfor %}
    {% endblock %}`,
  nav_link: `<a class="nav-link{% if link.active %} active{% endif %}" href="{{ link.href }}">{{ link.label }}</a>`,
  section: `
    <section class="section" id="{{ slug }}">
      <header><h2>{{ title }}</h2>{% block actions %}<a href="#top">Back to top</a>{% endblock %}</header>
      {% block body %}{% endblock %}
    </section>`,
  category: `
    {% extends "section" %}
    {% block actions %}
      {% if category.featured %}<a href="/offers/{{ slug }}">Offers</a>{% else %}{{ block.super }}{% endif %}
    {% endblock %}
    {% block body %}{% include "grid" with entries=category.products cell="product" %}{% endblock %}`,
  grid: `
    <ul class="grid">{% for entry in entries %}<li>{% include cell with position=forloop.counter %}</li>{% endfor %}</ul>`,
  product: `
    {% extends "card" %}
    {% block header %}
      <h3><a href="/products/{{ entry.sku }}" data-position="{{ position }}">{{ entry.name }}</a></h3>
      {% if entry.offer %}{% include "badge" with tone="offer" label=entry.offer %}{% endif %}
    {% endblock %}
    {% block body %}
      <p class="summary">{{ entry.summary }}</p>
      {% include "price" with amount=entry.price %}{% include "rating" with stars=entry.stars reviews=entry.reviews %}
    {% endblock %}
    {% block footer %}
      {% if entry.inStock %}{% include "button" with variant="primary" sku=entry.sku icon="cart" label="Add to cart" %}
      {% else %}{% include "button" with variant="quiet" sku=entry.sku icon="bell" label="Notify me" %}{% endif %}
    {% endblock %}`,
  card: `
    <article class="card">
      <header>{% block header %}{% endblock %}</header>
      <div class="card-body">{% block body %}{% endblock %}</div>
      <footer>{% block footer %}{% endblock %}</footer>
    </article>`,
  price: `<span class="price">{{ shop.currency }}{{ amount|floatformat:2 }}</span>`,
  rating: PARTS.rating,
  badge: `<span class="badge badge-{{ tone }}">{{ label }}</span>`,
  button: `
    <button class="button button-{{ variant }} {{ shop.theme }}" data-sku="{{ sku }}">
      {% include "icon" with name=icon %}{{ label }}
    </button>`,
  icon: PARTS.icon,
  fragment: NOTICE,
});

/** What worker.py needs to be plain Django. */
export const DJANGO = { templates: { ...TEMPLATES, ...INCLUDES, ...coldSources(COLD) }, coldNames: COLD_NAMES };

const parts = Object.entries(PARTS).map(([name, template]) => [name, { template, ...SITE_ASSETS[name as PartName] }]);

/** What worker.py needs to be django-components. */
export const DJANGO_COMPONENTS = {
  templates: TEMPLATES,
  components: { ...Object.fromEntries(parts), notice: { template: NOTICE, ...NOTICE_ASSETS } },
};

/** What worker.py needs to be django-cotton. */
export const DJANGO_COTTON = { files: COTTON_TEMPLATES };
