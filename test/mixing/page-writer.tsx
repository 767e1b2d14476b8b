import { setImmediate as nextTurn } from "node:timers/promises";
import {
  createEngine,
  Defer,
  Dynamic,
  defineComponent,
  ErrorFallback,
  Head,
  Library,
  markIsland,
  Portal,
  PortalTarget,
  Provide,
  Slot,
  slot,
  Template,
  useInject,
} from "djsx";
import { defineForm, type FormOf } from "djsx/forms";
import { createContext, createElement, Fragment } from "preact";
import { useContext } from "preact/hooks";
import { z } from "zod";
import type { Feature, Language, Part } from "./page-model.js";

const Own = createContext("-");
const Visitor = defineForm(z.object({ who: z.string() }));
const NOTHING = { value: "-" };

const fixed = {
  context: ({ value, children }) => <Own.Provider value={value}>{children}</Own.Provider>,
  useContext: () => `u${useContext(Own)}`,
  plain: ({ children }) => <b>{children}</b>,
  island: ({ children }) => children,
  tsx: () => `i${useInject("key", NOTHING).value}`,
  template: defineComponent({ template: "i{{ value }}", getTemplateData: (_, self) => self.inject("key", NOTHING) }),
};

markIsland({ default: fixed.island }, "/island.island.tsx");

const COTTON = {
  "cotton/printed.html": "{{ slot }}{{ named }}",
  "cotton/inspected.html": "{% if slot %}{{ slot }}{% endif %}",
  "cotton/handed_on.html": '<c-printed only>{% if 1 %}<c-slot name="named">{{ slot }}</c-slot>{% endif %}</c-printed>',
  "cotton/with_vars.html": '<c-vars :turns="0|once" />{% for turn in turns %}{{ slot }}{% endfor %}',
};

const needsSlot = (parts) => /slotData|slotFallback/.test(JSON.stringify(parts));

const takesNothing = (parts) => !/"(?:slot|inject|useContext)"/.test(JSON.stringify(parts));

const AsText = defineComponent({
  render: ({ isAsync, children }, self) => (isAsync ? self.renderToStringAsync : self.renderToString)(children),
});

async function after(turns: number, value) {
  for (let turn = 1; turn < turns; turn++) await nextTurn();
  return value;
}

const oneItem = (item) => ({
  async *[Symbol.asyncIterator]() {
    yield item;
  },
});

/** `load` gives a value now or later. */
function optionsFor(feature: Feature, name: string, body: Part[], load) {
  return {
    before: { onRenderBefore: () => load(undefined) },
    onRender: { onRender: (_props, _self, content) => load(content()) },
    generator: {
      *onRender(_props, _self, content) {
        return yield content();
      },
    },
    after: { onRenderAfter: (_props, _self, { html }) => load(html) },
    schemas: { props: z.looseObject({}), slots: { default: slot(), side: slot() }, templateData: z.looseObject({}) },
    cache: { cache: { enabled: true } },
    ownKey: { cache: { enabled: true, key: () => (takesNothing(body) ? "own" : undefined) } },
    jsData: { js: `${name}(); $onComponent(() => {});`, getJsData: () => load({ of: name }) },
    scoped: { scopedCss: true },
    cssData: { getCssData: () => load({ [`of-${name}`]: 1 }) },
  }[feature];
}

/** Writes a page as real components, starting in `language`, and gives a function that renders it. */
export function writePage(page: Part[], language: Language, { contextBehavior, isAsync }) {
  const nodes = [];
  const library = new Library();
  const once = (item) => (isAsync ? oneItem(item) : [item]);
  library.filter("once", once);
  library.filter("node", (index) => nodes[index]);
  let form: FormOf<typeof Visitor>;
  const visit = async (who: string) => {
    form = await Visitor.bind({ who });
  };
  const value = () => form.fields.who.value;
  const shows = {
    control: () => form.fields.who,
    value,
    lateValue: () => (isAsync ? after(2, 0).then(value) : value()),
  };
  const Field = ({ shown }) => shows[shown]();
  library.filter("field", (shown) => shows[shown]());
  const engine = createEngine({ contextBehavior, builtins: [library], cotton: true, templates: COTTON });
  for (const [name, component] of Object.entries(fixed)) engine.register(name, component);

  const components = new Map();
  function componentOf(part) {
    if (components.has(part)) return components.get(part);
    const name = `c${components.size}`;
    const entry = { name };
    components.set(part, entry);
    const load = (value) => (isAsync && part.delay > 0 ? after(part.delay, value) : value);
    const content =
      part.language === "tsx"
        ? { render: () => load(<div>{tsx(part.body)}</div>) }
        : { template: `<div>${source(part.body)}</div>`, getTemplateData: () => load({}) };
    const features = Object.assign({}, ...part.features.map((feature) => optionsFor(feature, name, part.body, load)));
    entry.Component = defineComponent({ name, css: `.${name}{}`, js: `${name}();`, ...content, ...features });
    engine.register(name, entry.Component);
    return entry;
  }

  function tsx(parts: Part[], fill?) {
    return parts.map((part) => {
      const children = part.children && part.kind !== "otherLanguage" && tsx(part.children, fill);
      switch (part.kind) {
        case "text":
          return part.text;
        case "element":
          return <hr />;
        case "component": {
          const { Component } = componentOf(part);
          // A fill that needs nothing from its slot is a plain node, as users would write it.
          const fillOf = (inner) => inner && (needsSlot(inner) ? (given) => tsx(inner, given) : tsx(inner));
          return <Component slots={{ side: fillOf(part.fills.side) }}>{fillOf(part.fills.default)}</Component>;
        }
        case "slot":
          return (
            <Slot name={part.name} data={{ value: part.data }}>
              {tsx(part.fallback, fill)}
            </Slot>
          );
        case "slotData":
          return `d${fill.data.value}`;
        case "slotFallback":
          return fill.fallback;
        case "provide":
          return (
            <Provide name="key" value={{ value: part.value }}>
              {children}
            </Provide>
          );
        case "otherLanguage":
          return <Template source={source(part.children)} />;
        case "cotton":
          return <Dynamic is={part.file}>{children}</Dynamic>;
        case "asText":
          return <AsText isAsync={isAsync}>{children}</AsText>;
        case "deferred":
          return <Defer placeholder="…">{children}</Defer>;
        case "head":
          return (
            <Head>
              <title>{once(part.value)}</title>
            </Head>
          );
        case "field":
          return <Field shown={part.shown} />;
        case "portal":
          return <Portal to="p">{children}</Portal>;
        case "target":
          return <PortalTarget name="p" />;
        case "guarded":
          return <ErrorFallback fallback="failed">{children}</ErrorFallback>;
        case "iterated":
          return once(children);
        case "twice":
          return [children, children];
        default: {
          const Fixed = fixed[part.language ?? part.kind];
          return <Fixed value={part.value}>{children}</Fixed>;
        }
      }
    });
  }

  // `level` gives each fill's variables names of their own, so that no fill hides those of another.
  let levels = 0;
  function source(parts: Part[], level?: number): string {
    const tagOf = (part: Part): string => {
      const children = part.children && part.kind !== "otherLanguage" ? source(part.children, level) : "";
      switch (part.kind) {
        case "text":
          return part.text;
        case "element":
          return "<hr/>";
        case "component": {
          if (part.asElement && !needsSlot(part.fills)) {
            const { name } = componentOf(part);
            const side = part.fills.side ? `<c-slot name="side">${source(part.fills.side)}</c-slot>` : "";
            return `<c-${name}>${source(part.fills.default ?? [])}${side}</c-${name}>`;
          }
          const fills = Object.entries(part.fills).map(([name, inner]) => {
            const own = levels++;
            return `{% fill "${name}" data="d${own}" fallback="f${own}" %}${source(inner, own)}{% endfill %}`;
          });
          return `{% component "${componentOf(part).name}" %}${fills.join("")}{% endcomponent %}`;
        }
        case "slot":
          return `{% slot "${part.name}" value=${part.data} %}${source(part.fallback, level)}{% endslot %}`;
        case "slotData":
          return `d{{ d${level}.value }}`;
        case "slotFallback":
          return `{{ f${level} }}`;
        case "provide":
          return `{% provide "key" value=${part.value} %}${children}{% endprovide %}`;
        case "otherLanguage":
          return `{{ ${nodes.push(createElement(Fragment, null, tsx(part.children))) - 1}|node }}`;
        case "cotton":
          return `<c-${part.file}>${children}</c-${part.file}>`;
        case "asText":
          return `{% spaceless %} ${children} {% endspaceless %}`;
        case "deferred":
          return `{% defer %}${children}{% placeholder %}…{% enddefer %}`;
        case "head":
          return `{% head %}<title>{% for value in ${part.value}|once %}{{ value }}{% endfor %}</title>{% endhead %}`;
        case "field":
          return `{{ "${part.shown}"|field }}`;
        case "portal":
          return `{% portal "p" %}${children}{% endportal %}`;
        case "target":
          return '{% portal_target "p" %}';
        case "guarded":
          return `{% component "error_fallback" fallback="failed" %}${children}{% endcomponent %}`;
        case "iterated":
          return `{% for turn in 0|once %}${children}{% endfor %}`;
        case "twice":
          return `{% for turn in "12" %}${children}{% endfor %}`;
        default:
          return `{% component "${part.language ?? part.kind}" value=${part.value ?? 0} %}${children}{% endcomponent %}`;
      }
    };
    return parts.map(tagOf).join("");
  }

  const written = language === "tsx" ? tsx(page) : source(page);
  const render = (options = {}) =>
    language === "tsx"
      ? engine[isAsync ? "renderAsync" : "render"](written, options)
      : engine[isAsync ? "renderStringAsync" : "renderString"](written, {}, options);
  const stream = (deps) =>
    language === "tsx" ? engine.renderStream(written, { deps }) : engine.renderStringStream(written, {}, { deps });
  return { visit, render, stream, nameOf: (part: Part) => components.get(part).name };
}
