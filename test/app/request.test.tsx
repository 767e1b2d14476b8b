import { createEngine, defineComponent, Library, useLocale, useRequest, useUrls } from "djsx";
import fc from "fast-check";
import { expect, test } from "vitest";

const visit = (locals, url = "https://example.com/") => ({ request: new Request(url), locals });

test("components and context processors get the request and its locals, and templates only what they are given", () => {
  const given = visit({ user: "ada" });
  const lazy = {
    get flash() {
      throw new Error("Nothing reads this.");
    },
  };
  const engine = createEngine({ contextProcessors: [(_, { user }) => ({ who: user.toUpperCase() }), () => lazy] });
  const Plain = () => {
    const { request, locals, globals } = useRequest();
    return `${request === given.request} ${locals === given.locals} ${globals.who} ${Object.keys(globals)}`;
  };
  engine.register("plain", Plain);
  engine.register(
    "own",
    defineComponent({ template: "{{ a }}", getTemplateData: (_, { locals }) => ({ a: locals.user }) }),
  );
  expect(
    engine.renderString('{% component "plain" / %} {% component "own" / %}[{{ user }}]', { who: "x" }, given),
  ).toBe("true true ADA who,flash ada[]");
  expect(engine.render(<Plain />)).toBe("false false undefined ");
  expect(() => engine.render("", { locals: "ada" })).toThrow("'locals' must be an object");
});

test.each([undefined, () => 1])("a cached component is kept for all visitors who agree on what it read: %s", (key) => {
  let renders = 0;
  const Plan = () => `${useRequest().locals.plan}${useRequest().globals.theme}`;
  const Offer = defineComponent({ cache: { enabled: true, key }, render: () => ++renders && <Plan /> });
  const engine = createEngine({ contextProcessors: [(_, { theme, id }) => ({ theme, id })] });
  const pages = ["a1", "b1", "a2", "a1", "b1"].map(([plan, theme], id) =>
    engine.render(<Offer />, visit({ plan, theme, id })),
  );
  expect([pages, renders]).toEqual([["a1", "b1", "a2", "a1", "b1"], 3]);
});

class Session {
  #user;
  constructor(user) {
    this.#user = user;
  }
  get user() {
    return this.#user;
  }
  describe() {
    return this.#user;
  }
}

const READS = [
  () => useRequest().locals.user,
  () => useRequest().locals.session.user,
  () => useRequest().locals.profile.name,
  () => `${"extra" in useRequest().locals}`,
  () => Object.keys(useRequest().locals).join(),
  () => ({ ...useRequest().locals }).user,
  () => (useRequest().locals.extra ? useRequest().locals.user : "-"),
  () => useRequest().globals.who,
  () => JSON.stringify(useRequest().globals),
  () => useRequest().request.url,
  () => useUrls().querystring({ page: 2 }),
  () => useLocale().language + useLocale().timeZone,
  defineComponent({ render: async (_, self) => (await 0) || self.locals.user }),
];

const WRAPPERS = [
  (Inner) => () => <Inner />,
  (Inner) => async () => <Inner />,
  (Inner) => defineComponent({ cache: { enabled: true }, render: () => <Inner /> }),
  (Inner) => defineComponent({ cache: { enabled: true, key: () => "own" }, render: () => <Inner /> }),
  (Inner) => defineComponent({ template: "{{ inner }}", getTemplateData: () => ({ inner: <Inner /> }) }),
  // An inclusion tag's template sees no variable from outside.
  (Inner) => defineComponent({ template: "{% apart inner %}", getTemplateData: () => ({ inner: <Inner /> }) }),
  // Tags of one name share their entries.
  (Inner, depth) =>
    defineComponent({
      template: `{% load cache %}{% cache 60 at${depth} %}{{ inner }}{% endcache %}`,
      getTemplateData: () => ({ inner: <Inner /> }),
    }),
];

test("no visitor gets another's page from the cache, whatever a descendant reads", async () => {
  const two = (...values) => fc.constantFrom(...values);
  const visitor = fc.record({
    user: two("ada", "bob"),
    extra: two({}, { extra: 1 }),
    query: two("a", "b"),
    language: two("en", "de"),
    timeZone: two("UTC", "Asia/Tokyo"),
  });
  const settings = {
    templates: { "apart.html": "{{ node }}" },
    builtins: [new Library().inclusionTag("apart", "apart.html", ({ args: [node] }) => ({ node }))],
    contextProcessors: [(_, { user }) => ({ who: user })],
  };
  const property = fc.asyncProperty(
    two(...READS),
    fc.array(two(...WRAPPERS), { maxLength: 3 }),
    fc.array(visitor, { minLength: 6, maxLength: 10 }),
    fc.boolean(),
    two(WRAPPERS[2], WRAPPERS[3], WRAPPERS[6]),
    async (Read, wrappers, visitors, isStreamed, cached) => {
      const Page = [...wrappers, cached].reduce((Inner, wrap, depth) => wrap(Inner, depth), Read);
      const engine = createEngine(settings);
      const optionsOf = ({ user, extra, query, ...rest }) => ({
        ...visit(
          { user, session: new Session(user), profile: { name: user }, ...extra },
          `https://example.com/?q=${query}`,
        ),
        ...rest,
      });
      const render = async (node, each) =>
        isStreamed
          ? new Response(await engine.renderStream(node, optionsOf(each))).text()
          : engine.renderAsync(node, optionsOf(each));
      const all = (node) => Promise.all(visitors.map((each) => render(node, each)));
      const expected = await all(<Read />);
      for (const _ of [1, 2]) expect(await all(<Page />)).toEqual(expected);
    },
  );
  await fc.assert(property, { seed: 27, numRuns: Number(process.env.DJSX_RUNS ?? 100) });
});

test("locals that are a class's instance, or frozen, work inside a cached component", () => {
  const Who = defineComponent({
    cache: { enabled: true },
    render: (_, { locals }) => locals.user + (locals.describe?.() ?? ""),
  });
  const engine = createEngine();
  const pages = [new Session("a"), new Session("b"), Object.freeze({ user: "c" })].map((locals) =>
    engine.render(<Who />, { locals }),
  );
  expect(pages).toEqual(["aa", "bb", "c"]);
});

test.each([
  { template: "{{ user.name }}" },
  { template: '{% component "inner" only / %}' },
  { render: (_, { globals }) => globals.user?.name },
  { render: async (_, self) => (await 0) || self.context.user?.name },
])("a component's own key is joined by the processors' variables that it reads: %#", async (content) => {
  let renders = 0;
  const cache = { enabled: true, key: () => 1 };
  const engine = createEngine({ contextProcessors: [(_, locals) => locals] });
  engine.register("inner", defineComponent({ cache, template: "{{ user.name }}" }));
  const Who = defineComponent({ cache, onRenderBefore: () => void renders++, ...content });
  const pages = [];
  for (const [id, name] of ["", "ada", "bob", "ada", ""].entries())
    pages.push(await engine.renderAsync(<Who />, visit(name ? { id, user: { name } } : { id })));
  expect([pages, renders]).toEqual([["", "ada", "bob", "ada", ""], 3]);
});

test("a component's own key answers for a model object among the globals, and for what it reads itself", () => {
  let renders = 0;
  const Who = defineComponent({
    cache: { enabled: true, key: (_, { locals }) => locals.session.user },
    template: "{{ session.user }}",
    onRenderBefore: () => void renders++,
  });
  const engine = createEngine({ contextProcessors: [(_, locals) => locals] });
  const pages = ["a", "b", "a"].map((user) => engine.render(<Who />, visit({ session: new Session(user) })));
  expect([pages, renders]).toEqual([["a", "b", "a"], 2]);
});

test("the cache tag keeps a component that reads locals while they stay the same", () => {
  let renders = 0;
  const engine = createEngine();
  engine.register("who", () => ++renders && useRequest().locals.user);
  const source = '{% load cache %}{% cache 60 who %}{% component "who" / %}{% endcache %}';
  const pages = ["a", "a", "b", "b"].map((user, id) => engine.renderString(source, {}, { locals: { user, id } }));
  expect([pages, renders]).toEqual([["a", "a", "b", "b"], 2]);
});
