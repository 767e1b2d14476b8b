import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import manifest from "../package.json" with { type: "json" };
import tsconfig from "../tsconfig.json" with { type: "json" };

// Top to bottom. A folder may import from the rows below its own.
const LAYERS = [
  ["build", "preview"],
  ["cli"],
  ["forms", "http", "nunjucks", "testing"],
  ["index.ts"],
  ["extensions"],
  ["engine"],
  ["islands"],
  ["jsx", "django"],
  ["tree"],
  ["deps"],
];
const PORTABLE = ["tree", "jsx", "django", "deps"];
// The rules of a grammar call each other.
const PARSER = /^src\/django\/python\/parse-/;

const filesIn = (folder, pattern) =>
  readdirSync(folder, { recursive: true })
    .map((path) => `${folder}/${path.replaceAll("\\", "/")}`)
    .filter((path) => pattern.test(path));
const partOf = (path) => path.split("/")[1];
const layerOf = (path) => LAYERS.findIndex((layer) => layer.includes(partOf(path)));
const toTarget = (file, name) => posix.join(posix.dirname(file), name).replace(/\.js$/, ".ts");
const describeImport = ({ file, name }) => `${file} imports ${name}`;

/** The files that `file` loads. `import { type A }` counts, as it stays in the compiled module. */
function loadedBy(file) {
  const { statements } = ts.createSourceFile(file, readFileSync(file, "utf8"), ts.ScriptTarget.Latest);
  return statements
    .filter((each) => each.moduleSpecifier?.text.startsWith(".") && !(each.importClause ?? each).isTypeOnly)
    .map((each) => toTarget(file, each.moduleSpecifier.text));
}

/** At least one cycle of each group of files that reach each other. */
function cyclesIn(graph) {
  const cycles = [];
  const seen = new Set();
  const visit = (file, path) => {
    if (path.includes(file)) cycles.push([...path.slice(path.indexOf(file)), file].join(" > "));
    if (seen.has(file)) return;
    seen.add(file);
    for (const next of graph.get(file) ?? []) visit(next, [...path, file]);
  };
  for (const file of graph.keys()) visit(file, []);
  return cycles;
}

describe("the source", () => {
  const files = filesIn("src", /\.tsx?$/);
  const imports = files.flatMap((file) =>
    ts.preProcessFile(readFileSync(file, "utf8")).importedFiles.map(({ fileName: name }) => ({ file, name })),
  );
  const local = imports
    .filter(({ name }) => name.startsWith("."))
    .map((each) => ({ ...each, target: posix.join(posix.dirname(each.file), each.name) }))
    .filter(({ target }) => target.startsWith("src/"))
    .map((each) => ({ ...each, target: each.target.replace(/\.js$/, ".ts") }));

  test("has each file in a known layer", () => {
    expect(local.length).toBeGreaterThan(files.length);
    expect(files.filter((file) => layerOf(file) === -1)).toEqual([]);
  });

  test("imports only from lower layers", () => {
    const upward = local.filter(
      ({ file, target }) => partOf(file) !== partOf(target) && layerOf(target) <= layerOf(file),
    );
    expect(upward.map(describeImport)).toEqual([]);
  });

  test("enters a folder only through its index.ts", () => {
    const sideways = local.filter(({ file, target }) => {
      if (file.startsWith(`${posix.dirname(target)}/`)) return false;
      if (partOf(file) !== partOf(target)) return target !== `src/${partOf(target)}/index.ts`;
      return posix.basename(target) !== "index.ts";
    });
    expect(sideways.map(describeImport)).toEqual([]);
  });

  test("has no cycle of value imports, but within the expression parser", () => {
    // As one node, so that a cycle which leaves the parser and comes back is still found.
    const nodeOf = (file) => (PARSER.test(file) ? "the expression parser" : file);
    const graph = new Map(files.map((file) => [nodeOf(file), []]));
    for (const file of files) {
      const loaded = loadedBy(file).filter((target) => !(PARSER.test(file) && PARSER.test(target)));
      graph.get(nodeOf(file)).push(...loaded.map(nodeOf));
    }
    expect([...graph.values()].flat().length).toBeGreaterThan(files.length);
    expect(cyclesIn(graph)).toEqual([]);
  });

  test("loads forms only through their own entry point", () => {
    const outside = local.filter(({ file, target }) => partOf(target) === "forms" && partOf(file) !== "forms");
    expect(outside.map(describeImport)).toEqual([]);
  });

  test("marks private members with # alone", () => {
    const keyword = /(?:^\s*|[(,] )private (?!constructor)/m;
    expect(files.filter((file) => keyword.test(readFileSync(file, "utf8")))).toEqual([]);
  });

  test("keeps Node's modules out of the portable folders", () => {
    const bound = imports.filter(({ file, name }) => PORTABLE.includes(partOf(file)) && name.startsWith("node:"));
    expect(bound.map(describeImport)).toEqual([]);
  });

  test("imports only packages that a user's install has", () => {
    const declared = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies });
    const undeclared = imports.filter(
      ({ name }) => !/^(\.|node:)/.test(name) && !declared.some((each) => `${name}/`.startsWith(`${each}/`)),
    );
    expect(undeclared.map(describeImport)).toEqual([]);
  });
});

// Reads the build that `npm test` makes first, as its declarations are what a user's editor shows.
describe("the public API", () => {
  const entries = Object.entries(manifest.exports)
    .filter(([, target]) => target.types)
    .map(([path, { types }]) => [`djsx${path.slice(1)}`, types]);
  const declarations = filesIn("dist", /\.d\.ts$/);
  const program = ts.createProgram(declarations, { module: ts.ModuleKind.NodeNext, noLib: true, types: [] });
  const checker = program.getTypeChecker();

  const exportsOf = (file) => checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)));
  const originalOf = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
  const missingFrom = (page, symbols) => {
    const text = readFileSync(page, "utf8");
    expect(symbols).not.toEqual([]);
    return symbols.map(({ name }) => name).filter((name) => !new RegExp(`\`<?${name}[\`(>]`).test(text));
  };

  test("has the same entry points in package.json and tsconfig.json", () => {
    const built = Object.entries(tsconfig.compilerOptions.paths).map(([name, [source]]) => [
      name,
      source.replace(/^\.\/src(.*)\.ts$/, "./dist$1.d.ts"),
    ]);
    expect(entries).toEqual(built);
  });

  test.each(entries)("has a doc comment on each export of %s", (_, file) => {
    const exported = exportsOf(file);
    const bare = exported.filter((symbol) => originalOf(symbol).getDocumentationComment(checker).length === 0);
    expect(exported).not.toEqual([]);
    expect(bare.map(({ name }) => name)).toEqual([]);
  });

  test.each(entries)("has each export of %s in docs/api.md", (_, file) => {
    expect(missingFrom("docs/api.md", exportsOf(file))).toEqual([]);
  });

  test.each([
    ["Engine", "docs/api.md"],
    ["EngineOptions", "docs/settings.md"],
    ["Limits", "docs/settings.md"],
    ["ResponseOptions", "docs/settings.md"],
  ])("has each member of %s in %s", (type, page) => {
    const symbol = originalOf(exportsOf("./dist/index.d.ts").find(({ name }) => name === type));
    const members = checker.getDeclaredTypeOfSymbol(symbol).getProperties();
    expect(
      missingFrom(
        page,
        members.filter(({ name }) => name !== "#private"),
      ),
    ).toEqual([]);
  });

  test("has no `any`", () => {
    const found = [];
    const visit = (node, source) => {
      if (node.kind === ts.SyntaxKind.AnyKeyword) found.push(`${source.fileName}: ${node.parent.getText(source)}`);
      ts.forEachChild(node, (child) => visit(child, source));
    };
    for (const source of declarations.map((file) => program.getSourceFile(file))) visit(source, source);
    expect(found).toEqual([]);
  });
});
