import { mkdir, writeFile } from "node:fs/promises";
import { dirname, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { renderSite } from "./site.js";

const folder = resolve(process.argv[2] ?? join(import.meta.dirname, "out"));
const pages = await renderSite();

for (const [name, html] of pages) {
  const path = join(folder, name);
  await mkdir(dirname(path), { recursive: true });
  await writeFile(path, html);
}
console.log(`Wrote ${pages.size} pages. Open ${pathToFileURL(join(folder, "index.html"))}`);
