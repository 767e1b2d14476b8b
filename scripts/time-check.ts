// Times `djsx check` on a made-up project of 1,000 templates. Run `npm run build` first.
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const COMPONENTS = 199;
const PAGES = 800;
const RUNS = 7;
const COMMAND = fileURLToPath(new URL("../dist/cli/main.js", import.meta.url));
const REPORT_CPU = 'data:text/javascript,process.on("exit",()=>console.error(JSON.stringify(process.cpuUsage())))';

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

for (const name of ["components", "templates"]) mkdirSync(join(folder, name));
write("templates/base.html", "<title>{% block title %}{% endblock %}</title>{% block content %}{% endblock %}");
for (let index = 0; index < COMPONENTS; index++)
  write(`components/card${index}.html`, '<h2>{{ title }}</h2>{% slot "body" required / %}{% slot "footer" / %}');
for (let index = 0; index < PAGES; index++) {
  const content = [0, 1, 2, 3, 4].map((step) => section(index + step)).join("");
  write(`templates/${index}.html`, `{% extends "base.html" %}{% block content %}${content}{% endblock %}`);
}

const runs = Array.from({ length: RUNS }, () => {
  const start = performance.now();
  const { stdout, stderr } = spawnSync(process.execPath, ["--import", REPORT_CPU, COMMAND, "check"], {
    cwd: folder,
    encoding: "utf8",
  });
  const wall = performance.now() - start;
  const { user, system } = JSON.parse(stderr);
  return { wall, cpu: (user + system) / 1000, outcome: stdout.trim() };
});
rmSync(folder, { recursive: true });

const median = (key: "wall" | "cpu"): string =>
  (runs.map((run) => run[key]).sort((a, b) => a - b)[RUNS >> 1] ?? 0).toFixed(0);
console.log(`${runs[0]?.outcome} ${(size / 1e6).toFixed(1)} MB.`);
console.log(`Median of ${RUNS} runs, with Node's start: ${median("wall")} ms, and ${median("cpu")} ms of CPU.`);
