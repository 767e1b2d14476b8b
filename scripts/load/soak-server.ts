// The server of the soak: it puts what a form holds into every place where djsx remembers something.
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { text as readBody } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import { createEngine, defineComponent, Template, TemplateError } from "djsx";
import { createAdapter } from "djsx/node";
import { type ComponentChildren, h } from "preact";

const PAGE = `{% load cache humanize static %}<p {% html_attrs class=word %}>
{{ day }} {{ day|date:word }} {{ day|date:"l F T" }} {{ day|timesince }} {{ 1234.5|intcomma }} {% static word %}
{% include names %}{% cache 60 part word %}{{ word|safe }}{{ ""|ljust:50000 }}{% endcache %}</p>`;

/** Each of these must fail. */
const MISSING = [
  "{% include word %}",
  "{% extends word %}",
  '{% component "dynamic" is=word / %}',
  '<c-component :is="word" />',
];

const engine = createEngine({
  dirs: [fileURLToPath(new URL("../../examples", import.meta.url))],
  templates: { "page.html": PAGE, "default.html": "" },
  cotton: true,
});
engine.register(
  "item",
  defineComponent({
    template: "",
    view: { public: true, path: "/items/<word>/", get: (_, { params }) => h("p", { class: params.word }) },
  }),
);

const Cached = defineComponent({
  name: "cached",
  cache: { enabled: true },
  js: "$onComponent(() => {})",
  getJsData: ({ word }: { word: string }) => ({ word }),
  render: ({ word }: { word: string }) => h("b", null, word),
});

function failureOf(source: string, word: string): string {
  try {
    return engine.renderString(source, { word });
  } catch (error) {
    if (error instanceof TemplateError) return error.code;
    throw error;
  }
}

function pageFor(word: string, day: Date): ComponentChildren {
  // V8 treats code of over 16,000 characters differently when it decides what to keep.
  const Own = defineComponent({ template: word.padEnd(20_000), css: `.${word} {}`.padEnd(5000) });
  const OwnCached = defineComponent({ name: "own", cache: { enabled: true }, render: () => word });
  return [
    h(word, { [`data-${word}`]: 1, style: { [word]: 1 } }, h("p", { class: word })),
    h(Template, { name: "page.html", context: { word, day, names: [word, "default.html"] } }),
    h(Template, { source: word }),
    h(Cached, { word }),
    h(Own, null),
    h(OwnCached, null),
    MISSING.map((source) => failureOf(source, word)).join(),
  ];
}

const djsx = createAdapter(engine);
const server = createServer(
  djsx.listener(async (request, response) => {
    const form = Object.fromEntries(new URLSearchParams(await readBody(request)));
    const { word, day, language, timeZone } = form;
    if (word === undefined) return djsx.render(response, "Nothing here", { status: 404 });
    return djsx.render(response, pageFor(word, new Date(Number(day) * 86_400_000)), { language, timeZone });
  }),
);
server.listen(0, "127.0.0.1", () => console.log(`http://127.0.0.1:${(server.address() as AddressInfo).port}`));
