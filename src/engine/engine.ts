import type { ComponentChildren } from "preact";
import type { Endpoint } from "../jsx/index.js";
import {
  type AnyComponent,
  type ContextArguments,
  definitionOf,
  type Locale,
  type TemplateName,
  type TemplateReference,
  type UrlBuilder,
  writerOf,
} from "../tree/index.js";
import { type AssetStore, createAssetStore, DependencyCollection } from "./assets/index.js";
import type { ComponentFileEntry, ModuleImporter } from "./discovery/index.js";
import { createFingerprint, type Extension, Extensions } from "./extensions/index.js";
import { host } from "./host/index.js";
import { Project } from "./project.js";
import { Registry } from "./registry.js";
import { type Page, Renderer } from "./renderer.js";
import {
  type DispatchOptions,
  type HandleOptionsSource,
  type ResponseOptions,
  Router,
  renderToResponse,
} from "./routes/index.js";
import { EngineServices } from "./services.js";
import type { RenderOptions, Settings } from "./settings/index.js";

/** Renders TSX and Django templates to HTML. Make one with `createEngine`. */
export class Engine {
  /** The components that templates can call. */
  readonly registry: Registry;
  /** The files that browsers load: what `handle` serves, and `djsx collect` writes. */
  readonly assets: AssetStore = createAssetStore(() => this.#services.assets);
  /** Whether changed files show on the next render, and errors get a page of their own. */
  readonly development: boolean;
  /** The absolute paths of the component folders, those of packages too. */
  readonly componentDirs: readonly string[];
  /** What `useUrls()` gives, for code outside a render. */
  readonly urls: UrlBuilder;
  /** @internal */
  readonly project: Project;
  /** @internal */
  readonly renderer: Renderer;
  readonly #services: EngineServices;
  readonly #router: Router;

  /** @internal */
  constructor(settings: Settings, allExtensions: readonly Extension[]) {
    const { contextBehavior, tagFormatter } = settings;
    const extensions = new Extensions(allExtensions, settings.extensionDefaults);
    this.development = settings.development;
    this.registry = new Registry({ contextBehavior, tagFormatter });
    this.#services = new EngineServices(settings, this.registry, extensions);
    this.urls = this.#services.urlsAt();
    this.componentDirs = Object.freeze([...this.#services.templates.componentDirs]);
    this.project = new Project(settings, this.#services, extensions, () =>
      extensions.notify("onReload", { engine: this }),
    );
    this.renderer = new Renderer(this.project);
    this.#router = new Router(this, settings, extensions.all);
    extensions.notify("onExtensionCreated", { engine: this, fingerprint: createFingerprint(this.#services) });
    this.#router.check();
    host()?.onEngine?.(this);
  }

  /**
   * Lets templates call a `defineComponent` result, or a plain Preact component, by name.
   *
   * @example
   * engine.register("card", Card);
   * engine.renderString('{% component "card" title="Hi" / %}');
   */
  register(name: string, component: AnyComponent): void {
    this.registry.register(name, component);
  }

  /** A component's options for one extension, with the defaults filled in, as that extension's hooks get them. */
  extensionOptions(component: AnyComponent, extension: string): unknown {
    const definition = definitionOf(component);
    return this.project.extensions.optionsOf(definition.options, extension, this.#services.isOfApp(definition));
  }

  /**
   * What `useLocale()` gives, for code outside a render. The defaults are the engine's language and time zone.
   *
   * @example
   * engine.locale("de").gettext("Hello, %(name)s", { name: "Ada" });
   */
  locale(language?: string, timeZone?: string): Locale {
    return this.renderer.locale({ language, timeZone });
  }

  /**
   * Renders TSX.
   *
   * @example
   * engine.render(<p>Tea & cake</p>); // <p>Tea &amp; cake</p>
   */
  render(node: ComponentChildren, options?: RenderOptions): string {
    return this.renderer.run(nodePage(node), options, "engine.renderAsync", false) as string;
  }

  /**
   * Renders TSX, and waits for async data.
   *
   * @example
   * await engine.renderAsync(<p>{Promise.resolve("Hi")}</p>); // <p>Hi</p>
   */
  async renderAsync(node: ComponentChildren, options?: RenderOptions): Promise<string> {
    return this.renderer.run(nodePage(node), options, "engine.renderAsync", true);
  }

  /**
   * Renders a template by name, or the first of several that exists. `page.html#row` is a partial of `page.html`.
   *
   * @example
   * engine.renderTemplate("home.html", { name: "Ada" }, { language: "de" });
   */
  renderTemplate<Name extends TemplateName>(
    name: Name,
    ...[context = {}, options]: ContextArguments<Name, RenderOptions>
  ): string {
    return this.renderer.run(templatePage({ name }, context), options, "engine.renderTemplateAsync", false) as string;
  }

  /**
   * `renderTemplate` that waits for async data.
   *
   * @example
   * await engine.renderTemplateAsync("orders.html", { orders: loadOrders() });
   */
  async renderTemplateAsync<Name extends TemplateName>(
    name: Name,
    ...[context = {}, options]: ContextArguments<Name, RenderOptions>
  ): Promise<string> {
    return this.renderer.run(templatePage({ name }, context), options, "engine.renderTemplateAsync", true);
  }

  /**
   * Renders a template's source.
   *
   * @example
   * engine.renderString("Hello {{ name|title }}", { name: "ada" }); // Hello Ada
   */
  renderString(source: string, context: object = {}, options?: RenderOptions): string {
    return this.renderer.run(templatePage({ source }, context), options, "engine.renderStringAsync", false) as string;
  }

  /**
   * `renderString` that waits for async data.
   *
   * @example
   * await engine.renderStringAsync("{{ count }} new", { count: Promise.resolve(3) }); // 3 new
   */
  async renderStringAsync(source: string, context: object = {}, options?: RenderOptions): Promise<string> {
    return this.renderer.run(templatePage({ source }, context), options, "engine.renderStringAsync", true);
  }

  /**
   * `renderAsync` as a stream. The promise resolves when the first bytes are ready.
   *
   * @example
   * const body = await engine.renderStream(<Page />, { signal: request.signal });
   */
  renderStream(node: ComponentChildren, options?: RenderOptions): Promise<ReadableStream<Uint8Array>> {
    return this.renderer.stream(nodePage(node), options);
  }

  /**
   * `renderTemplateAsync` as a stream.
   *
   * @example
   * const body = await engine.renderTemplateStream("orders.html", { orders: loadOrders() });
   */
  renderTemplateStream<Name extends TemplateName>(
    name: Name,
    ...[context = {}, options]: ContextArguments<Name, RenderOptions>
  ): Promise<ReadableStream<Uint8Array>> {
    return this.renderer.stream(templatePage({ name }, context), options);
  }

  /**
   * `renderStringAsync` as a stream.
   *
   * @example
   * const body = await engine.renderStringStream("<h1>Shop</h1>{{ orders|length }}", { orders: loadOrders() });
   */
  renderStringStream(
    source: string,
    context: object = {},
    options?: RenderOptions,
  ): Promise<ReadableStream<Uint8Array>> {
    return this.renderer.stream(templatePage({ source }, context), options);
  }

  /**
   * For a page put together from several renders: give the result to each as `deps`, then call its `insertInto`.
   *
   * @example
   * const deps = engine.collectDependencies();
   * const card = engine.render(<Card title="Hi" />, { deps });
   * const page = deps.insertInto(`<head></head><body>${card}</body>`);
   */
  collectDependencies(): DependencyCollection {
    return new DependencyCollection(() => this.#services.assets);
  }

  /**
   * Renders TSX to a web `Response`, and waits for async data.
   *
   * @example
   * const response = await engine.renderResponse(<h1>Not found</h1>, { status: 404 });
   */
  renderResponse(node: ComponentChildren, options?: ResponseOptions): Promise<Response> {
    return renderToResponse(
      {
        text: (own) => this.renderAsync(node, own),
        stream: (...rest) => this.renderer.stream(nodePage(node), ...rest),
      },
      options,
    );
  }

  /**
   * Renders a template by name to a web `Response`, and waits for async data.
   *
   * @example
   * const response = await engine.renderTemplateResponse("home.html", { name: "Ada" }, { request, stream: true });
   */
  renderTemplateResponse<Name extends TemplateName>(
    name: Name,
    ...[context = {}, options]: ContextArguments<Name, ResponseOptions>
  ): Promise<Response> {
    return renderToResponse(
      {
        text: (own) => this.renderTemplateAsync(name, context, own),
        stream: (...rest) => this.renderer.stream(templatePage({ name }, context), ...rest),
      },
      options,
    );
  }

  /**
   * Renders a template's source to a web `Response`, and waits for async data.
   *
   * @example
   * const response = await engine.renderStringResponse("<h1>Hello {{ name }}</h1>", { name: "Ada" });
   */
  renderStringResponse(source: string, context: object = {}, options?: ResponseOptions): Promise<Response> {
    return renderToResponse(
      {
        text: (own) => this.renderStringAsync(source, context, own),
        stream: (...rest) => this.renderer.stream(templatePage({ source }, context), ...rest),
      },
      options,
    );
  }

  /**
   * Answers a request for an asset, a public view or an extension's route. Any other URL gives `undefined`.
   *
   * @example
   * const response = (await engine.handle(request)) ?? new Response("Not found", { status: 404 });
   */
  handle(request: Request, options?: HandleOptionsSource): Promise<Response | undefined> {
    return this.#router.handle(request, options);
  }

  /** @internal */
  hasRoute(pathname: string): boolean {
    return this.#router.hasRoute(pathname);
  }

  /**
   * Answers a request that you routed yourself, with the method, origin and size checks of `handle`.
   *
   * @example
   * const response = await engine.dispatch({ post: () => <p>Saved</p> }, request);
   */
  dispatch(endpoint: Endpoint, request: Request, options?: DispatchOptions): Promise<Response> {
    return this.#router.dispatch(endpoint, request, options);
  }

  /**
   * Imports the modules in the component folders, registers the components that they export, and gives the
   * modules' paths. Under Vite or Vitest, pass `(url) => import(url)` so that they compile the modules.
   *
   * @example
   * const engine = createEngine({ componentDirs: ["components"] });
   * await engine.discover();
   */
  discover(
    load: ModuleImporter = host()?.importModule ?? ((url) => import(/* @vite-ignore */ url)),
  ): Promise<string[]> {
    return this.project.discover(load);
  }

  /** The files in the component folders whose names end in `suffix`, but for private ones and tests. */
  componentFiles(suffix?: string): ComponentFileEntry[] {
    return this.project.files(suffix);
  }

  /** Forgets all templates, components' files and cached HTML. In development a changed file does this by itself. */
  reload(): void {
    this.project.reload();
  }

  /** Stops watching files. The engine still renders. */
  close(): void {
    this.project.close();
  }
}

function templatePage(template: TemplateReference, context: object): Page {
  return {
    given: context,
    write: (scope, frame, out) => frame.render.services.writeTemplate(template, context, scope, frame, out),
  };
}

function nodePage(node: ComponentChildren): Page {
  return { given: node, write: writerOf(node) };
}
