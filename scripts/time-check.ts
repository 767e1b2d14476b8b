// Times `djsx check` on a made-up project of 1,000 templates, and with `--types` beside `tsc`. Run `npm run build` first.
// Usage: npx tsx scripts/time-check.ts [FOLDER OF TYPESCRIPT]
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const COMPONENTS = 199;
const PAGES = 800;
const RUNS = 5;
const ROOT = fileURLToPath(new URL("..", import.meta.url));
const COMMAND = join(ROOT, "dist/cli/main.js");
const TYPESCRIPT = process.argv[2] ?? join(ROOT, "node_modules/typescript");
const ITEM = "name: string; text: string; date: Date; price: number; sold: boolean";
// Each page has a type of its own, as pages of one type would share most of the work.
const PAGE_TYPES = Array.from(
  { length: PAGES },
  (_, index) => `export interface Page${index} { items: { ${ITEM} }[] }\n`,
);

function section(index: number): string {
  return `<section class="{% cycle 'odd' 'even' %}">
  {% for item in items|slice:":10" %}
    {% component "card${index % COMPONENTS}" title=item.name|title count=forloop.counter %}
      {% fill "body" %}<p>{{ item.text|truncatewords:20 }} {{ item.date|date:"j F Y" }}</p>{% endfill %}
      {% fill "footer" %}{% if item.price > 10 and not item.sold %}{{ item.price|floatformat:2 }}{% endif %}{% endfill %}
    {% endcomponent %}
  {% empty %}<p>Nothing here</p>{% endfor %}
</section>\n`;
}

const folder = mkdtempSync(join(tmpdir(), "djsx-time-"));
let size = 0;
function write(path: string, text: string): void {
  size += text.length;
  writeFileSync(join(folder, path), text);
}

for (const name of ["components", "templates", "node_modules"]) mkdirSync(join(folder, name));
symlinkSync(ROOT, join(folder, "node_modules/djsx"));
symlinkSync(TYPESCRIPT, join(folder, "node_modules/typescript"));
write("package.json", '{ "type": "module" }');
write(
  "tsconfig.json",
  '{ "compilerOptions": { "strict": true, "noEmit": true, "module": "nodenext", "skipLibCheck": true } }',
);
write("pages.ts", `export type { Engine } from "djsx";\n${PAGE_TYPES.join("")}`);
write("templates/base.html", "<title>{% block title %}{% endblock %}</title>{% block content %}{% endblock %}");
for (let index = 0; index < COMPONENTS; index++)
  write(
    `components/card${index}.html`,
    '{# @context { title: string; count: number } #}<h2>{{ title }}</h2>{% slot "body" required / %}{% slot "footer" / %}',
  );
for (let index = 0; index < PAGES; index++) {
  const content = [0, 1, 2, 3, 4].map((step) => section(index + step)).join("");
  write(
    `templates/${index}.html`,
    `{% extends "base.html" %}{# @context import("../pages.js").Page${index} #}{% block content %}${content}{% endblock %}`,
  );
}

function time(label: string, args: readonly string[]): void {
  const runs = Array.from({ length: RUNS }, () => {
    const start = performance.now();
    const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd: folder, encoding: "utf8" });
    if (status !== 0) throw new Error(`${label} failed:\n${stdout.slice(0, 2000)}${stderr}`);
    return performance.now() - start;
  });
  console.log(`${label}: ${runs.sort((a, b) => a - b)[RUNS >> 1]?.toFixed(0)} ms`);
}

console.log(`${(size / 1e6).toFixed(1)} MB of templates. Medians of ${RUNS} runs, with Node's start:`);
try {
  time("djsx check", [COMMAND, "check"]);
  time("tsc", [join(TYPESCRIPT, "bin/tsc")]);
  time("djsx check --types", [COMMAND, "check", "--types"]);
} finally {
  rmSync(folder, { recursive: true });
}
