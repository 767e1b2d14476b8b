import type { Case } from "./case.js";
import { randomContext } from "./data.js";
import { condition, filtered } from "./expressions.js";
import { Random } from "./random.js";
import { TemplateWriter } from "./tags.js";

export const LOAD = "{% load cache humanize i18n l10n static tz %}";
const URLS = { home: "", item: "items/<int:id>/", page: "pages/<x>/" };
const ZONES = "Europe/Paris America/New_York Asia/Kathmandu Australia/Sydney";
const SLIPS = [
  ..."\"'|:.,=_-()%{}# \n",
  "as",
  "and",
  "not",
  "in",
  "with",
  "only",
  "{% else %}",
  "{% endif %}",
  "{{ }}",
];

export const PIECES = /\{[%{#]|[%}#]\}|\w+|\s+|./gsu;

/** A typing mistake: one word or sign is dropped, doubled, replaced or added. */
function slip(random: Random, source: string): string {
  const pieces = source.match(PIECES) ?? [];
  const at = random.below(pieces.length);
  const [old = "", other] = [pieces[at], random.pick(SLIPS)];
  pieces[at] = random.pick(["", "", `${old} ${old}`, other, old + other, `${old} ${other} `, random.pick(pieces)]);
  return pieces.join("");
}

function family(random: Random): Record<string, string> {
  const writer = (): TemplateWriter => new TemplateWriter(random, ['"dir/part"', '"dir/part"', '"dir/part#q-r"']);
  const blocks = (w: TemplateWriter): string => random.several(1, 3, () => w.block() + w.body(0, 1)).join("");
  const child = (parents: string): string =>
    `${random.maybe(20, "text {# c #}")}{% extends ${random.word(parents)} %}${LOAD}${blocks(writer())}`;
  const part = new TemplateWriter(random, []);
  return {
    "dir/page": random.chance(65)
      ? child('"dir/mid" "./mid" "../base" "base" none|default:"base"')
      : LOAD + writer().body(2, 4),
    "dir/mid": child('"base" "../base"'),
    base: LOAD + blocks(writer()),
    "dir/part": LOAD + part.partial() + part.body(),
  };
}

/** The same number always gives the same case. */
export function generateCase(seed: number): Case {
  const random = new Random(seed);
  const only = (source: string): Record<string, string> => ({ "dir/page": LOAD + source });
  const templates = random.oneOf(
    () => only(`{{ ${filtered(random)} }}`),
    () => only(`{{ ${filtered(random)} }}`),
    () =>
      only(
        random.chance(50)
          ? `{% if ${condition(random)} %}yes{% else %}no{% endif %}`
          : new TemplateWriter(random, []).body(1, 1),
      ),
    () => only(`${new TemplateWriter(random, []).body(1, 4)}{{ x }}{{ z }}`),
    () => only(slip(random, new TemplateWriter(random, ['"nowhere"']).body(1, 1))),
    () => family(random),
  );
  const settings = {
    urls: URLS,
    ...(random.chance(15) && { autoescape: false }),
    ...(random.chance(15) && { stringIfInvalid: random.word("INVALID <%s>") }),
    ...(random.chance(30) && { timeZone: random.word(ZONES) }),
  };
  return { entry: "dir/page", templates, settings, context: randomContext(random, Object.values(templates).join()) };
}
