import { setImmediate as nextTurn } from "node:timers/promises";
import { createEngine, decimal, defineComponent, plainDate, safe } from "djsx";
import fc from "fast-check";
import { expect, test } from "vitest";

const numRuns = Number(process.env.DJSX_RUNS ?? 300);
const NAMES = ["c0", "c1", "c2", "c3"];

const shared = { name: "ann" };
/** Many of these look alike to a careless key. */
const VALUES = {
  missing: () => undefined,
  none: () => null,
  int: () => 1,
  text: () => "1",
  markup: () => "<b>",
  safe: () => safe("<b>"),
  decimal: () => decimal("1.0"),
  longer: () => decimal("1.00"),
  day: () => plainDate("2024-07-01"),
  moment: () => new Date("2024-07-01"),
  shared: () => shared,
  equal: () => ({ name: "ann" }),
  other: () => ({ name: "bob" }),
  hidden: () => Object.defineProperty({}, "name", { value: "ann" }),
  empty: () => ({}),
  proxy: (turn) => new Proxy({}, { get: (_, key) => (key === "name" ? `p${turn}` : undefined) }),
  noted: (turn) => Object.assign(new Map(), { name: `m${turn}` }),
  call: (turn) => () => `f${turn}`,
};

const LEAVES = [
  "{{ a }}",
  "{{ b.name }}",
  "{{ x }}",
  "{{ forloop.counter }}",
  "{% if a is b %}same{% endif %}",
  "{{ given }}",
  "{{ 1.5 }}",
  "[{{ id }}]",
  "[{{ id|upper }}]",
  "[{{ id|slugify }}]",
];

/** `callable` names the components that it may call, so that none calls itself. */
function sources(callable: string[], inComponent: boolean) {
  return fc.letrec((tie) => {
    const body = fc.array(tie("tag"), { minLength: 1, maxLength: 2 }).map((tags) => tags.join(""));
    const around = (...shapes: string[]) =>
      fc.tuple(fc.constantFrom(...shapes), body).map(([shape, inner]) => shape.replace("BODY", () => inner));
    const calls = callable.flatMap((name) =>
      ["", "a=a", "a=b b=b", 'x="own"', "only"].flatMap((props) => [
        `{% component "${name}" ${props} / %}`,
        `{% component "${name}" ${props} %}{% fill "s" %}BODY{% endfill %}{% endcomponent %}`,
      ]),
    );
    const leaf = fc.constantFrom(...LEAVES, ...(inComponent ? Array(3).fill('{% slot "s" / %}') : []));
    const wrapper = around(
      '{% for x in "12" %}BODY{% endfor %}',
      "{% with x=a %}BODY{% endwith %}",
      '{% provide "key" value=b %}BODY{% endprovide %}',
      "{% autoescape off %}BODY{% endautoescape %}",
    );
    return {
      body,
      tag: fc.oneof({ maxDepth: 2 }, leaf, wrapper, {
        weight: 3,
        arbitrary: calls.length > 0 ? around(...calls) : leaf,
      }),
    };
  }).body;
}

const components = fc.tuple(
  ...NAMES.map((_, index) =>
    fc.record({
      template: sources(NAMES.slice(index + 1), true),
      isCached: fc.boolean(),
      includeSlots: fc.boolean(),
      isSlow: fc.boolean(),
      reads: fc.subarray(["id", "given"]),
    }),
  ),
);
const kind = fc.constantFrom(...Object.keys(VALUES));
const renders = fc.array(fc.record({ page: fc.nat(1), a: kind, b: kind, language: fc.constantFrom("en", "de") }), {
  minLength: 4,
  maxLength: 8,
});

/** Ids differ in each render, so they are numbered by where they first stand. */
function withIdsNumbered(html: string): string {
  const numbers = new Map();
  return html.replace(/\[(c\d[\da-z_]+)\]/gi, (_, id) => {
    const key = id.toLowerCase();
    return `[${id[0]}${numbers.get(key) ?? numbers.set(key, numbers.size).get(key)}]`;
  });
}

test.each(["django", "isolated"])(
  "caching any components changes no page of a series, with %s context",
  async (contextBehavior) => {
    const pages = fc.tuple(sources(NAMES, false), sources(NAMES, false));
    let [usual, withCache] = [0, 0];
    const holds = fc.asyncProperty(
      components,
      pages,
      renders,
      fc.boolean(),
      async (parts, templates, series, atOnce) => {
        const renderAll = async (mayCache: boolean) => {
          const engine = createEngine({ contextBehavior });
          for (const [index, { template, isCached, includeSlots, isSlow, reads }] of parts.entries()) {
            const getTemplateData = (props, self) => {
              if (mayCache) withCache++;
              else usual++;
              const data = { ...props, id: reads.includes("id") ? self.id : "" };
              if (reads.includes("given")) data.given = self.inject("key", {}).value;
              return isSlow ? nextTurn(data) : data;
            };
            const cache = { enabled: mayCache && isCached, includeSlots };
            engine.register(NAMES[index], defineComponent({ template, css: `.c${index}{}`, getTemplateData, cache }));
          }
          const render = ({ page, a, b, language }, turn) =>
            engine.renderStringAsync(
              templates[page],
              { a: VALUES[a](turn), b: VALUES[b](turn) },
              { language, deps: "simple" },
            );
          const twice = [...series, ...series];
          const html = [];
          if (atOnce) html.push(...(await Promise.all(twice.map(render))));
          else for (const [turn, given] of twice.entries()) html.push(await render(given, turn));
          return withIdsNumbered(html.join("\n"));
        };
        expect(await renderAll(true)).toBe(await renderAll(false));
      },
    );
    await fc.assert(holds, { seed: 12, numRuns });
    expect(withCache).toBeLessThan(usual * 0.9);
  },
);
