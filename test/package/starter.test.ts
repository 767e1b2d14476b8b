// The starter as a user gets it: from the packed tarball, installed, and used in Chromium.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, it, onTestFinished, vi } from "vitest";
import { LOAD_EDITS } from "../../scripts/load/app.js";
import { describeInBrowser } from "../support/browser.js";
import { ROOT, run, temporaryFolder } from "../support/project.js";
import { makeStarter } from "../support/starter.js";

vi.setConfig({ testTimeout: 180_000, hookTimeout: 600_000 });

const folder = temporaryFolder("starter");
let app: string;
const npm = (script) => run("npm", ["run", script], app, 170_000);

beforeAll(async () => {
  app = await makeStarter(folder);
  await npm("build");
});
afterAll(() => rmSync(folder, { recursive: true }));

async function takePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  return { port: server.address().port, free: () => new Promise((done) => server.close(done)) };
}

/** Runs `npm run dev` or `npm start`, until it prints its address or ends. */
async function serve(script, database, port = undefined) {
  if (port === undefined) {
    const taken = await takePort();
    await taken.free();
    port = taken.port;
  }
  const { PATH, HOME } = process.env;
  const env = { PATH, HOME, NO_COLOR: "1", PORT: String(port), DATABASE_URL: `file:../${database}.db` };
  const child = spawn("npm", ["run", "--silent", script], { cwd: app, env, detached: true });
  const ended = once(child, "close");
  const server = { url: "", log: "", ended, stop: () => void 0 };
  server.stop = async () => {
    if (child.exitCode === null && child.signalCode === null) process.kill(-child.pid);
    await ended;
  };
  await new Promise((resolve) => {
    ended.then(resolve);
    for (const stream of [child.stdout, child.stderr]) {
      stream.on("data", (chunk) => {
        server.log += chunk;
        server.url = /http:\/\/127\.0\.0\.1:\d+/.exec(server.log)?.[0] ?? "";
        if (server.url) resolve();
      });
    }
  });
  return server;
}

const eventually = (read) => expect.poll(read, { timeout: 30_000 });
const namesIn = (page) => () => page.locator("#people > li p.font-medium").allTextContents();
const focusIn = (page) => () => page.evaluate(() => document.activeElement.id);
const textOf = (page, selector) => async () => (await page.locator(selector).innerText()).replace(/\s+/g, " ").trim();
const whenIdle = (page) => page.locator("#busy").waitFor({ state: "hidden" });
/** The browser logs every status over 399. */
const unexpected = (problems) => problems.filter((each) => !each.includes("status of 422"));

async function fillIn(page, name, email, team = "Support") {
  const form = page.locator("#add-person");
  await form.getByLabel("Name").fill(name);
  await form.getByLabel("E-mail").fill(email);
  await form.getByLabel("Role").fill("Writer");
  await form.getByLabel("Team").selectOption(team);
  return form.getByRole("button");
}

it("passes its own tests and checks", async () => {
  expect(await npm("test")).toMatch(/Tests.*6 passed/);
  expect(await npm("check")).toMatch(/No problems in \d+ templates.*is up to date.*examples/s);
});

it("has every line that the load script edits", () => {
  for (const [file, text] of LOAD_EDITS) expect(readFileSync(join(app, file), "utf8")).toContain(text);
});

it.each(["dev", "start"])("says in plain words that the port of %s is taken", async (script) => {
  const { port, free } = await takePort();
  const server = await serve(script, "port", port);
  onTestFinished(() => Promise.all([server.stop(), free()]));
  expect(server.log).toContain(`Port ${port} is in use`);
  expect(server.log).not.toMatch(/^\s+at /m);
});

it("keeps its data over a restart, and serves the files that the earlier process named", async () => {
  const first = await serve("start", "restart");
  onTestFinished(first.stop);
  const body = new URLSearchParams({ name: "Noor Aziz", email: "noor@example.com", role: "Writer", team: "Design" });
  const post = (origin) => fetch(first.url, { method: "POST", body, headers: { origin }, redirect: "manual" });
  expect([(await post("http://localhost:1")).status, (await post(first.url)).status]).toEqual([403, 303]);
  const [script] = /\/djsx\/[\w./-]+\.js/.exec(await (await fetch(first.url)).text());
  await first.stop();

  const second = await serve("start", "restart");
  onTestFinished(second.stop);
  const statusOf = async (path, init) => (await fetch(second.url + path, init)).status;
  expect(await statusOf(script)).toBe(200);
  expect(await (await fetch(second.url)).text()).toMatch(/15 people.*Noor Aziz/s);
  for (const path of ["/people/99", "/people/x", "/djsx/person-row.html", "/djsx/avatar.tsx"])
    expect(await statusOf(path)).toBe(404);
  expect(await statusOf("/", { method: "POST", body: "{}", headers: { origin: second.url } })).toBe(400);
});

describeInBrowser("the starter", (open) => {
  describe.each(["dev", "start"])("under npm run %s", (script) => {
    let server: Awaited<ReturnType<typeof serve>>;
    beforeAll(async () => {
      server = await serve(script, script);
      if (server.url === "") throw new Error(server.log);
    });
    afterAll(() => server.stop());

    it("is styled and accessible, runs its island under a strict policy, and speaks German", async () => {
      const policy = (await fetch(server.url)).headers.get("content-security-policy");
      expect(policy).toMatch(/script-src 'self' 'nonce-[^']+';/);
      const { page, problems } = await open(server.url);
      const add = page.locator("#add-person button");
      await eventually(() => add.evaluate((el) => getComputedStyle(el).backgroundColor)).toBe("rgb(79, 70, 229)");
      await page.getByRole("button", { name: "Start" }).click();
      await eventually(textOf(page, "[role=timer]")).toMatch(/^14:/);

      await page.getByLabel("Edit Mei Tanaka").click();
      await add.click();
      await page.locator("#id_name_error").waitFor();
      await page.evaluate(readFileSync(join(ROOT, "node_modules/axe-core/axe.min.js"), "utf8"));
      for (const colorScheme of ["light", "dark"]) {
        await page.emulateMedia({ colorScheme });
        const { violations } = await page.evaluate(() => axe.run({ preload: false }));
        expect(violations.map(({ id, nodes }) => [id, nodes[0].html])).toEqual([]);
      }

      await page.getByRole("link", { name: "Deutsch" }).click();
      await page.getByRole("heading", { name: "Personen" }).waitFor();
      await page.goto(server.url);
      await add.click();
      await eventually(textOf(page, "#id_name_error")).toBe("Bitte fülle dieses Feld aus.");
      expect(unexpected(problems)).toEqual([]);
    });

    it("has the search and the page in its address, and keeps all typed text meanwhile", async () => {
      const { page, problems } = await open(server.url);
      const search = page.getByRole("searchbox");
      await page.locator("#id_name").fill("Half a na");
      await page.getByLabel("Edit Chiara Romano").click();
      await page.locator("#id_11-role").fill("Unsaved");
      const typed = () => Promise.all(["#id_name", "#id_11-role"].map((id) => page.locator(id).inputValue()));

      await search.pressSequentially("ZOE@example");
      await search.press("Enter");
      await eventually(namesIn(page)).toEqual(["Zoë Martin"]);
      await eventually(() => page.url()).toBe(`${server.url}/?q=ZOE%40example`);
      expect([await textOf(page, "#count")(), await focusIn(page)()]).toEqual(["1 person", "search"]);
      await search.fill("<img src=x>");
      await page.getByText("Nobody matches “<img src=x>”.").waitFor();

      await search.fill("example");
      await page.getByLabel("Page 2").click();
      await eventually(namesIn(page)).toContain("Priya Raman");
      expect(page.url()).toBe(`${server.url}/?q=example&page=2`);
      await search.fill("priya");
      await eventually(namesIn(page)).toEqual(["Priya Raman"]);
      await page.goBack();
      await eventually(namesIn(page)).toContain("Amara Okafor");
      expect([await search.inputValue(), ...(await typed())]).toEqual(["example", "Half a na", "Unsaved"]);

      await (await fillIn(page, "Kim Lee", "kim@example.com")).click();
      await eventually(namesIn(page)).toContain("Kim Lee");
      expect([await search.inputValue(), ...(await typed())]).toEqual(["example", "", "Unsaved"]);
      expect(problems).toEqual([]);
    });

    it("adds once for a double click, says so once, and counts anew", async () => {
      const { page, problems } = await open(server.url);
      const posts = [];
      page.on("request", (request) => request.method() === "POST" && posts.push(request.url()));
      const button = await fillIn(page, 'Noor "N" <Aziz>', "noor@example.com", "Marketing");
      await button.dblclick({ delay: 60 });
      await eventually(textOf(page, "#messages")).toBe('Noor "N" <Aziz> has joined Marketing.');
      await whenIdle(page);
      expect([posts.length, await page.locator("[aria-invalid]").count()]).toEqual([1, 0]);
      expect(await textOf(page, "#teams")()).toContain("Marketing 3");
      expect(await focusIn(page)()).toBe("id_name");
      await page.reload();
      expect(await textOf(page, "#messages")()).toBe("");
      expect(problems).toEqual([]);
    });

    it("edits with the keyboard alone, with the caret and the focus where they are needed", async () => {
      const { page, problems } = await open(server.url);
      const { keyboard } = page;
      await page.locator("#edit-12").press("Enter");
      await eventually(focusIn(page)).toBe("id_12-name");
      await keyboard.press("Escape");
      await eventually(focusIn(page)).toBe("edit-12");
      await keyboard.press("Enter");
      await eventually(focusIn(page)).toBe("id_12-name");
      await keyboard.type(" Jr");
      await keyboard.press("Tab");
      await keyboard.type("amara@example.com");
      await keyboard.press("Tab");
      await keyboard.press("Enter");
      await eventually(focusIn(page)).toBe("id_12-email");
      await whenIdle(page);
      expect(await textOf(page, "#id_12-email_error")()).toBe("Somebody already has this address.");
      await keyboard.type(".au");
      await keyboard.press("Enter");
      await eventually(focusIn(page)).toBe("edit-12");
      expect(await textOf(page, "#person-12")()).toContain("Björn Lindqvist Jr amara@example.com.au ");

      await keyboard.press("Enter");
      page.once("dialog", (dialog) => dialog.accept());
      await page.getByRole("button", { name: "Remove" }).press("Enter");
      await eventually(textOf(page, "#messages")).toBe("Björn Lindqvist Jr was removed.");
      expect([await page.locator("#person-12").count(), await focusIn(page)()]).toEqual([0, "count"]);
      expect(unexpected(problems)).toEqual([]);
    });

    it("shows that a request is under way and that it failed, and can try again", async () => {
      const { page } = await open(server.url);
      const button = await fillIn(page, "Eli Cohen", "eli@example.com");
      for (const fail of [(route) => route.abort(), (route) => route.fulfill({ status: 502, body: "Bad gateway" })]) {
        const held = new Promise((resolve) => page.route(`${server.url}/`, resolve, { times: 1 }));
        await button.click();
        await page.locator("#busy").waitFor();
        expect(await page.locator("#add-person").getAttribute("aria-busy")).toBe("true");
        await fail(await held);
        await eventually(textOf(page, "[role=alert]")).toMatch(/^That did not work/);
        await whenIdle(page);
        expect(await page.locator("#id_name").inputValue()).toBe("Eli Cohen");
      }
      await button.click();
      await eventually(textOf(page, "#messages")).toBe("Eli Cohen has joined Support.");
      expect(await textOf(page, "[role=alert]")()).toBe("");
    });

    it("fits a phone with the longest texts, also without JavaScript", async () => {
      const { page } = await open(server.url, { javaScriptEnabled: false });
      await page.setViewportSize({ width: 390, height: 844 });
      const email = `${"w".repeat(64)}@${"m".repeat(60)}.example.com`;
      await (await fillIn(page, "W".repeat(80), email)).click();
      await page.locator("#messages").getByText("has joined").waitFor();
      const { x, width } = await page.getByRole("link", { name: email }).boundingBox();
      expect(x + width).toBeLessThan(390);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);

      await page.getByLabel(`Edit ${"W".repeat(80)}`).click();
      await page.getByLabel("Name").fill("Wendy");
      await page.keyboard.press("Enter");
      await eventually(textOf(page, "#messages")).toBe("Wendy was saved.");
    });

    if (script !== "dev") return;
    it("shows an edit to a TSX file, with its new Tailwind class, and to a template", async () => {
      const { page } = await open(server.url);
      const edit = (file, from, to) => {
        const source = readFileSync(join(app, file), "utf8");
        onTestFinished(() => writeFileSync(join(app, file), source));
        writeFileSync(join(app, file), source.replace(from, to));
      };
      edit("components/team-badge.tsx", "{team}</span>", '<b class="tracking-[7px]">Team {team}</b></span>');
      const badge = page.getByText("Team Design").first();
      const spacing = () => badge.evaluate((el) => getComputedStyle(el).letterSpacing).catch(() => "reloading");
      await eventually(spacing).toBe("7px");
      edit("components/panel.html", "{{ title }}", "{{ title }}!");
      await page.getByRole("heading", { name: "Teams!" }).waitFor();
    });
  });
});
