import { createEngine, defineComponent, Preload, Slot } from "djsx";
import { expect, it } from "vitest";
import { describeInBrowser } from "../support/browser.js";
import { insert, serve, strictPolicy } from "./site.js";

const Child = defineComponent({ template: '<i id="child"><i id="in-child"></i></i>' });
const CSS = "i { color: red } body > i, .dark i::before { content: 'x' }";
const CONTENT = {
  tsx: {
    render: () => (
      <i id="root">
        <i id="own" />
        <Child />
        <Slot />
        <Slot name="unfilled">
          <i id="fallback" />
        </Slot>
      </i>
    ),
  },
  template: {
    template: `<i id="root"><i id="own"></i>{% component "child" / %}{% slot "default" default / %}
      {% slot "unfilled" %}<i id="fallback"></i>{% endslot %}</i>`,
  },
};
const BASE = "i { color: black }";
const Base = defineComponent({ template: "", css: `@layer { ${BASE} }` });

const redOnes = (page) =>
  page.$$eval("i", (all) => all.filter((el) => getComputedStyle(el).color === "rgb(255, 0, 0)").map(({ id }) => id));

describeInBrowser("scoped CSS", (open) => {
  it.each(["tsx", "template"])(
    "of %s reaches its own elements: in a page, a fragment and from the cache",
    async (language) => {
      const Card = defineComponent({ css: CSS, scopedCss: true, cache: { enabled: true }, ...CONTENT[language] });
      const engine = createEngine();
      engine.register("child", Child);
      const content = [
        <i id="page" />,
        <Card>
          <i id="fill" />
        </Card>,
      ];
      const whole = (node) => (nonce) => engine.render([<Base />, <div id="target" />, node], { nonce });
      const routes = {
        "/": whole(content),
        "/empty": whole(<Preload />),
        "/part": (nonce) => engine.render(content, { deps: "fragment", nonce }),
      };
      const url = await serve(engine, routes, strictPolicy);
      for (const _ of ["fresh", "again"]) {
        const { page, problems } = await open(url);
        expect(await redOnes(page)).toEqual(["root", "own", "fallback"]);
        expect([await page.locator("script").count(), problems]).toEqual([0, []]);
      }
      const { page, problems } = await open(`${url}/empty`);
      await insert(page, "/part");
      await expect.poll(() => redOnes(page)).toEqual(["root", "own", "fallback"]);
      expect(problems).toEqual([]);
    },
  );

  it("keeps keyframes of one name apart", async () => {
    const moving = (top) =>
      defineComponent({
        template: "<p></p>",
        scopedCss: true,
        css: `p { animation: 1s move paused } @keyframes move { from, to { top: ${top} } }`,
      });
    const [One, Two] = [moving("1px"), moving("2px")];
    const engine = createEngine();
    const { page } = await open(await serve(engine, { "/": engine.render([<One />, <Two />]) }));
    expect(await page.$$eval("p", (all) => all.map((el) => getComputedStyle(el).top))).toEqual(["1px", "2px"]);
  });
});
