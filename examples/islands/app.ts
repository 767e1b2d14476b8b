import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { createAdapter } from "djsx/hono";
import { Hono } from "hono";
import engine from "./djsx.config.js";

const htmx = readFileSync(createRequire(import.meta.url).resolve("htmx.org/dist/htmx.min.js"), "utf8");
const orders = ["Moss bowl", "Tide vase"].map((item, id) => ({ id, item, status: "Open" }));

await engine.discover();

const html = createAdapter(engine, { deps: "auto" });
const app = new Hono();

app.use(html.middleware);
app.get("/htmx.js", (c) => c.body(htmx, 200, { "content-type": "text/javascript" }));
app.get("/", (c) => html.renderTemplate(c, "orders.html", { orders }));
app.post("/orders/:id/cancel", async (c) => {
  const order = orders[Number(c.req.param("id"))];
  if (order === undefined) return c.notFound();
  const { reason } = await c.req.parseBody();
  order.status = `Cancelled: ${reason || "no reason given"}`;
  return html.renderTemplate(c, "orders.html#status", { order });
});

export default app;
