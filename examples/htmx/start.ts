import { randomBytes } from "node:crypto";
import { createServer, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import type { HandleOptions } from "djsx";
import { createAdapter } from "djsx/node";
import engine from "./djsx.config.js";

const { PORT = "3000", REDIS_URL } = process.env;

await engine.discover();

/** Only scripts and styles that carry this response's nonce may run. */
function applyPolicy(response: ServerResponse): HandleOptions {
  const nonce = randomBytes(16).toString("base64");
  response.setHeader(
    "content-security-policy",
    `default-src 'none'; script-src 'nonce-${nonce}'; style-src 'nonce-${nonce}'; connect-src 'self'; ` +
      "img-src data:; form-action 'self'; base-uri 'none'; frame-ancestors 'none'",
  );
  return { nonce };
}

const djsx = createAdapter(engine, { perRequest: applyPolicy, deps: "auto", stream: true });

const server = createServer(
  djsx.listener((request, response) => {
    const [path, search] = (request.url ?? "/").split(/\?(.*)/);
    if (path !== "/") return response.writeHead(404).end("Not Found\n");
    return djsx.renderTemplate(response, "index.html", { query: new URLSearchParams(search).get("q") ?? "" });
  }),
);

server.listen(Number(PORT), "127.0.0.1", () => {
  const { port } = server.address() as AddressInfo;
  console.log(`Open http://127.0.0.1:${port}/ (the cache is in ${REDIS_URL ? "Redis" : "memory"})`);
});
