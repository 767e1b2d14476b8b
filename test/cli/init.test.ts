import { lstatSync, mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { ROOT, run, temporaryFolder, writeFiles } from "../support/project.js";
import { djsx, runIn } from "./djsx.js";

function folderWith(files) {
  const folder = temporaryFolder("init");
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFiles(folder, files);
  return folder;
}

const listing = (folder) => readdirSync(folder, { recursive: true }).sort();

test("init writes the whole starter beside a folder's own files, with a copy of djsx that needs no build", async () => {
  const folder = folderWith({ "Café & Bar/notes.txt": "Mine", "Café & Bar/src/old.ts": "Mine too" });
  const { code, out } = await runIn(folder, process.execPath, [join(ROOT, "dist/cli/main.js"), "init", "Café & Bar"]);
  expect([code, out]).toEqual([0, expect.stringContaining("  cd 'Café & Bar'\n  npm install && npm run dev")]);

  const app = join(folder, "Café & Bar");
  const starter = listing(join(ROOT, "starter")).map((name) => (name === "gitignore" ? ".gitignore" : name));
  expect(listing(app)).toEqual([...starter, "notes.txt", "src/old.ts", "vendor", "vendor/djsx.tgz"].sort());
  expect(readFileSync(join(app, "src/old.ts"), "utf8")).toBe("Mine too");
  expect(JSON.parse(readFileSync(join(app, "package.json"), "utf8")).name).toBe("cafe-bar");
  const packed = JSON.parse(await run("tar", ["-xzOf", "vendor/djsx.tgz", "package/package.json"], app));
  expect([packed.name, packed.scripts]).toEqual(["djsx", undefined]);
});

test("init names all that is in its way, and writes nothing", async () => {
  const folder = folderWith({ "package.json": "Mine", components: "A file where a folder would go" });
  symlinkSync("nowhere", join(folder, "README.md"));
  mkdirSync(join(folder, "tsconfig.json"));
  const before = listing(folder);

  const { code, err } = await djsx(folder, "init .");
  expect([code, err.trim().split(/\n */)]).toEqual([
    1,
    [expect.stringContaining("Nothing was written"), "README.md", "components", "package.json", "tsconfig.json"],
  ]);
  expect(listing(folder)).toEqual(before);
  expect(readFileSync(join(folder, "package.json"), "utf8")).toBe("Mine");
  expect(lstatSync(join(folder, "README.md")).isSymbolicLink()).toBe(true);
});

test("init refuses a file as its folder, and asks for a folder if it gets none", async () => {
  const folder = folderWith({ taken: "Mine" });
  expect(await djsx(folder, "init taken/app")).toMatchObject({ code: 1, err: expect.stringMatching(/\n {2}taken\n$/) });
  expect(await djsx(folder, "init")).toMatchObject({ code: 2, err: expect.stringContaining("DIR is missing") });
  expect(listing(folder)).toEqual(["taken"]);
});
