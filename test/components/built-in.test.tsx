import { Dynamic, defineComponent, ErrorFallback, NotRegistered, Registry, Template } from "djsx";
import { describe, expect, test } from "vitest";
import { engineWith, failure, pause, render } from "./render.js";

describe("the dynamic component", () => {
  const Card = defineComponent({
    template: '[{{ component_vars.args.0 }}{{ v }}{{ is }}{% slot "a" default n=1 / %}]',
  });
  const Plain = ({ v }: { v: string }) => <p>{v}</p>;
  const other = new Registry();
  other.register("card", Plain);
  const setup = {
    components: { card: Card },
    context: { name: "card", Card, Plain, other, pick: () => "card", w: "w" },
  };

  test.each([
    ['{% component "dynamic" 0 is=name v=1 / %}', "[01]"],
    ['{% component "dynamic" is=Card %}{{ w }}{% endcomponent %}', "[w]"],
    ['{% component "dynamic" is=Plain v="x" / %}', "<p>x</p>"],
    ['{% component "dynamic" is=pick / %}', "[]"],
    ['{% component "dynamic" is="card" %}{% fill "a" data="d" %}{{ d.n }}{% endfill %}{% endcomponent %}', "[1]"],
    ['{% component "dynamic" is="card" registry=other v=2 / %}', "<p>2</p>"],
    [
      '{% with v="outer" %}{% component "dynamic" is="card" / %}{% component "dynamic" is="card" only / %}{% endwith %}',
      "[outer][]",
    ],
    [
      <Dynamic is="card" v={1}>
        x
      </Dynamic>,
      "[1x]",
    ],
    [<Dynamic is={Card} slots={{ a: ({ data }) => `${data.n}` }} />, "[1]"],
    [<Dynamic is="card" registry={other} v="y" />, "<p>y</p>"],
  ])("behaves as the component that it is given (%#)", async (page, html) => {
    expect(await render(page, setup)).toBe(html);
  });

  test("can have another name", async () => {
    const renamed = { ...setup, dynamicComponentName: "any" };
    expect(await render('{% component "any" is="card" / %}', renamed)).toBe("[]");
    expect(await failure('{% component "dynamic" is="card" / %}', renamed)).toBeInstanceOf(NotRegistered);
  });

  test("finds a name in the engine's other registries", async () => {
    const ui = new Registry({ tagFormatter: "shorthand" });
    ui.register("plain", Plain);
    expect(await render('{% component "dynamic" is="plain" v=1 / %}', { libraries: { ui } })).toBe("<p>1</p>");
    expect(await render(<Dynamic is="plain" v={1} />, { builtins: [ui] })).toBe("<p>1</p>");
  });

  test.each([
    ['{% component "dynamic" / %}', /needs is=/],
    ['{% component "dynamic" is="crad" / %}', /No component 'crad'.*Did you mean 'card'/],
    ['{% component "dynamic" is=1 / %}', /must be a defineComponent/],
    [<Dynamic is="card" registry={{} as never} />, /takes a Registry/],
  ])("refuses what is no component (%#)", async (page, reason) => {
    expect((await failure(page, setup)).reason).toMatch(reason);
  });
});

describe("error_fallback", () => {
  const Broken = defineComponent({
    css: "broken{}",
    render: () => {
      throw new Error("<boom>");
    },
  });
  const Plain = () => {
    throw new Error("plain");
  };
  const Fine = defineComponent({ css: "fine{}", template: "fine" });
  const setup = { components: { broken: Broken, fine: Fine, plain: Plain }, context: { text: "<b>" } };
  const guard = (body: string, words = "") => `{% component "error_fallback" ${words} %}${body}{% endcomponent %}`;
  const broken = 'lost{% component "broken" / %}';

  test.each([
    [guard("ok", 'fallback="no"'), "ok"],
    [`a${guard(broken, "fallback=text")}b`, "a&lt;b>b"],
    [guard(broken), ""],
    [guard('{% component "plain" / %}', 'fallback="no"'), "no"],
    [guard('{% component "unknown" / %}', 'fallback="no"'), "no"],
    [
      guard(
        `{% fill "content" %}${broken}{% endfill %}{% fill "fallback" data="d" %}{{ d.error.cause.message }}{% endfill %}`,
      ),
      "&lt;boom&gt;",
    ],
    [guard(`[${guard(broken, 'fallback="inner"')}]`, 'fallback="outer"'), "[inner]"],
    [
      guard(
        guard(`{% fill "default" %}${broken}{% endfill %}{% fill "fallback" %}${broken}{% endfill %}`),
        'fallback="outer"',
      ),
      "outer",
    ],
    [
      <ErrorFallback fallback={<i>no</i>}>
        <p>
          lost
          <Broken />
        </p>
      </ErrorFallback>,
      "<i>no</i>",
    ],
    [
      <ErrorFallback fallback="no">
        <Fine />
      </ErrorFallback>,
      "fine",
    ],
    [
      <ErrorFallback slots={{ fallback: ({ data }) => data.error.reason }}>
        <Plain />
      </ErrorFallback>,
      "Error: plain",
    ],
    [
      <ErrorFallback fallback="no">
        <Template source={broken} />
      </ErrorFallback>,
      "no",
    ],
  ])("shows its content, or the fallback if that fails (%#)", async (page, html) => {
    expect(await render(page, setup)).toBe(html);
  });

  test("drops the CSS of content that failed, and keeps that of the fallback", () => {
    const html = engineWith().render(
      <ErrorFallback fallback={<Fine />}>
        <Broken />
      </ErrorFallback>,
      { deps: "simple" },
    );
    expect([html.includes("fine{}"), html.includes("broken{}")]).toEqual([true, false]);
  });

  test("catches a rejection, while its neighbours go on", async () => {
    const Late = defineComponent({
      render: async ({ fails }: { fails?: boolean }) => {
        await pause();
        if (fails) throw new Error("late");
        return "late";
      },
    });
    const page = [
      <ErrorFallback fallback="no">
        <Late />
        <Late fails />
        <Late fails />
      </ErrorFallback>,
      <Late />,
    ];
    expect(await engineWith().renderAsync(page)).toBe("nolate");
    expect(() => engineWith().render(page[0])).toThrow(/returned a promise/);
  });

  test.each([
    [guard('{% fill "fallback" / %}', 'fallback="x"'), /both a fallback prop and a fallback fill/],
    [guard('{% fill "content" / %}{% fill "default" / %}'), /filled twice/],
  ])("refuses two of a kind (%#)", async (page, reason) => {
    expect((await failure(page)).reason).toMatch(reason);
  });
});
