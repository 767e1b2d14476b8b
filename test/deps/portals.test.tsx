import { Defer, defineComponent, ErrorFallback, Portal, PortalTarget, Slot } from "djsx";
import { describe, expect, it } from "vitest";
import { gate, readerOf, textOf, turns, withSwaps } from "../stream/support.js";
import { elementsOf, engineWith, manifestOf } from "./support.js";

const to = (html, name = "p") => `{% portal "${name}" %}${html}{% endportal %}`;
const target = (name = "p") => `{% portal_target "${name}" %}`;
const js = "$onComponent(() => {})";
const engine = engineWith(
  {
    modal: defineComponent({ cache: { enabled: true }, js, template: to("<dialog></dialog><hr>") }),
    fails: () => null.a,
  },
  { cotton: true, templates: { "cotton/swapped.html": "{% if a and slot %}{{ slot }}{{ a }}{{ a }}{% endif %}" } },
);

it.each([
  [`[${target()}]${to(1)}{{ late }}${to(2)}`, "[12]"],
  [`${to(1)}{{ late }}${to(2)}[${target()}]`, "[12]"],
  [`a${to(1)}b{{ late }}`, "a1b"],
  [`${to(1)}{% if late == "" %}[${target()}]{% endif %}`, "[1]"],
  [`[${target()}][${target()}]{{ late }}${to(1)}`, "[1][]"],
  [`{% for i in "ab" %}${to("{{ i }}$&{{ late }}")}{% endfor %}[${target()}]`, "[a$&b$&]"],
  [`[${target()}](${target("q")}){{ late }}${to(`1${to(2)}${to(3, "q")}${to(4, "none")}`)}`, "[142](3)"],
  [`${to(1, "q")}{{ late }}[${target()}]${to(`(${target("q")})`)}`, "[(1)]"],
  [`a{{ late }}${to(`1${target()}`)}`, "a1"],
  [`[${target()}]{{ late }}<c-swapped><c-slot name="a">${to(1)}</c-slot>${to(2)}</c-swapped>`, "[211]"],
  [`[${target()}]${to(1)}<c-portal to="p">2</c-portal>{{ late }}<c-portal to="p">2</c-portal>${to(3)}`, "[123]"],
  [`[<c-portal name="p" />]${to(1)}{{ late }}<c-portal to="p">2</c-portal>${to(1)}`, "[1\n2\n1]"],
  [`[${target()}]{{ late }}{% filter upper %}a${to("b")}{% endfilter %}`, "[b]A"],
  [`{% filter force_escape %}${to("<b>")}{% endfilter %}{{ late }}`, "&lt;b&gt;"],
  [`{% for i in "aab" %}{% ifchanged %}${to("{{ i }}")}{% endifchanged %}{% endfor %}{{ late }}[${target()}]`, "[ab]"],
  [`{% filter truncatewords_html:1 %}<p>${to(1)}a b</p>{% endfilter %}{{ late }}[${target()}]`, "<p>a …</p>[1]"],
  [`<svg>${target()}</svg>{{ late }}${to("<g/>")}`, "<svg><g/></svg>"],
  [`[${target()}]{% component "error_fallback" %}${to(1)}{{ late }}{% component "fails" / %}{% endcomponent %}`, "[]"],
  [`${to(1)}{% defer %}{{ late }}${to(2)}[${target()}]{% placeholder %}${to("no")}{% enddefer %}${to(3)}`, "[123]"],
])("%s", async (source, expected) => {
  const context = () => ({ late: turns(3).then(() => "") });
  expect(engine.renderString(source, { late: "" })).toBe(expected);
  expect(await engine.renderStringAsync(source, context())).toBe(expected);
  expect(withSwaps(await textOf(await engine.renderStringStream(source, context())))).toBe(expected);
  expect(await textOf(await engine.renderStringStream(source, context(), { deps: "fragment" }))).toBe(expected);
});

it.each([
  ["{% portal %}{% endportal %}", "takes one name"],
  ["{% portal_target missing %}", "must be text, not None"],
])("refuses %s", (source, message) => expect(() => engine.renderString(source)).toThrow(message));

it("refuses a portal with no name in TSX", () => {
  expect(() => engine.render(<Portal to="">a</Portal>)).toThrow('as in <Portal to="dialogs">');
});

describe("the content's labels", () => {
  const labelsOf = (html, name) =>
    elementsOf(html).flatMap(({ tag, attrs }) => (tag === name ? (attrs["data-djsx"] ?? "") : []));

  it("make it the roots of each replayed instance, and of the instances that it is a root of", () => {
    const own = engineWith({
      modal: engine.registry.get("modal"),
      outer: defineComponent({ js, template: '{% component "modal" / %}' }),
    });
    const html = own.renderString(`${target()}{% component "modal" / %}{% component "outer" / %}`);
    const { calls } = manifestOf(html);
    const [first, outer, second] = calls.map(([, id]) => id);
    expect(calls.map((call) => call[4])).toEqual([2, 2, 2]);
    expect(labelsOf(html, "dialog")).toEqual([first, `${outer} ${second}`]);
  });

  it("carry the writer's scope and CSS variables, and nothing of the target's", () => {
    const Modal = defineComponent({
      cache: { enabled: true, includeSlots: true },
      render: () => (
        <Portal to="p">
          <dialog>
            <Slot />
          </dialog>
        </Portal>
      ),
    });
    const Card = defineComponent({
      css: "b{}",
      scopedCss: true,
      getCssData: () => ({ a: 1 }),
      render: () => (
        <p>
          <Modal>
            <b />
          </Modal>
          <i />
        </p>
      ),
    });
    const Layout = defineComponent({ css: "u{}", scopedCss: true, js, render: () => <PortalTarget name="p" /> });
    for (const html of [1, 2].map(() => engine.render([<Layout />, <Card />]))) {
      const [scope, variables] = labelsOf(html, "p")[0].split(" ");
      expect(["dialog", "b", "i"].flatMap((name) => labelsOf(html, name))).toEqual([variables, scope, scope]);
    }
  });
});

it("joins the renders of a collection", () => {
  const deps = engine.collectDependencies();
  const parts = [`[${target()}]`, to(1), to(2, "none")].map((source) => engine.renderString(source, {}, { deps }));
  expect(deps.insertInto(parts.join(""))).toBe("[1]2");
});

describe("a stream", () => {
  it("goes on after a target, and sends each portal as it comes", async () => {
    const [first, second] = [gate(), gate()];
    const late = ({ promise }) => (
      <Defer>
        <Portal to="p">{promise}</Portal>
      </Defer>
    );
    const page = (
      <main>
        <PortalTarget name="p" />
        {late(first)}
        <ErrorFallback>{late(second)}</ErrorFallback>end
      </main>
    );
    const reader = readerOf(await engine.renderStream(page));
    let html = await reader.until("end");
    second.open("two");
    html += await reader.until("two");
    first.open("one");
    expect(withSwaps(html + (await reader.rest()))).toBe("<main>onetwoend</main>");
  });

  it("does not begin with a portal that stands before the layout", async () => {
    const later = (delay, node) => turns(delay).then(() => node);
    const layout = (
      <html lang="en">
        <body>a{later(9, <PortalTarget name="p" />)}</body>
      </html>
    );
    const response = await engine.renderResponse([<Portal to="p">b</Portal>, later(3, layout)], { stream: true });
    expect(await response.text()).toBe('<!doctype html><html lang="en"><body>ab</body></html>');
  });

  it("waits at a target in a picture, and swaps deferred parts only after that", async () => {
    const late = (
      <Defer>
        {turns(5).then(() => (
          <Portal to="p">
            <g />
          </Portal>
        ))}
      </Defer>
    );
    const html = await textOf(
      await engine.renderStream(
        <div>
          {late}
          <svg role="img" aria-label="x">
            <PortalTarget name="p" />
          </svg>
        </div>,
      ),
    );
    expect(html).toContain("><g></g></svg></div><template>");
  });

  it("needs no script for a target at its end", async () => {
    const page = (
      <main>
        <Portal to="p">a</Portal>
        {turns(3).then(() => (
          <Portal to="p">b</Portal>
        ))}
        <PortalTarget name="p" />
      </main>
    );
    expect(await textOf(await engine.renderStream(page))).toBe("<main>ab</main>");
  });
});
