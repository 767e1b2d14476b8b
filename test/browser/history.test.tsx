import { defineComponent } from "djsx";
import fc from "fast-check";
import { afterAll, beforeAll, expect, it } from "vitest";
import Counter from "../islands/components/counter.island.js";
import Panel from "../islands/components/panel.island.js";
import { setHost } from "../islands/host.js";
import { bundleIslands, engineWithIslands } from "../islands/support.js";
import { describeInBrowser } from "../support/browser.js";
import { log, serve } from "./site.js";

const NAMES = ["red", "green", "blue"];
const COLOURS = { red: "rgb(255, 0, 0)", green: "rgb(0, 128, 0)", blue: "rgb(0, 0, 255)" };
const walks = Number(process.env.DJSX_RUNS ?? 3);

/** Each counts the callbacks that are alive on its element, where no snapshot of the HTML can copy the count. */
const WIDGETS = Object.fromEntries(
  NAMES.map((name) => [
    name,
    defineComponent({
      name,
      render: ({ id }) => <p id={id} class={name} title={name} />,
      css: `.${name} { color: ${name}; width: var(--width) }`,
      getCssData: ({ width }) => ({ width: `${width}px` }),
      getJsData: ({ width }) => ({ width }),
      media: { js: `/${name}.js` },
      js: `${log(`"own ${name}"`)} $onComponent(({ width }, { els: [el], signal }) => {
        el.alive = (el.alive ?? 0) + 1;
        el.given = width + "px";
        el.classList.add("ready");
        signal.addEventListener("abort", () => el.alive--);
      });`,
    }),
  ]),
);
const Quiet = defineComponent({ name: "quiet", template: "", js: log('"own quiet"') });

async function site(version, hasHistoryElement, extensions) {
  const engine = await engineWithIslands();
  let width = 10;
  const widget = (name, id) => {
    const Widget = WIDGETS[name];
    return (
      <Panel isOpen={name !== "green"}>
        <Widget id={id} width={width++} />
        <Counter start={width} />
      </Panel>
    );
  };
  const morph = version === 4 ? "innerMorph" : "innerHTML";
  const page = (names) => (
    <html lang="en">
      <head>
        <script src={`/htmx${version}.js`} />
        {extensions.map((name) => (
          <script src={`/${name}.js`} />
        ))}
      </head>
      <body {...{ [version === 4 ? "hx-boost:inherited" : "hx-boost"]: "true" }}>
        {[...NAMES, "none"].map((name) => (
          <a href={`/page/${name}`}>boost {name}</a>
        ))}
        {NAMES.flatMap((name) =>
          Object.entries({ swap: "innerHTML", add: "beforeend", morph }).map(([verb, swap]) => (
            <button type="button" hx-get={`/part/${name}`} hx-target="#spot" hx-swap={swap}>
              {verb} {name}
            </button>
          )),
        )}
        <main hx-history-elt={hasHistoryElement || undefined}>
          <Quiet />
          {names.map((name) => widget(name, "first"))}
          <div id="spot" />
        </main>
      </body>
    </html>
  );
  const respond = (node) => (_, request) => engine.renderResponse(node(), { deps: "auto", request });
  const routes = { "/page/none": respond(() => page([])) };
  for (const name of NAMES) {
    routes[`/page/${name}`] = respond(() => page([name]));
    routes[`/part/${name}`] = respond(() => widget(name, `part-${name}`));
    // As a chat widget or a box for toasts does, it adds to the body.
    routes[`/${name}.js`] = `${log(`"media ${name}"`)} document.body?.append(document.createElement("aside"));`;
  }
  return serve(engine, routes);
}

/** All that is wrong with the page. */
const faultsOf = (page) =>
  page.evaluate((colours) => {
    const faults = [];
    const entries = window.log ?? [];
    if (document.querySelector(".htmx-request, .htmx-settling, .htmx-swapping")) faults.push("busy");
    if (new Set(entries).size < entries.length) faults.push(`ran twice: ${entries}`);
    if (!entries.includes("own quiet")) faults.push("the quiet script has not run");
    for (const el of document.querySelectorAll("p")) {
      const { color, width } = getComputedStyle(el);
      if (color !== colours[el.title] || width !== el.given) faults.push(`${el.title} is ${color}, ${width}`);
      if (el.alive !== 1 || !el.classList.contains("ready")) faults.push(`${el.title} is alive ${el.alive} times`);
      if (!entries.includes(`media ${el.title}`)) faults.push(`${el.title} lacks its media`);
    }
    const islands = document.querySelectorAll("djsx-island > :first-child");
    for (const el of islands) if (el.alive !== 1) faults.push(`an island is mounted ${el.alive} times`);
    if ((window.living ?? 0) !== islands.length) faults.push(`${window.living} of ${islands.length} islands live`);
    for (const el of document.querySelectorAll("[class^=at-]"))
      if (el.className !== `at-${el.textContent}`) faults.push(`a counter is ${el.className} and ${el.textContent}`);
    for (const el of document.querySelectorAll("section")) {
      const isShown = el.parentNode.querySelector("p")?.checkVisibility();
      if (el.firstChild.ariaExpanded !== `${isShown}`) faults.push(`a panel's children are shown: ${isShown}`);
    }
    return faults;
  }, COLOURS);

const step = fc.oneof(
  { weight: 3, arbitrary: fc.constantFrom(...NAMES, "none").map((name) => `boost ${name}`) },
  {
    weight: 3,
    arbitrary: fc.tuple(fc.constantFrom("swap", "add", "morph"), fc.constantFrom(...NAMES)).map((two) => two.join(" ")),
  },
  { weight: 4, arbitrary: fc.constantFrom("back", "back", "forward", "reload") },
);

/** Moves each island away from the server's HTML, which a snapshot or a morph then meets. */
const useIslands = (page) =>
  page.$$eval("djsx-island button", (buttons) => {
    for (const button of buttons) button.click();
  });

/** The next page may have come before Playwright hears that the call has ended. */
function ignoreNavigation(error) {
  if (!error.message.includes("Execution context was destroyed")) throw error;
}

/** Waits until the step has changed the page's content. */
async function take(page, action) {
  const [verb] = action.split(" ");
  await page.evaluate(() => {
    window.isOld = true;
    new MutationObserver(() => (window.isOld = false)).observe(document.body, {
      childList: true,
      subtree: true,
      attributeFilter: ["data-djsx"],
    });
  });
  if (verb === "reload") await page.reload();
  else if (verb === "back" || verb === "forward")
    await page.evaluate((way) => history[way](), verb).catch(ignoreNavigation);
  else await page.getByText(action).click();
  await page.waitForFunction(() => !window.isOld && document.readyState === "complete");
}

describeInBrowser('a site with deps: "auto"', (open) => {
  beforeAll(async () => setHost(await bundleIslands()));
  afterAll(() => setHost(undefined));

  it.each([
    [2, false, []],
    [2, true, []],
    [4, false, []],
    [4, true, []],
    [4, false, ["history-cache"]],
    [4, true, ["history-cache", "compat"]],
    [4, false, ["compat"]],
  ])(
    "keeps each component and island styled and started once on any walk (htmx %i, hx-history-elt: %s, extensions: %j)",
    async (version, hasHistoryElement, extensions) => {
      const url = await site(version, hasHistoryElement, extensions);
      const seed = version + Number(hasHistoryElement);
      for (const walk of fc.sample(fc.array(step, { minLength: 14, maxLength: 14 }), { seed, numRuns: walks })) {
        const { page, problems } = await open(`${url}/page/red`);
        await expect.poll(() => faultsOf(page), { timeout: 10_000 }).toEqual([]);
        const visited = ["red"];
        let at = 0;
        for (const [index, action] of walk.entries()) {
          const [verb, name] = action.split(" ");
          const to = at + ({ back: -1, forward: 1, boost: 1 }[verb] ?? 0);
          if (verb === "boost" ? visited[at] === name : visited[to] === undefined) continue;
          if (verb === "boost") visited.splice(to, visited.length, name);
          at = to;
          await take(page, action);
          const message = walk.slice(0, index + 1).join(", ");
          await expect.poll(() => faultsOf(page), { timeout: 10_000, message }).toEqual([]);
          await useIslands(page);
          expect(await page.evaluate(() => document.querySelector("#first")?.title ?? "none"), message).toBe(
            visited[at],
          );
        }
        expect(problems).toEqual([]);
        await page.close();
      }
    },
    walks * 60_000,
  );

  it("restores a page from hx-history-cache after a reload, without asking for it", async () => {
    const { page, problems, requests } = await open(`${await site(4, false, ["history-cache"])}/page/red`);
    for (const action of ["add green", "boost blue", "reload", "back"]) {
      await take(page, action);
      await expect.poll(() => faultsOf(page), { timeout: 10_000, message: action }).toEqual([]);
    }
    expect(await page.$$eval("p", (all) => all.map(({ title }) => title))).toEqual(["red", "green"]);
    expect(requests.filter((path) => path === "/page/red")).toHaveLength(1);
    expect(problems).toEqual([]);
  });
});
