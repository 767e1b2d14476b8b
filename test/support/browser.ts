import { existsSync } from "node:fs";
import { setTimeout as delay } from "node:timers/promises";
import { type Browser, chromium, type Page } from "playwright-core";
import { afterAll, afterEach, beforeAll, describe, it } from "vitest";

const CANDIDATES = ["/usr/bin/chromium", "/usr/bin/chromium-browser", "/usr/bin/google-chrome"];

/** `CHROMIUM_PATH`, or else the system's Chromium, or the one that `playwright-core install chromium` fetched. */
function findChromium() {
  const { CHROMIUM_PATH } = process.env;
  return (CHROMIUM_PATH ? [CHROMIUM_PATH] : [...CANDIDATES, chromium.executablePath()]).find(existsSync);
}

export interface Tab {
  readonly page: Page;
  /** Uncaught errors, and errors and warnings in the console. Empty means a clean console. */
  readonly problems: string[];
  /** The path of each request so far. */
  readonly requests: string[];
}

export interface TabOptions {
  /** `"commit"` for a page that is still coming. */
  readonly waitUntil?: "commit";
  readonly javaScriptEnabled?: boolean;
}

async function openTab(browser: Browser, url: string, options: TabOptions = {}): Promise<Tab> {
  const page = await browser.newPage({ javaScriptEnabled: options.javaScriptEnabled });
  const tab: Tab = { page, problems: [], requests: [] };
  page.setDefaultTimeout(20_000);
  page.on("pageerror", (error) => tab.problems.push(error.message));
  page.on("console", (message) => {
    const isProblem = message.type() === "error" || message.type() === "warning";
    if (isProblem && !message.location().url.endsWith("/favicon.ico")) tab.problems.push(message.text());
  });
  page.on("request", (request) => tab.requests.push(new URL(request.url()).pathname));
  await page.goto(url, { waitUntil: options.waitUntil });
  return tab;
}

/** Whether all tabs closed in time. Now and then a close never returns, and Playwright sets it no limit. */
function closeTabs(browser: Browser): Promise<boolean> {
  const closed = Promise.all(browser.contexts().map((context) => context.close()));
  return Promise.race([closed.then(() => true), delay(10_000, false, { ref: false })]);
}

/** `describe` with one Chromium. Each `open` gives a fresh profile, which is closed after the test. */
export function describeInBrowser(
  name: string,
  define: (open: (url: string, options?: TabOptions) => Promise<Tab>) => void,
): void {
  const executablePath = findChromium();
  if (executablePath === undefined) {
    const notice = `Chromium was not found, so "${name}" cannot run. Install it, or set CHROMIUM_PATH.`;
    if (process.env.CI) {
      it(name, () => Promise.reject(new Error(notice)));
    } else {
      process.stderr.write(`Skipped: ${notice}\n`);
      it.skip(name, () => {});
    }
    return;
  }
  describe(name, () => {
    let browser: Browser;
    const launch = async () => {
      // Pages under test reach loopback only.
      const args = ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost"];
      browser = await chromium.launch({ executablePath, args });
    };
    beforeAll(launch, 60_000);
    afterEach(async () => {
      if (await closeTabs(browser)) return;
      process.stderr.write(`A tab of "${name}" did not close, so Chromium is started again.\n`);
      // This does have a limit: after 30 s, Playwright ends the process.
      await browser.close();
      await launch();
    }, 120_000);
    afterAll(() => browser?.close(), 60_000);
    define((url, options) => openTab(browser, url, options));
  });
}
