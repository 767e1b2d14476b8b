const TSCONFIG = JSON.stringify({
  compilerOptions: { jsx: "react-jsx", jsxImportSource: "preact" },
  include: ["components"],
});

/** An app with no Vite. */
export const PLAIN = {
  "package.json": `{ "type": "module" }`,
  "tsconfig.json": TSCONFIG,
  "djsx.config.ts": `import { createEngine } from "djsx";
export default createEngine({
  dirs: ["templates"],
  componentDirs: [new URL("components", import.meta.url)],
  localeDirs: ["locale"],
  previewDirs: [new URL("previews", import.meta.url), "more"],
  assetPrefix: "https://cdn.example/assets/",
  contextProcessors: [(_, locals) => ({ user: locals.user })],
});`,
  "secret.css": "/* top secret */",
  "static/site.css": "header { color: rgb(0, 0, 255) }",
  "static/.hidden.css": "/* top secret */",
  "locale/de/LC_MESSAGES/django.po": `msgid "Buy"\nmsgstr "Kaufen"\n`,
  "templates/base.html": `{% load static %}<!doctype html><html lang="en"><head><title>Shop</title>
<link rel="stylesheet" href="{% static "site.css" %}"></head>
<body><header>Shop of {{ user }}</header>{% block content %}{% endblock %}<aside>{% block side %}{% endblock %}</aside></body></html>`,
  "components/card/card.html": `{% load i18n %}<div class="card"><h1>{{ title }}</h1>{% slot "default" / %}
{% for tag in tags %}{{ tag }}{% endfor %}{% slot "footer" %}<button>{% translate "Buy" %}</button>{% endslot %}</div>`,
  "components/card/card.css": ".card { color: rgb(0, 128, 0) }",
  "components/card/card.js": `document.title = "card ran";`,
  "components/lonely.html": `{# @context { reason?: string } #}<p>{{ reason }}</p>`,
  "components/_sign.ts": `export const SIGN = "★";\nexport interface Sized { /** How many. */ count: number }`,
  "components/stars.tsx": `import { SIGN, type Sized } from "./_sign.js";
export function Stars({ count, tone = "gold" }: Sized & { tone?: "gold" | "grey" }) {
  return <p class={tone}>{SIGN.repeat(count)}</p>;
}`,
  "components/price.tsx": `import { defineComponent, Slot, slot } from "djsx";
import { z } from "zod";
export const Price = defineComponent({
  props: z.object({ cents: z.number().describe("In cents"), unit: z.enum(["EUR", "USD"]).default("EUR") }),
  slots: { note: slot({ required: true }) },
  render: async ({ cents, unit }) => <p>{cents / 100} {unit} <Slot name="note" /></p>,
});`,
  "previews/_layout.html": `{% extends "base.html" %}`,
  "previews/_data.ts": `export const teas = ["Sencha"];\nexport const locals = { user: "Ada" };`,
  "previews/card.html": [
    `\ufeff{% partialdef plain %}`,
    `  {% component "card" title="Crème" tags=teas / %}`,
    `{% endpartialdef %}`,
    `{% comment %}{% partialdef old %}{% endpartialdef %}{% endcomment %}`,
    `{% partialdef <img/src=x> %}</code><script>parent.name = "ran"</script>{% endpartialdef %}`,
  ].join("\r\n"),
  "previews/shop/stars.tsx": `import { Stars } from "../../components/stars.js";
const MANY = 3;
export const sample = { count: 1 };
export const Three = () => <Stars count={MANY} />;
export const element = <Stars count={1} />;
export default async function () { return <Stars count={await 2} />; }`,
  "more/price.html": `{% extends "base.html" %}{% block side %}{% partialdef beside %}
{% component "price" cents=250 %}{% fill "note" %}each{% endfill %}{% endcomponent %}{% endpartialdef %}{% endblock %}`,
  "more/page.html": `<html lang="en"><head></head><body>A page of its own</body></html>`,
};

export const BROKEN = {
  "previews/mixed.html": `{% partialdef good %}Fine {% partial piece %}{% endpartialdef %}
{% partialdef piece %}indeed{% endpartialdef %}
{% partialdef bad %}{% iff x %}{% endpartialdef %}
{% partialdef german %}{% load i18n %}{% get_current_language as it %}{% if it == "de" %}{% include "no.html" %}{% endif %}{% endpartialdef %}`,
  "previews/syntax.tsx": "export const Open = () => <p>;",
  "previews/throws.tsx": `export const Throws = () => { throw new Error("No <b>tea</b>"); };\nexport const Works = () => <p>Works</p>;`,
  "previews/imports.tsx": `import { Gone } from "./gone.js";\nexport const Missing = () => <Gone />;`,
  "components/torn.tsx": "export const Torn = (;",
};

export const WITH_VITE = {
  "package.json": `{ "type": "module" }`,
  "tsconfig.json": TSCONFIG,
  ".gitignore": "node_modules\ndist",
  "vite.config.js": `import tailwind from "@tailwindcss/vite"; import djsx from "djsx/vite";
export default { plugins: [tailwind(), djsx({ app: "./app.ts", config: "engine.ts" })] };`,
  "engine.ts": `import { createEngine } from "djsx";
export default createEngine({ componentDirs: [new URL("components", import.meta.url)] }); // top secret`,
  "notes.html": "top secret",
  "app.ts": `export default { fetch: (request) => request.url.endsWith("/vendor.js")
  ? new Response("window.vendor = true", { headers: { "content-type": "text/javascript" } })
  : new Response("A route of the app", { status: request.url.includes(".") && /\\.\\w+$/.test(request.url) ? 404 : 200 }) };`,
  "server.ts": `import engine from "./engine.js";
await engine.discover();
console.log(engine.renderString('{% component "layout" %}{% component "counter" start=1 / %}{% endcomponent %}'));`,
  "components/layout.tsx": `import "./layout.css";
export default function Layout({ children }) {
  return <html lang="en"><head><script src="/vendor.js" /></head><body class="italic">{children}</body></html>;
}`,
  "components/layout.css": `@import "./_theme.css";`,
  "components/_theme.css": `@import "tailwindcss";`,
  "components/_step.ts": "export const STEP = 1;",
  "components/counter.css": ".counter { color: rgb(0, 128, 0) }",
  "components/counter.island.tsx": `import { useEffect, useState } from "preact/hooks";
import { STEP } from "./_step.js";
import "./counter.css";
export default function Counter({ start }: { start: number }) {
  const [count, setCount] = useState(start);
  const [isReady, setReady] = useState(false);
  useEffect(() => setReady(true), []);
  return <button class="counter" disabled={!isReady} onClick={() => setCount(count + STEP)}>{count}</button>;
}`,
  "previews/_layout.tsx": `export { default } from "../components/layout.js";`,
  "previews/counter.tsx": `import Counter from "../components/counter.island.js";
import "./sample.css";
export const Seven = () => <p class="tracking-[7px] sample">Only in a preview <Counter start={7} /></p>;`,
  "previews/sample.css": ".sample { word-spacing: 77px }",
  "previews/tag.html": `{% partialdef two %}{% component "counter" start=2 / %}{% endpartialdef %}`,
};
