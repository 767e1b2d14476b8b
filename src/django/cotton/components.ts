import { type AnyComponent, andThen, ifAtHand, type MaybePromise, type TemplateError } from "../../tree/index.js";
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
  /** These as a registry, for the checkers. */
  readonly asRegistry: ComponentSource;

  constructor(
    readonly files: CottonFiles,
    readonly registry: ComponentSource,
  ) {
    this.asRegistry = {
      ...registry,
      contextBehavior: "isolated",
      has: (name) => ifAtHand(this.find(name)) !== undefined,
      get: (name) => ifAtHand(this.find(name)) as AnyComponent,
    };
  }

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
}
