import { Collector, insertAssets } from "../deps/index.js";
import { toVariables } from "../django/index.js";
import {
  andThen,
  type Environment,
  Frame,
  isThenable,
  type MaybePromise,
  mayGoUnobserved,
  Output,
  Region,
  Scope,
  type Writer,
} from "../tree/index.js";
import { checkOptions } from "./check-options.js";
import type { Project } from "./project.js";
import { normaliseLanguage, RENDER_RULES, type RenderOptions } from "./settings.js";
import { createTranslator } from "./translations/index.js";

/** Takes one render from its options to the finished page. */
export class Renderer {
  readonly #project: Project;
  readonly #environment: Environment;

  constructor(project: Project) {
    const { autoescape, language, timeZone, limits, localeDirs } = project.settings;
    this.#project = project;
    this.#environment = {
      autoescape,
      language,
      timeZone,
      localTime: true,
      localize: true,
      limits,
      translator: createTranslator(localeDirs, language),
    };
  }

  /** `method` is the engine's sync method, whose async twin an error may point to. */
  run(write: Writer, options: RenderOptions | undefined = {}, method: string, canWait: boolean): MaybePromise<string> {
    checkOptions(options, RENDER_RULES, "a render's options");
    this.#project.refresh();
    const { host } = this.#project;
    const { deps = "document", request, nonce, language, timeZone } = options;
    const state = {
      host,
      request,
      nonce,
      asyncMethod: `engine.${method}Async`,
      preactIds: ["P0", 0] as [string, number],
      lastNode: undefined,
    };
    let frame = new Frame(state, new Region(), this.#environment, undefined, undefined, undefined, 0);
    if (language !== undefined) frame = frame.withEnvironment({ language: normaliseLanguage(language) });
    if (timeZone !== undefined) frame = frame.withEnvironment({ timeZone });
    const page = new Output(new Collector(), canWait, {});
    const writePage: Writer = (scope, at, out) =>
      out.after(this.#globals(request), "A context processor", scope, at, (globals, later) =>
        write(globals, at, later),
      );
    if (typeof deps !== "string") {
      deps.add(page.deps);
      return page.capture(writePage, Scope.empty, frame);
    }
    return andThen(page.capture(writePage, Scope.empty, frame), (html) =>
      insertAssets(html, page.deps.list(), deps, nonce, host.assets),
    );
  }

  #globals(request: Request | undefined): MaybePromise<Scope> {
    if (request === undefined) return Scope.empty;
    const results = this.#project.settings.contextProcessors.map((process) => {
      const result = process(request);
      return isThenable(result) ? mayGoUnobserved(result) : result;
    });
    const layered = (layers: readonly unknown[]): Scope =>
      layers.reduce<Scope>((scope, layer) => scope.push(toVariables(layer ?? {}), "global"), Scope.empty);
    return results.some(isThenable) ? Promise.all(results).then(layered) : layered(results);
  }
}
