// djsx, Django and django-components all render these same sources.
import type { PartName } from "../pages/assets.js";
import { type ColdParts, unindent } from "../pages/sources.js";

export const TEMPLATES = unindent({
  table: `
    <table><caption>{{ title }}</caption><tbody>
    {% for customer in customers %}
      <tr class="{% if customer.overdue %}overdue{% else %}paid{% endif %}">
        <td>{{ forloop.counter }}</td>
        <td><a href="/customers/{{ customer.id }}">{{ customer.name }}</a></td>
        <td>{{ customer.email|lower }}</td>
        <td>{{ customer.address.city }}, {{ customer.address.country|upper }}</td>
        <td class="number">{{ customer.balance|floatformat:2 }}</td>
        <td>
          {% if customer.status == "active" %}<b>Active</b>
          {% elif customer.status == "invited" %}Invited
          {% else %}Closed{% endif %}
        </td>
        <td>{% for tag in customer.tags %}<i>{{ tag }}</i>{% endfor %}</td>
        <td>{{ customer.note|default:"None" }}</td>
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
    {% extends "base" %}
    {% block title %}{{ title }}{% endblock %}
    {% block nav %}
      {% for link in links %}
        {% component "nav_link" href=link.href active=link.active %}{{ link.label }}{% endcomponent %}
      {% endfor %}
    {% endblock %}
    {% block content %}
      {% provide "shop" theme=shop.theme currency=shop.currency %}
        {% for category in categories %}
          {% component "section" slug=category.slug title=category.title %}
            {% if category.featured %}
              {% fill "actions" %}<a href="/offers/{{ category.slug }}">Offers</a>{% endfill %}
            {% endif %}
            {% fill "default" %}
              {% component "grid" entries=category.products %}
                {% fill "cell" data="cell" %}
                  {% component "product" product=cell.entry position=cell.position / %}
                {% endfill %}
              {% endcomponent %}
            {% endfill %}
          {% endcomponent %}
        {% endfor %}
      {% endprovide %}
    {% endblock %}`,
  fragment: `{% component "notice" name=name count=count total=total / %}`,
});

export const PARTS = unindent<PartName>({
  nav_link: `<a class="nav-link{% if active %} active{% endif %}" href="{{ href }}">{% slot "default" default / %}</a>`,
  section: `
    <section class="section" id="{{ slug }}">
      <header><h2>{{ title }}</h2>{% slot "actions" %}<a href="#top">Back to top</a>{% endslot %}</header>
      {% slot "default" default / %}
    </section>`,
  grid: `
    <ul class="grid">
      {% for entry in entries %}<li>{% slot "cell" entry=entry position=forloop.counter / %}</li>{% endfor %}
    </ul>`,
  product: `
    {% component "card" %}
      {% fill "header" %}
        <h3><a href="/products/{{ product.sku }}" data-position="{{ position }}">{{ product.name }}</a></h3>
        {% if product.offer %}{% component "badge" tone="offer" %}{{ product.offer }}{% endcomponent %}{% endif %}
      {% endfill %}
      {% fill "default" %}
        <p class="summary">{{ product.summary }}</p>
        {% component "price" amount=product.price / %}
        {% component "rating" stars=product.stars reviews=product.reviews / %}
      {% endfill %}
      {% fill "footer" %}
        {% if product.inStock %}
          {% component "button" variant="primary" sku=product.sku icon="cart" %}Add to cart{% endcomponent %}
        {% else %}
          {% component "button" variant="quiet" sku=product.sku icon="bell" %}Notify me{% endcomponent %}
        {% endif %}
      {% endfill %}
    {% endcomponent %}`,
  card: `
    <article class="card">
      <header>{% slot "header" / %}</header>
      <div class="card-body">{% slot "default" default / %}</div>
      <footer>{% slot "footer" / %}</footer>
    </article>`,
  price: `<span class="price">{{ currency }}{{ amount|floatformat:2 }}</span>`,
  rating: `<span class="rating">{{ stars }} of 5 <small>{{ reviews }} review{{ reviews|pluralize }}</small></span>`,
  badge: `<span class="badge badge-{{ tone }}">{% slot "default" default / %}</span>`,
  button: `
    <button class="button button-{{ variant }} {{ theme }}" data-sku="{{ sku }}">
      {% component "icon" name=icon / %}{% slot "default" default / %}
    </button>`,
  icon: `<span class="icon icon-{{ name }}" aria-hidden="true"></span>`,
});

export const { notice: NOTICE, comment: COMMENT } = unindent({
  notice: `
    <div class="notice" role="status">
      <p><b>{{ name }}</b> is in your cart.</p>
      <p>{{ count }} item{{ count|pluralize }}, £{{ total|floatformat:2 }}</p>
      <button type="button">Close</button>
    </div>`,
  comment: `
    <div class="comment">
      <h4>{{ comment.author }}</h4><p>{{ comment.text }}</p>
      {% if comment.reply %}{% component "comment" comment=comment.reply / %}{% endif %}
    </div>`,
});

export const COLD: ColdParts = {
  layout: `<article><h1>{% block heading %}{% endblock %}</h1>{% block content %}{% endblock %}<p>{{ title }}</p></article>`,
  page: (heading, body) =>
    `{% extends "layout" %}{% block heading %}${heading}{% endblock %}{% block content %}${body}{% endblock %}`,
  panels: [
    `<p>Hello, <a href="/customers/{{ user.id }}">{{ user.name }}</a>. We write to {{ user.email|lower }}.</p>`,
    `<address>{{ user.address.city }}, {{ user.address.country|upper }}</address><p>{{ user.note|default:"None" }}</p>`,
    `{% if user.overdue %}<p class="warning">Please pay.</p>
     {% elif user.status == "active" %}<p>All is well.</p>
     {% else %}<p>Your account is {{ user.status }}.</p>{% endif %}`,
    `<ul>{% for customer in customers %}<li>{{ customer.name }} ({{ customer.tags|length }})</li>{% endfor %}</ul>`,
    `<table><tbody>{% for customer in customers %}
       <tr><td>{{ forloop.counter }}</td><td>{{ customer.tags|join:", " }}</td>
       <td>{% if customer.overdue %}Overdue{% else %}Paid{% endif %}</td></tr>
     {% endfor %}</tbody></table>`,
  ],
};
