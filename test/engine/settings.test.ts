import { createEngine, defineComponent, Library, NotRegistered, TemplateError } from "djsx";
import { describe, expect, test } from "vitest";

function thrownBy(act) {
  try {
    act();
  } catch (error) {
    expect(error).toBeInstanceOf(TemplateError);
    return error;
  }
  expect.unreachable("Nothing was thrown.");
}

describe("wrong settings", () => {
  test.each([
    [{ timezone: "UTC" }, "'timezone' is not one of an engine's settings. Did you mean 'timeZone'?"],
    [{ constructor: 1 }, "'constructor' is not one of an engine's settings."],
    [{ dirs: "templates" }, `'dirs' must be a list in which each item is a path or a file URL, not "templates".`],
    [{ dirs: [new URL("https://example.com/")] }, "a path or a file URL"],
    [{ templates: { a: 1 } }, "'templates' must be a plain object in which each value is a string."],
    [{ templates: new Map([["a", "b"]]) }, "'templates' must be a plain object"],
    [{ loaders: [() => ""] }, "an object with a getSource method"],
    [{ encoding: "latin-99" }, "'encoding' must be the name of an encoding"],
    [{ templateCacheSize: 0 }, "'templateCacheSize' must be a whole number above 0, not 0."],
    [{ autoescape: "false" }, `'autoescape' must be true or false, not "false".`],
    [{ autoescape: null }, "'autoescape' must be true or false, not null."],
    [{ contextBehavior: "isolate" }, `must be one of "django", "isolated", not "isolate".`],
    [{ tagFormatter: "short" }, "'tagFormatter' must be"],
    [{ timeZone: "Mars/Olympus" }, `an IANA time zone such as "Europe/Paris", not "Mars/Olympus".`],
    [{ language: "../de" }, "'language' must be a language code"],
    [{ contextProcessors: [{}] }, "each item is a function"],
    [{ libraries: { mine: {} } }, "a Library or a Registry"],
    [{ limits: { dept: 5 } }, "'dept' is not one of the limits. Did you mean 'depth'?"],
    [{ limits: { depth: 1.5 } }, "'depth' must be a whole number above 0, not 1.5."],
    [{ extensions: [{}] }, "an object with a name"],
    [{ extensions: [{ name: "a" }, { name: "a" }] }, "has one named 'a', a name that is taken."],
    [{ extensions: [{ name: "template" }] }, "has one named 'template', a name that is taken."],
    [{ extensionDefaults: { cach: {} } }, "names 'cach', which is no extension. Did you mean 'cache'?"],
  ])("%o is refused when the engine is made", (settings, message) => {
    const error = thrownBy(() => createEngine(settings));
    expect(error.message).toContain(message);
    expect(error.code).toBe("invalid-setting");
  });

  test.each([[null], ["templates"], [["templates"]]])("%o is not a settings object", (settings) => {
    expect(thrownBy(() => createEngine(settings)).message).toBe("Give an engine's settings as an object.");
  });

  test("undefined counts as left out", () => {
    const engine = createEngine({ autoescape: undefined, dirs: undefined, limits: { depth: undefined } });
    expect(engine.renderString("{{ a }}", { a: "<" }, { deps: undefined })).toBe("&lt;");
  });
});

describe("wrong arguments to a render", () => {
  const engine = createEngine({ templates: { page: "" } });

  test.each([
    [{ dep: "ignore" }, "'dep' is not one of a render's options. Did you mean 'deps'?"],
    [{ deps: "inline" }, `'deps' must be one of "document"`],
    [{ nonce: 5 }, "'nonce' must be a string, not 5."],
    [{ signal: new AbortController() }, "'signal' must be an AbortSignal."],
    [{ request: "/" }, "'request' must be"],
    [{ timeZone: "Paris" }, "'timeZone' must be an IANA time zone"],
    ["ignore", "Give a render's options as an object."],
  ])("%o throws from each sync method and rejects from each async one", async (options, message) => {
    for (const [method, ...args] of [
      ["render", "text"],
      ["renderTemplate", "page", {}],
      ["renderString", "", {}],
    ]) {
      expect(thrownBy(() => engine[method](...args, options)).message).toContain(message);
      await expect(engine[`${method}Async`](...args, options)).rejects.toThrow(message);
    }
  });

  test.each([
    ["renderString", [undefined], "must be a string"],
    ["renderString", [5], "must be a string"],
    ["renderString", ["", null], "context must be an object"],
    ["renderString", ["", [1]], "context must be an object"],
    ["renderTemplate", [undefined], "name must be a string"],
    ["renderTemplate", [["page", 1]], "name must be a string"],
  ])("%s with %o says what is wanted", (method, args, message) => {
    expect(thrownBy(() => engine[method](...args)).message).toContain(message);
  });
});

describe("two engines", () => {
  test("compile the same source by their own settings", () => {
    const source = `{{ a }} {{ missing }} {{ day|date:"H" }} {{ a|mark }}`;
    const marking = (mark) => {
      const library = new Library();
      library.filter("mark", () => mark);
      return [library];
    };
    const one = createEngine({ builtins: marking("one") });
    const two = createEngine({
      builtins: marking("two"),
      autoescape: false,
      stringIfInvalid: "?",
      timeZone: "Asia/Tokyo",
    });
    const pages = [one, two, one].map((engine) => engine.renderString(source, { a: "<", day: new Date(0) }));
    expect(pages).toEqual(["&lt;  00 one", "< ? 09 two", "&lt;  00 one"]);
  });

  test("keep their own registries", () => {
    createEngine().register("card", () => "card");
    expect(() => createEngine().renderString(`{% component "card" / %}`)).toThrow(NotRegistered);
  });

  test("load one component with their own templates, and cache it apart", () => {
    const Card = defineComponent({ name: "card", template: `{% include "part" %}`, cache: { enabled: true } });
    const pages = ["one", "two"].map((part) => {
      const engine = createEngine({ templates: { part } });
      engine.register("card", Card);
      return engine.renderString(`{% component "card" / %}`);
    });
    expect(pages).toEqual(["one", "two"]);
  });
});

describe("the cache of compiled templates", () => {
  function countingEngine(settings) {
    const compiled = [];
    const onTemplateLoaded = ({ content }) => void compiled.push(content[0]);
    return { compiled, engine: createEngine({ ...settings, extensions: [{ name: "count", onTemplateLoaded }] }) };
  }

  test.each(["renderString", "renderTemplate"])("keeps only what %s used most recently", (method) => {
    const { engine, compiled } = countingEngine({ templateCacheSize: 2, templates: { a: "a", b: "b", c: "c" } });
    for (const each of "abacab") expect(engine[method](each)).toBe(each);
    expect(compiled.join("")).toBe("abcb");
  });

  test("keeps fewer sources when they are huge", () => {
    const { engine, compiled } = countingEngine({ limits: { templateSize: 4_000_000 } });
    for (const each of "abcdefafa") engine.renderString(each.repeat(4_000_000), {}, { deps: "ignore" });
    expect(compiled.join("")).toBe("abcdefa");
  });
});
