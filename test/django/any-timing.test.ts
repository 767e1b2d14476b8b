import { setImmediate as nextTurn } from "node:timers/promises";
import { createEngine, defineComponent, Library } from "djsx";
import fc from "fast-check";
import { expect, test } from "vitest";
import { outcomeOf, revive } from "../../scripts/compare-django/case.js";
import { generateCase } from "../../scripts/compare-django/generate.js";

const numRuns = Number(process.env.DJSX_RUNS ?? 600);

async function after(turns: number, value) {
  for (let turn = 1; turn < turns; turn++) await nextTurn();
  return value;
}

/** A copy in which some values, at any depth, come late. `delays` is gone through again and again, and 0 is no promise. */
function withPromises(context: object, delays: number[]) {
  let next = 0;
  const late = (value) => {
    const delay = delays[next++ % delays.length];
    if (typeof value === "function" && delay > 0) return () => after(delay, inside(value()));
    return delay === 0 ? inside(value) : after(delay, inside(value));
  };
  const inside = (value) => {
    if (Array.isArray(value)) return value.map(late);
    if (value instanceof Map) return new Map([...value].map(([key, item]) => [key, late(item)]));
    if (value?.constructor !== Object) return value;
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, late(item)]));
  };
  return inside(context);
}

const delays = fc.array(fc.nat(3), { minLength: 1, maxLength: 12 });

test("with any values of a context replaced by promises, any tags and filters give the sync page", async () => {
  const holds = fc.asyncProperty(fc.noShrink(fc.nat()), delays, async (seed, turns) => {
    const { entry, templates, context, settings } = generateCase(seed);
    const source = Object.values(templates).join("");
    // These differ from one render to the next.
    fc.pre(!/random|\{% (now|debug)|naturaltime|time(since|until)/.test(source));
    const engine = () => createEngine({ templates, ...settings });
    const expected = await outcomeOf(() => engine().renderTemplate(entry, revive(context)));
    const found = await outcomeOf(() => engine().renderTemplateAsync(entry, withPromises(revive(context), turns)));
    // Of two errors, the one that happens first is reported.
    const shown = ({ output, error }) => output ?? (error === "crash" ? "a crash" : "an error");
    expect(shown(found), JSON.stringify({ templates, context, found })).toBe(shown(expected));
  });
  await fc.assert(holds, { seed: 12, numRuns: 2 * numRuns });
});

const value = fc.constantFrom("yes", "no", "row.name", "row.tags.0", "c", "x", "item", "forloop.counter", "tick");
const LEAVES = [
  "{% cycle 1 2 3 %}",
  "{% cycle 4 5 6 as c %}",
  "{% cycle yes row.name as x silent %}",
  "{% cycle shared %}",
  "{% resetcycle shared %}",
  "{% count %}",
  "{{ block.super }}",
  '{% component "box" label=row.name|upper / %}',
  '{% component "box" label="{{ yes }}{% cycle shared %}" / %}',
  '{% component "box" label=(row.name * yes) / %}',
];

/** `inner` names the templates that it may include. */
function sources(inner: string[]) {
  return fc.letrec((tie) => {
    const body = fc.array(tie("tag"), { minLength: 1, maxLength: 3 }).map((tags) => tags.join(""));
    const fill = (...shapes: string[]) =>
      fc.tuple(fc.constantFrom(...shapes), value, body, body).map(([shape, v, a, b]) => {
        return shape
          .replaceAll("V", v)
          .replace("A", () => a)
          .replace("B", () => b);
      });
    return {
      body,
      tag: fc.oneof(
        { maxDepth: 6 },
        fc.oneof(
          fc.constantFrom(...LEAVES, ...inner.flatMap((name) => Array(4).fill(`{% include "${name}" %}`))),
          value.chain((v) => fc.constantFrom(`{{ ${v} }},`, `{% slow ${v} as x %}`, `{% firstof ${v} 0 as c %}`)),
        ),
        fill("{% if V %}A{% else %}B{% endif %}", "{% if no or V and yes %}A{% elif yes %}B{% endif %}"),
        fill("{% for item in items %}A{% endfor %}", "{% with x=V %}A{% endwith %}", "{% twice V %}A{% endtwice %}"),
        fill(
          "{% ifchanged V %}A{% else %}B{% endifchanged %}",
          "{% ifchanged %}A{% else %}B{% endifchanged %}",
          "{% block NAME %}A{% endblock %}",
          "{% cache 0 NAME V %}A{% endcache %}",
          "{% filter lower %}A{% endfilter %}",
          "{% autoescape off %}A{% endautoescape %}",
          '{% provide "key" value=V %}A{% endprovide %}',
          '{% component "box" %}A{% endcomponent %}',
          '{% component "box" %}{% if V %}{% fill "b" %}B{% endfill %}{% endif %}{% fill "a" %}A{% endfill %}{% endcomponent %}',
        ),
      ),
    };
  }).body;
}

test("timing never changes what cycles, ifchanged and variables give, across includes, blocks and the cache", async () => {
  const context = { yes: 1, no: 0, items: [1, 1, 2], row: { name: "n", tags: ["t"] }, tick: () => "k" };
  const templates = fc.record({ page: sources(["a", "b"]), base: sources(["b"]), a: sources(["b"]), b: sources([]) });
  const holds = fc.asyncProperty(templates, fc.boolean(), delays, async (drawn, isChild, turns) => {
    const named = Object.entries(drawn).map(([name, source]) => {
      let count = 0;
      const text = `{% load cache %}{% cycle 7 8 9 as shared silent %}${source.replaceAll("NAME", () => `n${count++}`)}`;
      // Without a parent, `block.super` is an error.
      return [name, name === "page" && isChild ? `{% extends "base" %}${text}` : text.replaceAll("block.super", "c")];
    });
    const engineFor = (load) => {
      const library = new Library()
        .simpleTag("slow", ({ args }) => load(args[0]))
        .tag("count", () => ({ render: ({ state }) => state.set("n", (state.get("n") ?? 0) + 1).get("n") }))
        .tag("twice", ({ args }, parser) => {
          const [label, body] = [parser.expression(args[0]), parser.body("endtwice")];
          return {
            render(tag) {
              tag.state.set(body, (tag.state.get(body) ?? 0) + 1);
              tag.render(body);
              tag.write(tag.resolve(label));
              tag.render(body);
              return tag.state.get(body);
            },
          };
        });
      const cache = { get: () => load(undefined), set() {} };
      const engine = createEngine({
        templates: Object.fromEntries(named),
        builtins: [library],
        cache,
        cacheTimeout: 60_000,
      });
      const template = "({{ label }}{% for name in component_vars.slots %}{{ name }}{% slot name / %}{% endfor %})";
      engine.register("box", defineComponent({ template, getTemplateData: ({ label }) => load({ label }) }));
      return engine;
    };
    let next = 0;
    const expected = await outcomeOf(() => engineFor((given) => given).renderTemplate("page", context));
    const slow = engineFor((given) => after(turns[next++ % turns.length], given));
    const found = await outcomeOf(() => slow.renderTemplateAsync("page", withPromises(context, turns)));
    expect(found.output, found.reason).toBe(expected.output);
  });
  await fc.assert(holds, { seed: 12, numRuns: numRuns / 2 });
});
