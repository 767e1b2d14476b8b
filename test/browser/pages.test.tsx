import { createEngine, defineComponent, JsDependencies, Slot, safe } from "djsx";
import fc from "fast-check";
import { expect, it } from "vitest";
import { describeInBrowser } from "../support/browser.js";
import { insert, log, logOf, serve, strictPolicy, styleOf } from "./site.js";

const engine = createEngine();
const Page = ({ children, head = undefined }) => [
  safe("<!doctype html>"),
  <html lang="en">
    <head>{head}</head>
    <body>{children}</body>
  </html>,
];

describeInBrowser("a page", (open) => {
  it("starts its instances on a page with no address of its own", async () => {
    const Tick = defineComponent({
      render: () => <p />,
      js: `$onComponent((data) => { ${log("data.n")} });`,
      getJsData: () => ({ n: 1 }),
    });
    const { page, problems } = await open("about:blank");
    await page.setContent(
      engine.render(
        <Page>
          <Tick />
        </Page>,
      ),
    );
    expect(await logOf(page, 1)).toEqual([1]);
    expect(problems).toEqual([]);
  });

  it.each(["document", "simple", "prepend", "append"])(
    "starts and styles each instance under a strict policy: %s",
    async (deps) => {
      const Pair = defineComponent({
        name: "pair",
        render: ({ label }) => [
          <p>
            {label}
            <Slot default />
          </p>,
          <hr />,
        ],
        media: { js: "/lib.js", css: { screen: "/screen.css", print: "/print.css" } },
        js: `const own = 1; ${log("'pair'")} $onComponent((data, { els, name }) => {
        ${log("[name, data.n++, els.map((el) => el.tagName), els[0].firstChild.data]")} });`,
        css: "p { color: var(--color, black) }",
        getJsData: () => ({ n: 1 }),
        getCssData: ({ color }) => ({ color }),
      });
      const Bare = defineComponent({
        render: () => "text",
        js: `const own = 2; $onComponent((data, { els }) => { ${log("[own, data, els]")} });`,
      });
      const body = [<Pair label="a" color="red" />, <Pair label="b" color="blue" />, <p>outside</p>, <Bare />];
      const routes = {
        "/": (nonce) => engine.render(<Page>{body}</Page>, { deps, nonce }),
        "/lib.js": log("'lib'"),
        "/screen.css": "p { top: 1px }",
        "/print.css": "p { top: 2px }",
      };
      const { page, problems } = await open(await serve(engine, routes, strictPolicy));
      expect(await logOf(page, 5)).toEqual([
        "lib",
        "pair",
        ["pair", 1, ["P", "HR"], "a"],
        ["pair", 1, ["P", "HR"], "b"],
        [2, {}, []],
      ]);
      expect(await styleOf(page, "p", "color")).toEqual(["rgb(255, 0, 0)", "rgb(0, 0, 255)", "rgb(0, 0, 0)"]);
      expect(await styleOf(page, "p", "top")).toEqual(["1px", "1px", "1px"]);
      expect(problems).toEqual([]);
    },
  );

  it("calls back after deferred media, from the head, and for a callback that is added late", async () => {
    const Late = defineComponent({
      template: `<script type="text/plain">a root that is no manifest</script>`,
      media: { js: { src: "/module.js", type: "module" } },
      js: `$onComponent(() => { ${log("'early'")} });`,
    });
    const Later = defineComponent({
      template: "<p></p>",
      js: `addEventListener("load", () => $onComponent(() => { ${log("'late'")} }));`,
    });
    const routes = {
      "/": engine.render(
        <Page head={<JsDependencies />}>
          <Later />
          <Late />
        </Page>,
      ),
      "/module.js": log("'module'"),
    };
    const { page, problems } = await open(await serve(engine, routes));
    expect(await logOf(page, 3)).toEqual(["module", "early", "late"]);
    expect(problems).toEqual([]);
  });

  it.each(["document", "simple"])("goes on after a script or a callback throws: %s", async (deps) => {
    const components = [
      "throw new Error('script')",
      "$onComponent(() => { throw new Error('callback') })",
      `$onComponent(() => { ${log("'ok'")} }) // a last comment`,
    ].map((js) => defineComponent({ template: "<p></p>", js }));
    const html = engine.render(
      components.map((Each) => <Each />),
      { deps },
    );
    const { page, problems } = await open(await serve(engine, { "/": html }));
    expect(await logOf(page, 1)).toEqual(["ok"]);
    expect(problems).toEqual(["script", "callback"]);
  });

  it.each(["document", "simple", "fragment"])("keeps any data as data: %s", async (deps) => {
    const pieces = `</script> <!-- <script> </style> </body> --> url( /* */ $& \${x} \\22`.split(" ");
    pieces.push(..."\"'`\\{}()[];!\u2028\n a😀");
    const texts = [
      ...pieces,
      ...fc.sample(fc.string({ unit: fc.constantFrom(...pieces), minLength: 1, maxLength: 6 }), {
        seed: 5,
        numRuns: 500,
      }),
    ];
    const Echo = defineComponent({
      template: "<p></p>",
      js: `const own = "</script><!--<script>"; $onComponent((data) => { ${log("JSON.stringify(data) + own")} });`,
      css: `p::before { content: var(--text) } p::after { content: "</style>" } p { top: var(--after) }`,
      getJsData: ({ text }) => JSON.parse(`{"__proto__":${JSON.stringify(text)}}`),
      getCssData: ({ text }) => ({ text, after: "7px" }),
    });
    const all = texts.map((text) => <Echo text={text} />);
    const routes = {
      "/": (nonce) =>
        deps === "fragment"
          ? `<script nonce="${nonce}" src="${engine.assets.loaderUrl}"></script><div id="target"></div>`
          : engine.render(<Page>{all}</Page>, { deps, nonce }),
      "/all": (nonce) => engine.render(all, { deps, nonce }),
    };
    const { page, problems } = await open(await serve(engine, routes, strictPolicy));
    if (deps === "fragment") await insert(page, "/all");
    expect(await logOf(page, texts.length)).toEqual(
      texts.map((text) => `{"__proto__":${JSON.stringify(text)}}</script><!--<script>`),
    );
    expect(await styleOf(page, "p", "top")).toEqual(texts.map(() => "7px"));
    const shown = await page.$$eval("p", (all) =>
      ["::before", "::after"].map((part) => getComputedStyle(all[3], part).content),
    );
    expect(shown).toEqual(['"</style>"', '"</style>"']);
    expect(problems).toEqual([]);
  });
});
