import {
  type AnyComponent,
  andThen,
  isThenable,
  type MaybePromise,
  mayGoUnobserved,
  type TemplateError,
} from "../../tree/index.js";
import type { ComponentSource } from "../components/index.js";

/** An engine's Cotton files. */
export interface CottonFiles {
  readonly isolateByDefault: boolean;
  find(name: string): MaybePromise<AnyComponent | undefined>;
  /** The templates that would answer to a name. */
  pathsOf(name: string): readonly string[];
  notFound(name: string, registered: readonly string[]): TemplateError;
}

/** What `<c-…>` tags can call: Cotton files, and then the components that are registered. */
export class CottonComponents {
  constructor(
    readonly files: CottonFiles,
    readonly registry: ComponentSource,
  ) {}

  find(name: string): MaybePromise<AnyComponent | undefined> {
    return andThen(this.files.find(name), (file) => {
      const registered = file === undefined ? this.registeredName(name) : undefined;
      return registered === undefined ? file : this.registry.get(registered);
    });
  }

  /** `<c-forms.text-input>` is also "forms/text-input" and "forms/text_input". */
  registeredName(name: string): string | undefined {
    const forms = [name, name.replaceAll(".", "/")].flatMap((form) => [form, form.replaceAll("-", "_")]);
    return forms.find((form) => this.registry.has(form));
  }

  notFound(name: string): TemplateError {
    return this.files.notFound(
      name,
      this.registry.names().map((each) => each.replaceAll("/", ".")),
    );
  }

  /** These as a registry, for the checkers. */
  asRegistry(): ComponentSource {
    const now = (name: string): AnyComponent | undefined => {
      const found = this.find(name);
      return isThenable(found) ? void mayGoUnobserved(found) : (found as AnyComponent | undefined);
    };
    return {
      ...this.registry,
      contextBehavior: "isolated",
      has: (name) => now(name) !== undefined,
      get: (name) => now(name) as AnyComponent,
    };
  }
}
