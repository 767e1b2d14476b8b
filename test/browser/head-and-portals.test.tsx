import { createEngine, Defer, defineComponent, Head, Portal, PortalTarget } from "djsx";
import { expect, it, onTestFinished } from "vitest";
import { setHost } from "../islands/host.js";
import { bundleIslands, engineWithIslands } from "../islands/support.js";
import { gate, turns, Wait } from "../stream/support.js";
import { describeInBrowser } from "../support/browser.js";
import { log, logOf, serve, strictPolicy, styleOf } from "./site.js";

const engine = createEngine();
const RED = "rgb(255, 0, 0)";

const Confirm = defineComponent({
  css: "dialog { color: var(--colour) }",
  scopedCss: true,
  getCssData: () => ({ colour: "red" }),
  js: `$onComponent((_, { els }) => { ${log("els.map((el) => el.localName).sort().join()")} });`,
  render: ({ text }) => (
    <form>
      <Portal to="dialogs">
        <dialog open>{text}</dialog>
      </Portal>
    </form>
  ),
});
const Titled = ({ text }) => (
  <Head>
    <title>{text}</title>
    <meta name="description" content={text} />
  </Head>
);
const Logo = () => (
  <svg>
    <title>Logo</title>
  </svg>
);
const Layout = ({ head, children }) => (
  <html lang="en">
    <head>
      <title>Shop</title>
      {head}
    </head>
    <body>{children}</body>
  </html>
);

describeInBrowser("the head and portals", (open) => {
  it("get each late part of a stream as it comes, under a strict policy", async () => {
    const [first, second] = [gate(), gate()];
    const part = ({ promise }, text, nonce) => (
      <Defer>
        <Wait until={promise}>
          <Titled text={text} />
          <Head>
            <script nonce={nonce} src="/once.js" />
          </Head>
          <Confirm text={text} />
        </Wait>
      </Defer>
    );
    const respond = (nonce) =>
      engine.renderResponse(
        <Layout head={<meta name="description" content="own" />}>
          <aside>
            <PortalTarget name="dialogs" />
          </aside>
          <Logo />
          {part(first, "one", nonce)}
          {part(second, "two", nonce)}
          <Confirm text="three" />
        </Layout>,
        { stream: true, nonce },
      );
    const url = await serve(engine, { "/": respond, "/once.js": "window.runs = (window.runs ?? 0) + 1" }, strictPolicy);
    const { page, problems } = await open(url, { waitUntil: "commit" });
    const stateAfter = async (instances) => {
      expect(await logOf(page, instances)).toEqual(Array(instances).fill("dialog,form"));
      expect(await styleOf(page, "dialog", "color")).toEqual(Array(instances).fill(RED));
      return page.$$eval("head title, meta, aside > *", (all) =>
        all.map((each) => each.content ?? each.textContent).join(),
      );
    };
    expect(await stateAfter(1)).toBe("Shop,own,three");
    second.open();
    expect(await stateAfter(2)).toBe("two,two,two,three");
    first.open();
    expect(await stateAfter(3)).toBe("two,two,one,two,three");
    await page.waitForLoadState("load");
    expect([await page.evaluate(() => window.runs), problems]).toEqual([1, []]);
  });

  it("carry islands, also into a stream's target that is sent", async () => {
    setHost(await bundleIslands());
    onTestFinished(() => setHost(undefined));
    const own = await engineWithIslands();
    const late = gate();
    const counter = (id) => `{% portal "p" %}<c-counter id="${id}" />{% endportal %}`;
    const source = `<body><aside>{% portal_target "p" %}</aside>{% defer %}{{ late }}${counter("a")}{% enddefer %}<c-panel>${counter("b")}</c-panel></body>`;
    const respond = async () =>
      new Response(await own.renderStringStream(source, { late: late.promise }), {
        headers: { "content-type": "text/html" },
      });
    const { page, problems } = await open(await serve(own, { "/": respond }), { waitUntil: "commit" });
    await page.locator("aside #b").waitFor();
    late.open("");
    await page.waitForFunction(() => [window.a, window.b].every((button) => button?.alive === 1));
    await page.click("#a");
    await expect.poll(() => page.locator("aside button").allTextContents()).toEqual(["1", "0"]);
    expect(problems).toEqual([]);
  });

  it.each([2, 4])("give htmx %i a fragment's title, early or late, and keep its dialog", async (version) => {
    const late = (text) => turns(5).then(() => <Titled text={text} />);
    const fragments = {
      whole: () => [<Logo />, <Titled text="whole" />, <Confirm text="stays" />],
      late: () => [<p />, late("late")],
      "after-svg": () => [<Logo />, late("after-svg")],
      "second&amp;": () => [<Titled text="first" />, <p />, late("second&amp;")],
      boosted: () => (
        <Layout>
          <p />
          {late("boosted")}
        </Layout>
      ),
    };
    const routes = {
      "/": () =>
        engine.renderResponse(
          <Layout head={<script src={`/htmx${version}.js`} />}>
            <main />
          </Layout>,
          { deps: "auto" },
        ),
    };
    for (const [index, make] of Object.values(fragments).entries())
      routes[`/${index}`] = (_, request) => engine.renderResponse(make(), { request, deps: "auto", stream: index > 0 });
    const { page, problems } = await open(await serve(engine, routes));
    for (const [index, title] of Object.keys(fragments).entries()) {
      await page.evaluate((path) => window.htmx.ajax("GET", path, { target: "main" }), `/${index}`);
      await page.waitForFunction((wanted) => document.title === wanted, title);
      expect(await page.locator("meta, main > title").count()).toBe(0);
      if (index > 0) continue;
      expect([await logOf(page, 1), await styleOf(page, "form > dialog", "color")]).toEqual([["dialog,form"], [RED]]);
    }
    expect([await page.title(), problems]).toEqual(["boosted", []]);
  });
});
