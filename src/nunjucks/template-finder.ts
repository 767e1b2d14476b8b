import { dirname, isAbsolute } from "node:path";
import { type CompiledTemplate, resolveName } from "../django/index.js";
import { fromCallback, readFrom, staysInside, type Templates } from "../engine/index.js";
import {
  andThen,
  attempt,
  type MaybePromise,
  RecentMap,
  type RecordingBoundary,
  templateSource,
} from "../tree/index.js";
import { type Environment, type Template, TemplateClass } from "./internals.js";

/** One of the engine's `.njk` files. */
interface Known {
  /** Missing for a component's file that is in none of the engine's folders. */
  readonly name: string | undefined;
  readonly beside: RecentMap<string, CompiledTemplate>;
}

type Found = MaybePromise<Template | undefined>;

// Names may come from data, and one file has endless names, such as `a/../card.njk`.
const MOST_NAMES = 1000;
const RELATIVE = /^\.\.?\//;

/** Finds what a Nunjucks template includes, imports or extends: in its environment, and then in the engine. */
export class TemplateFinder {
  readonly #templates = new WeakMap<CompiledTemplate, Template>();
  readonly #known = new WeakMap<Template, Known>();
  /** Names that the environment is not asked for again, as its loaders would search the disk each time. */
  readonly #engineNames = new RecentMap<string, true>(MOST_NAMES);
  /** The environment's templates that are no server code. The check reads the disk. */
  readonly #public = new WeakSet<Template>();
  readonly #environment: Environment;
  readonly #store: Templates;

  constructor(environment: Environment, store: Templates) {
    this.#environment = environment;
    this.#store = store;
  }

  add(compiled: CompiledTemplate, template: Template): void {
    this.#templates.set(compiled, template);
    this.#known.set(template, { name: compiled.name, beside: new RecentMap(MOST_NAMES) });
  }

  /** `from` is the path that Nunjucks gives for the template that asks, which is `asker`. */
  find(
    name: unknown,
    from: string | undefined,
    isOptional: boolean,
    boundary: RecordingBoundary,
    asker?: Template,
  ): MaybePromise<Template> {
    return andThen(this.#search(name, from, asker && this.#known.get(asker), boundary), (template) => {
      if (template === undefined && !isOptional) throw this.#store.notFound(String(name));
      return template ?? new TemplateClass("", this.#environment);
    });
  }

  #search(name: unknown, from: string | undefined, parent: Known | undefined, boundary: RecordingBoundary): Found {
    if (typeof name !== "string") return this.#inEnvironment(name, from);
    if (RELATIVE.test(name)) {
      if (parent === undefined) return this.#inEnvironment(name, from);
      if (parent.name === undefined)
        return this.#beside(name, from as string, parent) ?? this.#inEnvironment(name, from);
      return andThen(
        this.#inEngine(resolveName(name, parent.name), boundary),
        (found) => found ?? this.#inEnvironment(name, from),
      );
    }
    if (this.#engineNames.has(name))
      return andThen(this.#inEngine(name, boundary), (found) => found ?? this.#inEnvironment(name, from));
    return andThen(this.#inEnvironment(name, from), (own) =>
      andThen(own ?? this.#inEngine(name, boundary), (found) => {
        if (found !== own) this.#engineNames.set(name, true);
        return found;
      }),
    );
  }

  #inEnvironment(name: unknown, from: string | undefined): Found {
    return attempt(
      () => fromCallback<Template>((callback) => this.#environment.getTemplate(name, false, from, false, callback)),
      (template) => template && this.#unlessPrivate(template),
      (error) => {
        if (error instanceof Error && error.message.startsWith("template not found")) return undefined;
        throw error;
      },
    );
  }

  #unlessPrivate(template: Template): Template | undefined {
    const { path, tmplStr: src = "" } = template;
    if (!this.#public.has(template) && this.#store.isPrivate({ path, src })) return undefined;
    this.#public.add(template);
    return template;
  }

  #inEngine(name: string, boundary: RecordingBoundary): Found {
    if (!name.endsWith(".njk")) return undefined;
    if (boundary.isRecorded) boundary.noteSource(templateSource(name));
    return andThen(this.#store.find(name), (compiled) => compiled && this.#templates.get(compiled));
  }

  #beside(name: string, path: string, { beside }: Known): Template | undefined {
    if (!beside.has(name) && isAbsolute(path) && name.endsWith(".njk") && staysInside(dirname(path), name)) {
      const file = readFrom(dirname(path), name, this.#store.encoding, this.#store.watcher);
      if (file !== undefined) beside.set(name, this.#store.compile(file.src, file.path));
    }
    const compiled = beside.get(name);
    return compiled && this.#templates.get(compiled);
  }
}
