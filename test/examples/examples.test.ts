import { once } from "node:events";
import { rmSync } from "node:fs";
import { join } from "node:path";
import express from "express";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { djsx } from "../cli/djsx.js";
import { ROOT, run, temporaryFolder } from "../support/project.js";

const runExample = (...args) => run(join(ROOT, "node_modules/.bin/tsx"), args, ROOT);

let browser: Awaited<ReturnType<typeof chromium.launch>>;
beforeAll(async () => {
  const executablePath = process.env.CHROMIUM ?? "/usr/bin/chromium";
  browser = await chromium.launch({ executablePath, ignoreDefaultArgs: ["--disable-back-forward-cache"] });
});
afterAll(() => browser.close());

/** A page that fails the test if a script throws or anything is asked of the network. */
async function openPage(width = 1280) {
  const page = await browser.newPage({ viewport: { width, height: 800 } });
  const problems = [];
  page.on("pageerror", (error) => problems.push(error.message));
  await page.route(/^https?:/, (route) => problems.push(route.request().url()) && route.abort());
  onTestFinished(() => expect(problems).toEqual([]));
  return page;
}

const styleOf = (locator, name) => locator.evaluate((element, key) => getComputedStyle(element)[key], name);

test("the calendar shows its date, with its own CSS and JS", async () => {
  const page = await openPage();
  await page.setContent(await runExample("examples/calendar/main.ts"));
  const launch = page.getByRole("button", { name: "June 2030 1 Saturday" });
  expect(await page.locator(".calendar").count()).toBe(2);
  expect(await styleOf(launch.locator(".month"), "backgroundColor")).toBe("rgb(44, 110, 73)");
  // A second copy of the script would undo the click.
  await launch.click();
  expect(await launch.getAttribute("aria-pressed")).toBe("true");
});

describe("the shop", () => {
  const folder = temporaryFolder("shop");
  let home: string;
  beforeAll(async () => {
    home = /file:\S+/.exec(await runExample("examples/shop/build.ts", folder))[0];
  });
  afterAll(() => rmSync(folder, { recursive: true }));

  test("lists its products, with badges from a fill, and its reviews", async () => {
    const page = await openPage();
    await page.goto(home);
    expect(await page.locator(".product-card svg").count()).toBe(6);
    expect(await page.locator(".badge").allInnerTexts()).toEqual(["Last 3 pieces", "Sold out", "Last piece"]);
    expect(await page.locator("figcaption").first().innerText()).toBe("Ines, 14 March 2026");
    expect(await page.locator("blockquote").last().innerText()).toMatch(/like new <3$/);
  });

  test("gives a product's page its own theme, and counts the basket", async () => {
    const page = await openPage();
    await page.goto(home);
    await page.getByRole("link", { name: "Tide vase" }).last().click();
    const [own, other] = ["Add to basket", "Add Moss bowl"].map((name) => page.getByRole("button", { name }));
    expect(await styleOf(own, "backgroundColor")).toBe("rgb(47, 93, 107)");
    expect(await styleOf(other, "color")).toBe("rgb(168, 72, 42)");
    expect(await page.title()).toBe("Tide vase · Slow Kiln");
    await own.click();
    await other.click();
    expect(await page.locator(".basket output").innerText()).toBe("2");
  });

  test("keeps the basket after Back, when the page comes from the back/forward cache", async () => {
    const server = express().use(express.static(folder)).listen(0, "127.0.0.1");
    await once(server, "listening");
    const page = await browser.newPage();
    onTestFinished(() => void server.close().closeAllConnections());
    await page.goto(`http://127.0.0.1:${server.address().port}/`);
    await page.evaluate(() => addEventListener("pageshow", ({ persisted }) => (window.wasCached = persisted)));
    await page.getByRole("link", { name: "Tide vase" }).last().click();
    await page.getByRole("button", { name: "Add to basket" }).click({ clickCount: 2 });

    // Playwright does not follow a page out of that cache, so this asks the browser directly.
    const session = await page.context().newCDPSession(page);
    const evaluate = async (expression) => (await session.send("Runtime.evaluate", { expression })).result.value;
    const basket = `document.querySelector(".basket output").value`;
    // The page may be gone before this call is answered. The next line shows whether it went back.
    await evaluate("history.back()").catch(() => {});
    await expect.poll(() => evaluate("window.wasCached"), { timeout: 20_000 }).toBe(true);
    expect(await evaluate(basket)).toBe("2");
    expect(await evaluate(`document.querySelector("[data-add]").click(); ${basket}`)).toBe("3");
  });

  test("is also in German, with texts from templates, TSX and its data", async () => {
    const page = await openPage();
    await page.goto(home);
    await page.getByRole("link", { name: "Deutsch" }).click();
    expect(await page.locator(".badge").allInnerTexts()).toEqual(["Nur noch 3 Stück", "Ausverkauft", "Letztes Stück"]);
    expect(await page.locator("#reviews header").innerText()).toMatch(/^Unsere Keramik zu Hause\s+3 Bewertungen$/);
    expect(await page.locator("figcaption").first().innerText()).toBe("Ines, 14. März 2026");
    await page.getByRole("link", { name: "Morgenbecher" }).first().click();
    expect([await page.title(), await page.locator(".price").innerText()]).toEqual([
      "Morgenbecher · Slow Kiln",
      "€24,50",
    ]);
    await page.getByRole("link", { name: "English" }).click();
    expect(await page.title()).toBe("Morning mug · Slow Kiln");
  });

  test("has a catalogue that is up to date", async () => {
    const { code, out } = await djsx(join(ROOT, "examples/shop"), "messages --check");
    expect([code, out]).toEqual([0, expect.stringContaining("is up to date")]);
  });

  test.each(["index.html", "dusk-bottle.html", "de/index.html"])("fits %s on a phone", async (name) => {
    const page = await openPage(360);
    await page.goto(new URL(name, home).href);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  });
});
