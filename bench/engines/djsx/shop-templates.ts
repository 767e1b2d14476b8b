import { unindent } from "../../pages/sources.js";
import type { CardTemplates } from "./cards-in-templates.js";

const sources = unindent({
  page: `
    {% component "layout" title=title %}
      {% fill "menu" %}{% for link in menu %}{% component "menu_link" link=link / %}{% endfor %}{% endfill %}
      {% fill "default" %}{% for item in items %}{% component "item" item=item / %}{% endfor %}{% endfill %}
    {% endcomponent %}`,
  layout: `
    <html lang="en">
      <head><title>{{ title }}</title></head>
      <body><nav>{% slot "menu" / %}</nav><main>{% slot "default" / %}</main></body>
    </html>`,
  menu_link: `<a class="menu-link{% if link.active %} active{% endif %}" href="{{ link.href }}">{{ link.label }}</a>`,
  item: `
    {% component "tile" %}
      {% fill "heading" %}
        <h3><a class="name" href="/items/{{ item.slug }}">{{ item.name }}</a></h3>
        {% for label in item.labels %}{% component "pill" kind="label" %}{{ label }}{% endcomponent %}{% endfor %}
      {% endfill %}
      {% fill "content" %}
        <p class="blurb">{{ item.blurb }}</p>
        {% component "cost" price=item.price before=item.before / %}
        {% component "pill" kind="stock" %}
          {% if item.left %}{{ item.left }} in stock{% else %}Sold out{% endif %}
        {% endcomponent %}
      {% endfill %}
      {% fill "actions" %}
        {% component "button" kind="primary" value=item.id %}Add to basket{% endcomponent %}
        {% component "button" kind="plain" value=item.id %}Remember{% endcomponent %}
      {% endfill %}
    {% endcomponent %}`,
  tile: `
    <article class="tile">
      <header>{% slot "heading" / %}</header>
      {% slot "content" default / %}
      <footer>{% slot "actions" / %}</footer>
    </article>`,
  pill: `<span class="pill pill-{{ kind }}">{% slot "content" default / %}</span>`,
  cost: `<p class="cost">{% if before %}<del>{{ before }}</del>{% endif %}<strong>{{ price }}</strong></p>`,
  button: `<button class="button button-{{ kind }}" name="item" value="{{ value }}">{% slot "content" default / %}</button>`,
});

export const SHOP: CardTemplates = {
  sources,
  edits: {
    attrs: { 'class="name"': '{% html_attrs attrs class="name" %}' },
    translated: {
      "Add to basket": '{% translate "Add to basket" %}',
      "{{ item.left }} in stock": "{% blocktranslate with left=item.left %}{{ left }} in stock{% endblocktranslate %}",
      "price=item.price": 'price=item.amount|floatformat:"2g"',
    },
  },
};

export const SHOP_IN_COTTON = unindent({
  page: `
    <c-layout :title="title">
      <c-slot name="links">{% for link in menu %}<c-menu-link :link="link" />{% endfor %}</c-slot>
      {% for item in items %}<c-item :item="item" />{% endfor %}
    </c-layout>`,
  "cotton/layout.html": `
    <html lang="en">
      <head><title>{{ title }}</title></head>
      <body><nav>{{ links }}</nav><main>{{ slot }}</main></body>
    </html>`,
  "cotton/menu_link.html": sources.menu_link,
  "cotton/item.html": `
    <c-tile>
      <c-slot name="heading">
        <h3><a class="name" href="/items/{{ item.slug }}">{{ item.name }}</a></h3>
        {% for label in item.labels %}<c-pill kind="label">{{ label }}</c-pill>{% endfor %}
      </c-slot>
      <p class="blurb">{{ item.blurb }}</p>
      <c-cost :price="item.price" :before="item.before" />
      <c-pill kind="stock">{% if item.left %}{{ item.left }} in stock{% else %}Sold out{% endif %}</c-pill>
      <c-slot name="actions">
        <c-button kind="primary" :value="item.id">Add to basket</c-button>
        <c-button kind="plain" :value="item.id">Remember</c-button>
      </c-slot>
    </c-tile>`,
  "cotton/tile.html": `<article class="tile"><header>{{ heading }}</header>{{ slot }}<footer>{{ actions }}</footer></article>`,
  "cotton/pill.html": `<span class="pill pill-{{ kind }}">{{ slot }}</span>`,
  "cotton/cost.html": sources.cost,
  "cotton/button.html": `<button class="button button-{{ kind }}" name="item" value="{{ value }}">{{ slot }}</button>`,
});
