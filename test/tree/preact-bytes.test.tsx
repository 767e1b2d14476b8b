import { createEngine, defineComponent, Provide, Slot, Template } from "djsx";
import fc from "fast-check";
import { Component, type ComponentChildren, createContext, Fragment, h } from "preact";
import { useContext, useMemo, useState } from "preact/hooks";
import { renderToString } from "preact-render-to-string";
import { expect, test } from "vitest";
import { pause } from "../components/render.js";

const numRuns = Number(process.env.DJSX_RUNS ?? 600);

const Theme = createContext("none");
const Through = ({ children }) => children;

class Classy extends Component<{ children?: ComponentChildren }> {
  render() {
    return this.props.children;
  }
}

function Stateful({ children }) {
  const [passes, setPasses] = useState(0);
  if (passes < 2) setPasses(passes + 1);
  return [useMemo(() => passes, [passes]), useContext(Theme), children];
}

/** Preact's own, which both renderers get. */
const PREACTS = {
  fragment: Fragment,
  through: Through,
  classy: Classy,
  stateful: Stateful,
  themed: ({ children }) => <Theme.Provider value="dark">{children}</Theme.Provider>,
};

/** Each shows just its children, by another path. Preact gets `Through` in their place. */
const OURS = {
  children: defineComponent({ render: Through }),
  slot: defineComponent({ render: () => <Slot default /> }),
  template: defineComponent({ template: '{% slot "body" default / %}' }),
  filtered: defineComponent({ template: '{% filter cut:"~" %}{% slot "body" default / %}{% endfilter %}' }),
  hooked: defineComponent({ render: Through, onRenderAfter: (_props, _self, { html }) => html }),
  printed: ({ children }) => <Template source="{{ node }}" context={{ node: h(Fragment, null, children) }} />,
  provided: ({ children }) => <Provide name="key" value={1} children={children} />,
  cached: ({ children, cacheKey }) => <Cached cacheKey={cacheKey} content={() => children} />,
};

const Cached = defineComponent({
  cache: { enabled: true, key: ({ cacheKey }) => cacheKey },
  render: ({ content }: { cacheKey: string; content: () => ComponentChildren }) => content(),
});

const LATE = {
  plainAsync: async ({ children }) => pause().then(() => children),
  definedAsync: defineComponent({ render: async ({ children }) => pause().then(() => children) }),
  promise: ({ children }) => [pause().then(() => children)],
  loading: defineComponent({
    template: '{% slot "body" default / %}',
    getTemplateData: () => pause().then(() => ({})),
  }),
};

const TAGS = "div p a svg path foreignObject select optgroup option textarea input br img my-tag style".split(" ");
const NAMES = `class className id for htmlFor value defaultValue checked defaultChecked selected defaultSelected
  aria-hidden data-on draggable spellcheck spellCheck contentEditable tabIndex tabindex readOnly acceptCharset httpEquiv
  strokeWidth viewBox xlinkHref xmlLang xlink:href fillOpacity panose1 onClick onclick hx-on:click @click :x key2 __self
  __source download hidden style`.split(/\s+/);

const text = fc.oneof(
  fc.constantFrom("", "a", "b", "1", "a longer text with no special characters"),
  fc.string({ unit: fc.constantFrom(...`<>&"' aé😀`), maxLength: 16 }),
);
const simple = fc.oneof(text, fc.constantFrom(0, 1, -1.5, Number.NaN, true, false, null, undefined, 5n));
const style = fc.dictionary(
  fc.constantFrom("color", "zIndex", "marginTop", "--myGap", "WebkitFlex", "line-height", "top"),
  fc.oneof(
    text.filter((value) => !/["']/.test(value)),
    fc.constantFrom('"<a>"', 0, 2, null, undefined, false),
  ),
  { maxKeys: 3 },
);
const attribute = fc.oneof(
  { weight: 6, arbitrary: fc.tuple(fc.constantFrom(...NAMES), fc.oneof(simple, fc.constantFrom(["a", "<"], String))) },
  { weight: 3, arbitrary: fc.tuple(fc.constantFrom("class", "value"), fc.constantFrom("a", "b", 1, 'c"')) },
  fc.tuple(fc.constant("style"), style),
  fc.tuple(fc.constant('no"name'), text),
);

function treesWith(components: object) {
  return fc.letrec((tie) => {
    const children = fc.array(tie("node"), { maxLength: 3 });
    const attributes = fc.array(attribute, { maxLength: 3 });
    const tag = fc.constantFrom(...TAGS);
    return {
      node: fc.oneof(
        { maxDepth: 5, depthSize: "large" },
        simple,
        { weight: 4, arbitrary: fc.record({ tag, attributes, children }) },
        { weight: 3, arbitrary: fc.record({ component: fc.constantFrom(...Object.keys(components)), children }) },
        fc.record({ tag, attributes, html: text }),
        children,
      ),
    };
  }).node;
}

/** Where djsx follows Preact in the browser instead, which form-controls.test.tsx checks. */
function differs(tag, [name, value]) {
  if (name !== "value" && name !== "defaultValue") return false;
  return tag === "select" || tag === "textarea" || (tag === "option" && [true, false, null, undefined].includes(value));
}

function build(tree, components, path = "") {
  if (Array.isArray(tree)) return tree.map((each, index) => build(each, components, `${path}.${index}`));
  if (typeof tree !== "object" || tree === null) return tree;
  const children = build(tree.children ?? [], components, path);
  if (tree.component) return h(components[tree.component] ?? Through, { cacheKey: path }, children);
  const inner = tree.html === undefined ? {} : { dangerouslySetInnerHTML: { __html: tree.html } };
  // Preact closes a void element by whether it has content, which is not known of a part that comes later.
  const isVoid = ["input", "br", "img"].includes(tree.tag) && components.promise !== undefined;
  const attributes = tree.attributes.filter((attribute) => !differs(tree.tag, attribute));
  return h(tree.tag, { ...Object.fromEntries(attributes), ...inner }, ...(isVoid ? [] : children));
}

test.each([
  ["render", { ...PREACTS, ...OURS }],
  ["renderAsync", { ...PREACTS, ...OURS, ...LATE }],
])("%s gives preact-render-to-string's bytes, with our components anywhere", async (method, components) => {
  const forPreact = { ...PREACTS, ...("promise" in components && { promise: Through }) };
  const holds = fc.asyncProperty(treesWith(components), async (tree) => {
    const expected = renderToString(h(Fragment, null, build(tree, forPreact)));
    const engine = createEngine();
    expect(await engine[method](build(tree, components))).toBe(expected);
    // This time the cached parts are hits.
    expect(await engine[method](build(tree, components))).toBe(expected);
  });
  await fc.assert(holds, { seed: 11, numRuns });
});
