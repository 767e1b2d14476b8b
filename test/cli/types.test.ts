import { spawn } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import fc from "fast-check";
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { blocksOf, PAGES } from "../docs/markdown.js";
import { folderWith } from "../engine/folders.js";
import { ROOT, run, temporaryFolder, writeFiles } from "../support/project.js";
import { djsx, runIn, withPackages } from "./djsx.js";
import { PROJECT } from "./typed-project.js";

const newest = temporaryFolder("typescript");
const TYPESCRIPT = { "5.9": join(ROOT, "node_modules/typescript"), "7": join(newest, "node_modules/typescript") };

beforeAll(async () => {
  writeFiles(newest, { "package.json": "{}" });
  await run("npm", ["install", "--prefer-offline", "--no-audit", "--no-fund", "typescript@~7.1.2"], newest, 300_000);
}, 300_000);
afterAll(() => rmSync(newest, { recursive: true }));

function projectWith(version, files = {}) {
  const folder = withPackages(folderWith({ ...PROJECT, ...files }));
  symlinkSync(TYPESCRIPT[version], join(folder, "node_modules/typescript"));
  return folder;
}

/** A plain component that only an alias leads to, whose props come through another. */
const ALIASED = {
  "package.json": JSON.stringify({ type: "module", imports: { "#parts/*": "./parts/*.js" } }),
  "parts/tone.ts": 'export type Tone = "loud" | "quiet";',
  "parts/chip.ts": `import type { Tone } from "#parts/tone";
    const Chip = ({ tone }: { tone: Tone }) => tone;
    export const parts = { chip: Chip };`,
  "djsx.config.ts": `import { createEngine } from "djsx";
    import { parts } from "#parts/chip";
    const engine = createEngine({ dirs: ["templates"] });
    engine.register("chip", parts.chip);
    export default engine;`,
};

const problemsIn = async (folder) => JSON.parse((await djsx(folder, "check --types --json")).out).problems;
const tsc = (folder, ...args) => runIn(folder, process.execPath, ["node_modules/typescript/bin/tsc", ...args]);

it.each(["5.9", "7"])("reports each mistake at its line, and nothing else, with TypeScript %s", async (version) => {
  const expected = Object.entries(PROJECT).flatMap(([file, text]) =>
    text.split("\n").flatMap((line, index) => {
      const words = /,? \/\/ (.*)/.exec(line)?.[1];
      return words === undefined ? [] : [{ file, line: index + 1, words }];
    }),
  );
  const problems = await problemsIn(projectWith(version));
  const unexpected = problems.filter(
    ({ file, line }) => !expected.some((each) => each.file === file && each.line === line),
  );
  const messagesAt = ({ file, line }) =>
    problems.flatMap((each) => (each.file === file && each.line === line ? each.message : []));
  const missed = expected.filter((each) => messagesAt(each).length !== 1 || !messagesAt(each)[0].includes(each.words));
  expect([...unexpected, ...missed.map((each) => ({ ...each, got: messagesAt(each) }))]).toEqual([]);
  expect(problems.find(({ message }) => message.startsWith("'user' has no 'nmae'"))).toMatchObject({
    column: 9,
    code: "type-mismatch",
    suggestion: "name",
  });
  expect(problems.find(({ message }) => message.includes("variable 'side'"))).toMatchObject({ column: 40 });
  expect(problems.filter(({ message }) => /\b(?:_\.|H\.|v\d+\b|Without<|Accepting<)/.test(message))).toEqual([]);
});

describe.each(["5.9", "7"])("with TypeScript %s, the types are found", (version) => {
  const { compilerOptions } = JSON.parse(PROJECT["tsconfig.json"]);
  const json = JSON.stringify;
  const aliased = 'import type { User } from "@/user.js"; export interface Home { user: User }';
  const messagesWith = async (files, context = 'import("../src/pages.js").Home') => {
    const folder = withPackages(
      folderWith({
        "templates/page.html": `{# @context ${context} #}{{ user.nmae }}`,
        "src/user.ts": "export interface User { name: string }",
        ...files,
      }),
    );
    symlinkSync(TYPESCRIPT[version], join(folder, "node_modules/typescript"));
    if (files["package.json"]) writeFileSync(join(folder, "package.json"), files["package.json"]);
    return (await problemsIn(folder)).map(({ message }) => message);
  };
  const TYPO = ["'user' has no 'nmae'. Did you mean 'name'?"];

  it("through references, a base config and its placeholder for the folder", async () => {
    const folder = ["$", "{configDir}"].join("");
    const paths = { "@/*": [`${folder}/src/*`] };
    const files = {
      "tsconfig.json": `// two projects\n${json({ files: [], references: [{ path: "./tools" }, { path: "./tsconfig.app.json" }] })}`,
      "tools/tsconfig.json": json({ compilerOptions }),
      "tools/a.ts": "export {};",
      "tsconfig.app.json": json({ extends: "./shared/base.json" }),
      "shared/base.json": json({ compilerOptions: { ...compilerOptions, paths }, include: [`${folder}/src`] }),
      "src/pages.ts": aliased,
    };
    expect(await messagesWith(files)).toEqual(TYPO);
  });

  it("in a global declaration, and through a subpath import of built files", async () => {
    const files = {
      "package.json": json({ type: "module", imports: { "#app/*": { import: "./dist/*.js" } } }),
      "tsconfig.json": json({
        compilerOptions: { ...compilerOptions, rootDir: "src", outDir: "dist" },
        include: ["src"],
      }),
      "src/all.d.ts": "interface AppUser { name: string }",
      "src/pages.ts": "export interface Home { user: AppUser }",
    };
    expect(await messagesWith(files, 'import("#app/pages").Home')).toEqual(TYPO);
  });

  it("of a plain component that the config reaches through a subpath import", async () => {
    const page = '{# @context {} #}{% component "chip" tone="lod" / %}';
    const files = { ...ALIASED, "tsconfig.json": json({ compilerOptions }), "templates/page.html": page };
    expect(await messagesWith(files)).toEqual([expect.stringContaining('"lod"')]);
  });

  it("of plain components that their functions' names do not lead to, with an element's attributes", async () => {
    const files = {
      "tsconfig.json": json({ compilerOptions }),
      "src/other.ts": "function Row() {}\nexport const other = Row;",
      "src/parts.ts": `import type { ComponentProps } from "preact";
        import { memo } from "preact/compat";
        export const Row = (props: { id: number }) => props.id;
        export const Kept = memo((props: { id: number }) => props.id);
        export const Button = (props: ComponentProps<"button">) => props.id;`,
      "djsx.config.ts": `import { createEngine, defineComponent } from "djsx";
        import { memo } from "preact/compat";
        import "./src/other.js";
        import * as parts from "./src/parts.js";
        const engine = createEngine({ dirs: ["templates"] });
        engine.register("row", parts.Row);
        engine.register("kept", parts.Kept);
        engine.register("button", parts.Button);
        function registerLocals() {
          interface Props { id: number }
          const Local = defineComponent({ render: (props: Props) => props.id });
          engine.register("local", Local);
          const Option = memo((props: { id: number }) => props.id);
          engine.register("option", Option);
          // engine.register("old", parts.Button);
          engine.register("old", memo((props: { size: number }) => props.size));
          engine.register("inline", defineComponent({ render: (props: Props) => props.id }));
        }
        registerLocals();
        export default engine;`,
      "templates/page.html": `{# @context { form: import("djsx/forms").Form } #}{{ form.as_p }}{{ form.any.errors }}
        {% component "row" id="1" / %}{% component "kept" id="1" / %}{% component "row" id=1 data-id=1 / %}
        {% component "button" hx-get="/" data-id=1 / %}{% component "button" tpye="submit" / %}
        {% component "local" id=1 / %}{% component "inline" id=1 / %}{% component "option" id=1 / %}{% component "old" size=1 / %}`,
    };
    expect(await messagesWith(files)).toEqual([
      "The component 'row' needs number as its 'id', and gets string.",
      "The component 'kept' needs number as its 'id', and gets string.",
      expect.stringContaining("The component 'row' has no prop 'data-id'."),
      "The component 'button' has no prop 'tpye'. Did you mean 'type'?",
    ]);
  });

  it.each([{}, { module: "commonjs" }, { ...compilerOptions, noCheck: true }])(
    "with the options %j",
    async (options) => {
      const files = {
        "tsconfig.json": json({ compilerOptions: options }),
        "src/pages.ts": "export interface Home { user: { name: string } }",
      };
      expect(await messagesWith(files)).toEqual(TYPO);
    },
  );

  it("in a JSDoc comment", async () => {
    const files = {
      "tsconfig.json": json({ compilerOptions: { ...compilerOptions, allowJs: true } }),
      "src/pages.js": "/** @typedef {{ user: { name: string } }} Home */\nexport {};",
    };
    expect(await messagesWith(files)).toEqual(TYPO);
  });

  it("or else a global variable is reported as not checked", async () => {
    const files = {
      "tsconfig.json": json({ compilerOptions }),
      "globals.d.ts": `import type { Gone } from "./gone.js";\ndeclare module "djsx" { interface TemplateGlobals { user: Gone } }`,
    };
    expect(await messagesWith(files, "{ a: 1 }")).toEqual([
      expect.stringContaining("cannot resolve the type of 'user'"),
    ]);
  });

  it("or else a component's props are reported as not checked", async () => {
    const files = {
      "tsconfig.json": json({ compilerOptions }),
      "djsx.config.ts": `import { createEngine, defineComponent } from "djsx";
        import type { Gone } from "./gone.js";
        const engine = createEngine({ dirs: ["templates"] });
        const Plain = (props: Gone) => props.tone;
        engine.register("plain", Plain);
        engine.register("whole", defineComponent({ render: (props: Gone) => props.tone }));
        engine.register("part", defineComponent({ render: (props: { tone: Gone; more?: Gone }) => props.tone }));
        engine.register("other", defineComponent({ render: (props: { tone: string; more?: Gone }) => props.tone }));
        engine.register("free", defineComponent({ render: (props: any) => props.tone }));
        export default engine;`,
      "templates/page.html": `{# @context {} #}${["plain", "whole", "part", "other", "free"].map((name) => `{% component "${name}" tone="a" / %}`)}`,
    };
    const cause = "so that is not checked. Mend this first: djsx.config.ts:2: Cannot find module './gone.js'";
    expect(await messagesWith(files)).toEqual([
      expect.stringContaining(`cannot resolve the type of the props of 'plain', ${cause}`),
      expect.stringContaining(`cannot resolve the type of the props of 'whole', ${cause}`),
      expect.stringContaining(`cannot resolve the type of the prop 'tone' of 'part', ${cause}`),
    ]);
  });

  it("or else the template is reported as not checked", async () => {
    const files = { "tsconfig.json": json({ compilerOptions }), "src/pages.ts": aliased };
    expect(await messagesWith(files)).toEqual([
      expect.stringMatching(/cannot resolve the type of 'user'.*src\/pages\.ts:1: Cannot find module '@\/user\.js'/),
    ]);
    const declared = { "src/pages.d.ts": "export interface Home { user: { nmae: Gone }; unread: Gone; free: any }" };
    expect(await messagesWith(declared)).toEqual([expect.stringContaining("cannot resolve the type of 'user.nmae'")]);
  });
});

it("says so when there is no TypeScript, or when it stops early", async () => {
  const { code, err } = await djsx(withPackages(folderWith(PROJECT)), "check --types");
  expect([code, err]).toEqual([1, expect.stringContaining("npm install -D typescript")]);
  const broken = projectWith("5.9", { "globals.d.ts": 'declare module "djsx" { interface { ' });
  expect((await djsx(broken, "check --types")).err).toMatch(/stopped before it checked.*globals\.d\.ts/s);
});

it("checks renderTemplate once the contexts are declared", async () => {
  const calls = `import engine from "./djsx.config.js";
    engine.renderTemplate("base.html", { user: { name: "Ann" } });
    engine.renderTemplate("untyped.html", { any: 1 });
    engine.renderTemplateAsync("base.html", { user: { name: 1 } });`;
  const folder = projectWith("7", { "calls.ts": calls });
  expect((await tsc(folder)).out).toBe("");
  await djsx(folder, "check --declare templates.d.ts");
  expect((await tsc(folder)).out).toMatch(/^calls\.ts\(4,\d+\): .*'number' is not assignable to type 'string'\.\n$/);
});

it("finds no fault with the manual's templates", async () => {
  const blocks = PAGES.flatMap((page) => blocksOf(readFileSync(join(ROOT, page), "utf8")));
  const templates = blocks
    .filter(({ language }) => language === "django")
    .map(({ code }, index) => [`templates/${index}.html`, code]);
  const types = blocks.find(({ code }) => code.includes("export interface Home"));
  const folder = withPackages(folderWith({ ...Object.fromEntries(templates), "pages.ts": types.code }));
  symlinkSync(TYPESCRIPT["7"], join(folder, "node_modules/typescript"));
  expect(templates.length).toBeGreaterThan(10);
  expect((await problemsIn(folder)).filter(({ code, file }) => code === "type-mismatch" || file === null)).toEqual([]);
});

it("finds 95% of the wrong names and types that are planted in the examples", async () => {
  const folder = temporaryFolder("planted");
  onTestFinished(() => rmSync(folder, { recursive: true }));
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(ROOT, join(folder, "node_modules/djsx"));
  symlinkSync(TYPESCRIPT["7"], join(folder, "node_modules/typescript"));
  for (const name of ["preact", "zod", "hono", "vite", "@types", "htmx.org", "@alpinejs"])
    symlinkSync(join(ROOT, "node_modules", name), join(folder, "node_modules", name));
  writeFiles(folder, {
    "package.json": '{ "type": "module" }',
    "tsconfig.json": PROJECT["tsconfig.json"].replace('"types":[]', '"types":["node"]'),
  });
  const NAME =
    /(?<=[\s.=:])(?!(?:in|as|and|or|not|with|only|default|required|True|False|None|super)\b)[a-z]\w*(?=[\s.|=])/gi;
  const apps = ["examples/shop", "starter"];
  const plants = apps.flatMap((example) => {
    cpSync(join(ROOT, example), join(folder, example), {
      recursive: true,
      filter: (path) => !path.endsWith("/out"),
    });
    return readdirSync(join(folder, example), { recursive: true })
      .filter((file) => file.endsWith(".html") && !file.startsWith("previews")) // They declare no types.
      .flatMap((file) => {
        const text = readFileSync(join(folder, example, file), "utf8");
        const tags = [...text.matchAll(/(?:\{\{|\{% (?:component|if|elif|for \w+))( .*?)[%}]\}/dg)];
        return tags.flatMap(({ 1: inside, indices }) => {
          const bare = inside.replace(/"[^"]*"|'[^']*'|attrs:[\w-]+/g, (found) => "#".repeat(found.length));
          const names = [...bare.matchAll(NAME)].map(({ 0: name, index }) => [index, name.length, `${name}x`]);
          const types = [...inside.matchAll(/(?<= \w+=)(?:"[^"{]*"|[a-z][\w.]*)(?= )/g)].map(({ 0: value, index }) => [
            index,
            value.length,
            "[[1]]",
          ]);
          return [...names, ...types].map(([index, length, wrong]) => {
            const at = indices[1][0] + index;
            return {
              example,
              file,
              text,
              line: text.slice(0, at).split("\n").length,
              planted: text.slice(0, at) + wrong + text.slice(at + length),
            };
          });
        });
      });
  });
  for (const example of apps) expect(await problemsIn(join(folder, example))).toEqual([]);
  const count = Math.min(Number(process.env.DJSX_RUNS ?? 40), plants.length);
  const [chosen] = fc.sample(fc.shuffledSubarray(plants, { minLength: count, maxLength: count }), {
    seed: 16,
    numRuns: 1,
  });
  const missed = [];
  for (const { example, file, text, line, planted } of chosen) {
    writeFileSync(join(folder, example, file), planted);
    const problems = await problemsIn(join(folder, example));
    writeFileSync(join(folder, example, file), text);
    if (!problems.some((each) => each.file === file && each.line === line))
      missed.push(`${file}: ${planted.split("\n")[line - 1].trim()}`);
  }
  expect(missed.length, missed.join("\n")).toBeLessThanOrEqual(count * 0.05);
}, 1_200_000);

describe("in TypeScript's own language server", () => {
  async function startServer(files = {}) {
    const config = {
      ...JSON.parse(PROJECT["tsconfig.json"]),
      contentMappers: [{ package: "djsx", extensions: [".html"] }],
    };
    const folder = projectWith("7", { "tsconfig.json": JSON.stringify(config), "templates/edit.html": "" });
    writeFiles(folder, files);
    const child = spawn(process.execPath, ["node_modules/typescript/bin/tsc", "--lsp", "--stdio"], { cwd: folder });
    onTestFinished(() => void child.stdin.end());
    const waiting = new Map();
    const send = (message) => {
      const json = JSON.stringify({ jsonrpc: "2.0", ...message });
      child.stdin.write(`Content-Length: ${Buffer.byteLength(json)}\r\n\r\n${json}`);
    };
    let unread = "";
    child.stdout.setEncoding("latin1").on("data", (chunk) => {
      unread += chunk;
      for (
        let head = /^Content-Length: (\d+)\r\n\r\n/.exec(unread);
        head;
        head = /^Content-Length: (\d+)\r\n\r\n/.exec(unread)
      ) {
        const end = head[0].length + Number(head[1]);
        if (unread.length < end) return;
        const { id, method, result, error } = JSON.parse(unread.slice(head[0].length, end));
        unread = unread.slice(end);
        if (method === undefined) waiting.get(id)(error ?? result);
        else if (id !== undefined) send({ id, result: method === "workspace/configuration" ? [] : null });
      }
    });
    const ask = (method, params) =>
      new Promise((resolve) => send({ id: waiting.set(waiting.size + 1, resolve).size, method, params }));
    await ask("initialize", {
      processId: null,
      rootUri: pathToFileURL(folder).href,
      capabilities: {},
      initializationOptions: { runExternalCode: true },
    });
    send({ method: "initialized", params: {} });
    const textDocument = { uri: pathToFileURL(join(folder, "templates/edit.html")).href };
    send({
      method: "textDocument/didOpen",
      params: { textDocument: { ...textDocument, languageId: "html", version: 0, text: "" } },
    });
    let version = 0;
    /** Asks about the second line, at its `§`. */
    return (method, line) => {
      const text = `{# @context import("../pages.js").Home #}\n${line.replace("§", "")}\n<p></p>`;
      send({
        method: "textDocument/didChange",
        params: { textDocument: { ...textDocument, version: ++version }, contentChanges: [{ text }] },
      });
      return ask(`textDocument/${method}`, {
        textDocument,
        position: { line: 1, character: Math.max(0, line.indexOf("§")) },
      });
    };
  }

  it("gives diagnostics, hover, completion and definitions", async () => {
    const ask = await startServer();
    const diagnostics = async (line) =>
      (await ask("diagnostic", line)).items.map(({ range, message }) => [
        range.start.line,
        range.start.character,
        message,
      ]);
    const offered = async (line) =>
      (await ask("completion", line))?.items?.map(({ label }) => label.replace(/\?$/, ""));
    expect(
      await diagnostics(
        '{% for u in users %}{{ u.name|upper }}{{ u.age|double }}{% endfor %}{% component "picture" src="a" / %}',
      ),
    ).toEqual([]);
    expect(await diagnostics("é {{ user.nmae }}")).toEqual([[1, 10, "Property 'nmae' does not exist on type 'User'."]]);
    expect(await diagnostics("{{ user.name|double }}")).toEqual([
      [1, 13, expect.stringContaining("'string' is not assignable")],
    ]);
    expect(await diagnostics('{% component "picture" / %}')).toEqual([[1, 14, expect.stringContaining("'src'")]]);
    expect(await diagnostics("{% iff %}")).toEqual([[1, 3, expect.stringContaining("Did you mean 'if'")]]);

    expect(JSON.stringify(await ask("hover", "{% for u in users %}{{ u.joi§ned }}{% endfor %}"))).toContain(
      "joined: Date",
    );
    expect(JSON.stringify(await ask("definition", "{{ user.team.ti§tle }}"))).toMatch(/pages\.ts.*"line":2/);

    expect(await offered("{{ user.na§ }}")).toEqual(expect.arrayContaining(["name", "age"]));
    expect(await offered("{{ user.§ }}")).toContain("team");
    expect(await offered("{{ us§ }}")).toContain("users");
    expect(await offered("{% if user.team.§")).toEqual(["title"]);
    expect(await offered('{% component "pi§" / %}')).toEqual(expect.arrayContaining(["picture", "table"]));
    expect(await offered('{% component "table" si§ / %}')).toEqual(expect.arrayContaining(["size", "users"]));
    expect(await offered('{% component "table" §')).toEqual(expect.arrayContaining(["size", "users"]));
  }, 120_000);

  it("follows a subpath import in a module that does not export its component", async () => {
    const ask = await startServer(ALIASED);
    const { items } = await ask("diagnostic", '{% component "chip" tone="lod" / %}');
    expect(items.map(({ message }) => message)).toEqual([expect.stringContaining('"lod"')]);
  }, 120_000);
});
