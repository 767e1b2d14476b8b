import { AsyncLocalStorage } from "node:async_hooks";
import {
  Collector,
  type DepsStrategy,
  fillCottonPortals,
  finishPage,
  LOADER_WANTED,
  PageStream,
  strategyFor,
} from "../deps/index.js";
import { createLocale, toVariables } from "../django/index.js";
import {
  carryValuesWith,
  type DeclaredLocals,
  type Environment,
  errors,
  isThenable,
  type Locale,
  type MaybePromise,
  mayGoUnobserved,
  Output,
  observeAtAGlance,
  observeFields,
  observeGiven,
  PageReader,
  type PageRequest,
  renderPage,
  Scope,
  startPage,
  type Variables,
  type Writer,
} from "../tree/index.js";
import { DependencyCollection } from "./assets/index.js";
import { checkOptions } from "./check-options.js";
import { host } from "./host/index.js";
import { pageBytes } from "./page-bytes.js";
import type { Project } from "./project.js";
import type { StreamFormat } from "./routes/index.js";
import { normaliseLanguage, RENDER_RULES, type RenderOptions, SERVER_VARIABLES } from "./settings/index.js";

function reportAndThrow(error: unknown): never {
  host()?.onError?.(error);
  throw error;
}

/** What to render. */
export interface Page {
  /** The node, or the template's variables. */
  readonly given: unknown;
  readonly write: Writer;
}

const BARE_STREAM: StreamFormat = { begin: (html) => html, mayDefer: true, report: (error) => console.error(error) };

/** Takes one render from its options to the finished page. */
export class Renderer {
  /** Set by djsx/testing, for ids that are the same in every run. */
  idPrefix: string | undefined;
  readonly #project: Project;
  readonly #environment: Environment;

  constructor(project: Project) {
    const { autoescape, language, timeZone, limits, equals } = project.settings;
    const { app } = project.services;
    carryValuesWith(AsyncLocalStorage);
    this.#project = project;
    this.#environment = {
      autoescape,
      language,
      timeZone,
      defaultTimeZone: timeZone,
      localTime: true,
      localize: true,
      limits,
      equals,
      unit: app,
      units: project.services.units.all,
      translator: app.translator,
      isInSvg: false,
      rawTextTag: undefined,
    };
  }

  /** `asyncMethod` is what an error suggests when a sync render meets a promise. */
  run(
    content: Page,
    options: RenderOptions | undefined = {},
    asyncMethod: string,
    canWait: boolean,
  ): MaybePromise<string> {
    observeAtAGlance(content.given, canWait);
    const collector = new Collector();
    const page = this.#pageFor(options, collector, asyncMethod, canWait);
    const { strategy, nonce } = page;
    try {
      const html = renderPage(this.#project.services, this.#withGlobals(content, options), page, collector);
      if (typeof html === "string") return this.#finish(html, collector, strategy, nonce);
      return html.then((text) => this.#finish(text, collector, strategy, nonce), reportAndThrow);
    } catch (error) {
      return reportAndThrow(error);
    }
  }

  /** Kept when the first bytes are ready. */
  async stream(
    content: Page,
    options: RenderOptions | undefined = {},
    { begin, mayDefer, report }: StreamFormat = BARE_STREAM,
  ): Promise<ReadableStream<Uint8Array>> {
    observeAtAGlance(content.given);
    if (options?.deps instanceof DependencyCollection)
      throw errors.invalidSetting(
        "deps",
        "cannot be a collection in a stream, as insertInto needs the whole page. Use a strategy.",
      );
    // Only a script could move late CSS to the head.
    if (options?.deps === "css") return new Blob([begin(await this.run(content, options, "", true))]).stream();
    const collector = new Collector();
    const asked = this.#pageFor(options, collector, "", true);
    const { services } = this.#project;
    const { strategy = "document", nonce, signal } = asked;
    signal?.throwIfAborted();
    const ending = new AbortController();
    const out = new Output(collector, true);
    const isForHtmx = strategy === "fragment" || strategyFor(asked.request) === "fragment";
    const audience = !mayDefer ? "other" : isForHtmx ? "htmx" : "browser";
    const reader = new PageReader(out, new PageStream(collector, strategy, nonce, services.assets, audience), {
      finishWhole: (html) => this.#finish(html, collector, strategy, nonce),
      onFailure(error) {
        if (!ending.signal.aborted && !signal?.aborted) host()?.onError?.(error);
        end(error);
      },
      report(error) {
        if (ending.signal.aborted) return;
        host()?.onError?.(error);
        report(error);
      },
    });
    const onAbort = (): void => reader.lane.fail(signal?.reason);
    const end = (reason?: unknown): void => {
      signal?.removeEventListener("abort", onAbort);
      if (reason !== undefined) ending.abort(reason);
    };
    signal?.addEventListener("abort", onAbort);
    out.lane = reader.lane;
    try {
      startPage(
        services,
        this.#withGlobals(content, options),
        { ...asked, signal: ending.signal, isStreamed: true },
        out,
      );
      return pageBytes(begin(await reader.read()), reader, end);
    } catch (error) {
      reader.lane.fail(error);
      throw error;
    }
  }

  locale(options: RenderOptions): Locale {
    checkOptions(options, RENDER_RULES, "a locale's options");
    this.#project.refresh();
    return createLocale(this.#environmentFor(options));
  }

  #pageFor(options: RenderOptions, collector: Collector, asyncMethod: string, canWait: boolean): PageRequest {
    checkOptions(options, RENDER_RULES, "a render's options");
    this.#project.refresh();
    const { deps: given = "document", request, locals = {}, nonce, signal } = options;
    const deps = given === "auto" ? strategyFor(request) : given;
    const environment = this.#environmentFor(options);
    const strategy = typeof deps === "string" ? deps : undefined;
    // htmx may later swap fragments into this page, or restore it.
    if (given === "auto" && deps === "document") collector.add(LOADER_WANTED);
    // A fragment joins a page that is already there, and a collection's renders make one page together.
    const preactIdPrefix = typeof deps !== "string" ? `${deps.add(collector)}` : deps === "fragment" ? undefined : "0";
    const { idPrefix } = this;
    if (options.locals !== undefined) observeFields(locals, canWait ? 2 : 1);
    return { environment, strategy, request, locals, nonce, signal, idPrefix, preactIdPrefix, canWait, asyncMethod };
  }

  /** Without a strategy, a collection adds the JS and CSS later. */
  #finish(html: string, collector: Collector, strategy: DepsStrategy | undefined, nonce: string | undefined): string {
    const assets = collector.list();
    if (strategy === undefined) return fillCottonPortals(html, assets);
    return finishPage(html, assets, strategy, nonce, this.#project.services.assets);
  }

  #environmentFor({ language, timeZone }: RenderOptions): Environment {
    const usual = this.#environment;
    if (language === undefined && timeZone === undefined) return usual;
    return { ...usual, language: normaliseLanguage(language ?? usual.language), timeZone: timeZone ?? usual.timeZone };
  }

  #withGlobals({ write, given }: Page, { request, [SERVER_VARIABLES]: lowest }: RenderOptions): Writer {
    if (request === undefined || (lowest === undefined && this.#project.settings.contextProcessors.length === 0))
      return write;
    return (_scope, frame, out) => {
      const globals = this.#globals(request, frame.render.page.locals as DeclaredLocals, lowest);
      if (isThenable(globals)) observeGiven(given);
      out.after(globals, "A context processor", frame, (ready, later) => {
        frame.render.globals = ready;
        write(ready, frame, later);
      });
    };
  }

  #globals(request: Request, locals: DeclaredLocals, lowest: Variables | undefined): MaybePromise<Scope> {
    const results = this.#project.settings.contextProcessors.map((process) => {
      const result = process(request, locals);
      observeAtAGlance(result);
      return isThenable(result) ? mayGoUnobserved(result) : result;
    });
    const layered = (layers: readonly unknown[]): Scope =>
      layers.reduce<Scope>(
        (scope, layer) => scope.push(toVariables(layer ?? {}), "global"),
        lowest ? Scope.empty.push(lowest, "global") : Scope.empty,
      );
    return results.some(isThenable) ? Promise.all(results).then(layered) : layered(results);
  }
}
