import { fileURLToPath } from "node:url";
import { createEngine, defineComponent } from "djsx";
import type { Render } from "../../pages/index.js";
import type { Feature, Item, ShopData } from "../../pages/shop.js";
import { unindent } from "../../pages/sources.js";
import { cardOptions, engineOptions, IN_KIT } from "./shop-features.js";

const { shop: PAGE, ...PARTS } = unindent({
  shop: `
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

/** What a feature replaces in the card's template. */
const EDITS: Partial<Record<Feature, Readonly<Record<string, string>>>> = {
  attrs: {
    'class="name" href="/items/{{ item.slug }}"': '{% html_attrs attrs class="name" %} href="/items/{{ item.slug }}"',
  },
  translated: {
    '{% component "tile" %}': '{% load i18n %}{% component "tile" %}',
    "Add to basket": '{% translate "Add to basket" %}',
    "{{ item.left }} in stock": "{% blocktranslate with left=item.left %}{{ left }} in stock{% endblocktranslate %}",
    "price=item.price": 'price=item.amount|floatformat:"2g"',
  },
  kit: Object.fromEntries(IN_KIT.map((name) => [`component "${name}"`, `component "acme/${name}"`])),
  promise: { "{{ item.blurb }}": "{{ blurb }}" },
};

const DATA: Partial<Record<Feature, (props: { item: Item }) => object>> = {
  promise: ({ item }) => ({ item, blurb: Promise.resolve(item.blurb) }),
};

export function shopInTemplates(feature?: Feature): Render<ShopData> {
  // This module runs in bench/out/run-….
  const german = { language: "de", localeDirs: [fileURLToPath(new URL("../../pages/locale", import.meta.url))] };
  const edits = Object.entries((feature && EDITS[feature]) ?? {});
  const card = {
    template: edits.reduce((source, [from, to]) => source.replaceAll(from, to), PARTS.item),
    getTemplateData: feature && DATA[feature],
    ...cardOptions(feature),
  };
  const components = Object.fromEntries(
    Object.entries(PARTS).map(([name, template]) => [name, defineComponent({ name, template, ...(name === "item" && card) })]),
  );
  const engine = createEngine({
    templates: { shop: PAGE },
    ...engineOptions(feature, components),
    ...(feature === "translated" && german),
  });
  for (const [name, component] of Object.entries(components))
    if (feature !== "kit" || !IN_KIT.includes(name)) engine.register(name, component);
  if (feature === "promise") return (data) => engine.renderTemplateAsync("shop", data);
  return (data) => engine.renderTemplate("shop", data);
}

const COTTON = unindent({
  shop: `
    <c-layout :title="title">
      <c-slot name="links">{% for link in menu %}<c-menu-link :link="link" />{% endfor %}</c-slot>
      {% for item in items %}<c-item :item="item" />{% endfor %}
    </c-layout>`,
  "cotton/layout.html": `
    <html lang="en">
      <head><title>{{ title }}</title></head>
      <body><nav>{{ links }}</nav><main>{{ slot }}</main></body>
    </html>`,
  "cotton/menu_link.html": PARTS.menu_link,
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
  "cotton/cost.html": PARTS.cost,
  "cotton/button.html": `<button class="button button-{{ kind }}" name="item" value="{{ value }}">{{ slot }}</button>`,
});

export function shopInCotton(): Render<ShopData> {
  const engine = createEngine({ cotton: true, templates: COTTON });
  return (data) => engine.renderTemplate("shop", data);
}
