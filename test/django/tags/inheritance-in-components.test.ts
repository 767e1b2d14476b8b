import { setTimeout as sleep } from "node:timers/promises";
import { createEngine, defineComponent } from "djsx";
import { describe, expect, test } from "vitest";

const templates = {
  page: "<{% block main %}base {{ who }}{% endblock %}>",
  boxed: '{% component "box" %}{% block main %}base{% endblock %}{% endcomponent %}',
  "with-leaf": '{% block main %}{% component "leaf" word="a" / %}{% component "leaf" word="b" / %}{% endblock %}',
  frame:
    '({% block head %}head{% endblock %}:{% slot "body" default %}{% block rest %}rest{% endblock %}{% endslot %})',
  fills: '{% component "box" %}{% block fills %}{% endblock %}{% endcomponent %}',
  who: "{{ who }}",
  leaf: '{% component "leaf" word=who / %}',
  slot: '{% slot "body" default / %}',
};
const components = {
  box: '[{% slot "body" default / %}]',
  leaf: "{{ word }}",
  card: '{% extends "frame" %}{% block head %}card {{ block.super }}{% endblock %}{% block rest %}{{ block.super }}!{% endblock %}',
  including: '/{% include "slot" %}/',
};

const cases = [
  ['{% extends "boxed" %}{% block main %}{{ block.super }} and child{% endblock %}', "[base and child]"],
  [
    '{% extends "page" %}{% block main %}{% component "box" %}{{ block.super }}{% endcomponent %}{% endblock %}',
    "<[base me]>",
  ],
  [
    '{% extends "page" %}{% block main %}{% component "box" %}{% fill "body" %}{{ block.super|upper }}{% endfill %}{% endcomponent %}{% endblock %}',
    "<[BASE ME]>",
  ],
  ['{% extends "with-leaf" %}{% block main %}{{ block.super }}{{ block.super|upper }}{% endblock %}', "abAB"],
  [
    '{% extends "with-leaf" %}{% block main %}{% if block.super %}{% with s=block.super %}{{ s|length }}{% endwith %}{% endif %}{% endblock %}',
    "2",
  ],
  ['{% extends "with-leaf" %}{% block main %}{% firstof block.super "none" %}{% endblock %}', "ab"],
  ['{% extends "fills" %}{% block fills %}{% fill "body" %}{{ who }}{% endfill %}{% endblock %}', "[me]"],
  ['{% component "card" / %}{% component "card" %}x{% endcomponent %}', "(card head:rest!)(card head:x)"],
  ['{% component "card" %}{% component "card" / %}{% endcomponent %}', "(card head:(card head:rest!))"],
  ['{% component "box" %}{% include "who" %}{% include "leaf" with who="you" %}{% endcomponent %}', "[meyou]"],
  ['{% component "including" %}{{ who }}{% endcomponent %}', "/me/"],
  ['{% for who in "ab" %}{% component "box" %}{% include "leaf" %}{% endcomponent %}{% endfor %}', "[a][b]"],
  ['{% for w in "aab" %}{% ifchanged %}{% component "leaf" word=w / %}{% endifchanged %}{% endfor %}', "ab"],
  ['{% filter upper %}{% spaceless %} {% include "leaf" %} {% endspaceless %}{% endfilter %}', "ME"],
];

describe.each(["django", "isolated"])("with contextBehavior %s", (contextBehavior) => {
  function engineWith(getTemplateData) {
    const engine = createEngine({ templates, contextBehavior });
    for (const [name, template] of Object.entries(components))
      engine.register(name, defineComponent({ template, getTemplateData }));
    return engine;
  }

  test.each(cases)("%s", (source, expected) => {
    expect(engineWith((props) => props).renderString(source, { who: "me" })).toBe(expected);
  });

  test.each(cases)("with async components, %s", async (source, expected) => {
    // Later components finish first.
    let delay = 6;
    const engine = engineWith((props) => sleep(Math.max(0, delay--), props));
    expect(await engine.renderStringAsync(source, { who: "me" })).toBe(expected);
  });
});
