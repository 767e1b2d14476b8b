import type { Definition, Source, TemplateError } from "../../tree/index.js";
import type { ParserSettings } from "../parse/index.js";
import type { UrlSettings } from "../urls/index.js";

export interface CheckedSource {
  /** Its `name` is the path, which tells apart templates of one name in different folders. */
  readonly source: Source;
  /** The name that relative names are resolved against. */
  readonly name: string | undefined;
  /** The app or the kit whose names and settings it has. */
  readonly project: CheckedProject;
}

export function isNunjucks({ name, source }: CheckedSource): boolean {
  return (name ?? source.name).endsWith(".njk");
}

/** What the checker needs from the app, or from one kit. */
export interface CheckedProject {
  readonly settings: ParserSettings &
    UrlSettings & {
      readonly cotton?: { readonly dir: string } | undefined;
    };
  /** Every template of this name, in the loaders' order. Throws for a file that cannot be read. */
  find(name: string): Promise<readonly CheckedSource[]>;
  notFound(name: string): TemplateError;
  /** What is wrong with a path in `{% static %}`, if that can be told. */
  staticError(path: string): TemplateError | undefined;
  /** A component's Django template, if it has one that can be read. */
  templateOf(definition: Definition, name: string): CheckedSource | undefined;
  /** The props that a caller can leave out whatever the schema says. `"any"` also covers fills. */
  suppliedTo(definition: Definition): readonly string[] | "any";
}
