// Times hostile templates and hostile text at one size and at ten times that size.
// npx tsx scripts/fuzz/growth.ts [--size 20000] [--all]
import { parseArgs } from "node:util";
import { createEngine, TemplateError } from "../../src/index.js";

/** Makes text of about this many characters. */
type Shape = readonly [label: string, make: (size: number) => string];

const { values: flags } = parseArgs({ options: { size: { type: "string" }, all: { type: "boolean" } } });
const SIZE = Number(flags.size ?? 20_000);
/** Ten would be in step, and a hundred quadratic. */
const WORST_RATIO = 35;
const TOO_QUICK_TO_JUDGE = 100;

/** `«…»` marks a part that repeats. */
function shape(pattern: string): Shape {
  const repeated = [...pattern.matchAll(/«(.*?)»/gs)].reduce((sum, [, part = ""]) => sum + part.length, 0);
  return [pattern, (size) => pattern.replace(/«(.*?)»/gs, (_, part: string) => part.repeat(size / repeated))];
}

const TEMPLATES = [
  ...["«{{»", "«{%»", "«{#»", "«{% a\n»", "«{{\n»}}", "«{%\n»%}", "«{%»\n%}", "«{% a »%}", "«{%a\n»%}", "«{% if a %}»"],
  ...['«{% component "»', '«{% component "a %}»', '«{% component "a" {# %}»', "«{% component 'a' \\\" %}»"],
  ...['«{% component "a\n»%}', "«{% verbatim %}»", "«{% comment %}»", "{% verbatim %}«{{ a }}»", "«{% \n»a %}"],
  ...[
    '{% firstof «"a »%}',
    "{% firstof «a »%}",
    "{% firstof «a.b|upper »%}",
    "{{ a«.b» }}",
    "{{ «1» }}",
    "{{ a« »b }}",
  ],
  ...[
    '{% component "a" «k=1 »/ %}',
    '{% component "a" x=«[» %}',
    '{% component "a" x=(«1+»1) / %}',
    "{% for «a,»a in b %}",
  ],
  ...["{% html_attrs «attrs:a=1 »%}", '{% component "a" x="«{{ a }}»" / %}', "{% if a %}«{% elif a %}»{% endif %}"],
  ...["{% load i18n %}{% blocktranslate %}«%({{ a }}»{% endblocktranslate %}", '{% now "«\\Y»" %}', "«{% load tz %}»"],
  ...['«{% component \\" %}»"{%', '«{% component "a" {# %}»#}{%', "«{% a %}»", '«{%a"»%}', "«{%»"],
  ...["«{% load utc from tz %}{% firstof 1 %}»", "«{{ a }}»", "{% «a» %}", "{{ a|«a» }}"],
  ...["«<c-»", "«<c-a »", '«<c-a b="»', "«<c-a>»", "«</c-a »", '<c-a «b="1" »/>', '<c-a b="«{{»" />', "<c-a «{%»/>"],
  ...[
    "«<c-a />»",
    "<c-a «{% if a %}b{% endif %}»/>",
    '<c-a :b="«[»{{ a }}" />',
    "<c-a b=«/ »",
    "«{#\n<c-a>»",
    "<c-a«/ »",
  ],
].map(shape);

const TEXTS = [
  ...[
    "«a»",
    "«a »",
    "« »a",
    "«\n»",
    "«\t»",
    "«-»",
    "a«_-»a",
    "«é»",
    "«😀»",
    "a«\u0301\u0323»",
    "«<»",
    "«<»>",
    "«<a»",
    "«<a »>",
  ],
  ...[
    "«<a>»",
    "«<a>»«</b>»",
    "«</»",
    "«<!--»>",
    "«<![»>",
    "«<a x='>' »",
    '«<a b=" »>',
    "«<script>»",
    "<a« »",
    "«<»«b>»",
  ],
  ...[
    "«&»",
    "«&#»",
    "&«a»",
    "&#«1»",
    "«&a;»",
    "«.»",
    "«a.»",
    "«a@»",
    "a@«a.»",
    "«(»a.«)»",
    "www.a«).»",
    "a.«;»",
    "a.&«;:»",
  ],
  ...["«www.a.com »", "http://«[»", "a.«)]»", "a.«&;.»", "«(»«.&x;)»", "«:»"],
].map(shape);
const FILTERS = "urlize striptags truncatechars_html:9999999 truncatewords_html:9999999 wordwrap:7 slugify".split(" ");

function milliseconds(source: string, text: string): number {
  const before = process.cpuUsage();
  try {
    createEngine({ cotton: true }).renderString(source, { text });
  } catch (error) {
    if (!(error instanceof TemplateError) || error.cause !== undefined) throw error;
  }
  return process.cpuUsage(before).user / 1000;
}

function measure(group: string, shapes: readonly Shape[], time: (input: string) => number): void {
  const rows = shapes.map(([label, make]) => {
    const [small = 0, large = 0] = [SIZE, SIZE * 10].map((size) => Math.min(time(make(size)), time(make(size))));
    const isSteep = large > TOO_QUICK_TO_JUDGE && large / small > WORST_RATIO;
    const line = `${group} ${JSON.stringify(label)}: ${small.toFixed(1)} ms, then ${large.toFixed(1)} ms`;
    if (isSteep || flags.all) console.log(`${isSteep ? "TOO STEEP " : ""}${line}`);
    if (isSteep) process.exitCode = 1;
    return { line, large };
  });
  console.log(`Slowest of ${rows.length}: ${rows.sort((a, b) => b.large - a.large)[0]?.line}`);
}

measure("template", TEMPLATES, (source) => milliseconds(source, ""));
for (const filter of FILTERS) measure(filter, TEXTS, (text) => milliseconds(`{{ text|${filter} }}`, text));
