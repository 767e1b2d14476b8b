import { Defer, decimal, defineComponent, plainDate } from "djsx";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import Counter from "../islands/components/counter.island.js";
import Panel from "../islands/components/panel.island.js";
import { setHost } from "../islands/host.js";
import { bundleIslands, engineWithIslands } from "../islands/support.js";
import { describeInBrowser } from "../support/browser.js";
import { log, logOf, serve, strictPolicy } from "./site.js";

const Widget = defineComponent({
  template: '<i id="widget">widget</i>',
  js: `$onComponent((_, { signal }) => { ${log('"start"')} signal.onabort = () => { ${log('"end"')} }; });`,
});

/** Serves templates as whole pages under `/`, and as fragments under any other path. */
async function siteWith(templates, { context = {}, htmx = 0, policy = undefined } = {}) {
  const engine = await engineWithIslands();
  engine.register("widget", Widget);
  const head = `<!doctype html><head>${htmx ? `<script src="/htmx${htmx}.js"></script>` : ""}</head>`;
  const routes = Object.entries(templates).map(([path, source]) => [
    path,
    (nonce) =>
      path === "/"
        ? engine.renderString(`${head}<body>${source}</body>`, context, { nonce })
        : engine.renderString(source, context, { nonce, deps: "fragment" }),
  ]);
  return serve(engine, Object.fromEntries(routes), policy);
}

const alive = (page, selector) => page.waitForFunction((each) => document.querySelector(each)?.alive === 1, selector);
const mountsOf = (page, selector) => page.$eval(selector, (element) => element.mounts);
const textOf = (page, selector) => expect.poll(() => page.textContent(selector), { timeout: 10_000 });
const frames = (page) =>
  page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));

/** Opens a page whose islands cannot load until `release` is called. */
async function openHeld(open, url) {
  const tab = await open("about:blank");
  let release = () => {};
  const released = new Promise((resolve) => (release = resolve));
  await tab.page.route(/chunk-/, (route) => released.then(() => route.continue()));
  await tab.page.goto(url, { waitUntil: "domcontentloaded" });
  return { ...tab, release };
}

describeInBrowser("islands", (open) => {
  afterAll(() => setHost(undefined));

  describe.each(["preact", "preact10"])("with %s", (preact) => {
    beforeAll(async () => setHost(await bundleIslands(preact)));

    it("get their props as data under a strict policy, and share their modules", async () => {
      const hostile = '</script><!--<script>"\u2028&amp;';
      const context = {
        hostile,
        values: [new Date(5), new Map([[1n, new Set([undefined])]]), decimal("1.50"), plainDate("2024-03-01")],
      };
      const source = '<c-values :text="hostile" :list="values" /><c-adder /><c-total />';
      const { page, problems, release } = await openHeld(
        open,
        await siteWith({ "/": source }, { context, policy: strictPolicy }),
      );
      const served = await page.textContent("pre.server");
      release();
      expect(await page.textContent("pre.browser")).toBe(served);
      expect(served).toBe(
        `{[[string text,string ${hostile}],[string list,[Date(5 "1970-01-01T00:00:00.005Z"),` +
          'Map([[bigint 1,Set([undefined undefined])]]),object 1.50,Date(1709251200000 "2024-03-01")]]]}',
      );
      await page.waitForFunction(() => document.querySelectorAll("[hydrated]").length === 3);
      await page.click("input");
      await textOf(page, "output").toBe("1");
      expect(await page.$eval("djsx-island", (root) => getComputedStyle(root).display)).toBe("contents");
      expect(problems).toEqual([]);
    });

    it.each([
      [2, ':isOpen="True"'],
      [4, ':isOpen="False"'],
      [2, ':opensInBrowser="False"'],
    ])("keep their children alive while they hide and show them (htmx %i, %s)", async (htmx, props) => {
      const source = `<c-panel id="panel" ${props}>
        <c-slot name="title"><b>Title</b></c-slot><c-slot name="closed"><u>Closed</u></c-slot>
        <input id="text"><button id="ask" hx-get="/answer">ask</button><c-counter id="inner" /><c-widget />
      </c-panel>`;
      const { page, problems, release } = await openHeld(
        open,
        await siteWith({ "/": source, "/answer": "answer" }, { htmx }),
      );
      await page.$eval("#text", (input) => Object.assign(input, { value: "typed", isFirst: true }));
      release();
      await Promise.all([alive(page, "#panel"), alive(page, "#inner")]);
      const toggle = async (isOpen) => {
        await page.click(".toggle b");
        await page.waitForSelector("#text", { state: isOpen ? "visible" : "hidden" });
        expect(await page.isVisible("u")).toBe(!isOpen);
      };
      expect(await page.isVisible("#text")).toBe(props.includes("True"));
      if (props.includes("False")) await toggle(true);
      await page.click("#inner");
      await toggle(false);
      await toggle(true);
      await page.click("#inner");
      await page.click("#ask");
      await textOf(page, "#ask").toBe("answer");
      await textOf(page, "#inner").toBe("2");
      expect(await page.$eval("#text", ({ value, isFirst }) => [value, isFirst])).toEqual(["typed", true]);
      expect([await mountsOf(page, "#inner"), await logOf(page, 1), problems]).toEqual([1, ["start"], []]);
    });

    it("hydrate a form whose fields have the names of its members", async () => {
      const { page, problems, release } = await openHeld(open, await siteWith({ "/": "<c-booking />" }));
      await page.fill("[name=children]", "2");
      release();
      await textOf(page, "output").toBe("2");
      await page.evaluate(() => document.querySelector("djsx-island").append(""));
      await frames(page);
      expect(problems).toEqual([]);
    });

    it("wake as a popover, and live on when their element is wrapped", async () => {
      const source = '<p style="height: 3000px"></p><c-popup id="popup" />';
      const { page, problems } = await open(await siteWith({ "/": source }));
      await frames(page);
      await page.evaluate(() => popup.showPopover());
      await page.waitForSelector("div > #popup", { state: "attached" });
      await frames(page);
      expect([await page.$eval("#popup", (popup) => popup.alive), problems]).toEqual([1, []]);
    });

    it("keep the selection of the field that has the focus, after another was filled", async () => {
      const { page, release } = await openHeld(open, await siteWith({ "/": "<c-booking />" }));
      await page.fill("[name=children]", "2");
      await page.fill("[name=remove]", "wrong");
      await page.keyboard.press("ControlOrMeta+a");
      release();
      await alive(page, "#booking");
      await frames(page);
      await page.keyboard.type("right");
      await textOf(page, "output").toBe("2 right");
    });

    it("change their shape, with the same children throughout", async () => {
      const engine = await engineWithIslands();
      const source = '<body><c-shapes><c-counter id="inner" :start="7" /></c-shapes></body>';
      const { page, problems } = await open(await serve(engine, { "/": () => engine.renderStringAsync(source) }));
      await alive(page, "[hydrated] u #inner");
      await page.click("#inner");
      for (const text of ["8later", "", "text8", "ab8", "8b", "8", "8"]) {
        await page.evaluate(() => window.next());
        await expect.poll(async () => (await page.innerText("body")).replace(/\s/g, "")).toBe(text);
      }
      await page.click("[name=shapes] > djsx-slot #inner");
      await textOf(page, "#inner").toBe("9");
      expect(problems).toEqual([]);
    });

    it("take in what was entered before they hydrated", async () => {
      const { page, problems, release } = await openHeld(open, await siteWith({ "/": "<c-entry />" }));
      await page.fill("textarea", "b");
      await page.selectOption("select", "L");
      await page.check("[type=checkbox]");
      await page.check("[value=card]");
      await page.fill("[name=name]", "Aa");
      await page.keyboard.press("ArrowLeft");
      await page.evaluate(() =>
        document.body.addEventListener("input", () => (window.heard = (window.heard ?? 0) + 1)),
      );
      release();
      const entered = { name: "Aa", note: "b", size: "L", agrees: true, pays: "card", level: "50" };
      await textOf(page, "output").toBe(JSON.stringify(entered));
      await page.keyboard.type("d");
      await textOf(page, "output").toBe(JSON.stringify({ ...entered, name: "Ada" }));
      const shown = await page.$eval("form", (form) => [...new FormData(form).values(), form[4].checked, window.heard]);
      expect([shown, problems]).toEqual([["Ada", "b", "L", "card", true, 1], []]);
    });

    it("take in what was entered into a lazy part before that hydrated", async () => {
      const engine = await engineWithIslands();
      const source = "<body><c-later /></body>";
      const { page, problems } = await open(await serve(engine, { "/": () => engine.renderStringAsync(source) }));
      await page.waitForSelector("[hydrated]", { state: "attached" });
      await page.fill("[name=name]", "Ada");
      await page.fill("textarea", "b");
      await page.check("[type=checkbox]");
      await page.evaluate(() => window.load());
      const entered = { name: "Ada", note: "b", size: "S", agrees: true, pays: "cash", level: "50" };
      await textOf(page, "output").toBe(JSON.stringify(entered));
      await page.selectOption("select", "L");
      await textOf(page, "output").toBe(JSON.stringify({ ...entered, size: "L" }));
      expect(problems).toEqual([]);
    });

    it("go on when another throws, which keeps its HTML", async () => {
      const source =
        '<c-broken :from="0"><c-counter id="inner" /></c-broken><c-broken :from="1" /><c-adder /><c-total />';
      const { page, problems } = await open(await siteWith({ "/": source }));
      await page.waitForFunction(() => document.querySelectorAll("[hydrated]").length === 5);
      expect(await page.textContent(".broken")).toBe("wholewhole0");
      for (const total of ["1", "2"]) {
        await page.click("input");
        await textOf(page, "output").toBe(total);
      }
      await page.click("#inner");
      await textOf(page, "#inner").toBe("1");
      expect(new Set(problems)).toEqual(new Set(["broken at 0", "broken at 1"]));
    });

    it.each([
      [2, "outerHTML"],
      [4, "outerMorph"],
    ])("end when a swap replaces their own element (htmx %i, %s)", async (htmx, swap) => {
      const panel = `<c-panel id="panel"><a hx-get="/panel" hx-target="#panel" hx-swap="${swap}">{{ next }}</a></c-panel>`;
      let count = 0;
      const options = { htmx, context: { next: () => ++count } };
      const { page, problems } = await open(await siteWith({ "/": panel, "/panel": panel }, options));
      for (const text of ["1", "2"]) {
        await page.waitForSelector(`[hydrated]:has(> #panel) a:text("${text}")`);
        await page.click("a");
      }
      await page.waitForSelector('[hydrated]:has(> #panel) a:text("3")');
      const left = await page.evaluate(() => [window.living, document.querySelectorAll("djsx-island").length]);
      expect([left, problems]).toEqual([[1, 1], []]);
    });

    it.each([
      [2, ""],
      [4, '<script src="/history-cache.js"></script>'],
    ])("leave nothing behind in a portal of Preact's after Back (htmx %i)", async (htmx, extension) => {
      const link = (path) => `<a hx-get="/${path}" hx-push-url="true" hx-target="#${path}">${path}</a>`;
      const templates = {
        "/": `${extension}<p id="near"></p><div id="away"><c-modal>${link("near")} ${link("away")}</c-modal></div>`,
        "/near": "one",
        "/away": "two",
      };
      const { page, problems } = await open(await siteWith(templates, { htmx }));
      await alive(page, "#open");
      await page.click("#open");
      await page.click("dialog a:text('near')");
      await textOf(page, "#near").toBe("one");
      await page.click("body > dialog a:text('away')");
      await textOf(page, "#away").toBe("two");
      await page.goBack();
      await alive(page, "#open");
      expect(await page.locator("dialog, hr").count()).toBe(0);
      await page.click("#open");
      await textOf(page, "dialog").toBe("near away");
      expect(problems).toEqual([]);
    });

    it("start anew after a morph, on the same elements and with no old listener", async () => {
      const ask = (path) => `<a id="${path}" hx-get="/${path}" hx-target="#spot" hx-swap="innerMorph">${path}</a>`;
      const engine = await engineWithIslands();
      const same = engine.render(<Counter start={7} />, { deps: "fragment" });
      const templates = {
        "/": `${["counter", "panel", "same"].map(ask).join(" ")}<div id="spot"><c-counter :start="1" /></div>`,
        "/counter": '<c-counter :start="5" />',
        "/panel": "<c-panel>x</c-panel>",
        "/same": `{% verbatim %}${same}{% endverbatim %}`,
      };
      const { page, problems } = await open(await siteWith(templates, { htmx: 4 }));
      await alive(page, "button");
      for (const [index, [path, start]] of [
        ["counter", 5],
        ["same", 7],
        ["same", 7],
      ].entries()) {
        await page.click(`#${path}`);
        await expect.poll(() => mountsOf(page, "button")).toBe(index + 2);
        await page.click(`button.at-${start}`);
        await textOf(page, `button.at-${start + 1}`).toBe(`${start + 1}`);
      }
      const old = await page.$("button");
      await page.click("#panel");
      await alive(page, "section");
      const left = await old.evaluate(({ alive, l, __a }) => [alive, l ?? __a, window.living]);
      expect([left, await page.textContent("#spot"), problems]).toEqual([[0, undefined, 1], "x", []]);
    });
  });

  describe("with Preact 11", () => {
    beforeAll(async () => setHost(await bundleIslands()));

    it("load nothing until one is due", async () => {
      const source = `<c-wide id="wide" /><p style="height: 3000px"></p><c-visible id="low" />
        <p style="height: 3000px"></p><div id="text"><c-visible :hasElement="False" /></div>`;
      const { page, problems, requests } = await open(await siteWith({ "/": source, "/idle": '<c-idle id="idle" />' }));
      await frames(page);
      expect(requests.filter((path) => path.endsWith(".js"))).toEqual([]);
      await page.locator("#low").scrollIntoViewIfNeeded();
      await alive(page, "#low");
      expect([await mountsOf(page, "#wide"), await page.textContent("#text")]).toEqual([undefined, "asleep"]);
      await page.locator("#text").scrollIntoViewIfNeeded();
      await textOf(page, "#text").toBe("awake");
      await page.setViewportSize({ width: 1600, height: 700 });
      await alive(page, "#wide");
      await page.evaluate(async () =>
        document.body.insertAdjacentHTML("beforeend", await (await fetch("/idle")).text()),
      );
      await alive(page, "#idle");
      expect(problems).toEqual([]);
    });

    it("become visible though a swap has replaced all that they showed", async () => {
      const child = '<p hx-get="/new" hx-trigger="load delay:100ms" hx-swap="outerHTML">old</p>';
      const templates = { "/": `<p style="height: 3000px"></p><c-visible>${child}</c-visible>`, "/new": "<b>new</b>" };
      const { page } = await open(await siteWith(templates, { htmx: 2 }));
      await page.locator("b").scrollIntoViewIfNeeded();
      await page.waitForSelector("[hydrated] b");
    });

    it("have the server's ids, in a page and in a fragment", async () => {
      const templates = {
        "/": '<c-entry /><c-entry /><p hx-get="/more" hx-trigger="load"></p>',
        "/more": "<c-entry />",
      };
      const { page } = await open(await siteWith(templates, { htmx: 2 }));
      await page.waitForFunction(() => document.querySelectorAll("[hydrated]").length === 3);
      // Hydration corrects text, and leaves attributes as they were served.
      const pairs = await page.$$eval("form", (forms) =>
        forms.map((form) => [`${form[0].id} ${form[1].id}`, form.lastChild.textContent]),
      );
      for (const [served, hydrated] of pairs) expect(hydrated).toBe(served);
      expect(new Set(pairs.flat()).size).toBe(3);
    });

    it("hydrate in a stream while a deferred child is still to come, and in a deferred part", async () => {
      const engine = await engineWithIslands();
      let release = () => {};
      const late = new Promise((resolve) => (release = resolve)).then(() => <Counter id="late" />);
      const node = (
        <body>
          <Panel id="panel" slots={{ title: "toggle" }}>
            <Defer fallback="…">{late}</Defer>
          </Panel>
        </body>
      );
      const url = await serve(
        engine,
        { "/": (nonce) => engine.renderResponse(node, { stream: true, nonce }) },
        strictPolicy,
      );
      const { page, problems } = await open(url, { waitUntil: "commit" });
      await alive(page, "#panel");
      await page.click(".toggle");
      release();
      await alive(page, "#late");
      await page.click(".toggle");
      await page.click("#late");
      await textOf(page, ".body").toBe("1");
      expect([await mountsOf(page, "#panel"), problems]).toEqual([1, []]);
    });

    it.each(["document", "simple"])("hydrate from the cache, and in and around portals (deps: %s)", async (deps) => {
      const engine = await engineWithIslands();
      const source = `{% load cache %}<body><aside>{% portal_target "top" %}</aside>{% for n in "12" %}{% cache 60 part %}
        <c-panel>{% portal "top" %}<c-counter />{% endportal %}<c-entry /></c-panel>
      {% endcache %}{% endfor %}</body>`;
      const { page, problems } = await open(
        await serve(engine, { "/": () => engine.renderString(source, {}, { deps }) }),
      );
      await page.waitForFunction(() => window.living === 4 && document.querySelectorAll("[hydrated]").length === 6);
      await page.locator("aside button").last().click();
      await page.locator(".toggle").first().click();
      await textOf(page, "aside").toBe("01");
      expect([await page.locator("form:visible").count(), problems]).toEqual([1, []]);
    });

    it("say so when the browser has moved their HTML", async () => {
      const { problems } = await open(await siteWith({ "/": "<p><c-entry /></p>" }));
      await expect.poll(() => problems).toEqual([expect.stringContaining("The island entry cannot be in")]);
    });

    it.each(["False", "True"])("say so when they were empty, and become a row (after an effect: %s)", async (waits) => {
      const { problems } = await open(await siteWith({ "/": `<table><c-row :waits="${waits}" /></table>` }));
      await expect.poll(() => problems).toEqual([expect.stringContaining("The island row cannot be in a table")]);
    });
  });
});
