import Big from "big.js";
import { createEngine, decimal, defineComponent, defineKit, gettextLazy, markIsland, plainDate, safe } from "djsx";
import { createContext } from "preact";
import { lazy, memo, Suspense } from "preact/compat";
import { useContext, useId } from "preact/hooks";
import { renderToString } from "preact-render-to-string";
import { Temporal } from "temporal-polyfill";
import { afterEach, beforeEach, describe, expect, it, vi } from "vitest";
import { folderWith } from "../engine/folders.js";
import { ANY_ISLAND, setHost } from "./host.js";

function island(component, name = "widget", when = undefined) {
  markIsland({ default: component, when }, `/app/${name}.island.tsx`);
  return component;
}

const Counter = island(({ start }) => <b>{start}</b>, "counter");
const Echo = island(({ value }) => `${value}`, "echo");
const Box = island(({ isOpen, children, slots }) => (
  <div>
    {slots?.title}
    {isOpen && children}
  </div>
));

function engineWith(options = {}) {
  const engine = createEngine({ cotton: true, ...options });
  for (const [name, component] of Object.entries({ counter: Counter, echo: Echo, box: Box }))
    engine.register(name, component);
  return engine;
}

const bare = (html) => html.replace(/ (data-djsx|for)="\w+"|(?<=island) name="\w+"|<(script|style)[\s\S]*?<\/\2>/g, "");
const wrapped = (html, hidden = "") => `<djsx-island>${html}<djsx-hidden hidden>${hidden}</djsx-hidden></djsx-island>`;
const fill = (name, html) => `<djsx-fill name="${name}">${html}</djsx-fill>`;
const shown = (name, html) => `<djsx-slot>${fill(name, html)}</djsx-slot>`;

afterEach(() => setHost(undefined));

describe("an island on the server", () => {
  beforeEach(() => setHost(ANY_ISLAND));

  it("is the same from TSX, a tag and Cotton", () => {
    const engine = engineWith();
    const pages = [
      engine.render(<Counter start={1} />),
      engine.renderString('{% component "counter" start=1 / %}'),
      engine.renderString('<c-counter :start="1" />'),
    ];
    expect(pages.map(bare)).toEqual(Array(3).fill(wrapped("<b>1</b>")));
    for (const page of pages) expect(page).toContain('"data":[{"props":[{"start":1},1],"when":"load"}]');
  });

  it("adds nothing to a page that does not show one", () => {
    expect(engineWith().renderString("<head></head><body><p>Hi</p></body>")).toBe(
      "<head></head><body><p>Hi</p></body>",
    );
  });

  it("neither sends nor sees variables, or the context around it", () => {
    const Theme = createContext("default");
    const Themed = island(() => useContext(Theme));
    const Plain = () => useContext(Theme);
    const page = engineWith().render(
      <Theme.Provider value="secret">
        <Themed />
        <Box isOpen>
          <Plain />
        </Box>
      </Theme.Provider>,
    );
    expect(bare(page)).toBe(wrapped("default") + wrapped(`<div>${shown("default", "secret")}</div>`));
    const template = '{% provide "p" v=token %}{% component "counter" start=1 / %}{% endprovide %}';
    expect(engineWith().renderString(template, { token: "secret" })).not.toContain("secret");
  });

  it("writes each fill once, and those that it does not show as hidden", async () => {
    const engine = engineWith();
    const expected = wrapped(`<div>${shown("title", "T")}</div>`, fill("default", "<i>late</i>"));
    const Late = async () => <i>late</i>;
    const node = (
      <Box slots={{ title: "T" }}>
        <Late />
      </Box>
    );
    expect(bare(await engine.renderAsync(node))).toBe(expected);
    const template = '<c-box><c-slot name="title">T</c-slot><i>{{ word }}</i></c-box>';
    expect(bare(await engine.renderStringAsync(template, { word: Promise.resolve("late") }))).toBe(expected);
  });

  it("is a plain part of an island that imports it, and of another renderer's tree", () => {
    const Outer = island(memo(() => <Counter start={2} onClick={() => {}} />));
    expect(bare(engineWith().render(<Outer />))).toBe(wrapped("<b>2</b>"));
    expect(renderToString(<Counter start={3} />)).toBe("<b>3</b>");
  });

  it("is a kit's component, which an app can wrap", () => {
    const Own = island(({ start }) => <b>{start}</b>);
    const card = defineComponent({ render: () => <Own start={1} /> });
    const overrides = {
      "acme/own": ({ start }) => (
        <i>
          <Own start={start + 1} />
        </i>
      ),
    };
    const engine = createEngine({ kits: { acme: defineKit({ components: { own: Own, card } }) }, overrides });
    expect(bare(engine.renderString('{% component "acme/card" / %}'))).toBe(`<i>${wrapped("<b>2</b>")}</i>`);
  });

  it("waits for a lazy part", async () => {
    const Part = lazy(async () => ({ default: ({ children }) => <i>{children}</i> }));
    const Lazy = island(({ children }) => (
      <Suspense fallback="…">
        <Part>{children}</Part>
      </Suspense>
    ));
    expect(bare(await engineWith().renderAsync(<Lazy>x</Lazy>))).toContain(`<i>${shown("default", "x")}</i>`);
  });

  it("has other ids in each use, also from the cache", () => {
    let renders = 0;
    const Field = island(() => <input id={useId()} title={`${++renders}`} />);
    const Cached = defineComponent({ name: "cached", cache: { enabled: true }, render: () => <Field /> });
    const page = engineWith().render([<Cached />, <Cached />]);
    const found = [...page.matchAll(/data-djsx="(\w+)"><input id="P?(\w+)-0"/g)];
    expect(renders).toBe(1);
    expect(new Set(found.map(([, id]) => id)).size).toBe(2);
    for (const [, id, prefix] of found) expect([prefix, page.includes(`"${id}","widget"`)]).toEqual([id, true]);
  });

  it.each([
    [decimal("1234.50"), "1234.50"],
    [new Big("0.1"), "0.1"],
    [plainDate("2024-03-01"), "2024-03-01"],
    [Temporal.PlainDate.from("2024-03-01"), "2024-03-01"],
    [Temporal.PlainTime.from("09:30"), "09:30:00"],
    [[safe("a &amp; b"), Number.NaN], "a &amp; b,NaN"],
    [gettextLazy("Save"), "Sichern"],
  ])("prints the prop %s as the server's own code does", (value, text) => {
    const po = 'msgid "Save"\nmsgstr "Sichern"\n';
    const engine = engineWith({ localeDirs: [folderWith({ "de/LC_MESSAGES/django.po": po })] });
    expect(bare(engine.render(<Echo value={value} />, { language: "de" }))).toBe(wrapped(text));
  });

  it.each([
    [() => {}, "'value' to the browser, as it is a function"],
    [{ rows: [new (class Row {})()] }, "'value.rows[0]' to the browser, as it is an instance of Row"],
    [new Map([["k", Symbol("s")]]), `'value.get("k")' to the browser, as it is a symbol`],
    [Promise.resolve(1), "'value' to the browser, as it is a promise"],
    [<b />, "'value' to the browser, as it is HTML. Pass it as children or in a slot."],
    [safe("<b></b>"), "'value' to the browser, as it is HTML"],
    [new (class Tags extends Set {})(), "'value' to the browser, as it is an instance of Tags"],
    [new (class Rows extends Array {})(), "'value' to the browser, as it is an instance of Rows"],
    [Buffer.from("a"), "'value' to the browser, as it is an instance of Buffer"],
    [Temporal.Now.instant(), "'value' to the browser, as it is an instance of Instant"],
    [JSON.parse('{"__proto__": 1}'), "'value' to the browser, as it is not plain data"],
  ])("refuses a prop that cannot be sent (%#)", (value, message) => {
    expect(() => engineWith().render(<Echo value={value} />)).toThrow(
      `The island 'echo' cannot send its prop ${message}`,
    );
  });

  it("takes a template's tuple, and a date under a fake clock", () => {
    vi.setSystemTime(5);
    const page = engineWith().renderString('{% component "echo" value=(1, now) / %}', { now: new Date() });
    vi.useRealTimers();
    expect(page).toContain('[2,3],1,["Date","1970-01-01T00:00:00.005Z"]');
  });

  it("refuses a function as children, and data for a slot", () => {
    expect(() => engineWith().render(<Box>{() => "x"}</Box>)).toThrow("prop 'children' to the browser");
    const List = island(({ slots }) => slots.row({ data: { n: 1 } }));
    expect(() => engineWith().render(<List slots={{ row: () => "x" }} />)).toThrow("passes data to the slot 'row'");
  });

  it.each([
    [() => <tr />, "x", "cannot have a <tr> at the top of its HTML"],
    [
      ({ children }) => <video muted>{children}</video>,
      <source />,
      "cannot have a <source> at the top of its children",
    ],
    [({ children }) => <picture>{children}</picture>, <img alt="" />, "cannot show its children in a <picture>"],
    [() => null, <tr />, "cannot have a <tr> at the top of its children"],
    [
      ({ children }) => (
        <table>
          <tbody>{children}</tbody>
        </table>
      ),
      "x",
      "cannot show its children in a <tbody>",
    ],
    [
      ({ children }) => (
        <svg role="none">
          <g>{children}</g>
        </svg>
      ),
      "x",
      "cannot show its children in an <svg>",
    ],
    [
      ({ children }) => <p>{children}</p>,
      [
        <button key="a" type="button">
          <div />
        </button>,
        <ul key="b" />,
      ],
      "cannot show its children in a <p>, as a browser ends that at their <ul>",
    ],
    [({ children }) => <textarea>{children}</textarea>, "x", "cannot show its children in an element that holds only"],
  ])("is an error where a browser would drop a wrapper (%#)", (component, children, message) => {
    const Widget = island(component);
    expect(() => engineWith().render(<Widget>{children}</Widget>)).toThrow(`The island 'widget' ${message}`);
  });

  it("warns in development of rows that have no <tbody>", () => {
    const warn = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
    const Whole = island(() => (
      <table>
        <tbody>
          <tr />
        </tbody>
      </table>
    ));
    const Bare = island(() => (
      <table>
        <tr />
      </table>
    ));
    engineWith({ development: true }).render(<Whole />);
    expect(warn.mock.calls).toEqual([]);
    engineWith({ development: true }).render(<Bare />);
    expect(warn.mock.calls).toEqual([[expect.stringContaining("Add a <tbody>"), "DjsxWarning"]]);
    warn.mockRestore();
  });

  it("may stand in a cell, and show its children in one", () => {
    const Cell = island(({ children }) => (
      <table>
        <tr>
          <td>{children}</td>
        </tr>
      </table>
    ));
    expect(
      bare(
        engineWith().render(
          <td>
            <Cell>x</Cell>
          </td>,
        ),
      ),
    ).toContain(`<td>${shown("default", "x")}</td>`);
  });
});

describe("an island's module", () => {
  it.each([
    [{ default: () => null, when: "visibel" }, "not 'visibel'. Did you mean 'visible'?"],
    [{ default: () => null, when: true }, "not a boolean."],
    [{ Counter: () => null }, "must have a plain Preact component as its default export"],
    [{ default: defineComponent({ template: "" }) }, "must have a plain Preact component as its default export"],
    [{ default: Counter, when: "idle" }, "also the island /app/counter.island.tsx, which has another 'when'"],
  ])("is checked (%#)", (exported, message) => {
    expect(() => markIsland(exported, "/app/bad.island.tsx")).toThrow(message);
  });

  it("is registered by its file's name, and is plain HTML with one warning when there is no plugin", async () => {
    const source = (text) =>
      `export const Helper = () => null; export default ({ children }) => ["${text}", children];`;
    const folder = folderWith({
      "counter.island.js": source("a"),
      "forms/picker/picker.island.js": source("b"),
      "menu/index.island.js": source("c"),
    });
    const engine = createEngine({ componentDirs: [folder], development: true, cotton: true });
    const warn = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
    await engine.discover();
    expect(engine.renderString("<c-counter><c-forms.picker /></c-counter><c-menu>!</c-menu>")).toBe("abc!");
    expect(warn.mock.calls).toEqual([[expect.stringContaining("no build plugin"), "DjsxWarning"]]);
    warn.mockRestore();
  });
});
