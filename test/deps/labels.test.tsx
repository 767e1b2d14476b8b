import { createEngine, defineComponent } from "djsx";
import { expect, it } from "vitest";
import { elementsOf, engineWith, manifestOf } from "./support.js";

const Box = defineComponent({ template: "<b>x</b>", js: "$onComponent(() => {})", getCssData: () => ({ a: 1 }) });
const engine = engineWith({ box: Box });
const BOX = '{% component "box" / %}';

it.each(["lower", "upper", "title", "capfirst"])("keeps an instance's labels through %s", (filter) => {
  const html = engine.renderString(`{% filter ${filter} %}${BOX.repeat(20)}{% endfilter %}`);
  const { calls, variables } = manifestOf(html);
  const labels = elementsOf(html).flatMap(({ tag, attrs }) => (tag === "b" ? attrs["data-djsx"] : []));
  expect(labels).toEqual(calls.map(([, id]) => `${id} ${variables[0][0]}`));
  expect(labels).toHaveLength(20);
});

it.each([
  '<script>const html = "@";</script>',
  '<a title="@"></a>',
  "<a title='@'></a>",
  "<textarea>@</textarea>",
  "<!-- @ -->",
])("puts no label into %s", (around) => {
  const html = engine.renderString(around.replace("@", BOX), {}, { deps: "ignore" });
  expect(html).toBe(around.replace("@", "<b>x</b>"));
});

it.each([
  [{}, false],
  [{ "hx-request": "true" }, true],
  [{ "hx-history-restore-request": "true" }, true],
])('chooses a strategy for deps: "auto" from %j, and says so in Vary', async (headers, isFragment) => {
  const request = new Request("http://localhost/", { headers });
  const response = await createEngine().renderResponse(<Box />, { deps: "auto", request, headers: { vary: "Cookie" } });
  expect((await response.text()).includes("<style>")).toBe(!isFragment);
  expect(response.headers.get("vary")).toBe("Cookie, HX-Request, HX-History-Restore-Request");
});
