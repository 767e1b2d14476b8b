/** An app with an island that is discovered, one that only TSX imports, and one from a kit. */
export const ISLANDS_APP = {
  "package.json": JSON.stringify({ type: "module", dependencies: { "acme-kit": "1" } }),
  "tsconfig.json": JSON.stringify({ compilerOptions: { jsx: "react-jsx", jsxImportSource: "preact" } }),
  "djsx.config.ts": `import { createEngine } from "djsx";
import acme from "acme-kit";
export default createEngine({ componentDirs: [new URL("components", import.meta.url)], cotton: true, kits: { acme } });`,
  "store.ts": 'import { signal } from "@preact/signals"; export const total = signal(0);',
  "components/adder/adder.css": "button { top: 7px }",
  "components/adder/adder.island.tsx": `import { useId } from "preact/hooks";
import { total } from "../../store.js";
import "./adder.css";
export default function Adder({ step }: { step: number }) {
  const id = useId();
  return <button id={id} onClick={(event) => (total.value += event.currentTarget.id === id ? step : NaN)}>add</button>;
}`,
  "parts/total.island.tsx": `import { total } from "../store.js";
export const when = "idle";
export default ({ children }) => <p><output>{total}</output>{children}</p>;`,
  "app.tsx": `import { Template } from "djsx";
import engine from "./djsx.config.js";
import Total from "./parts/total.island.js";
await engine.discover();
export const page = () => (
  <html><head /><body><Total><Template source='<c-adder :step="2" /><c-acme.card />' /></Total></body></html>
);
const headers = { "content-security-policy": "script-src 'nonce-n'; style-src 'nonce-n'" };
export default {
  fetch: async (request) => (await engine.handle(request)) ?? engine.renderResponse(page(), { nonce: "n", headers }),
};`,
  "server.ts": `import { serve } from "@hono/node-server";
import app from "./app.js";
serve({ ...app, hostname: "127.0.0.1", port: 0 }, ({ port }) => console.log(\`http://127.0.0.1:\${port}\`));`,
  "page.test.tsx": `import { renderToString } from "preact-render-to-string";
import { expect, test } from "vitest";
import { page } from "./app.js";
import engine from "./djsx.config.js";
import Total from "./parts/total.island.js";
test("islands", async () => {
  const html = engine.render(page());
  expect(html.match(/(?<=<djsx-island name=")\\w+/g)).toEqual(["total", "adder", "like"]);
  const module = await engine.handle(new Request("http://localhost" + /(?<=import.")\\/djsx\\/total[^"]*/.exec(html)));
  expect(await module.text()).toContain("output");
  expect(renderToString(<Total />)).toBe("<p><output>0</output></p>");
});`,
  "node_modules/common-next/package.json": "{}",
  "node_modules/common-next/index.js": "module.exports = (number) => number + 1;",
  "node_modules/acme-kit/package.json": JSON.stringify({
    type: "module",
    exports: "./index.js",
    peerDependencies: { djsx: "*", preact: "*" },
  }),
  "node_modules/acme-kit/index.js": `import { defineComponent, defineKit } from "djsx";
import { h } from "preact";
import Like from "./like.island.js";
export default defineKit({ components: { card: defineComponent({ render: () => h(Like, { start: 4 }) }) } });`,
  "node_modules/acme-kit/like.island.js": `import { h } from "preact";
import { useState } from "preact/hooks";
import next from "common-next";
export default function Like({ start }) {
  const [likes, setLikes] = useState(start);
  return h("b", { onClick: () => setLikes(next(likes)) }, likes);
}`,
};
