import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import compression from "compression";
import { createEngine } from "djsx";
import { createAdapter } from "djsx/node";
import { expect, it, onTestFinished } from "vitest";
import { strictPolicy } from "../browser/site.js";
import { gate } from "../stream/support.js";
import { describeInBrowser } from "../support/browser.js";
import { listen } from "./servers.js";

const HTMX = { 2: "node_modules/htmx2/dist/htmx.min.js", 4: "node_modules/htmx.org/dist/htmx.min.js" };
const FORM = '<form id="form"><input id="typed">';
const TALL = "<br>".repeat(200);

/** Each response has its own nonce, and is compressed. `late` fails when the test says so. */
async function start(templates, options = {}) {
  const [late, errors] = [gate(), []];
  let nonces = 0;
  const djsx = createAdapter(createEngine({ templates }), {
    errorPage: true,
    deps: "auto",
    onError: (error) => errors.push(error),
    perRequest: ({ nonce }) => ({ nonce }),
    ...options,
  });
  const listener = djsx.listener(({ url }, response) => {
    const name = url.slice(1);
    if (name in HTMX) return response.setHeader("content-type", "text/javascript").end(readFileSync(HTMX[name]));
    if (!(name in templates)) return response.writeHead(404).end();
    const nonce = `n${++nonces}`;
    Object.assign(response, { nonce }).setHeader("content-security-policy", strictPolicy(nonce));
    return djsx.renderTemplate(response, name, { nonce, late: late.promise });
  });
  const compress = compression({ threshold: 0 });
  const { origin, close } = await listen(
    createServer((request, response) => compress(request, response, () => listener(request, response))),
  );
  onTestFinished(close);
  return { origin, errors, fail: () => late.fail(new Error("no <database>")) };
}

/** The message is on the screen and on top, and the page is as it was once the dialog is closed. */
async function expectReadable(page, isModal = true) {
  await page.waitForSelector(isModal ? "dialog:modal #reason" : "#reason");
  const seen = () => {
    const { x, y } = document.querySelector("#reason").getBoundingClientRect();
    return document.elementFromPoint(x + 5, y + 5)?.textContent;
  };
  await expect.poll(() => page.evaluate(seen)).toContain("no <database>");
  await page.click("text=Close");
  await page.waitForSelector("#reason", { state: "hidden" });
  expect(await page.title()).toBe("Shop");
}

describeInBrowser("the error page", (open) => {
  const pageWith = (htmx, attributes) =>
    `<html><head><title>Shop</title><meta name="htmx-config" content='{"includeIndicatorStyles":false,"includeIndicatorCSS":false}'>
<script src="/${htmx}" nonce="{{ nonce }}"></script></head>
<body>${FORM}<button id="go" hx-get="/part" ${attributes}>Go</button></form><div id="other"></div>${TALL}</body></html>`;

  async function failFragment(templates, options = {}) {
    const { origin, errors, fail } = await start({ part: "<p>Part</p>{{ late }}", ...templates }, options);
    const { page, problems } = await open(`${origin}/page`);
    await page.fill("#typed", "half a sentence");
    await Promise.all([
      page.waitForEvent(options.stream ? "response" : "request", (each) => each.url().endsWith("/part")),
      page.click("#go"),
    ]);
    fail();
    await expectReadable(page, options.deps === undefined);
    expect([await page.inputValue("#typed"), page.url(), errors.length]).toEqual([
      "half a sentence",
      `${origin}/page`,
      1,
    ]);
    expect(problems.filter((problem) => !problem.includes("500"))).toEqual([]);
  }

  for (const htmx of [2, 4]) {
    it.each([
      'hx-target="#form" hx-swap="outerHTML" hx-select="p" hx-push-url="true"',
      'hx-target="#form" hx-swap="delete"',
    ])(`shows over a page whose fragment fails, in htmx ${htmx} with %s`, (attributes) =>
      failFragment({ page: pageWith(htmx, attributes) }),
    );

    it(`shows when a streamed fragment fails late, in htmx ${htmx}`, () =>
      failFragment({ page: pageWith(htmx, 'hx-target="#other" hx-select="p"') }, { stream: true }));

    it(`shows when a boosted page fails late, in htmx ${htmx}`, async () => {
      const link = '<a id="link" href="/next" hx-boost="true">Next</a>';
      const next = "<html><head><title>Shop</title></head><body><p>Next</p>{{ late }}</body></html>";
      const { origin, fail } = await start(
        { page: pageWith(htmx, "").replace(FORM, link + FORM), next },
        { stream: true },
      );
      const { page } = await open(`${origin}/page`);
      await Promise.all([page.waitForEvent("response", (each) => each.url().endsWith("/next")), page.click("#link")]);
      fail();
      await expectReadable(page);
    });
  }

  it("needs no loader in htmx 4", () => failFragment({ page: pageWith(4, 'hx-target="#form"') }, { deps: "ignore" }));

  it.each([
    "{% defer %}{{ late }}{% placeholder %}Loading{% enddefer %}</form></body></html>",
    "<div hidden>{{ late }}",
    "<table><tr><td>1</td></tr>{{ late }}",
    "<select><option>{{ late }}",
    "<template><svg><text>{{ late }}",
    '<a title="{{ late }}',
    "<a title='{{ late }}",
    "<a {{ late }}",
    "<!-- {{ late }}",
    "<style nonce='{{ nonce }}'>{{ late }}",
    "<textarea>{{ late }}",
  ])("shows over a stream that fails at %s", async (end) => {
    const source = `<html><head><title>Shop</title></head><body>${FORM}${TALL}${end}`;
    const { origin, errors, fail } = await start({ page: source }, { stream: true });
    const { page, problems } = await open(`${origin}/page`, { waitUntil: "commit" });
    await page.fill("#typed", "half a sentence");
    fail();
    await expectReadable(page);
    const values = await page.$$eval("input, textarea", (all) => all.map(({ value }) => value).join(""));
    expect([values, errors.length, problems]).toEqual(["half a sentence", 1, []]);
  });

  it("shows when a stream fails in its title", async () => {
    const { origin, fail } = await start({ page: "<html><head><title>Shop{{ late }}" }, { stream: true });
    const { page } = await open(`${origin}/page`, { waitUntil: "commit" });
    fail();
    await expectReadable(page);
  });

  it("is a styled page of its own when nothing has been sent", async () => {
    const { origin, fail } = await start({ page: "{{ late }}" });
    fail();
    const { page } = await open(`${origin}/page`);
    expect(await page.textContent("#reason")).toContain("no <database>");
    expect(await page.$eval("h1", (heading) => getComputedStyle(heading).color)).toBe("rgb(185, 28, 28)");
  });
});
