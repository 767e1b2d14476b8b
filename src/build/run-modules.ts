// A build runs the project's config and its components' modules, which were written to run in a server.
import { AsyncLocalStorage, createHook } from "node:async_hooks";
import { relative } from "node:path";
import { fileURLToPath } from "node:url";
import type { Host, ModuleImporter } from "../engine/index.js";
import { errors } from "../tree/index.js";
import type { Bundler } from "./project-build.js";

interface Handle {
  unref?(): void;
}

const MOST_LISTED = 12;
/** After so many milliseconds, the build says which module it is waiting for. */
const PATIENCE = 15_000;
const WHY =
  "The build runs this module to find the project's components. Work that needs the server's environment belongs in a function.";

const running = new AsyncLocalStorage<ModuleRun>();
// It stays on, as a pool may open a new connection at any later time.
const hook = createHook({
  init(_id, type, _trigger, resource: Handle) {
    if (type !== "PROMISE" && typeof resource.unref === "function") running.getStore()?.note(resource);
  },
});

/** What was thrown, and the first of the project's places in its stack. */
function explain(cause: unknown, sourceOf: Host["sourceOf"]): string {
  const { message = String(cause), stack = "" } = cause instanceof Error ? cause : {};
  const places = [...stack.matchAll(/^ +at (?:async )?(?:.*? \()?((?:file:|\/|[A-Z]:).*)(:\d+:\d+)\)?$/gm)];
  const sources = places.map(([, file = "", position]) => {
    const path = file.startsWith("file:") ? fileURLToPath(file) : file;
    return sourceOf?.(path) ?? path + position;
  });
  const place = sources.find((each) => !each.includes("node_modules"));
  return `${message}${place === undefined ? "" : ` (in ${place})`}\n${WHY}`;
}

/** Runs modules so that the timers and connections which they leave open do not keep the process alive. */
export class ModuleRun {
  /** By each module's path, the name of the function that is its default export. */
  readonly defaultNames = new Map<string, string>();
  readonly #paths = new Set<string>();
  readonly #bundler: Bundler;
  readonly #config: string | undefined;
  /** `undefined` once the run has ended. Until then, a module may be waiting for one of them. */
  #handles: Handle[] | undefined = [];

  constructor(bundler: Bundler, config: string | undefined) {
    this.#bundler = bundler;
    this.#config = config;
    hook.enable();
  }

  importModule: ModuleImporter = async (url) => {
    const path = fileURLToPath(url);
    this.#paths.add(path);
    const waiting = setTimeout(() => console.warn(`djsx is still waiting for ${path}. ${WHY}`), PATIENCE).unref();
    // As when it checks the environment and calls process.exit(), or awaits what never comes.
    const onExit = (): void => console.error(`The process ended while djsx was running ${path}. ${WHY}`);
    process.once("exit", onExit);
    try {
      const exported = (await running.run(this, this.#bundler.importModule, url)) as { default?: unknown };
      if (typeof exported.default === "function") this.defaultNames.set(path, exported.default.name);
      return exported;
    } catch (cause) {
      const reason = explain(cause, this.#bundler.sourceOf);
      // Discovery names a component's module by itself.
      const failure = path === this.#config ? errors.invalidFile(path, reason) : new Error(reason);
      throw Object.assign(failure, { cause });
    } finally {
      clearTimeout(waiting);
      process.off("exit", onExit);
    }
  };

  note(handle: Handle): void {
    if (this.#handles !== undefined) this.#handles.push(handle);
    // It is not fully made yet.
    else queueMicrotask(() => handle.unref?.());
  }

  end(): void {
    for (const handle of this.#handles ?? []) handle.unref?.();
    this.#handles = undefined;
  }

  /** For the build's log. `undefined` if it ran none. */
  describe(root: string): string | undefined {
    const names = [...this.#paths].map((path) => relative(root, path));
    if (names.length === 0) return undefined;
    const more = names.length > MOST_LISTED ? ` and ${names.length - MOST_LISTED} more in the component folders` : "";
    return `To find the components, djsx ran ${names.slice(0, MOST_LISTED).join(", ")}${more}, with what they import.`;
  }
}
