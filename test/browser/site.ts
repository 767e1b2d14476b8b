import { randomUUID } from "node:crypto";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { ROOT } from "../support/project.js";

const VENDOR = {
  "/htmx2.js": "htmx2/dist/htmx.min.js",
  "/htmx4.js": "htmx.org/dist/htmx.min.js",
  "/ws2.js": "htmx-ext-ws/dist/ws.js",
  "/sse2.js": "htmx-ext-sse/dist/sse.js",
  "/ws4.js": "htmx.org/dist/ext/hx-ws.js",
  "/sse4.js": "htmx.org/dist/ext/hx-sse.js",
  "/history-cache.js": "htmx.org/dist/ext/hx-history-cache.js",
  "/compat.js": "htmx.org/dist/ext/htmx-2-compat.js",
  "/alpine.js": "alpinejs/dist/cdn.min.js",
};
const TYPES = { js: "text/javascript", css: "text/css" };

/** Allows nothing but the response's own nonce, and requests to the site. */
export const strictPolicy = (nonce) =>
  `default-src 'none'; script-src 'nonce-${nonce}'; style-src 'nonce-${nonce}'; connect-src 'self'; img-src 'self'`;

async function send(answer, response, policy = undefined) {
  if (policy) response.setHeader("Content-Security-Policy", policy);
  response.writeHead(answer.status, Object.fromEntries(answer.headers)).flushHeaders();
  for await (const chunk of answer.body ?? []) response.write(chunk);
  response.end();
}

/**
 * Serves the engine's assets and some routes on loopback, until the test ends. A route is its text, or
 * a function of the response's nonce and the request, which gives text or a `Response`. With a `policy`, each response has a new nonce.
 */
export async function serve(engine, routes, policy = undefined, onServer = (_server) => {}) {
  const server = createServer(async ({ url, headers }, response) => {
    const asset = await engine.handle(new Request(`http://127.0.0.1${url}`));
    if (asset) return send(asset, response);
    const nonce = policy && randomUUID();
    const route = url in VENDOR ? readFileSync(join(ROOT, "node_modules", VENDOR[url])) : routes[url];
    const body =
      typeof route === "function" ? await route(nonce, new Request(`http://127.0.0.1${url}`, { headers })) : route;
    if (body instanceof Response) return send(body, response, policy?.(nonce));
    if (policy) response.setHeader("Content-Security-Policy", policy(nonce));
    response.setHeader("Content-Type", `${TYPES[url.split(".")[1]] ?? "text/html"}; charset=utf-8`);
    response.writeHead(body === undefined ? 404 : 200).end(body);
  });
  onServer(server);
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => {
    server.closeAllConnections();
    server.close();
  });
  return `http://127.0.0.1:${server.address().port}`;
}

/** Likely names of fields that are also members of every element. In a form, the field hides the member. */
export const HIDING_FIELDS =
  "after before children closest contains dataset lastChild matches nextSibling parentNode remove"
    .split(" ")
    .map((name) => `<input name="${name}">`)
    .join("");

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
