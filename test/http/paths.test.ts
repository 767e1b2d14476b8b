import { createEngine, defineComponent, Registry } from "djsx";
import fc from "fast-check";
import { describe, expect, it } from "vitest";

const RUNS = { seed: 21, numRuns: Number(process.env.DJSX_RUNS ?? 100) * 10 };
const UUID = "0a1b2c3d-0000-1111-2222-0a1b2c3d0a1b";
const SOURCES = {
  "": "[^/]+",
  "str:": "[^/]+",
  "int:": "[0-9]+",
  "slug:": "[-a-zA-Z0-9_]+",
  "uuid:": "[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}",
  "path:": "[^\\n]+",
};

const textOf = (units, maxLength) => fc.string({ unit: fc.constantFrom(...units), maxLength });
const fixed = textOf([..."//--a1+é"], 2);
// The tail of one UUID can be the head of the next.
const value = fc.oneof(
  { weight: 4, arbitrary: textOf([..."--a11/+", "%C3%A9"], 4) },
  textOf(["1"], 3),
  textOf([UUID, UUID, UUID.slice(8), "a"], 2),
);
const step = fc.record({ type: fc.constantFrom(...Object.keys(SOURCES)), after: fixed, value });
/** A pattern, the regular expression that it stands for, and a path that often matches. */
const routes = fc.tuple(fixed, fc.array(step, { maxLength: 4 })).map(([start, steps]) => {
  const join = (write, fill) =>
    write(`/r${start}`) + steps.map((each, at) => fill(each, at) + write(each.after)).join("");
  const expression = (write) => {
    const escaped = (text) => write(text).replaceAll("+", "\\+");
    return new RegExp(`^${join(escaped, ({ type }, at) => `(?<p${at}>${SOURCES[type]})`)}$`);
  };
  return {
    steps,
    pattern: join(String, ({ type }, at) => `<${type}p${at}>`),
    path: (write) => join(write, ({ value }) => value),
    expression,
  };
});

const answer = async (engine, path) => (await engine.handle(new Request(`http://shop.test${path}`)))?.json();
const viewAt = (path) =>
  defineComponent({
    template: "",
    view: { public: true, path, get: (_, { params }) => Response.json([path, params]) },
  });

function paramsOf({ expression }, path) {
  const match = expression(encodeURI).exec(path);
  const entries = Object.entries(match?.groups ?? {});
  try {
    return match ? Object.fromEntries(entries.map(([name, text]) => [name, decodeURIComponent(text)])) : undefined;
  } catch {
    return undefined;
  }
}

describe("a path", () => {
  it("gives the parameters that a greedy regular expression gives", async () => {
    const route = { current: [] };
    const engine = createEngine({
      extensions: [
        {
          name: "one",
          get routes() {
            return route.current;
          },
        },
      ],
    });
    let matches = 0;
    const agrees = async (each) => {
      route.current = [{ path: each.pattern, get: (_, { params }) => Response.json(params) }];
      const expected = paramsOf(each, each.path(encodeURI));
      if (expected !== undefined && each.steps.length > 1) matches++;
      expect(await answer(engine, each.path(encodeURI))).toEqual(expected);
    };
    await fc.assert(fc.asyncProperty(routes, agrees), RUNS);
    expect(matches).toBeGreaterThan(0);
  });

  it("is built by {% url %} just when that expression takes it", () => {
    const agrees = ({ pattern, steps, path, expression }) => {
      const source = `{% url "a" ${steps.map((_, at) => `steps.${at}.value`).join(" ")} as url %}{{ url|safe }}`;
      const built = createEngine({ urls: { a: pattern } }).renderString(source, { steps });
      expect(built).toBe(expression(String).test(path(String)) ? encodeURI(path(String)) : "");
    };
    fc.assert(fc.property(routes, agrees), RUNS);
  });

  it("finds the last UUID that fits, where two overlap", async () => {
    const engine = createEngine();
    engine.register("a", viewAt("/<a><uuid:b>-0000<c>"));
    expect((await answer(engine, `/x${UUID}${UUID.slice(8)}-1`))[1]).toMatchObject({ a: "x", b: UUID });
  });

  it.each(["str", "slug", "path", "int"])(
    "of a million characters is turned away by five <%s> in a row",
    async (type) => {
      const path = `/on/${[..."abcde"].map((name) => `<${type}:${name}>`).join("1")}/`;
      const engine = createEngine({ urls: { on: `${path}<int:id>` } });
      engine.register("on", viewAt(path));
      const text = "1".repeat(1_000_000);
      expect(await answer(engine, `/on/${text}`)).toBeUndefined();
      expect(engine.renderString('{% url "on" text 1 1 1 1 "x" as url %}{{ url }}', { text })).toBe("");
    },
  );
});

describe("among many views", () => {
  it("the match with no parameter wins, then that with the most fixed text, then the first", () => {
    const fixedLength = ({ pattern }) => pattern.replace(/<.*?>/g, "").length;
    const shapeOf = ({ pattern }) => pattern.replace(/str:|p\d/g, "");
    const agrees = async (all, dropped) => {
      const engine = createEngine();
      for (const [at, { pattern }] of all.entries()) engine.register(`v${at}`, viewAt(pattern));
      engine.registry.unregister(`v${dropped % all.length}`);
      const ranked = all
        .toSpliced(dropped % all.length, 1)
        .sort((a, b) => Math.sign(a.steps.length) - Math.sign(b.steps.length) || fixedLength(b) - fixedLength(a));
      for (const path of all.map((each) => each.path(encodeURI))) {
        const winner = ranked.find((each) => paramsOf(each, path));
        expect(await answer(engine, path)).toEqual(winner && [winner.pattern, paramsOf(winner, path)]);
      }
    };
    const lists = fc.uniqueArray(routes, { selector: shapeOf, minLength: 1, maxLength: 20 });
    return fc.assert(fc.asyncProperty(lists, fc.nat(), agrees), { ...RUNS, numRuns: RUNS.numRuns / 10 });
  });

  it("a component keeps its URL until its last name is gone, and then frees the path", async () => {
    const [library, View] = [new Registry(), viewAt("/a/<x>")];
    library.register("one", View);
    const engine = createEngine({ libraries: { library } });
    engine.register("one", View);
    engine.register("two", View);
    expect(() => engine.register("other", viewAt("/a/<str:y>"))).toThrow("has the path");
    engine.registry.clear();
    expect(await answer(engine, "/a/1")).toEqual(["/a/<x>", { x: "1" }]);
    library.clear();
    expect(await answer(engine, "/a/1")).toBeUndefined();
    engine.register("other", viewAt("/a/<y>"));
    expect(await answer(engine, "/a/1")).toEqual(["/a/<y>", { y: "1" }]);
  });
});
