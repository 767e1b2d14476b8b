import {
  type AnyComponent,
  andThen,
  type CallSite,
  callSiteOf,
  definitionOf,
  errors,
  type Frame,
  type MaybePromise,
  type Position,
  type TemplateError,
  templateSource,
} from "../../../tree/index.js";
import { isText, repr } from "../../values/index.js";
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

  /** `chosen` is a tag's name, or the `is` of `<c-component>`. */
  siteOf(chosen: unknown, position: Position, frame: Frame): MaybePromise<CallSite> {
    const { files, registry } = this;
    const siteOf = (component: AnyComponent, name?: string): CallSite => {
      const definition = definitionOf(component);
      const isFile = definition.cottonFile !== undefined;
      const isIsolated = !isFile && (files.isolateByDefault || registry.contextBehavior === "isolated");
      const registeredName = isFile || name === undefined ? undefined : this.registeredName(name);
      return callSiteOf(definition, { isIsolated, registry, registeredName, position }, frame);
    };
    if (typeof chosen === "function") return siteOf(chosen as AnyComponent);
    if (!isText(chosen) || chosen.toString() === "")
      throw errors.invalidValue(`The 'is' of <c-component> must be a name or a component, not ${repr(chosen)}.`);
    const name = chosen.toString();
    // A file that is added later takes the place of what the tag calls now.
    if (frame.boundary.isRecorded)
      for (const path of files.pathsOf(name))
        frame.boundary.noteSource(templateSource(frame.environment.unit.prefix + path));
    return andThen(this.find(name), (component) => {
      if (component === undefined) throw this.notFound(name);
      return siteOf(component, name);
    });
  }

  find(name: string): MaybePromise<AnyComponent | undefined> {
    return andThen(this.files.find(name), (file) => {
      const registered = file === undefined ? this.registeredName(name) : undefined;
      return registered === undefined ? file : this.registry.get(registered);
    });
  }

  /** `<c-forms.text-input>` is also "forms/text-input" and "forms/text_input". */
  registeredName(name: string): string | undefined {
    const path = name.replaceAll(".", "/");
    const forms = [name, path].flatMap((form) => [form, form.replaceAll("-", "_")]);
    // A kit's prefix keeps its hyphens.
    forms.push(path.replace(/\/.*/, (inKit) => inKit.replaceAll("-", "_")));
    return forms.find((form) => this.registry.has(form));
  }

  notFound(name: string): TemplateError {
    return this.files.notFound(
      name,
      this.registry.names().map((each) => each.replaceAll("/", ".")),
    );
  }
}
