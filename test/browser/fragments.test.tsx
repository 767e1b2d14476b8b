import { createEngine, Defer, defineComponent, Preload, safe } from "djsx";
import { describe, expect, it } from "vitest";
import { describeInBrowser } from "../support/browser.js";
import { insert, log, logOf, serve, strictPolicy, styleOf } from "./site.js";

const [RED, BLUE] = ["rgb(255, 0, 0)", "rgb(0, 0, 255)"];

function widget(name, options = {}) {
  return defineComponent({
    name,
    render: ({ n }) => <p class={name}>{n}</p>,
    js: `${log(`"${name}"`)} $onComponent(({ n }, { els }) => { ${log(`\`${name} \${n} in \${els.map((el) => el.textContent)}\``)} });`,
    css: `.${name} { color: var(--color) }`,
    getJsData: ({ n }) => ({ n }),
    getCssData: ({ color = "red" }) => ({ color }),
    ...options,
  });
}

const Card = widget("card", { media: { js: ["/one.js", "/two.js"], css: "/lib.css" } });
const Badge = widget("badge", { media: { js: "/one.js" } });
const Plain = widget("plain");
const LOADED = ["one", "two", "card"];
const engine = createEngine();
const fragment = (node) => (nonce) => engine.render(node, { deps: "fragment", nonce });
const shell = (body) => (nonce) =>
  `<!doctype html><html><head><meta name="htmx-config" content='{"includeIndicatorStyles":false}'></head><body><div id="target"></div><div id="other"></div>${body.replaceAll("<script", `<script nonce="${nonce}"`)}</body></html>`;
const ourPage =
  (node, body = "") =>
  (nonce) => {
    const deps = engine.collectDependencies();
    return deps.insertInto(shell(body + engine.render(node, { deps }))(nonce), { nonce });
  };
const ROUTES = {
  "/": ourPage(<Preload />),
  "/one.js": log("'one'"),
  "/two.js": log("'two'"),
  "/lib.css": "p { top: 1px }",
  "/card": fragment(<Card n={1} />),
  "/card2": fragment(<Card n={2} color="blue" />),
  "/badge": fragment(<Badge n={1} />),
  "/plain": fragment(<Plain n={1} />),
};
const files = (requests) =>
  requests
    .filter((path) => /\.(js|css)$/.test(path) && !/htmx|allow|loader/.test(path))
    .map((path) => path.replace(/\.\w{16}/, ""))
    .sort();
const CARD_FILES = ["/djsx/card.css", "/djsx/card.js", "/lib.css", "/one.js", "/two.js"];

describeInBrowser("a fragment", (open) => {
  const visit = async (routes = {}, policy = undefined) => open(await serve(engine, { ...ROUTES, ...routes }, policy));

  describe.each([
    ["no policy", undefined],
    ["a strict policy", strictPolicy],
  ])("with %s", (_, policy) => {
    it("from fetch loads what the page lacks, in order and once", async () => {
      const { page, problems, requests } = await visit({}, policy);
      await insert(page, "/card");
      expect(await logOf(page, 4)).toEqual([...LOADED, "card 1 in 1"]);
      await insert(page, "/card2");
      expect(await logOf(page, 5)).toEqual([...LOADED, "card 1 in 1", "card 2 in 2"]);
      expect(await styleOf(page, "p", "color")).toEqual([RED, BLUE]);
      expect(await styleOf(page, "p", "top")).toEqual(["1px", "1px"]);
      expect(await page.locator("#target > *").count()).toBe(2);
      expect(files(requests)).toEqual(CARD_FILES);
      expect(problems).toEqual([]);
    });

    it.each([
      ["shows", <Card n={0} />, 4],
      ["preloads", <Preload components={[Card]} />, 3],
    ])("loads nothing that the page %s", async (_, node, before) => {
      const { page, problems, requests } = await visit({ "/": ourPage(node) }, policy);
      await insert(page, "/card2");
      expect((await logOf(page, before + 1)).slice(before)).toEqual(["card 2 in 2"]);
      expect(await styleOf(page, "#target p", "color")).toEqual([BLUE]);
      expect(files(requests)).toEqual(["/lib.css", "/one.js", "/two.js"]);
      expect(problems).toEqual([]);
    });

    it("loads modules, ready-made tags and other sites' scripts", async () => {
      const cdn = await serve(createEngine(), { "/cdn.js": log("'cdn'") });
      const js = [
        { src: "/one.js", type: "module" },
        { src: "/old.js", nomodule: true },
        safe(`<script>${log("'inline'")}</script>`),
        `${cdn}/cdn.js`,
      ];
      const Mixed = widget("mixed", { media: { js, css: safe("<style>p { top: 3px }</style>") } });
      const { page, problems } = await visit({ "/mixed": fragment(<Mixed n={1} />) }, policy);
      await Promise.all([insert(page, "/mixed"), insert(page, "/mixed")]);
      expect(await logOf(page, 6)).toEqual(["one", "inline", "cdn", "mixed", "mixed 1 in 1", "mixed 1 in 1"]);
      expect(await styleOf(page, "p", "top")).toEqual(["3px", "3px"]);
      expect(problems).toEqual([]);
    });
  });

  it("waits for a script that another fragment is loading, while a third goes ahead", async () => {
    let release = (_text) => {};
    const held = new Promise((resolve) => {
      release = resolve;
    });
    const { page, problems, requests } = await visit({ "/one.js": () => held });
    for (const path of ["/card", "/badge", "/plain"]) await insert(page, path);
    expect(await logOf(page, 2)).toEqual(["plain", "plain 1 in 1"]);
    release(ROUTES["/one.js"]);
    const entries = (await logOf(page, 8)).slice(2);
    expect(entries.filter((entry) => !entry.startsWith("badge"))).toEqual([...LOADED, "card 1 in 1"]);
    expect(entries.filter((entry) => /one|badge/.test(entry))).toEqual(["one", "badge", "badge 1 in 1"]);
    expect(requests.filter((path) => path === "/one.js")).toHaveLength(1);
    expect(problems).toEqual([]);
  });

  it("starts each copy of the very same HTML, but not one that is gone before its script comes", async () => {
    const { page, problems } = await visit();
    const put = (html) =>
      page.evaluate((text) => {
        document.querySelector("#target").innerHTML = text;
      }, html);
    const html = ROUTES["/plain"]();
    await page.evaluate(
      async ([first, second]) => {
        const target = document.querySelector("#target");
        target.innerHTML = first;
        await null;
        target.innerHTML = second;
      },
      [fragment(<Plain n={0} />)(), html],
    );
    await logOf(page, 2);
    await put(html);
    await put(html + html);
    expect(await logOf(page, 5)).toEqual(["plain", ...Array(4).fill("plain 1 in 1")]);
    expect(await page.locator("script[data-djsx]").count()).toBe(2);
    expect(problems).toEqual([]);
  });

  it.each([
    ["no policy", undefined],
    ["a strict policy", strictPolicy],
  ])("tries failed files again with %s, and keeps their order", async (_, policy) => {
    const failing = (times, text) => () => (times-- > 0 ? undefined : text);
    const media = { js: ["/one.js", { src: "/module.js", type: "module" }, "/two.js"], css: ["/a.css", "/b.css"] };
    const Flaky = widget("flaky", { media });
    const routes = {
      "/flaky": fragment(<Flaky n={1} />),
      "/one.js": failing(3, ROUTES["/one.js"]),
      "/module.js": failing(2, log("'module'")),
      "/a.css": failing(2, "p { top: 1px; left: 1px }"),
      "/b.css": "p { top: 2px }",
    };
    const { page, problems } = await visit(routes, policy);
    await insert(page, "/flaky");
    expect(await logOf(page, 5)).toEqual(["one", "module", "two", "flaky", "flaky 1 in 1"]);
    expect([await styleOf(page, "p", "left"), await styleOf(page, "p", "top")]).toEqual([["1px"], ["2px"]]);
    expect(problems.filter((text) => !text.includes("404"))).toEqual([]);
  });

  it("keeps the order of sheets under a strict policy, though only some need the server's word", async () => {
    const Themed = widget("themed", { media: { css: "/lib.css" }, css: "p { top: 2px }" });
    const { page } = await visit({ "/themed": fragment(<Themed n={1} />) }, strictPolicy);
    await insert(page, "/themed");
    await logOf(page, 2);
    expect(await styleOf(page, "p", "top")).toEqual(["2px"]);
  });

  it("tries another site's file only twice", async () => {
    const Tracked = widget("tracked", { media: { js: `${await serve(createEngine(), {})}/blocked.js` } });
    const { page, requests } = await visit({ "/tracked": fragment(<Tracked n={1} />) });
    await insert(page, "/tracked");
    expect(await logOf(page, 2)).toEqual(["tracked", "tracked 1 in 1"]);
    expect(requests.filter((path) => path === "/blocked.js")).toHaveLength(2);
  });

  it("reports a script that fails twelve times, goes on, and tries again next time", async () => {
    const answers = [...Array(12), ROUTES["/one.js"]];
    const { page, problems } = await visit({
      "/one.js": () => answers.shift(),
      "/both": fragment([<Badge n={1} />, <Plain n={1} />]),
    });
    await insert(page, "/both");
    expect(await logOf(page, 4)).toEqual(["badge", "plain", "badge 1 in 1", "plain 1 in 1"]);
    expect(problems).toContainEqual(expect.stringMatching(/^djsx could not load http.*\/one\.js$/));
    await insert(page, "/badge");
    expect((await logOf(page, 6)).slice(4)).toEqual(["one", "badge 1 in 1"]);
  });

  it("cannot lend the page's nonce to a script that the server does not know", async () => {
    const manifest = (load) =>
      `<script type="application/json" data-djsx>${JSON.stringify({ loads: [load], variables: [], calls: [], data: [] })}</script>`;
    const loads = [{ src: "/stray.js" }, { src: "/djsx/../stray.js" }].map((attributes) => ["script", attributes, ""]);
    const routes = { "/unknown": [...loads, ["script", {}, log("'stray'")]].map(manifest).join("") };
    const { page, problems, requests } = await visit(routes, strictPolicy);
    await insert(page, "/unknown");
    await expect.poll(() => problems.filter((text) => text.startsWith("djsx")), { timeout: 20_000 }).toHaveLength(3);
    await insert(page, "/plain");
    expect(await logOf(page, 2)).toEqual(["plain", "plain 1 in 1"]);
    expect(requests).not.toContain("/stray.js");
  });

  it("works from Alpine's x-html, and can bring its own Alpine.data as a page does", async () => {
    const counter = (name) =>
      defineComponent({
        template: `<button x-ignore x-data="${name}" @click="count++" x-text="count"></button>`,
        js: `$onComponent((data, { els: [el] }) => {
          Alpine.data("${name}", () => ({ count: 5 }));
          el.removeAttribute("x-ignore"); delete el._x_ignore; Alpine.initTree(el);
          Alpine.mutateDom(() => el.setAttribute("x-ignore", ""));
        });`,
      });
    const [InPage, InFragment] = [counter("first"), counter("second")];
    const body = `<script defer src="/alpine.js"></script><div x-data="{ html: '' }" x-init="html = await (await fetch('/both')).text()" x-html="html"></div>`;
    const { page, problems } = await visit({
      "/": ourPage(<InPage />, body),
      "/both": fragment([<Card n={1} />, <InFragment />]),
    });
    expect(await logOf(page, 4)).toEqual([...LOADED, "card 1 in 1"]);
    for (const button of await page.$$("button")) await button.click();
    expect(await page.locator("button").allTextContents()).toEqual(["6", "6"]);
    expect(await styleOf(page, "p", "color")).toEqual([RED]);
    expect(problems).toEqual([]);
  });

  describe.each([2, 4])("from htmx %i", (version) => {
    const button = (attributes, path = "/card") =>
      `<script src="/htmx${version}.js"></script><button hx-get="${path}" hx-target="#target" ${attributes}>go</button>`;
    const selfPolicy = () => "default-src 'self'";

    it.each([
      ["our page", ourPage(<Preload />, button("")), undefined],
      ["our page with a strict policy", ourPage(<Preload />, button("")), strictPolicy],
      ["another's page", shell(button("")), undefined],
      ["another's page with a policy", shell(button("")), selfPolicy],
      [
        "another's page that names the loader",
        shell(`${button("")}<script src="${engine.assets.loaderUrl}"></script>`),
        strictPolicy,
      ],
    ])("is swapped into %s, and in again", async (_, home, policy) => {
      const { page, problems, requests } = await visit({ "/": home }, policy);
      await page.click("button");
      await logOf(page, 4);
      await page.click("button");
      expect(await logOf(page, 5)).toEqual([...LOADED, "card 1 in 1", "card 1 in 1"]);
      expect(await styleOf(page, "p", "color")).toEqual([RED]);
      expect(files(requests)).toEqual(CARD_FILES);
      expect(problems).toEqual([]);
    });

    it.each([
      ['hx-swap="outerHTML"', <Plain n={1} />],
      ['hx-swap="innerHTML swap:50ms"', <Plain n={1} />],
      ['hx-swap="innerHTML transition:true"', <Plain n={1} />],
      [
        'hx-select="p"',
        [<Plain n={1} />, <Plain n={2} />].map((node, index) => (index ? <template>{node}</template> : node)),
      ],
      [
        'hx-swap="none"',
        <div id="other" hx-swap-oob="true">
          <Plain n={1} />
        </div>,
      ],
    ])("starts with %s", async (attributes, node) => {
      const { page, problems } = await visit({
        "/": ourPage(<Preload />, button(attributes)),
        "/card": fragment(node),
      });
      await page.click("button");
      expect(await logOf(page, 2)).toEqual(["plain", "plain 1 in 1"]);
      expect(await styleOf(page, "p", "color")).toEqual([RED]);
      expect(problems).toEqual([]);
    });

    const toast = (
      <div id="other" hx-swap-oob="innerHTML">
        <Plain n={1} />
      </div>
    );

    it.each(["delete", "delete swap:50ms", "outerHTML", "outerHTML transition:true", "none"])(
      "starts its out-of-band parts when the rest is dropped by %s",
      async (swap) => {
        const row = `<script src="/htmx${version}.js"></script><li><button hx-get="/toast" hx-target="closest li" hx-swap="${swap}">go</button></li>`;
        const { page, problems } = await visit({ "/": ourPage(<Preload />, row), "/toast": fragment(toast) });
        await page.click("button");
        expect(await logOf(page, 2)).toEqual(["plain", "plain 1 in 1"]);
        expect(await styleOf(page, "#other p", "color")).toEqual([RED]);
        expect(problems).toEqual([]);
      },
    );

    it.each([
      ["elements", [<p>a</p>, <p>b</p>], "a,b", [RED, RED]],
      ["text", "a", "", []],
    ])(
      "starts and styles a component whose root an out-of-band swap strips, leaving %s",
      async (_, inside, els, colors) => {
        const Toast = widget("toast", {
          render: () => <div hx-swap-oob="beforeend:#other">{inside}</div>,
          css: "p { color: var(--color) }",
        });
        const home = ourPage(<Preload />, button('hx-swap="none"'));
        const { page, problems } = await visit({ "/": home, "/card": fragment(<Toast n={1} />) });
        await page.click("button");
        expect(await logOf(page, 2)).toEqual(["toast", `toast 1 in ${els}`]);
        expect([await styleOf(page, "#other p", "color"), problems]).toEqual([colors, []]);
      },
    );

    it("starts a form whose fields have the names of its members, swapped whole or stripped", async () => {
      // htmx itself needs the form's other members.
      const fields = ["children", "dataset"].map((name) => <input name={name} />);
      const Whole = widget("whole", { render: () => <form>{fields}</form> });
      const Stripped = widget("stripped", { render: () => <form hx-swap-oob="beforeend:#other">{fields}</form> });
      const card = fragment([<Whole n={1} />, <Stripped n={2} />]);
      const { page, problems } = await visit({ "/": ourPage(<Preload />, button("")), "/card": card });
      await page.click("button");
      expect([await logOf(page, 4), problems]).toEqual([["whole", "stripped", "whole 1 in ", "stripped 2 in ,"], []]);
    });

    it.each(["document", "simple"])("selects the content of a deferred part from a stream with %s", async (deps) => {
      const late = () => new Promise((resolve) => setTimeout(resolve, 30, <Plain n={1} />));
      const streamed = (_, request) =>
        engine.renderResponse(<main>{<Defer placeholder="…">{late()}</Defer>}</main>, { request, deps, stream: true });
      const { page } = await visit({ "/": ourPage(<Preload />, button('hx-select="main"')), "/card": streamed });
      await page.click("button");
      expect(await page.innerText("#target main")).toBe("1");
    });

    if (version === 2) {
      it("starts its out-of-band parts when the target has left the page before the response", async () => {
        const home = ourPage(<Preload />, button(`hx-on::xhr:loadstart="htmx.find('#target').remove()"`));
        const { page, problems } = await visit({ "/": home, "/card": fragment(toast) });
        await page.click("button");
        expect(await logOf(page, 2)).toEqual(["plain", "plain 1 in 1"]);
        expect(await styleOf(page, "#other p", "color")).toEqual([RED]);
        expect(problems).toEqual([]);
      });

      it("runs no script of a response that is not swapped in", async () => {
        const refused = () => engine.renderResponse(<Badge n={1} />, { deps: "fragment", status: 422 });
        const { page } = await visit({ "/": ourPage(<Preload />, button("")), "/card": refused });
        await page.evaluate(() => window.htmx.ajax("GET", "/card", "#target"));
        await insert(page, "/plain");
        expect(await logOf(page, 2)).toEqual(["plain", "plain 1 in 1"]);
      });
    }

    if (version === 4)
      it("starts each new instance that is morphed into the same element", async () => {
        const { page, problems } = await visit({ "/": ourPage(<Preload />, button('hx-swap="innerMorph"', "/plain")) });
        await page.click("button");
        await logOf(page, 2);
        const element = await page.$("p");
        await page.click("button");
        expect(await logOf(page, 3)).toEqual(["plain", "plain 1 in 1", "plain 1 in 1"]);
        expect(await element.evaluate((p) => getComputedStyle(p).color)).toBe(RED);
        expect(problems).toEqual([]);
      });

    it("is a template's partial that replaces the table row it was asked from", async () => {
      const Cell = widget("cell", { render: ({ n }) => <td class="cell">{n}</td> });
      const source = `<script src="/htmx${version}.js"></script><table>{% partialdef row inline %}<tr hx-get="/row" hx-swap="outerHTML">
        {% component "cell" n=n / %}</tr>{% component_js_dependencies %}{% endpartialdef %}</table>`;
      const own = createEngine({ templates: { "table.html": source } });
      own.register("cell", Cell);
      const routes = {
        "/": own.renderTemplate("table.html", { n: 1 }),
        "/row": own.renderTemplate("table.html#row", { n: 2 }, { deps: "fragment" }),
      };
      const { page, problems } = await open(await serve(own, routes));
      await page.click("td");
      expect(await logOf(page, 3)).toEqual(["cell", "cell 1 in 1", "cell 2 in 2"]);
      expect(await styleOf(page, "td", "color")).toEqual([RED]);
      expect(problems).toEqual([]);
    });

    it("is a whole page for a boosted link, and starts again after Back", async () => {
      const link = `<script src="/htmx${version}.js"></script>`;
      const home = (nonce) =>
        ourPage(
          <Plain n={1} />,
          `<a hx-boost="true" href="/next">next</a>`,
        )(nonce).replace("</head>", `${link}</head>`);
      const { page, problems } = await visit({
        "/": home,
        "/next": fragment(
          <html lang="en">
            <head />
            <body>
              <Card n={1} />
            </body>
          </html>,
        ),
      });
      await page.click("a");
      expect((await logOf(page, 6)).slice(2)).toEqual([...LOADED, "card 1 in 1"]);
      expect(await styleOf(page, "p", "color")).toEqual([RED]);
      await page.goBack();
      expect((await logOf(page, 7)).slice(6)).toEqual(["plain 1 in 1"]);
      expect(problems).toEqual([]);
    });
  });
});
