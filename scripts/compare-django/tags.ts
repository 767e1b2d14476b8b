import { plainText } from "./data.js";
import { condition, expression, filterChain, filtered, operand } from "./expressions.js";
import type { Random } from "./random.js";

/** Writes the pieces of one template. */
export class TemplateWriter {
  #depth = 0;
  readonly #blocks = ["one", "two", "three"];
  readonly #partials = ["p", "q-r"];
  #hasCycle = false;

  /** `others` are the quoted names of the templates that this one may include. */
  constructor(
    readonly random: Random,
    readonly others: readonly string[],
  ) {}

  get value(): string {
    return expression(this.random);
  }

  get name(): string {
    return this.random.word("x x y z text");
  }

  get target(): string {
    return this.random.maybe(35, ` as ${this.name}`);
  }

  values(least: number, most: number): string {
    return this.random.several(least, most, () => this.value).join(" ");
  }

  assignments(): string {
    return this.random.several(1, 2, () => `${this.name}=${this.value}`).join(" ");
  }

  body(least = 1, most = 3): string {
    this.#depth++;
    const pieces = this.random.several(least, most, () => this.#piece());
    this.#depth--;
    return pieces.join("");
  }

  wrap(tag: string, body = this.body()): string {
    return `{% ${tag} %}${body}{% end${tag.split(" ")[0]} %}`;
  }

  block(): string {
    const [name] = this.#blocks.splice(this.random.below(this.#blocks.length), 1);
    if (name === undefined) return "";
    const parent = this.random.word("{{block.super}} {{block.super}} {{block.super|upper}} {{block.name}}");
    return `{% block ${name} %}${this.body(0, 2)}${this.random.maybe(40, parent)}${this.body(0, 1)}{% endblock${this.random.maybe(20, ` ${name}`)} %}`;
  }

  partial(): string {
    const name = this.#partials.pop();
    if (name === undefined) return "";
    const use = (): string => this.random.maybe(50, `{% partial ${name} %}`);
    return use() + this.wrap(`partialdef ${name}${this.random.maybe(40, " inline")}`) + use();
  }

  cycle(): string {
    const { random } = this;
    if (this.#hasCycle && random.chance(60)) return `{% ${random.pick(["cycle z", "resetcycle", "resetcycle z"])} %}`;
    const name = random.maybe(50, ` as z${random.maybe(30, " silent")}`);
    this.#hasCycle ||= name !== "";
    return `{% cycle ${this.values(2, 3)}${name} %}`;
  }

  #piece(): string {
    const { random } = this;
    const roll = random.below(100);
    if (roll < 15) return random.chance(50) ? plainText(random) : random.pick([" <p> ", "</p>\n", "-", "{", "}", "%}"]);
    if (roll < 27) return `{{ ${random.word("x x y z text forloop.counter")} }}`;
    if (roll < 42 || this.#depth > 3) return `{{ ${random.chance(50) ? filtered(random) : this.value} }}`;
    return random.pick(random.chance(60) ? CONTROL_TAGS : OTHER_TAGS)(this, random);
  }
}

type TagMaker = (writer: TemplateWriter, random: Random) => string;

const loop: TagMaker = (w, r) => {
  const head = r.chance(25)
    ? `${r.pick(["x, y", "x,y", "x , y"])} in ${r.word("pairs pairs dict.items row.items map.items nested")}`
    : `${w.name} in ${r.chance(80) ? r.word("ints ints ints list rows texts word x") : w.value}`;
  return w.wrap(`for ${head}${r.maybe(15, " reversed")}`, w.body() + r.maybe(25, `{% empty %}${w.body()}`));
};

const CONTROL_TAGS: readonly TagMaker[] = [
  loop,
  loop,
  loop,
  (w, r) => w.wrap(`if ${condition(r)}`, `${w.body()}{% else %}no`),
  (w, r) => w.wrap(`if ${condition(r)}`, `yes${r.maybe(50, `{% elif ${condition(r)} %}${w.body()}`)}`),
  (w, r) => w.wrap(`with ${r.chance(75) ? w.assignments() : `${w.value} as x${r.maybe(30, ` and ${w.value} as y`)}`}`),
  (w, r) =>
    w.wrap(`ifchanged ${r.maybe(60, r.chance(60) ? "x" : w.values(1, 2))}`, w.body() + r.maybe(40, "{% else %}=")),
  (w, r) => w.wrap(`autoescape ${r.word("on off off")}`),
  (w) => w.cycle(),
  (w) => w.cycle(),
  (w) => w.block(),
  (w) => w.partial(),
  (w) => `{% firstof ${w.values(1, 3)}${w.target} %}`,
  (w, r) =>
    w.others.length === 0
      ? ""
      : `{% include ${r.chance(95) ? r.pick(w.others) : operand(r)}${r.maybe(40, ` with ${w.assignments()}`)}${r.maybe(25, " only")} %}`,
];

const message: TagMaker = (w, r) =>
  r.several(0, 3, () => (r.chance(50) ? plainText(r) : `{{ ${r.chance(85) ? w.name : w.value} }}`)).join("");

const OTHER_TAGS: readonly TagMaker[] = [
  (w, r) => w.wrap(`filter ${filterChain(r, 1, 2).join("|")}`),
  (w) => w.wrap("spaceless"),
  (w, r) => w.wrap(`comment${r.maybe(30, ' "why"')}`),
  (w) => `{# ${w.body(1, 1)} #}`,
  (w, r) => (r.chance(50) ? w.wrap("verbatim") : `{% verbatim v %}${w.wrap("verbatim")}{% endverbatim v %}`),
  (_, r) => `{% templatetag ${r.word("open close")}${r.word("block variable brace comment")} %}`,
  (_, r) => `{% ${r.word("csrf_token debug csp_nonce_attr")} %}`,
  (_, r) => `{% lorem ${r.pick(["", "1 p", "1 b", "3 w", "1_2 w", "0", "-2 w", "flag w"])} %}`,
  (w, r) => `{% now ${r.pick(['"Y"', "'y \\Y'", '"L<e"', '"YEAR_MONTH_FORMAT"'])}${w.target} %}`,
  (w, r) =>
    `{% widthratio ${r.several(3, 3, () => (r.chance(80) ? r.word("int small float 100") : w.value)).join(" ")}${w.target} %}`,
  (w, r) =>
    `{% regroup ${r.chance(80) ? "rows" : w.value} by ${r.word("age age name tags|length 0 missing")} as y %}${w.wrap("for x in y", `{{ x.grouper }}{{ x.list|length }}${w.body(0, 1)}`)}`,
  (w, r) =>
    `{% querystring ${r.chance(85) ? r.word("dict row") : w.value} ${r.maybe(70, w.assignments())}${w.target} %}`,
  (w, r) =>
    `{% url ${r.pick(['"home"', `"item" ${r.word("small int")}`, `"page" ${w.value}`, `"page" x=${w.value}`, w.values(1, 2)])}${w.target} %}`,
  (w, r) => `{% static ${r.chance(60) ? r.word('"a/b.css" "é&.js" word text') : w.value}${w.target} %}`,
  (w, r) => `{% get_${r.word("static media")}_prefix${w.target} %}`,
  (w, r) => w.wrap(`cache ${r.chance(85) ? r.word("60 0 None") : w.value} ${r.word("k l")} ${w.values(0, 2)}`),
  (w, r) =>
    w.wrap(
      `${r.word("localize localtime")} ${r.pick(["on", "off", "off", ""])}`,
      `{{ date }}{{ float }}${w.body(0, 1)}`,
    ),
  (w, r) => w.wrap(`timezone ${r.word('"Asia/Kolkata" "America/Sao_Paulo" "UTC" word')}`, `{{ date }}${w.body(0, 1)}`),
  (w, r) => `{% get_current_${r.word("timezone language language_bidi")} as ${w.name} %}`,
  (_, r) => `{% get_language_info for ${r.word('"de" "en" word')} as z %}{{ z.name }}{{ z.bidi }}{% firstof 1 as z %}`,
  (_, r) => `{% get_available_languages as all %}{% get_language_info_list for ${r.word("blank none")} as z %}`,
  (w, r) => w.wrap(`language ${r.word('"en" "en-us"')}`),
  (w, r) =>
    `{% ${r.word("translate trans")} ${r.chance(60) ? r.word('"a<b" "5%" "%%" text html "a"|upper') : w.value}${r.maybe(15, " noop")}${r.maybe(15, ` context ${r.word('"c" word')}`)}${w.target} %}`,
  (w, r) => {
    const count = r.maybe(40, ` count ${w.name}=${r.chance(80) ? r.word("small 1 float") : w.value}`);
    const options = `${r.maybe(50, ` with ${w.assignments()}`)}${count}${r.maybe(25, " trimmed")}${r.maybe(15, ' context "c"')}${r.maybe(20, ` asvar ${w.name}`)}`;
    return w.wrap(
      r.word("blocktranslate blocktrans") + options,
      message(w, r) + (count && `{% plural %}${message(w, r)}`),
    );
  },
  // Django's `_()` is a lazy object, which is no text to the filters that do not convert it.
  (_, r) => `{{ ${r.word(`_("a<") _('50%') _("a<")|upper _("<")|lower none|default:_("a<") flag|yesno:_("y,n")`)} }}`,
  (_, r) => `{% load ${r.pick(["static", "tz l10n", "intcomma ordinal from humanize", "trans from i18n"])} %}`,
];
