import { existsSync, readFileSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import picomatch from "picomatch";
import { type Engine, entriesOf, readCode, readText, toPath, walkFiles } from "../../engine/index.js";
import { errors } from "../../tree/index.js";
import { unitToTranslate } from "../own-units.js";
import { templateFiles } from "../template-files.js";
import { keyOf, type Message, type Occurrence } from "./message.js";
import { messagesInModule } from "./modules.js";
import { messagesInTemplate } from "./templates.js";

/** A message with all its occurrences. */
export interface ProjectMessage extends Message {
  /** Each as `file:line`. */
  readonly references: Set<string>;
  readonly comments: Set<string>;
}

const MODULE = /\.(?:[cm]?[jt]s|[jt]sx)$/;
const NOT_SOURCE = ["{dist,build,coverage}", "**/site-packages", "**/*.{test,spec,min,d}.*"];
const MARKS_TEXT = /\{%\s*(?:block)?trans|\{[{%][^{}]*\b_\(["']/;
/** Notes and backups may quote a template. Markdown among the `dirs` counts in any case. */
const NO_TEMPLATE = /(?:\.(?:njk|mdx?|rst|bak|orig|swp)|~)$/;
const TEMPLATE_FILE = /(?<=\btemplateFile\s*:\s*["'`])[^"'`\n]+/g;

/** A template may have any ending, as an included `mail.mjml` has. Latin-1 reads an image's bytes too. */
function marksText(path: string): boolean {
  return MARKS_TEXT.test(readFileSync(path, "latin1"));
}

/** The files beside a module that its components name. */
function templatesNamedBy(module: string): string[] {
  const names = readCode(module).match(TEMPLATE_FILE) ?? [];
  return names
    .map((name) => join(dirname(module), name))
    .filter((path) => !path.endsWith(".njk") && existsSync(path) && marksText(path));
}

function nameOf(path: string): string {
  return relative(".", path).replaceAll(sep, "/");
}

/** The engine's templates, and the modules and `.html` files below the working directory and the component folders. */
function sourceFiles(engine: Engine, ignored: readonly string[]): string[] {
  const { dirs, componentDirs, previewDirs } = engine.project.settings;
  const matcher = (patterns: readonly string[]) =>
    picomatch(
      patterns.map((each) => `${each.replace(/\/$/, "")}{,/**}`),
      { dot: true },
    );
  const [isIgnored, isSkipped] = [matcher(ignored), matcher([...ignored, ...NOT_SOURCE])];
  // The catalogues go into a release, and the texts of previews must not.
  const previews = previewDirs.map(toPath);
  const isLeftOut = (path: string): boolean => previews.includes(path) || isSkipped(nameOf(path));
  // `templateFiles` passes over a folder that cannot be listed, whose texts would then seem gone. This walk fails for it.
  const read = (folder: string) =>
    existsSync(folder) ? entriesOf(folder).filter(({ name }) => !isLeftOut(join(folder, name))) : [];
  const filesIn = (folder: string): string[] => Array.from(walkFiles(folder, read), (name) => join(folder, name));
  const inFolders = [...dirs, ...componentDirs].flatMap(filesIn);
  const walked = [...new Set([...filesIn(resolve(".")), ...inFolders])];
  const modules = walked.filter((path) => MODULE.test(path));
  const paths = [
    ...templateFiles(engine, []),
    ...walked.filter((path) => path.endsWith(".html")),
    ...inFolders.filter((path) => !NO_TEMPLATE.test(path) && marksText(path)),
    ...modules,
    ...modules.flatMap(templatesNamedBy),
  ];
  return [...new Set(paths.map(nameOf))].filter((name) => !isIgnored(name)).sort();
}

/** Every text of a project that is marked for translation, in the order of its files. */
export function findMessages(engine: Engine, ignored: readonly string[]): ProjectMessage[] {
  const { settings, templates } = unitToTranslate(engine);
  const syntax = templates.compiler;
  const messages = new Map<string, ProjectMessage>();
  const add = ({ context, id, plural, comments }: Occurrence, reference?: string): void => {
    // The empty id is the header's.
    if (id === "") return;
    const key = keyOf({ context, id });
    const known = messages.get(key) ?? { context, id, plural, references: new Set(), comments: new Set() };
    messages.set(key, { ...known, plural: known.plural ?? plural });
    if (reference !== undefined) known.references.add(reference);
    for (const line of comments) known.comments.add(line);
  };
  for (const name of sourceFiles(engine, ignored)) {
    const text = readText(name, settings.encoding);
    if (text === undefined) throw errors.invalidFile(name, "This file is gone. Run the command again.");
    const warn = (line: number): void =>
      console.warn(
        `${name}:${line}: This text is put together in code, so it is left out. Use a %(name)s placeholder.`,
      );
    const source = { name, text };
    for (const each of MODULE.test(name) ? messagesInModule(source, syntax, warn) : messagesInTemplate(source, syntax))
      add(each, `${name}:${each.line}`);
  }
  // These may come from anywhere, so they have no place.
  for (const [name, text] of Object.entries(settings.templates))
    for (const each of messagesInTemplate({ name, text: text.replace(/\r\n?/g, "\n") }, syntax)) add(each);
  return [...messages.values()];
}
