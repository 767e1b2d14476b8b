import { spawn } from "node:child_process";
import { expect, it, onTestFinished } from "vitest";
import { describeInBrowser } from "../support/browser.js";
import { ROOT } from "../support/project.js";

/** The example in a process of its own, so that each test has fresh data. */
function startExample() {
  const env = { ...process.env, PORT: "0", REDIS_URL: "", NODE_ENV: "production" };
  const child = spawn(process.execPath, ["--import", "tsx", "examples/htmx/start.ts"], { cwd: ROOT, env });
  onTestFinished(() => void child.kill());
  let log = "";
  child.stderr.on("data", (chunk) => {
    log += chunk;
  });
  return new Promise((resolve, reject) => {
    child.stdout.once("data", (line) => resolve(/http:\S+/.exec(line)[0]));
    child.once("exit", () => reject(new Error(log)));
  });
}

const styleOf = (locator, name) => locator.evaluate((el, name) => getComputedStyle(el).getPropertyValue(name), name);
const eventually = (read) => expect.poll(read, { timeout: 20_000 });

it("serves the assets that one process of the htmx example named from another", async () => {
  const [first, second] = await Promise.all([startExample(), startExample()]);
  const fragment = await (await fetch(`${first}people/1/edit/`)).text();
  const [style] = /djsx\/person_editor\.\w+\.css/.exec(fragment);
  expect(await (await fetch(second + style)).text()).toContain(".editor {");
  for (const path of ["djsx/person-row.html", "djsx/person-row/person-row.ts", "djsx/..%2Fstart.ts"])
    expect((await fetch(second + path)).status).toBe(404);
});

describeInBrowser("the htmx example", (open) => {
  it("streams its slow panel in after the rest, styled", async () => {
    const url = await startExample();
    const html = await (await fetch(url)).text();
    expect(html).toMatch(/Counting….*<template><ul/s);
    const { page, problems } = await open(url);
    expect(await page.locator("#teams").innerText()).toMatch(/^Teams\s+Design: 2/);
    expect(await styleOf(page.locator("#teams li").first(), "border-left-width")).toBe("48px");
    expect(problems).toEqual([]);
  });

  it("searches as one types, and plans a call with Alpine, under a strict policy", async () => {
    const url = await startExample();
    const policy = (await fetch(url)).headers.get("content-security-policy");
    expect(policy).toMatch(/script-src 'nonce-[^']+';/);
    expect(policy).not.toContain("unsafe");

    const { page, problems, requests } = await open(`${url}?q=zoe`);
    const names = () => page.locator(".who strong").allTextContents();
    expect(await names()).toEqual(["Zoë Martin"]);
    await page.getByRole("searchbox").fill("engin");
    await eventually(names).toEqual(["Björn Lindqvist", "Diego Herrera", "Imran Qureshi"]);
    // The first page had nobody of this team, so its colour comes with the fragment.
    await eventually(() => styleOf(page.locator(".avatar").first(), "background-color")).toBe("oklch(0.58 0.14 265)");
    await page.getByRole("searchbox").fill("<img src=x>");
    await eventually(() => page.locator(".nobody").allTextContents()).toEqual(["Nobody matches “<img src=x>”."]);

    const working = () => page.locator(".planner .working strong").allTextContents();
    expect(await working()).toEqual(["10:00", "14:00"]);
    await page.getByRole("slider").fill("2");
    await eventually(working).toEqual(["11:00"]);
    expect(await styleOf(page.locator(".working"), "background-color")).toBe("rgb(220, 252, 231)");
    expect(requests.filter((path) => path.startsWith("/djsx/"))).toEqual([]);
    expect(problems).toEqual([]);
  });

  it("edits in place, loading the editor's code once and starting it once for each use", async () => {
    const { page, problems, requests } = await open(await startExample());
    await page.evaluate(() => {
      const { addEventListener } = HTMLLIElement.prototype;
      window.starts = 0;
      HTMLLIElement.prototype.addEventListener = function (type, ...rest) {
        if (type === "keydown") window.starts++;
        addEventListener.call(this, type, ...rest);
      };
    });
    const editor = page.locator(".editor");
    const focused = () => page.evaluate(() => [document.activeElement.name, window.starts]);

    await page.getByLabel("Edit Chiara Romano").click();
    await eventually(focused).toEqual(["name", 1]);
    expect(await styleOf(editor, "background-color")).toBe("rgb(245, 246, 255)");
    await page.keyboard.press("Escape");
    await page.getByLabel("Edit Chiara Romano").click();
    await eventually(focused).toEqual(["name", 2]);

    await editor.getByLabel("Role").fill(" ");
    await editor.getByText("Save").click();
    await eventually(focused).toEqual(["role", 3]);
    expect(await editor.locator(".error").allTextContents()).toEqual(["Enter a role."]);
    await editor.getByLabel("Role").fill("R&D <lead>");
    await page.keyboard.press("Enter");
    expect(await page.locator(".saved .who span").textContent()).toBe("R&D <lead> · chiara@example.com");

    const assets = requests.filter((path) => path.startsWith("/djsx/"));
    expect(assets.map((path) => path.replace(/\.\w+\./, ".")).sort()).toEqual([
      "/djsx/person_editor.css",
      "/djsx/person_editor.js",
    ]);
    await page.reload();
    expect(await page.locator("#people").textContent()).toContain("R&D <lead>");
    expect(problems).toEqual([]);
  });

  it("shows a form's errors, keeps what was typed, and then adds to the list", async () => {
    const { page, problems } = await open(await startExample());
    const form = page.locator(".person-form");
    await form.getByLabel("Name").fill('Noor "N" Aziz');
    await form.getByLabel("Email").fill("amara@example.com");
    await form.getByRole("button").click();
    const errors = ["Somebody already has this address.", "Enter a role.", "Choose a team."];
    await eventually(() => form.locator(".error").allTextContents()).toEqual(errors);
    await eventually(() => page.evaluate(() => document.activeElement.name)).toBe("email");
    await eventually(() => styleOf(form.getByLabel("Role"), "border-top-color")).toBe("rgb(194, 38, 29)");
    expect(await form.getByLabel("Name").inputValue()).toBe('Noor "N" Aziz');

    await form.getByLabel("Email").fill("noor@example.com");
    await form.getByLabel("Role").fill("Writer");
    await form.getByLabel("Team").selectOption("Support");
    await form.getByRole("button").click();
    await eventually(() => page.locator(".count").textContent()).toBe("8 people");
    expect(await form.getByRole("status").textContent()).toBe('Noor "N" Aziz has joined Support.');
    expect(await form.getByLabel("Name").inputValue()).toBe("");
    expect(problems).toEqual([]);
  });
});
