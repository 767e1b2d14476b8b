import type { Equals } from "../../tree/index.js";
import type { Analysis } from "../analyse/index.js";
import type { SyntaxTree } from "../parse/index.js";
import type { CompiledTemplate, MistakeSettings, TemplateStore } from "../runtime/index.js";
import type { CodeStore } from "./code-store.js";

export interface EmitterSettings extends MistakeSettings {
  readonly stringIfInvalid: string;
  readonly equals?: Equals | undefined;
  readonly templates: TemplateStore;
  readonly code?: CodeStore;
  /** With Cotton's syntax, a variable may be a `LazyValue`. */
  readonly elementsIn?: unknown;
}

/** What all the code of one template shares. */
export interface Compilation {
  readonly template: CompiledTemplate;
  readonly tree: SyntaxTree;
  readonly analysis: Analysis;
  readonly settings: EmitterSettings;
  /** The template's key in `settings.code`, if there is such a store. */
  readonly key: string | undefined;
}
