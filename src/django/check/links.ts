// The URLs and static files that a template names.
import { errors, type TemplateError } from "../../tree/index.js";
import { splitKeyword, splitTarget } from "../library/index.js";
import { fixedText, type NodeOf, type Value } from "../parse/index.js";
import { createReverser, type Reverser, UNKNOWN } from "../urls/index.js";
import { offsetOf } from "./parse.js";
import type { CheckedProject } from "./project.js";
import type { TagCheck } from "./references.js";

export class LinkChecker {
  readonly #reverser: Reverser;

  constructor(project: CheckedProject) {
    this.#reverser = createReverser(project.settings);
  }

  check({ tag, project, report }: TagCheck<"tag">): void {
    const { builtins, libraries, urls } = project.settings;
    const name = fixedText(tag.expressions[0]?.value);
    if (name === undefined) return;
    // The first is ours, and a later one a user's own tag of that name.
    const isUrl = tag.parse === builtins.find(({ tags }) => tags.has("url"))?.tags.get("url");
    const isStatic = tag.parse === libraries.get("static")?.tags.get("static");
    // With `as name`, Django's way to ask whether a URL exists, a missing one is no mistake.
    const error = isUrl && urls && !tag.target ? this.#urlError(name, tag) : isStatic && project.staticError(name);
    if (error) report(error, offsetOf(tag, name));
  }

  #urlError(name: string, { token, expressions }: NodeOf<"tag">): TemplateError | undefined {
    const given = splitTarget(token?.args.slice(1) ?? []).args.map((word, index) => {
      const value = expressions[index + 1]?.value as Value;
      return [splitKeyword(word).name, value.kind === "literal" ? value.value : UNKNOWN] as const;
    });
    const args = given.flatMap(([key, value]) => (key === undefined ? [value] : []));
    const kwargs = Object.fromEntries(given.filter(([key]) => key !== undefined));
    const reason =
      args.length > 0 && args.length < given.length
        ? "'url' takes its arguments either by position or by name. Use one kind for all."
        : this.#reverser.findMistake?.(name, args, kwargs);
    return reason === undefined ? undefined : errors.noReverseMatch(reason);
  }
}
