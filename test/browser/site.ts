import { randomUUID } from "node:crypto";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { ROOT } from "../support/project.js";

const VENDOR = {
  "/htmx2.js": "htmx2/dist/htmx.min.js",
  "/htmx4.js": "htmx.org/dist/htmx.min.js",
  "/alpine.js": "alpinejs/dist/cdn.min.js",
};
const TYPES = { js: "text/javascript", css: "text/css" };

/** Allows nothing but the response's own nonce, and requests to the site. */
export const strictPolicy = (nonce) =>
  `default-src 'none'; script-src 'nonce-${nonce}'; style-src 'nonce-${nonce}'; connect-src 'self'; img-src 'self'`;

/**
 * Serves the engine's assets and some routes on loopback, until the test ends. A route is its text, or
 * a function of the response's nonce. With a `policy`, each response has a new nonce.
 */
export async function serve(engine, routes, policy = undefined) {
  const server = createServer(async ({ url }, response) => {
    const asset = await engine.handle(new Request(`http://127.0.0.1${url}`));
    if (asset) return response.writeHead(asset.status, Object.fromEntries(asset.headers)).end(await asset.text());
    const nonce = policy && randomUUID();
    const route = url in VENDOR ? readFileSync(join(ROOT, "node_modules", VENDOR[url])) : routes[url];
    const body = typeof route === "function" ? await route(nonce) : route;
    if (policy) response.setHeader("Content-Security-Policy", policy(nonce));
    response.setHeader("Content-Type", `${TYPES[url.split(".")[1]] ?? "text/html"}; charset=utf-8`);
    response.writeHead(body === undefined ? 404 : 200).end(body);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => {
    server.closeAllConnections();
    server.close();
  });
  return `http://127.0.0.1:${server.address().port}`;
}

/** Browser code that adds to the page's log. */
export const log = (expression) => `(window.log ??= []).push(${expression});`;

/** The page's log, once it has this many entries. */
export async function logOf(page, length) {
  await page.waitForFunction((count) => (window.log ?? []).length >= count, length);
  return page.evaluate(() => window.log ?? []);
}

export const styleOf = (page, selector, property) =>
  page.$$eval(
    selector,
    (elements, name) => elements.map((element) => getComputedStyle(element).getPropertyValue(name)),
    property,
  );

export const insert = (page, path, target = "#target") =>
  page.evaluate(
    async ([url, selector]) => {
      document.querySelector(selector).insertAdjacentHTML("beforeend", await (await fetch(url)).text());
    },
    [path, target],
  );
