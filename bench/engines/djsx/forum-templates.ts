import { unindent } from "../../pages/sources.js";
import type { CardTemplates } from "./cards-in-templates.js";

const sources = unindent({
  page: `
    {% component "layout" title=title %}
      {% fill "boards" %}{% for link in boards %}{% component "menu_link" link=link / %}{% endfor %}{% endfill %}
      {% fill "default" %}{% for item in items %}{% component "item" item=item / %}{% endfor %}{% endfill %}
    {% endcomponent %}`,
  layout: `
    <html lang="en">
      <head><title>{{ title }}</title></head>
      <body><aside><ul>{% slot "boards" / %}</ul></aside><section class="topics">{% slot "default" / %}</section></body>
    </html>`,
  menu_link: `<li class="board{% if link.active %} open{% endif %}"><a href="{{ link.href }}">{{ link.label }}</a></li>`,
  item: `
    {% component "panel" tone=item.state %}
      {% fill "lead" %}
        {% component "avatar" person=item.author / %}
        <h2><a class="name" href="/topics/{{ item.id }}">{{ item.subject }}</a></h2>
        {% if item.pinned %}{% component "flag" kind="pinned" %}Pinned{% endcomponent %}{% endif %}
        {% if item.unread %}<small>{{ item.unread }} new</small>{% endif %}
      {% endfill %}
      {% fill "content" %}
        <p class="blurb">{{ item.blurb }}</p>
        <ul class="keywords">
          {% for word in item.keywords %}<li>{% component "flag" kind="word" %}{{ word }}{% endcomponent %}</li>{% endfor %}
        </ul>
      {% endfill %}
      {% fill "foot" %}
        {% component "stat" label="Replies" value=item.replies / %}
        {% component "stat" label="Score" value=item.score / %}
        {% component "action" topic=item.id verb="reply" %}Reply{% endcomponent %}
      {% endfill %}
    {% endcomponent %}`,
  panel: `
    <article class="panel panel-{{ tone }}">
      <div class="lead">{% slot "lead" / %}</div>
      {% slot "content" default / %}
      <div class="foot">{% slot "foot" / %}</div>
    </article>`,
  avatar: `<img class="avatar" src="{{ person.picture }}" alt="{{ person.name }}" width="32">`,
  flag: `<em class="flag flag-{{ kind }}">{% slot "content" default / %}</em>`,
  stat: `<dl class="stat"><dt>{{ label }}</dt><dd>{{ value }}</dd></dl>`,
  action: `<a class="action" href="/topics/{{ topic }}/{{ verb }}">{% slot "content" default / %}</a>`,
});

export const FORUM: CardTemplates = {
  sources,
  edits: {
    attrs: { 'class="name"': '{% html_attrs attrs class="name" %}' },
    translated: {
      "%}Reply{%": '%}{% translate "Reply" %}{%',
      "{{ item.unread }} new": "{% blocktranslate with unread=item.unread %}{{ unread }} new{% endblocktranslate %}",
      "value=item.score": 'value=item.points|floatformat:"2g"',
    },
  },
};

export const FORUM_IN_COTTON = unindent({
  page: `
    <c-layout :title="title">
      <c-slot name="links">{% for link in boards %}<c-menu-link :link="link" />{% endfor %}</c-slot>
      {% for item in items %}<c-item :item="item" />{% endfor %}
    </c-layout>`,
  "cotton/layout.html": `
    <html lang="en">
      <head><title>{{ title }}</title></head>
      <body><aside><ul>{{ links }}</ul></aside><section class="topics">{{ slot }}</section></body>
    </html>`,
  "cotton/menu_link.html": sources.menu_link,
  "cotton/item.html": `
    <c-panel :tone="item.state">
      <c-slot name="lead">
        <c-avatar :person="item.author" />
        <h2><a class="name" href="/topics/{{ item.id }}">{{ item.subject }}</a></h2>
        {% if item.pinned %}<c-flag kind="pinned">Pinned</c-flag>{% endif %}
        {% if item.unread %}<small>{{ item.unread }} new</small>{% endif %}
      </c-slot>
      <p class="blurb">{{ item.blurb }}</p>
      <ul class="keywords">{% for word in item.keywords %}<li><c-flag kind="word">{{ word }}</c-flag></li>{% endfor %}</ul>
      <c-slot name="foot">
        <c-stat label="Replies" :value="item.replies" />
        <c-stat label="Score" :value="item.score" />
        <c-action :topic="item.id" verb="reply">Reply</c-action>
      </c-slot>
    </c-panel>`,
  "cotton/panel.html": `
    <article class="panel panel-{{ tone }}">
      <div class="lead">{{ lead }}</div>{{ slot }}<div class="foot">{{ foot }}</div>
    </article>`,
  "cotton/avatar.html": sources.avatar,
  "cotton/flag.html": `<em class="flag flag-{{ kind }}">{{ slot }}</em>`,
  "cotton/stat.html": sources.stat,
  "cotton/action.html": `<a class="action" href="/topics/{{ topic }}/{{ verb }}">{{ slot }}</a>`,
});
