import { mkdir, writeFile } from "node:fs/promises";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { renderSite } from "./site.js";

const folder = resolve(process.argv[2] ?? join(import.meta.dirname, "out"));
const pages = await renderSite();

await mkdir(folder, { recursive: true });
for (const [name, html] of pages) await writeFile(join(folder, name), html);
console.log(`Wrote ${pages.size} pages. Open ${pathToFileURL(join(folder, "index.html"))}`);
