import { setImmediate as nextTurn } from "node:timers/promises";
import { createEngine, defineComponent, Provide, Template, useInject } from "djsx";
import fc from "fast-check";
import { createContext } from "preact";
import { useContext } from "preact/hooks";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { failureOf } from "../errors/failure.js";

async function wait(turns: number) {
  for (let turn = 0; turn < turns; turn++) await nextTurn();
}

const Own = createContext(-1);
const MONTHS = { en: "March", de: "März", fr: "mars" };
const COLOURS = ["red", "green", "blue", "gold", "pink"];

function createSite() {
  const engine = createEngine({
    contextProcessors: [async ({ url }) => wait(url.length % 3).then(() => ({ path: new URL(url).pathname }))],
    templates: {
      base: "{% block main %}{{ path }}{% endblock %}",
      page: `{% extends "base" %}{% block main %}{{ block.super }} {% component "late" turns=turns.0 %}{% spaceless %}{% component "dynamic" is=colour turns=turns.1 / %}{% endspaceless %}{% endcomponent %} {% component "late" turns=turns.2 %}{{ day|date:"F" }}{% endcomponent %}{% endblock %}`,
    },
  });
  engine.register(
    "late",
    defineComponent({
      template: `[{{ user }} {{ query }} {% slot "default" / %}]`,
      async getTemplateData({ turns }, self) {
        await wait(turns);
        return { user: self.inject("user"), query: new URL(self.request.url).search };
      },
    }),
  );
  const Hooks = () => `${useInject("user")}/${useContext(Own)}`;
  for (const colour of COLOURS)
    engine.register(
      colour,
      defineComponent({ css: `.${colour}{}`, render: ({ turns }) => wait(turns).then(() => <Hooks />) }),
    );
  return engine;
}

/** Starts visitor `id`'s render, and says what it must give. */
function visit(engine, id: number, turns: number[]) {
  const [language, month] = Object.entries(MONTHS)[id % 3];
  const colour = COLOURS[id % 5];
  const page = (
    <Own.Provider value={id}>
      <Provide name="user" value={`u${id}`}>
        <Template name="page" context={{ colour, turns, day: new Date("2030-03-15") }} />
      </Provide>
    </Own.Provider>
  );
  const options = { request: new Request(`http://localhost/p${id}?q${id}`), language, nonce: `n${id}`, deps: "simple" };
  return {
    html: engine.renderAsync(page, options),
    expected: `<style nonce="n${id}">.${colour}{}</style>/p${id} [u${id} ?q${id} u${id}/${id}] [u${id} ?q${id} ${month}]`,
  };
}

test("1,000 interleaved renders each give their own page and dependencies", async () => {
  const engine = createSite();
  const delays = fc.sample(fc.array(fc.nat(8), { minLength: 3, maxLength: 3 }), { seed: 8, numRuns: 1000 });
  const visits = delays.map((turns, id) => visit(engine, id, turns));
  expect(await Promise.all(visits.map(({ html }) => html))).toEqual(visits.map(({ expected }) => expected));
});

describe("a render that ends early", () => {
  const Fails = defineComponent({
    name: "fails",
    css: ".fails{}",
    async render({ turns }) {
      await wait(turns);
      throw new Error("late");
    },
  });
  const Throws = () => {
    throw new Error("now");
  };
  const Hangs = defineComponent({ css: ".hangs{}", render: () => new Promise(() => {}) });
  const fails = (turns) => `{% component "fails" turns=${turns} / %}`;
  const failing = [0, 2, 1].map((turns) => <Fails key={turns} turns={turns} />);

  /** Runs `fault` beside a healthy render, and then checks that it left no trace. */
  async function expectNoTrace(fault) {
    const unhandled = vi.fn();
    process.on("unhandledRejection", unhandled);
    onTestFinished(() => void process.off("unhandledRejection", unhandled));
    const engine = createSite();
    engine.register("fails", Fails);
    const during = visit(engine, 1, [1, 2, 1]);
    const error = await failureOf(() => fault(engine));
    const after = visit(engine, 2, [0, 0, 0]);
    expect([await during.html, await after.html]).toEqual([during.expected, after.expected]);
    await wait(10);
    expect(unhandled).not.toHaveBeenCalled();
    return error;
  }

  test.each([
    ["several siblings fail", failing],
    ["several nested siblings fail", <div>{[<p key="a">{failing}</p>, failing]}</div>],
    ["one sibling throws while others wait", [failing, <Throws key="a" />]],
    ["one sibling fails while another hangs", [<Hangs key="a" />, failing]],
    [
      "a template's siblings fail",
      <Template source={`${fails(2)}{% spaceless %}${fails(1)}${fails(0)}{% endspaceless %}${fails(3)}`} />,
    ],
    [
      "a template throws while others wait",
      <Template source={`${fails(1)}{% spaceless %}${fails(2)}{% endspaceless %}{% include "none" %}`} />,
    ],
  ])("leaves no trace when %s", async (_, page) => {
    for (const method of ["renderAsync", "render"])
      expect(await expectNoTrace((engine) => engine[method](page))).toHaveProperty("code");
  });

  test.each([
    ["before it starts", -1],
    ["at once", 0],
    ["while it waits", 2],
  ])("leaves no trace when it is aborted %s", async (_, turns) => {
    const controller = new AbortController();
    const reason = new Error("gone");
    const abort = () => controller.abort(reason);
    const error = await expectNoTrace((engine) => {
      if (turns < 0) abort();
      else wait(turns).then(abort);
      return engine.renderAsync([<Hangs key="a" />, <Fails key="b" turns={6} />], { signal: controller.signal });
    });
    expect(error).toBe(reason);
  });
});
