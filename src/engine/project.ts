import {
  type ComponentFileEntry,
  type FoundComponents,
  listComponentFiles,
  type ModuleImporter,
} from "./discovery/index.js";
import type { Extensions } from "./extensions/index.js";
import type { EngineServices } from "./services.js";
import type { Settings } from "./settings/index.js";

/** Keeps an engine in step with its files. It is also what the `djsx` command sees of an engine. */
export class Project {
  readonly components: FoundComponents;
  /** A reload is due whatever the files say: the first, or one that failed. */
  #isStale: boolean;
  readonly #announceReload: () => void;

  constructor(
    readonly settings: Settings,
    readonly services: EngineServices,
    readonly extensions: Extensions,
    announceReload: () => void,
  ) {
    this.#announceReload = announceReload;
    this.components = services.app.components;
    services.app.scan();
    services.units.checkEarly();
    // A shared cache may hold HTML from before the files were last edited.
    this.#isStale = settings.development;
  }

  /** Runs before each render. Outside development it touches no file. */
  refresh(): void {
    const { given, watcher } = this.services.templates;
    if (given.takeUpdates() || this.#isStale || watcher?.hasChanged()) this.reload();
    this.services.units.replacements();
  }

  async discover(load: ModuleImporter): Promise<string[]> {
    const paths = await this.services.units.discover(load);
    // A component that was prepared as the app's may have turned out to be a kit's.
    if (this.services.units.all.length > 1) this.services.forget();
    return paths;
  }

  reload(): void {
    this.#isStale = this.settings.development;
    this.services.forget();
    this.#announceReload();
    this.services.units.scan();
    this.#isStale = false;
  }

  close(): void {
    this.services.templates.watcher?.close();
  }

  files(suffix = ""): ComponentFileEntry[] {
    return listComponentFiles(this.services.templates.componentDirs).filter(({ name }) => name.endsWith(suffix));
  }
}
