import { createEngine, Defer, defineComponent, ErrorFallback, Head, Slot } from "djsx";
import { describe, expect, it } from "vitest";
import { gate, textOf, turns, Wait } from "../stream/support.js";
import { describeInBrowser } from "../support/browser.js";
import { log, logOf, serve, strictPolicy, styleOf } from "./site.js";

const RED = "rgb(255, 0, 0)";

function part(name, Tag = "p", options = {}) {
  return defineComponent({
    name,
    render: ({ more = "" }) => <Tag class={`part ${name} ${more}`}>{<Slot>{name}</Slot>}</Tag>,
    css: `.${name} { color: var(--colour) } .shared { --last: ${name} }`,
    getCssData: () => ({ colour: "red" }),
    js: `$onComponent((_, { els }) => { ${log(`"${name} " + els[0].querySelectorAll(".part").length`)} });`,
    ...options,
  });
}

const [Shell, Early, Late, Later] = ["shell", "early", "late", "later"].map((name) => part(name, "div"));
const Row = part("row", "tr", { media: { css: "/rows.css" } });
const Shape = part("shape", "g");
const Spinner = defineComponent({ template: "<i>…</i>", css: "p, div { opacity: 0.5 }", js: log('"spinner"') });
const Structure = defineComponent({
  template: "",
  css: ":first-child { --first: yes } :not(:first-child) { --first: no }",
});

/** Notes each part that is painted with no colour. */
const WATCH = `window.unstyled = []; (function look() {
  for (const el of document.querySelectorAll(".part")) if (getComputedStyle(el).color !== "${RED}") unstyled.push(el.className);
  requestAnimationFrame(look);
})()`;

/** As a chat widget does. */
const APPEND = 'document.body.append(document.createElement("aside"), document.createElement("script"));';

const stateOf = (page) =>
  page.evaluate(() => ({
    log: window.log.toSorted(),
    unstyled: window.unstyled,
    elements: [...document.body.querySelectorAll(":not(script)")].map((el) => {
      const style = getComputedStyle(el);
      const values = ["color", "opacity", "top", "--first", "--last"].map((name) => style.getPropertyValue(name));
      return `${el.parentElement.localName} > ${el.localName} ${el.getAttribute("class")}: ${values}`;
    }),
  }));

const engine = createEngine();

function site(content, policy = undefined) {
  const gates = [gate(), gate()];
  const respond = (stream, until) => (nonce) =>
    engine.renderResponse(
      <html lang="en">
        <head>
          <script src="/watch.js" nonce={nonce} />
        </head>
        <body>
          <Structure />
          {content(...until)}
        </body>
      </html>,
      { stream, nonce },
    );
  const routes = {
    "/": respond(
      true,
      gates.map(({ promise }) => promise),
    ),
    "/whole": respond(false, [Promise.resolve(), Promise.resolve()]),
    "/watch.js": WATCH,
    "/widget.js": APPEND,
    "/embed.js": `document.currentScript.after(document.createElement("ins"), document.createElement("del"));
      ((parent) => addEventListener("load", () => parent.append(document.createElement("var"))))(document.currentScript.parentNode)`,
    "/rows.css": "tr { top: 1px } .shared { --last: media }",
  };
  return serve(engine, routes, policy).then((url) => ({ url, gates }));
}

const row = (
  <Row>
    <td>cell</td>
  </Row>
);

describeInBrowser("a streamed page", (open) => {
  async function expectAsWhole({ page, problems }, url) {
    await page.waitForLoadState("load");
    const whole = await open(`${url}/whole`);
    await expect.poll(() => stateOf(page), { timeout: 10_000 }).toEqual(await stateOf(whole.page));
    expect([(await stateOf(page)).unstyled, problems]).toEqual([[], []]);
  }

  const inOrder = (first, second) => (
    <Shell>
      <h1>Shell</h1>
      <div>
        <Wait until={first}>{<Late more="shared" />}</Wait>
      </div>
      <table>
        <tbody>
          <Wait until={second}>{[row, row]}</Wait>
        </tbody>
      </table>
      <Early more="shared" />
    </Shell>
  );

  describe.each([
    ["no policy", undefined],
    ["a strict policy", strictPolicy],
  ])("with %s", (_, policy) => {
    it("shows each part in order, styled, and ends as the whole page", async () => {
      const { url, gates } = await site(inOrder, policy);
      const tab = await open(url, { waitUntil: "commit" });
      await tab.page.locator("h1").waitFor();
      expect(await tab.page.locator(".late").count()).toBe(0);
      gates[0].open();
      await tab.page.locator(".late").waitFor();
      expect(await styleOf(tab.page, ".part", "color")).toEqual([RED, RED]);
      gates[1].open();
      await expectAsWhole(tab, url);
    });

    it("puts deferred parts in their place, styled and started, and ends as the whole page", async () => {
      const content = (first, second) => [
        <Shell>
          <Defer placeholder={<Spinner />}>
            <Wait until={first}>
              <Late more="shared" />
              <Defer placeholder="inner">
                <Wait until={second}>{<Later />}</Wait>
              </Defer>
            </Wait>
          </Defer>
        </Shell>,
        <table>
          <Defer placeholder={<tr class="pending" />}>
            <Wait until={second}>{[row, row]}</Wait>
          </Defer>
        </table>,
        <Early more="shared" />,
      ];
      const { url, gates } = await site(content, policy);
      const tab = await open(url, { waitUntil: "commit" });
      expect(await logOf(tab.page, 1)).toEqual(["early 0"]);
      expect(await tab.page.locator("body").innerText()).toMatch(/^…\s+early$/);
      gates[0].open();
      expect(await logOf(tab.page, 2)).toEqual(["early 0", "late 0"]);
      expect(await tab.page.locator("body").innerText()).toMatch(/^late\s+inner\s+early$/);
      gates[1].open();
      await expectAsWhole(tab, url);
    });
  });

  it("styles a late part of a picture", async () => {
    const { url, gates } = await site((first) => [
      <h1>Shell</h1>,
      <svg role="img" aria-label="x">
        {<Wait until={first}>{<Shape />}</Wait>}
      </svg>,
    ]);
    const tab = await open(url, { waitUntil: "commit" });
    await tab.page.locator("h1").waitFor();
    gates[0].open();
    await expectAsWhole(tab, url);
  });

  it("needs no JavaScript in order, and keeps a table's first row first", async () => {
    const { url, gates } = await site(inOrder);
    const { page } = await open(url, { waitUntil: "commit", javaScriptEnabled: false });
    for (const [index, { open }] of gates.entries()) {
      await page.locator(index === 0 ? "h1" : ".late").waitFor();
      open();
    }
    await page.waitForLoadState("load");
    expect(await styleOf(page, ".part", "color")).toEqual(Array(5).fill(RED));
    expect(await styleOf(page, "tr", "--first")).toEqual(["yes", "no"]);
  });

  it("leaves in their places the elements that scripts add as they run", async () => {
    const Chat = part("chat", "div", {
      media: { js: "/widget.js" },
      js: `${APPEND} $onComponent(() => { ${log('"chat"')} });`,
    });
    const { url, gates } = await site((first) => (
      <main>
        <script dangerouslySetInnerHTML={{ __html: "class Comment {}; class Range {}; class Text {}" }} />
        <Chat />
        <Defer>
          <Wait until={first}>
            <section>
              <script src="/widget.js" />
              <hr />
              <script src="/embed.js" />
            </section>
          </Wait>
        </Defer>
      </main>
    ));
    const tab = await open(url, { waitUntil: "commit" });
    await logOf(tab.page, 1);
    gates[0].open();
    await expectAsWhole(tab, url);
    expect(await tab.page.locator("body > aside").count()).toBe(3);
  });

  it("finds a part's HTML though the page has added to the body since that came", async () => {
    const Title = () => (
      <Head>
        <title>Late</title>
      </Head>
    );
    const late = turns(5).then(() => [<Title />, <b>late</b>]);
    const html = await textOf(
      await engine.renderStream(
        <body>
          <main>
            <Defer>{late}</Defer>
          </main>
        </body>,
      ),
    );
    const { page, problems } = await open(
      await serve(engine, { "/": html.replaceAll("</template>", "$&<aside></aside>") }),
    );
    expect([await page.innerHTML("main"), await page.title(), problems]).toEqual(["<b>late</b>", "Late", []]);
    expect(await page.locator("body > aside").count()).toBe(4);
  });

  it("shows the error fallback when a deferred part fails", async () => {
    const { url, gates } = await site((first) => (
      <ErrorFallback fallback={<Late />}>
        <h1>Orders</h1>
        <Defer placeholder="…">{first}</Defer>
      </ErrorFallback>
    ));
    const { page, problems } = await open(url, { waitUntil: "commit" });
    await page.locator("h1").waitFor();
    gates[0].fail(new Error("no database"));
    expect(await logOf(page, 1)).toEqual(["late 0"]);
    expect([await page.locator("body").innerText(), problems]).toEqual(["late", []]);
  });
});
