import { isAbsolute, join } from "node:path";
import { pathToFileURL } from "node:url";
import { type CottonFiles, fileComponent } from "../django/index.js";
import { createComponent, toDefinition } from "../jsx/index.js";
import {
  type AnyComponent,
  andThen,
  type ComponentTemplate,
  errors,
  ifAtHand,
  isThenable,
  type MaybePromise,
  ownText,
  RecentMap,
  type TemplateError,
  templateSource,
} from "../tree/index.js";
import { scriptEndings } from "./discovery/index.js";
import { type LoadedSource, listFiles, type TemplateLoader, type Templates } from "./loading/index.js";
import type { CottonOptions } from "./settings/index.js";

type Found = MaybePromise<AnyComponent | undefined>;
type Beside = LoadedSource | null | undefined;

const NAME = /^[\p{L}\p{N}_][\p{L}\p{N}_:-]*(?:[./][\p{L}\p{N}_][\p{L}\p{N}_:-]*)*$/u;
const FOR_BROWSER = /(?:(?:\.scoped)?\.css|(?:\.client)?\.js|\.client\.tsx?)$/;
const MOST_NAMES = 2000;

/** A file on a disk is named, so that what it refers to is found. Any other is given as text. */
function codeOption(kind: "css" | "js", file: Beside): object {
  if (!file) return {};
  return isAbsolute(file.path ?? "") ? { [`${kind}File`]: pathToFileURL(file.path as string) } : { [kind]: file.src };
}

/** The templates in an engine's Cotton folder, as components. */
export class CottonFolder implements CottonFiles {
  readonly isolateByDefault: boolean;
  readonly #dir: string;
  readonly #isSnakeCased: boolean;
  readonly #templates: () => Templates;
  readonly #byPath = new Map<string, Found>();
  /** Names may come from data, and those that lead nowhere are kept too. */
  readonly #byName = new RecentMap<string, { found: Found }>(MOST_NAMES);
  readonly #onDefined: (component: AnyComponent) => void;

  constructor(
    { dir, snakeCasedNames, isolateByDefault }: Required<CottonOptions>,
    templates: () => Templates,
    onDefined: (component: AnyComponent) => void,
  ) {
    this.#onDefined = onDefined;
    this.isolateByDefault = isolateByDefault;
    this.#dir = dir;
    this.#isSnakeCased = snakeCasedNames;
    this.#templates = templates;
  }

  pathsOf(name: string): string[] {
    if (!NAME.test(name)) return [];
    const stem = `${this.#dir}/${(this.#isSnakeCased ? name.replaceAll("-", "_") : name).replaceAll(".", "/")}`;
    return [`${stem}.html`, `${stem}/index.html`];
  }

  find(given: string): Found {
    const known = this.#byName.get(given);
    if (known !== undefined) return known.found;
    const name = ownText(given);
    const [own, index] = this.pathsOf(name);
    const entry = {
      found: own === undefined ? undefined : andThen(this.#at(own), (found) => found ?? this.#at(index as string)),
    };
    this.#byName.set(name, entry);
    if (isThenable(entry.found)) {
      const keep = (found: unknown): unknown => Object.assign(entry, { found });
      entry.found.then(keep, () => this.#byName.delete(name));
    }
    return entry.found;
  }

  notFound(name: string, registered: readonly string[]): TemplateError {
    // Asked afresh next time, as the usual answer to this error is to add the file.
    this.#byName.delete(name);
    if (this.#templates().kits.has(name.split(".")[0] as string)) return errors.notInKit(name, registered);
    return errors.cottonNotFound(name, [...this.names(), ...registered], this.pathsOf(name)[0]);
  }

  /** For an error's suggestion. */
  names(): string[] {
    const paths = this.#templates().names();
    return paths.flatMap((path) =>
      path.startsWith(`${this.#dir}/`) && path.endsWith(".html") ? this.#nameOf(path) : [],
    );
  }

  /** Defines the components that have JS or CSS, as a browser may ask any process for those. */
  scan(): void {
    for (const path of this.#listing())
      if (FOR_BROWSER.test(path)) ifAtHand(this.#at(path.replace(FOR_BROWSER, ".html")));
  }

  forget(): void {
    this.#byPath.clear();
    this.#byName.clear();
  }

  #listing(): string[] {
    const { folders, given, loaders } = this.#templates();
    const onDisk = folders.flatMap((folder) => listFiles(join(folder, this.#dir), Infinity));
    const others = [loaders[0], ...given.all].flatMap((loader) => [...(loader?.names?.() ?? [])]);
    return [
      ...onDisk.map((name) => `${this.#dir}/${name}`),
      ...others.filter((name) => name.startsWith(`${this.#dir}/`)),
    ];
  }

  #nameOf(path: string): string {
    const name = path
      .slice(this.#dir.length + 1)
      .replace(/(?:\/index)?\.html$/, "")
      .replaceAll("/", ".");
    return this.#isSnakeCased ? name.replaceAll("_", "-") : name;
  }

  #at(path: string, first = 0): Found {
    if (this.#byPath.has(path)) return this.#byPath.get(path);
    const loader = this.#templates().loaders[first];
    if (loader === undefined) return undefined;
    return andThen(loader.getSource(path), (source) => {
      if (!source) return this.#at(path, first + 1);
      return andThen(this.#besides(path, loader), (files) => {
        if (!this.#byPath.has(path))
          this.#byPath.set(path, this.#define(path, source, this.#templates().originOf(first, path), files));
        return this.#byPath.get(path);
      });
    });
  }

  #besides(path: string, loader: TemplateLoader): MaybePromise<readonly Beside[]> {
    const endings = [".css", ".scoped.css", ...scriptEndings()];
    const files = endings.map((ending) => loader.getSource(path.replace(/\.html$/, ending)));
    return files.some(isThenable) ? Promise.all(files) : (files as Beside[]);
  }

  #define(
    path: string,
    source: LoadedSource,
    origin: string,
    [css, scoped, ...scripts]: readonly Beside[],
  ): AnyComponent {
    const name = this.#nameOf(path);
    let content: ComponentTemplate | undefined;
    const write: ComponentTemplate = (instance, data, frame, out) => {
      if (frame.boundary.isRecorded) frame.boundary.noteSource(templateSource(this.#templates().unit.prefix + path));
      content ??= this.#templates().forComponent(source.src, source.path ?? path, path, origin, (template) =>
        fileComponent(template, this.isolateByDefault),
      );
      content(instance, data, frame, out);
    };
    const options = {
      name,
      ...codeOption("css", scoped ?? css),
      ...(scoped ? { scopedCss: true } : {}),
      ...(scoped && css?.path ? { media: { css: pathToFileURL(css.path) } } : {}),
      ...codeOption("js", scripts.find(Boolean)),
    };
    if (scoped && css && !isAbsolute(css.path ?? ""))
      throw errors.invalidComponent(name, "has both a .css and a .scoped.css, which works only in a folder. Keep one.");
    const defined = createComponent(name, (component) => ({
      ...toDefinition(component, options, undefined),
      write,
      cottonFile: path,
    })) as AnyComponent;
    this.#onDefined(defined);
    return defined;
  }
}
